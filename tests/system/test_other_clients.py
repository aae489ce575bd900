"""The emulators of what feeds the module answer clients that this project did not write."""

import subprocess
import time
import tomllib
import unittest

import pyvisa
from pymodbus.client import ModbusTcpClient

from tests.system.support import Workplace, eventually

LOOPBACK = "127.0.0.1"


class OtherClientsTest(unittest.TestCase):
    def setUp(self):
        self.place = self.enterContext(Workplace())
        self.place.sim("line", "LC470WUD", "--kit", "line", "--use", "lines=modbus-tcp-io")
        bench = tomllib.loads((self.place.folder / "line.toml").read_text())
        self.ports = {
            name: int(entry["address"].removeprefix(f"tcp://{LOOPBACK}:"))
            for name, entry in bench["instruments"].items()
        }

    def visa(self, name, ending="\n"):
        resource = pyvisa.ResourceManager("@py").open_resource(
            f"TCPIP::{LOOPBACK}::{self.ports[name]}::SOCKET",
            read_termination=ending,
            write_termination=ending,
            timeout=60_000,
        )
        self.addCleanup(resource.close)
        return resource

    def modbus(self):
        client = ModbusTcpClient(LOOPBACK, port=self.ports["io"], timeout=60)
        self.assertTrue(client.connect())
        self.addCleanup(client.close)
        return client

    def test_pyvisa_charges_the_supply_and_pymodbus_closes_the_load_switch(self):
        supply = self.visa("vlcd_supply")
        self.assertEqual(supply.query("SYSTem:CHANnel:MODel? (@2)"), "N6751A")
        supply.write("VOLTage 12,(@1);:CURRent 8,(@1);:OUTPut ON,(@1)")
        eventually(lambda: supply.query_ascii_values("MEAS:VOLT? (@1)")[0] > 11.9)
        self.assertEqual(self.place.state("line")["energized"], [])

        io = self.modbus()
        self.assertFalse(io.write_coil(0, True, slave=1).isError())
        self.assertEqual(io.read_coils(0, 3, slave=1).bits[:3], [True, False, False])
        eventually(lambda: supply.query_ascii_values("MEAS:CURR? (@1)")[0] > 0.1)
        self.assertEqual(self.place.state("line")["energized"], ["vlcd"])
        self.assertEqual(supply.query("SYST:ERR?"), '+0,"No error"')

    def test_pymodbus_reads_the_interlock_and_is_refused_a_coil_that_is_not_there(self):
        io = self.modbus()
        self.assertTrue(io.read_discrete_inputs(0, 1, slave=1).bits[0])
        self.assertEqual(io.write_coil(99, True, slave=1).exception_code, 2)

    def test_the_watchdog_acts_while_nobody_speaks(self):
        supply = self.visa("vbl_supply")
        supply.write("VOLT 24,(@1);:OUTP ON,(@1);:OUTP:PROT:WDOG:DEL 1;:OUTP:PROT:WDOG ON")
        self.assertEqual(supply.query("OUTP:PROT:WDOG?"), "1")
        time.sleep(1.1)
        eventually(lambda: self.place.state("line")["energized"] == [])
        self.assertEqual(supply.query("STAT:QUES:COND? (@1)"), "+2048")

    def test_pyvisa_reads_the_light_meter_and_the_generator(self):
        self.assertEqual(self.visa("light_meter", "\r").query("STR,6"), "OK00,1")
        generator = self.visa("generator", "\x03")
        generator.write_raw(b"\x05")
        self.assertEqual(generator.read_bytes(1), b"\x06")
        generator.write_raw(b"\x02\xfd\x20\x21" + b"0\x03")
        self.assertTrue(generator.read().startswith("\x06\x02\x101,1,65000000,1344,1024,"))

    def test_lxi_tools_identifies_each_scpi_instrument(self):
        models = {"vlcd_supply": "N6702C", "pwm_generator": "33509B", "control": "34980A"}
        for name, model in models.items():
            place = ("--address", LOOPBACK, "--port", str(self.ports[name]), "--timeout", "60")
            reply = subprocess.run(
                ["lxi", "scpi", "--raw", *place, "*IDN?"],
                capture_output=True,
                text=True,
                check=True,
            )
            self.assertIn(model, reply.stdout)
