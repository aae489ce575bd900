"""Clients that others wrote talk to the scopes' emulators, by socket and by VXI-11."""

import subprocess
import sys
import tomllib
import unittest

import pyvisa

from tests.system.support import Workplace, eventually

HOST = "127.0.0.1"
MODULE = ("--model", "LC470WUD")


def start_bench(place, *choices):
    """Returns the scope's address."""
    uses = [word for choice in choices for word in ("--use", choice)]
    place.start("sim", *MODULE, *uses, "--bench-out", "bench.toml")
    eventually((place.folder / "bench.toml").exists)
    bench = tomllib.loads((place.folder / "bench.toml").read_text())
    return bench["instruments"]["scope"]["address"]


def lxi(*arguments):
    command = ["lxi", "scpi", "--address", HOST, "--timeout", "30", *arguments]
    return subprocess.run(command, capture_output=True, text=True, check=True).stdout


def open_visa(resource):
    return pyvisa.ResourceManager("@py").open_resource(
        resource, read_termination="\n", write_termination="\n", timeout=30_000
    )


def single_shot(scope):
    """The samples of an InfiniiVision's first channel, whose probe sees 0 V."""
    scope.write(":CHAN1:RANG 8;OFFS 2;:TIM:RANG 1e-3;:WAV:POIN 100000;:SING;:TRIG:FORC")
    eventually(lambda: int(scope.query(":OPER:COND?")) & 8 == 0)
    preamble = scope.query_ascii_values(":WAV:PRE?")
    codes = scope.query_binary_values(":WAV:DATA?", datatype="B")
    return [(code - preamble[9]) * preamble[7] + preamble[8] for code in codes]


class SocketTest(unittest.TestCase):
    def test_each_scope_answers_lxi_and_pyvisa(self):
        for profile, model, scale in (
            ("keysight-dsox4000", "4104A", ":CHANnel2:RANGe"),
            ("tektronix-mso5", "MSO54", "CH2:SCAle"),
            ("rigol-ds1000z", "DS1104Z", ":CHANnel2:SCALe"),
            ("rigol-dho", "DHO924", ":CHANnel2:SCALe"),
            ("siglent-sds2000x-plus", "SDS2104X", ":CHANnel2:SCALe"),
        ):
            with self.subTest(profile), Workplace() as place:
                port = start_bench(place, f"scope={profile}").rsplit(":", 1)[1]
                self.assertIn(model, lxi("--raw", "--port", port, "*IDN?"))
                with open_visa(f"TCPIP::{HOST}::{port}::SOCKET") as scope:
                    scope.write(f"{scale} 2")
                    self.assertEqual(float(scope.query(f"{scale}?")), 2)

    def test_sigrok_reads_the_rigol_time_base(self):
        with Workplace() as place:
            port = start_bench(place, "scope=rigol-ds1000z").rsplit(":", 1)[1]
            with open_visa(f"TCPIP::{HOST}::{port}::SOCKET") as scope:
                scope.write(":TIM:SCAL 0.002")
                scope.query("*OPC?")
            driver = f"rigol-ds:conn=tcp-raw/{HOST}/{port}"
            command = ["sigrok-cli", "--driver", driver, "--get", "timebase"]
            told = subprocess.run(command, capture_output=True, text=True, check=True, timeout=60)
            self.assertEqual(told.stdout.strip(), "(2, 1000)")


class Vxi11Test(unittest.TestCase):
    """Clients ask a port mapper on port 111, so this runs again in a network of its own."""

    def test_the_station_and_other_clients_find_the_scope(self):
        own_network = ["unshare", "--map-root-user", "--net", "sh", "-c"]
        raise_loopback = "PATH=$PATH:/usr/sbin:/sbin ip link set lo up"
        if subprocess.run([*own_network, raise_loopback], capture_output=True).returncode != 0:
            self.skipTest("no network namespace can be made here")
        inside = [sys.executable, "-B", "-m", __name__]
        result = subprocess.run(
            [*own_network, f'{raise_loopback} && exec "$@"', "sh", *inside],
            capture_output=True,
            text=True,
        )
        self.assertEqual(result.returncode, 0, result.stdout + result.stderr)


def talk_vxi11():
    check = unittest.TestCase()
    with Workplace() as place:
        address = start_bench(place, "scope_link=vxi11")
        check.assertEqual(address, f"TCPIP::{HOST}::INSTR")
        check.assertIn("DSO-X 4104A", lxi("*IDN?"))
        with open_visa(address) as scope:
            volts = single_shot(scope)
        check.assertEqual(len(volts), 100_000)
        check.assertAlmostEqual(sum(volts) / len(volts), 0, delta=0.02)
        run = place.json("run", "rush", *MODULE, "--serial", "S1", "--bench", "bench.toml")
        check.assertEqual(run["verdict"], "pass", run)


if __name__ == "__main__":
    talk_vxi11()
