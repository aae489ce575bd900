"""Whatever a release stored still opens, and whatever it answered is still answered."""

import json
import os
import re
import shutil
import sqlite3
import unittest
from contextlib import closing
from pathlib import Path
from unittest import mock

from tests.system.support import Workplace

RELEASES = sorted((Path(__file__).parents[1] / "released").iterdir())


def keys_of(value, path=""):
    if isinstance(value, list):
        return {key for each in value for key in keys_of(each, path)}
    if isinstance(value, dict):
        inner = (keys_of(each, f"{path}{name}.") for name, each in value.items())
        return {path + name for name in value}.union(*inner)
    return set()


def contents(database, shapes=None):
    """The rows of every table and view, in the columns of `shapes` or else in their own."""
    with closing(sqlite3.connect(database)) as link:
        if shapes is None:
            names = link.execute("SELECT name FROM sqlite_master WHERE type IN ('table', 'view')")
            shapes = {
                name: [column[1] for column in link.execute(f"PRAGMA table_info({name})")]
                for (name,) in names.fetchall()
            }
        rows = {}
        for name, columns in shapes.items():
            quoted = ", ".join(f'{name}."{column}"' for column in columns)
            rows[name] = set(link.execute(f"SELECT {quoted} FROM {name}"))
        return shapes, rows


class ReleasedTest(unittest.TestCase):
    def each_release(self):
        for release in RELEASES:
            with Workplace() as place:
                shutil.copytree(release, place.folder, dirs_exist_ok=True)
                site = {"PANELGATE_SITE": str(place.folder / "site.toml")}
                with mock.patch.dict(os.environ, site):
                    yield place

    def check(self, place, *arguments, status=0):
        result = place.run(*arguments)
        self.assertEqual(result.returncode, status, f"{arguments}: {result.stdout}{result.stderr}")
        return result.stdout

    def test_every_option_is_still_taken(self):
        for place in self.each_release():
            for command, flags in json.loads((place.folder / "flags.json").read_text()).items():
                offered = re.findall(r"--[\w-]+", self.check(place, *command.split(), "--help"))
                self.assertLessEqual(set(flags), set(offered), command)

    def test_every_call_gives_its_keys(self):
        for place in self.each_release():
            for call, then in json.loads((place.folder / "json-keys.json").read_text()).items():
                now = json.loads(self.check(place, *call.split(), "--json", status=then["status"]))
                self.assertLessEqual(set(then["keys"]), keys_of(now), call)

    def test_a_store_keeps_every_row_and_view(self):
        for place in self.each_release():
            shapes, before = contents(place.folder / "store.db")
            terms = ("--supplier", "Another maker", "--model", "LC470WUD", "--quantity", "50")
            self.check(place, "lot", "open", "NEW", *terms)
            after = contents(place.folder / "store.db", shapes)[1]
            for name, rows in before.items():
                self.assertTrue(rows <= after[name], name)
            self.check(place, "db", "check")
            self.check(place, "report", "lot", "L-1")

    def test_its_files_still_load_and_run(self):
        for place in self.each_release():
            with mock.patch.dict(os.environ, {"PANELGATE_DATA": str(place.folder / "data")}):
                self.check(place, "spec", "check")
                self.check(place, "spec", "check", "files/EX156A.toml")
                self.check(place, "spec", "check", "V420H2-P01", "--overlay", "files/overlay.toml")
                for bench in (place.folder / "files").glob("bench-*.toml"):
                    self.check(place, "plan", "show", "audit", "--bench", str(bench))
                module = ("--model", "LC470WUD", "--serial", "4709A12345679")
                self.check(place, "run", "incoming", *module, "--bench", "virtual")

    def test_a_tape_still_opens(self):
        for place in self.each_release():
            replayed = json.loads(place.run("replay", "load.tape", "--json").stdout)
            self.assertEqual(replayed["serial"], "4709A12345678")
            # A later driver may ask for what the tape lacks. The verdict is then still told.
            told = replayed["verdict"] + " ".join(replayed["warnings"])
            self.assertIn("pass", told)
