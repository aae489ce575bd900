"""The console's JSON API, and the same loop in a terminal."""

import unittest

from tests.system.support import Console, Workplace, eventually, serial_of


class ApiTest(unittest.TestCase):
    def setUp(self):
        self.place = self.enterContext(Workplace())

    def test_a_factory_system_opens_a_lot_and_inspects_it_to_a_decision(self):
        console = Console(self.place, "--bench", "virtual")
        lot = {"lot": "PO 7/1", "supplier": "Acme", "model": "LC470WUD", "quantity": 3}
        self.assertEqual(console.call("lots", lot | {"plan": "rush", "virtual": True})[0], 201)
        self.assertEqual(console.call("lots", lot | {"lot": "real"})[0], 201)
        self.assertEqual(console.call("fixtures/1/scan", {"serial": "A"})[1]["code"], "signed_out")
        console.call("fixtures/1/sign-in", {"badge": "B1"})
        self.assertEqual(console.call("fixtures/1/lot", {"lot": "real"})[1]["code"], "unknown_lot")
        console.call("fixtures/1/lot", {"lot": "po 7/1"})
        self.assertEqual(console.call("fixtures/1/scan", {"serial": "a b"})[0], 409)

        outcomes = []
        for serial in ("]C1" + serial_of(9).lower(), *map(serial_of, (9, 9, 8, 7))):
            self.assertEqual(console.call("fixtures/1/scan", {"serial": serial})[0], 200)
            self.assertEqual(console.call("fixtures/1/scan", {"serial": "B"})[1]["code"], "busy")
            state = console.finished()
            self.assertEqual(state["power"], "off")
            outcomes.append((state["run"]["verdict"], state["lot"]["inspected"]))
        expected = [("error", 0), ("pass", 1), ("pass", 1), ("inconclusive", 1), ("fail", 2)]
        self.assertEqual(outcomes, expected)

        refusal = console.call("fixtures/1/scan", {"serial": "B"})[1]
        self.assertEqual(refusal["code"], "unfit_serial")
        closed = console.call("lots/PO%207%2F1/close", {})[1]
        self.assertEqual(closed["decision"], "rejected")
        self.assertEqual([hold["serial"] for hold in closed["holds"]], [serial_of(8)])
        self.assertIn("closed", console.call("fixtures/1/scan", {"serial": "A1"})[1]["error"])
        self.assertEqual(console.fixture()["run"]["serial"], serial_of(7))
        self.assertEqual(len(console.call(f"runs?serial={serial_of(9).lower()}")[1]["runs"]), 3)
        shift = console.call("shift")[1]["virtual"]
        self.assertEqual((shift["modules"], shift["first_passed"], shift["unresolved"]), (3, 1, 1))

    def test_requests_from_elsewhere_or_out_of_bounds_are_refused(self):
        console = Console(self.place, "--bench", "virtual")
        self.assertEqual(console.call("state", Host="other.example")[0], 403)
        self.assertEqual(console.call("fixtures/1/stop", {}, Origin="http://other.example")[0], 403)
        self.assertEqual(console.call("fixtures/1/input", {"text": "x" * 20_000})[0], 413)
        self.assertEqual(console.call("state", Padding="x" * 9000)[0], 431)
        for body in (b"{", b"[" * 9000, b'{"text": 1}', b'{"text": "\xff"}'):
            self.assertEqual(console.call("fixtures/1/input", body)[0], 400)
        self.assertEqual(console.call("fixtures/1/stop")[0], 404)
        self.assertEqual(console.call("runs/none/waveforms/0/1")[0], 404)
        self.assertEqual(console.fixture()["stage"], "signed_out")

    def test_a_token_guards_the_api(self):
        token = "0123456789abcdef"
        console = Console(self.place, "--bench", "virtual", PANELGATE_TOKEN=token)
        self.assertEqual(console.call("state")[0], 401)
        self.assertEqual(console.call("state", Authorization=f"Bearer {token}")[0], 200)

    def test_a_fault_on_one_fixture_leaves_the_others_running(self):
        self.place.sim("a", "LC470WUD")
        self.place.sim("b", "LC470WUD", "--fault", "supply-silent")
        self.place.sim("c", "LC470WUD")
        self.place.open_lot("L1", "LC470WUD", "rush")
        console = Console(self.place, *(f"--bench={name}={name}.toml" for name in "abc"))
        for number, name in enumerate("abc"):
            console.type("B1", "L1", serial_of(number), fixture=name)
        console.type("/stop", fixture="c")
        ends = [console.finished(name) for name in "abc"]
        self.assertEqual([end["run"]["verdict"] for end in ends], ["pass", "error", "error"])
        self.assertEqual([end["run"]["stopped"] for end in ends], [False, False, True])
        self.assertEqual([end["power"] for end in ends], ["off", "unconfirmed", "off"])

        console.type(serial_of(3), fixture="a")
        eventually(lambda: "backlight_on" in self.place.state("a")["energized"])
        console.process.terminate()
        self.assertEqual(console.process.wait(), 3)
        for name in "abc":
            self.assertEqual(self.place.state(name), {"energized": [], "abuses": []})

    def test_the_terminal_runs_the_same_loop(self):
        self.place.open_lot("L1", "LC470WUD", "rush")
        script = f"B1\nL9\n1\nx7\n{serial_of(7)}\n"
        result = self.place.run("line", "--bench", "virtual", "--language", "es", text=script)
        self.assertEqual(result.returncode, 0, result.stderr)
        refusals = ("no está abierto", "NO PROBADO")
        for words in (*refusals, "RECHAZADO  4709A", "SE PUEDE DESCONECTAR", "LOTE RECHAZADO"):
            self.assertEqual(result.stdout.count(words), 1, result.stdout)
        status = self.place.json("lot", "status", "L1")
        self.assertEqual(status["samples"][0]["defects"], ["critical"])
