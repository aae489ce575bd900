"""The installed program, away from the checkout and as a user who is not root."""

import gzip
import os
import subprocess
import unittest
from pathlib import Path

from tests.system.support import PROGRAM, Workplace, as_ordinary_user


class InstallTest(unittest.TestCase):
    def test_it_does_the_main_job(self):
        folder = self.enterContext(Workplace()).folder
        prefix = folder / "prefix"
        subprocess.check_output(["cmake", "--install", Path(PROGRAM).parent, "--prefix", prefix])
        folder.chmod(0o777)
        (folder / "site.toml").write_text("bench = 'virtual'\nmodel = 'LM201U05'\n")
        environment = os.environ | {"PATH": f"{prefix}/bin:/usr/bin", "PANELGATE_SITE": "site.toml"}

        def shell(script):
            place = {"cwd": folder, "env": environment, **as_ordinary_user()}
            return subprocess.check_output(["/bin/bash", "-ec", script], text=True, **place)

        self.assertIn("PASS", shell("panelgate run power-sequence --serial S"))
        self.assertIn("nightly-", shell("panelgate report nightly --date today"))

        manual = gzip.decompress((prefix / "share/man/man1/panelgate.1.gz").read_bytes())
        self.assertIn(b".SS bench off", manual)
        complete = (
            "source prefix/share/bash-completion/completions/panelgate; COMP_WORDS=(panelgate {}); "
            "COMP_CWORD=$((${{#COMP_WORDS[@]}} - 1)); _panelgate; echo ${{COMPREPLY[*]}}"
        )
        for typed, wanted in [("lot c", "close"), ("run --ser", "--serial"), ("rej", "rejudge")]:
            self.assertEqual(shell(complete.format(typed)).strip(), wanted)
        self.assertEqual(shell(complete.format("run --model LM")).strip(), "LM201U05")
        self.assertTrue((prefix / "lib/systemd/system/panelgate-nightly.timer").exists())
