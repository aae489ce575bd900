"""What the system tests and the station's benchmarks share: the program, a console, a server."""

import json
import os
import re
import shutil
import socket
import subprocess
import tempfile
import time
import urllib.error
import urllib.request
from collections.abc import Callable
from contextlib import ExitStack
from pathlib import Path
from typing import Any, TypeVar

PROGRAM = os.environ["PANELGATE_PROGRAM"]
os.environ["PANELGATE_SITE"] = os.devnull

Result = TypeVar("Result")


def eventually(condition: Callable[[], Result], patience_s: float = 120) -> Result:
    deadline = time.monotonic() + patience_s
    while not (result := condition()):
        if time.monotonic() > deadline:
            raise TimeoutError("what the test waits for never happened")
        time.sleep(0.05)
    return result


def serial_of(number: int) -> str:
    """One that fits LC470WUD. In a demonstration, its last digit says what is wrong with it."""
    return f"4709A{number:08}"


class Workplace(ExitStack):
    """A folder to run the program in. Whatever was started there ends with it."""

    def __init__(self) -> None:
        super().__init__()
        self.folder = Path(self.enter_context(tempfile.TemporaryDirectory(prefix="panelgate-")))

    def run(self, *arguments: str, text: str = "") -> "subprocess.CompletedProcess[str]":
        return subprocess.run(
            [PROGRAM, *arguments], cwd=self.folder, input=text, capture_output=True, text=True
        )

    def json(self, *arguments: str) -> Any:
        result = self.run(*arguments, "--json")
        assert result.returncode in (0, 1), result.stderr
        return json.loads(result.stdout)

    def start(self, *arguments: str, **environment: str) -> "subprocess.Popen[str]":
        process = subprocess.Popen(
            [PROGRAM, *arguments],
            cwd=self.folder,
            env=os.environ | environment,
            stdout=subprocess.PIPE,
            text=True,
        )
        self.enter_context(process)
        self.callback(process.terminate)
        return process

    def sim(self, name: str, model: str, *more: str) -> "subprocess.Popen[str]":
        """A virtual bench in NAME.toml, with its state in NAME.json."""
        files = ("--bench-out", f"{name}.toml", "--state", f"{name}.json")
        process = self.start("sim", "--model", model, *files, *more)
        eventually((self.folder / f"{name}.toml").exists)
        return process

    def state(self, name: str) -> Any:
        return json.loads((self.folder / f"{name}.json").read_text())

    def use_site(self, text: str) -> None:
        """Until this workplace ends."""
        (self.folder / "site.toml").write_text(text)
        os.environ["PANELGATE_SITE"] = str(self.folder / "site.toml")
        self.callback(lambda: os.environ.update(PANELGATE_SITE=os.devnull))

    def supervisors(self, *names: str) -> str:
        """A site file's table of them. Each one's PIN is "pin-" and their name."""
        lines = ["[supervisors]"]
        for name in names:
            typed = os.environ | {"PANELGATE_PIN": f"pin-{name}"}
            hashed = subprocess.check_output([PROGRAM, "pin"], env=typed, text=True)
            lines.append(f"{name} = '{hashed.strip()}'")
        return "\n".join(lines)

    def open_lot(self, name: str, model: str, plan: str, *more: str, quantity: int = 90) -> None:
        terms = ("--model", model, "--plan", plan, "--quantity", str(quantity), "--virtual")
        self.json("lot", "open", name, "--supplier", "Acme", *terms, *more)


class Console:
    """`panelgate serve`, and a client of its API."""

    def __init__(self, place: Workplace, *arguments: str, **environment: str) -> None:
        self.process = place.start("serve", "--port", "0", *arguments, **environment)
        assert self.process.stdout
        address = re.search(r"http://127\.0\.0\.1:\d+", self.process.stdout.readline())
        assert address, "the console did not start"
        self.url = address[0]
        self.opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))

    def call(self, path: str, body: Any = None, **headers: str) -> tuple[int, Any]:
        data = body if body is None or isinstance(body, bytes) else json.dumps(body).encode()
        request = urllib.request.Request(f"{self.url}/api/{path}", data, headers)
        try:
            with self.opener.open(request, timeout=120) as response:
                return response.status, json.load(response)
        except urllib.error.HTTPError as error:
            with error:
                return error.code, json.load(error)

    def type(self, *lines: str, fixture: str = "1") -> None:
        for line in lines:
            status, reply = self.call(f"fixtures/{fixture}/input", {"text": line})
            assert status == 200, reply

    def fixture(self, name: str = "1") -> Any:
        return self.call(f"fixtures/{name}")[1]

    def finished(self, name: str = "1") -> Any:
        eventually(lambda: bool(self.fixture(name)["stage"] != "running"))
        return self.fixture(name)


def as_ordinary_user(account: str = "nobody") -> dict[str, Any]:
    """Arguments for subprocess that give up root, if that is who runs the tests."""
    return {"user": account, "group": "nogroup", "extra_groups": []} if os.geteuid() == 0 else {}


class Postgres:
    """Debian's PostgreSQL on 127.0.0.1, with a password."""

    password = "pa55-w0rd-of-the-line"

    def __init__(self, place: Workplace) -> None:
        self.programs = max(Path("/usr/lib/postgresql").glob("*/bin"))
        self.folder = Path(place.enter_context(tempfile.TemporaryDirectory(prefix="panelgate-")))
        (self.folder / "password").write_text(self.password)
        if os.geteuid() == 0:
            shutil.chown(self.folder, "nobody")
        with socket.socket() as probe:
            probe.bind(("127.0.0.1", 0))
            self.port = probe.getsockname()[1]
        self.address = f"postgresql://line:{self.password}@127.0.0.1:{self.port}/postgres"
        account = ("--username=line", "--pwfile=password", "--auth=scram-sha-256")
        self.tool("initdb", "--pgdata=data", "--no-sync", "-E", "UTF8", "--locale=C", *account)
        self.start()
        place.callback(self.crash)

    def tool(self, name: str, *arguments: str) -> str:
        command = [str(self.programs / name), *arguments]
        user = as_ordinary_user()
        return str(subprocess.check_output(command, cwd=self.folder, text=True, **user))

    def start(self) -> None:
        options = f"-h 127.0.0.1 -p {self.port} -k ''"
        self.tool("pg_ctl", "start", "--pgdata=data", "--log=log", "--wait", "-o", options)

    def crash(self) -> None:
        if (self.folder / "data/postmaster.pid").exists():
            self.tool("pg_ctl", "stop", "--pgdata=data", "--mode=immediate", "--wait")

    def load(self, dump: Path) -> None:
        shutil.copy(dump, self.folder / "dump.sql")
        self.tool("psql", "--no-psqlrc", "-v", "ON_ERROR_STOP=1", "-f", "dump.sql", self.address)

    def query(self, sql: str) -> str:
        return self.tool("psql", "--no-psqlrc", "-At", "-c", sql, self.address).strip()
