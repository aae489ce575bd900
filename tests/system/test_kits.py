"""The kits as their users meet them: templates, twins, the manual's tables, and kept links."""

import re
import tomllib
import unittest
from pathlib import Path

from tests.system.support import Console, Workplace, eventually

MANUAL = Path(__file__).parents[2] / "docs" / "kits.md"
MODULE = ("--model", "LC470WUD", "--serial", "4709A12345678")


def clients_of(port):
    """The local ports of the connections that are open to that one."""
    rows = [line.split() for line in Path("/proc/net/tcp").read_text().splitlines()[1:]]
    return {row[1] for row in rows if int(row[2].split(":")[1], 16) == port and row[3] == "01"}


class KitsTest(unittest.TestCase):
    def setUp(self):
        self.place = self.enterContext(Workplace())

    def test_the_manual_has_the_tables_that_the_program_makes(self):
        for kit in ("desk", "line", "lab"):
            table = self.place.run("bench", "coverage", "--kit", kit).stdout
            self.assertIn("| rush ", table)
            self.assertIn(table, MANUAL.read_text())

    def test_a_desk_has_three_instruments_and_a_line_none_of_our_own(self):
        def template(kit):
            made = self.place.run("bench", "init", "--kit", kit, "--model=LC470WUD", "--out=-")
            return tomllib.loads(made.stdout)["instruments"].values()

        self.assertLessEqual(len(template("desk")), 3)
        self.assertFalse([each for each in template("line") if "panelgate" in each["profile"]])

    def test_a_desk_says_what_it_did_not_test(self):
        run = self.place.json("run", "rush", *MODULE, "--bench", "virtual:desk")
        self.assertEqual(run["verdict"], "pass")
        self.assertIn("backlight.rush_current", [each["id"] for each in run["not_tested"]])
        self.assertEqual(self.place.json("results", "show")["not_tested"], run["not_tested"])
        page = Path(self.place.json("report", "unit", run["serial"])["file"]).read_text()
        self.assertIn("except the rows listed below as not tested", page)
        self.assertIn("backlight.rush_current", page)

        refused = self.place.run("run", "incoming", *MODULE, "--bench", "virtual:desk")
        self.assertEqual(refused.returncode, 2)
        self.assertIn("[waivers]", refused.stderr)

    def test_a_tv_is_watched_from_a_desk(self):
        watch = ("analyze", "pwm", "--model", "LC470WUD", "--bench", "virtual:desk")
        self.assertEqual(self.place.json(*watch)["verdict"], "pass")
        self.assertEqual(self.place.run(*watch, "a.csv").returncode, 2)

    def test_a_console_keeps_its_links_until_another_process_wants_them(self):
        self.place.sim("bench", "LC470WUD")
        bench = (self.place.folder / "bench.toml").read_text()
        port = int(re.search(r"^generator = .*127.0.0.1:(\d+)", bench, re.MULTILINE)[1])
        self.place.open_lot("L1", "LC470WUD", "load")
        console = Console(self.place, "--bench", "bench.toml")
        console.type("ann", "L1", "4709A12345671")
        console.finished()
        first = clients_of(port)
        self.assertEqual(len(first), 1)
        console.type("4709A12345672")
        self.assertEqual(console.finished()["run"]["verdict"], "pass")
        self.assertEqual(clients_of(port), first)

        self.place.json("bench", "off", "--bench", "bench.toml")
        eventually(lambda: not clients_of(port))
