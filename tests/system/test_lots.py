"""Lots through the program: what it refuses before power, who may sign, and two stations."""

import json
import os
import shutil
import sqlite3
import unittest
from contextlib import closing
from pathlib import Path
from unittest import mock

from tests.system.support import PROGRAM, Console, Postgres, Workplace, serial_of

TESTS = Path(__file__).parents[1]
RELEASE = TESTS / "released/a6e8224"
MODEL = "LC470WUD"


class LotsTest(unittest.TestCase):
    def setUp(self):
        self.place = self.enterContext(Workplace())
        self.enterContext(mock.patch.dict(os.environ))

    def inspect(self, lot, number, *more, plan="rush"):
        module = ("--model", MODEL, "--serial", serial_of(number), "--bench", "virtual")
        return self.place.run("run", plan, "--lot", lot, *module, *more, "--json")

    def refused(self, words, result):
        self.assertEqual(result.returncode, 2, result.stdout + result.stderr)
        self.assertIn(words, result.stderr)

    def certificate(self, lot, *stores):
        self.place.json("report", "lot", lot, *(f"--db={each}" for each in stores), "--out=r.html")
        return (self.place.folder / "r.html").read_text()

    def test_what_is_not_of_the_lot_is_refused_before_power(self):
        data = self.place.folder / "data"
        shutil.copytree(Path(PROGRAM).parent / "share/panelgate/panels", data / "panels")
        os.environ["PANELGATE_DATA"] = str(data)
        self.place.use_site("[operators]\nB1042 = 'One'")
        self.place.open_lot("L1", MODEL, "incoming", quantity=1)
        codes = [("LC470WUD-SBM1", "13 characters"), ("B1042", "badge"), ("4209A12345671", "42.0")]
        for code, why in codes:
            scan = ("run", "incoming", "--lot", "L1", "--bench", "virtual", "--serial", code)
            self.refused(why, self.place.run(*scan))

        (self.place.folder / "p.toml").write_text("name = 'incoming'\n[[step]]\nsequence = 'rush'")
        self.refused("in its plan", self.inspect("L1", 1, plan="p.toml"))
        spec = data / f"panels/{MODEL}.toml"
        spec.write_text(spec.read_text().replace('max = "5 A"', 'max = "7 A"'))
        self.refused("in its spec", self.inspect("L1", 1, plan="incoming"))

        signature = ("--by", "QM", "--reason", "cracked")
        defect = ("--serial", serial_of(1), "--class", "minor")
        self.place.json("lot", "defect", "L1", *defect, *signature)
        self.refused("would be one more", self.inspect("L1", 2))
        self.assertEqual(self.place.json("results", "list")["runs"], [])

        self.place.open_lot("L2", MODEL, "rush")
        self.place.use_site("unfit_serial = 'warn'")
        run = self.place.json("run", "rush", "--lot", "L2", "--bench", "virtual", "--serial", "X")
        self.assertEqual(run["lot_status"]["inspected"], 1)

    def test_a_supervisor_signs_with_a_pin_and_not_for_their_own_run(self):
        self.place.use_site("[operators]\nB1 = 'One'\n" + self.place.supervisors("B1", "B2"))
        terms = ("--supplier", "Acme", "--model", MODEL, "--quantity", "1", "--plan", "rush")
        opening = ("lot", "open", "L1", *terms, "--virtual")
        self.refused("needs a supervisor", self.place.run(*opening))
        self.refused("a PIN is needed", self.place.run(*opening, "--by", "B1"))
        os.environ["PANELGATE_PIN"] = "pin-B1"
        self.refused("wrong", self.place.run(*opening, "--by", "B2"))
        self.place.json(*opening, "--by", "b1")
        self.inspect("L1", 1, "--operator", "one", "--fault", "high-rush")
        overruling = ("lot", "overrule", "L1", "--serial", serial_of(1), "--reason", "our plug")
        self.refused("another supervisor", self.place.run(*overruling, "--by", "B1"))

        console = Console(self.place, "--bench", "virtual")
        body = {"serial": serial_of(1), "reason": "our plug", "as": "major", "class": "major"}
        for action in ("overrule", "settle", "defect", "amend", "close", "dispose"):
            status, reply = console.call(f"lots/L1/{action}", body | {"by": "nobody"})
            self.assertEqual((status, reply["code"]), (403, "not_supervisor"))
        self.assertEqual(console.call("fixtures/1/release", {"by": "B2", "reason": "x"})[0], 403)
        lot = console.call("lots/L1/overrule", body | {"by": "B2", "pin": "pin-B2"})[1]
        self.assertEqual((lot["decision"], lot["holds"][0]["serial"]), ("undecided", serial_of(1)))
        self.assertEqual(console.call("lots/L1")[1]["decision"], "undecided")
        self.inspect("L1", 1)
        self.assertEqual(console.call("lots/L1")[1]["decision"], "accepted")

        for _ in range(5):
            console.call("lots/L1/close", {"by": "B2", "pin": "0000"})
        late = console.call("lots/L1/close", {"by": "B2", "pin": "pin-B2"})[1]
        self.assertIn("too many", late["error"])

    def test_a_reference_module_comes_first_and_locks_the_fixture_if_it_fails(self):
        self.place.use_site(f"require_reference = true\nreference_serials = ['{serial_of(0)}']")
        self.place.open_lot("L1", MODEL, "rush")
        self.refused("must first pass a reference", self.inspect("L1", 1))
        self.assertEqual(self.inspect("L1", 0).returncode, 0)
        self.assertIn("is locked", self.inspect("L1", 0, "--fault", "high-rush").stdout)
        self.refused("locked until a supervisor", self.inspect("L1", 1))
        self.place.json("release", "--bench", "virtual", "--by", "QM", "--reason", "new probe")
        self.assertEqual(json.loads(self.inspect("L1", 1).stdout)["lot_status"]["inspected"], 1)

    def test_the_central_certificate_has_every_station(self):
        server = Postgres(self.place)
        self.place.open_lot("L-2041", MODEL, "rush", quantity=2)
        self.inspect("L-2041", 1)
        self.place.use_site("station = 'two'\ndatabase = 'two.db'")
        self.place.open_lot("l-2041", MODEL, "rush", quantity=2)
        self.inspect("L-2041", 2)
        self.place.json("sync", "--to", server.address)
        self.place.use_site(f"central = '{server.address}'")
        self.assertEqual(self.place.json("lot", "close", "L-2041")["decision"], "accepted")
        self.place.json("sync")
        self.assertIn("Certificate of acceptance", self.certificate("L-2041", server.address))

        self.place.use_site("station = 'three'\ndatabase = 'three.db'")
        mistyped = json.loads(self.inspect("L-2O41", 3, "--fault", "high-rush").stdout)
        self.assertIn("unknown lot 'L-2O41'", mistyped["warnings"][0])
        again = json.loads(self.inspect("L-2041", 3, "--fault", "high-rush").stdout)
        self.assertIn("failed before: lcd.rush_current", again["warnings"][1])
        self.place.json("sync", "--to", server.address)
        page = self.certificate("L-2041", server.address)
        for words in ("Claim of nonconformity", "L-2O41", *(serial_of(n) for n in (1, 2, 3))):
            self.assertIn(words, page)
        self.assertEqual(page, self.certificate("L-2041", "three.db", "two.db", "panelgate.db"))

    def test_a_central_database_of_the_last_release_is_upgraded(self):
        server = Postgres(self.place)
        server.load(TESTS / "system/data/central-a6e8224.sql")
        views = "SELECT md5(string_agg(r::text || m::text, '' ORDER BY r::text, m::text)) "
        views += "FROM runs_v AS r JOIN measurements_v AS m USING (run_id)"
        before = server.query(views)
        shutil.copy(RELEASE / "store.db", self.place.folder / "panelgate.db")
        (self.place.folder / "panelgate.db").chmod(0o644)

        central = self.place.json("lot", "status", "L-1", "--db", server.address)
        self.assertEqual(central, self.place.json("lot", "status", "L-1"))
        states = [module["state"] for module in central["modules"]]
        self.assertEqual(states, ["good", "unresolved", "unresolved", "defective"])
        self.assertEqual((central["decision"], server.query(views)), ("rejected", before))

        self.place.open_lot("L-3", MODEL, "rush")
        self.inspect("L-3", 1)
        counts = self.place.json("sync", "--to", server.address)
        self.assertEqual((counts["runs_sent"], counts["runs_present"]), (1, 5))
        with closing(sqlite3.connect(self.place.folder / "panelgate.db")) as station:
            (version,) = station.execute("PRAGMA user_version").fetchone()
        self.assertEqual(server.query("SELECT version FROM panelgate_version"), str(version))
        server.query("UPDATE panelgate_version SET version = 999")
        self.assertIn("upgrade panelgate", self.place.run("sync", "--to", server.address).stderr)
