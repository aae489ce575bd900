"""Times whole processes in turn, checks their answers, and prints the best time of each."""

import argparse
import json
import resource
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Callable

import captures
import kinds

HERE = Path(__file__).resolve().parent
BUILD = HERE.parent.parent / "build"
MILLION = 1_000_000
MOST_GROWTH = 11
MOST_MEGABYTES = 256
MOST_READS = 2
MOST_TIMES_LVDS = 10
KIND_SIZES = (120 * MILLION, 2000 * MILLION)

Check = Callable[[str], bool]


def processor_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


@dataclass
class Job:
    command: list[str]
    is_right: Check
    seconds: float = float("inf")
    megabytes: float = 0

    def run(self, clock: Callable[[], float]) -> None:
        started = clock()
        done = subprocess.run(
            ["/usr/bin/time", "--format=%M", *self.command], capture_output=True, text=True
        )
        self.seconds = min(self.seconds, clock() - started)
        # Status 1 and 4 are verdicts on the signal, which is not what is being judged here.
        if done.returncode not in (0, 1, 4) or not self.is_right(done.stdout):
            sys.exit(f"wrong answer from {self.command}:\n{done.stdout[:2000]}{done.stderr}")
        self.megabytes = max(self.megabytes, int(done.stderr.split()[-1]) * 1024 / MILLION)


def gives(expected: dict[str, float], tolerance: float) -> Check:
    def check(output: str) -> bool:
        values = {each["id"]: each["value"] for each in json.loads(output)["measurements"]}
        return all(abs(values[id] - value) <= tolerance for id, value in expected.items())

    return check


def made(path: Path, write: Callable[[Path], None]) -> str:
    if not path.exists():
        draft = path.with_suffix(".part")
        write(draft)
        draft.rename(path)
    return str(path)


def analyze(kind: str, *arguments: str, model: str = "LC470WUD") -> list[str]:
    return [str(BUILD / "panelgate"), "analyze", kind, *arguments, f"--model={model}", "--json"]


def pwm_answers(frequency_hz: float) -> Check:
    duty = captures.PWM_DUTY_PERCENT
    return gives({"backlight.pwm_duty": duty, "backlight.pwm_frequency": frequency_hz}, 0.01)


def session_jobs(folder: Path, samples: int, period: int) -> list[Job]:
    file = made(
        folder / f"pwm-{samples}-{period}.sr",
        lambda path: captures.write_pwm_session(path, samples, period),
    )
    return [
        Job(analyze("pwm", file, "--map=pwm=D0"), pwm_answers(captures.LOGIC_RATE_HZ / period)),
        Job(
            ["sigrok-cli", "-i", file, "-P", "pwm:data=D0", "-A", "pwm=duty-cycle"],
            lambda output: f"{captures.PWM_DUTY_PERCENT}.000000%" in output,
        ),
    ]


def csv_jobs(folder: Path, size: int) -> list[Job]:
    file = made(folder / f"scope-{size}.csv", lambda path: captures.write_scope_csv(path, size))
    read = "import pandas, sys; print(pandas.read_csv(sys.argv[1]).shape[1])"
    return [
        Job(analyze("pwm", file, "--map=pwm=CH1"), pwm_answers(captures.CSV_PWM_HZ)),
        Job([sys.executable, "-c", read, file], lambda output: output == "5\n"),
    ]


def lvds_jobs(folder: Path, samples: int) -> list[Job]:
    port = made(folder / f"lvds-{samples}", lambda path: captures.write_lvds(path, samples))
    files = [f"{port}/{name}.i8" for name in ["clock", *captures.LANE_DELAYS_S]]
    answers = gives({f"lvds.skew.{k}": v for k, v in captures.LANE_DELAYS_S.items()}, 3e-12)
    rate, gain = captures.LVDS_RATE_HZ, captures.LVDS_VOLTS_PER_CODE
    return [
        Job(analyze("lvds", *files, f"--rate={rate}", f"--gain={gain}"), answers),
        Job([sys.executable, str(HERE / "numpy_skew.py"), str(rate), *files], answers),
        Job(["sh", "-c", 'cat "$@" >/dev/null && echo read', "sh", *files], "read\n".__eq__),
    ]


@dataclass
class Case:
    title: str
    rival: str
    goal: float
    # For a folder and a size: panelgate, its rival, and perhaps a plain read.
    jobs: Callable[[Path, int], list[Job]]
    size: int
    # The size that makes 2 GB of samples or of text.
    huge_size: int


CASES = {
    "few-edges": Case(
        "PWM, 100 M samples in a .sr, 1,000 edges", "sigrok-cli", 5,
        lambda folder, size: session_jobs(folder, size, 200_000), 100 * MILLION, 2000 * MILLION,
    ),
    "many-edges": Case(
        "PWM, 30 M samples in a .sr, 600,000 edges", "sigrok-cli", 20,
        lambda folder, size: session_jobs(folder, size, 100), 30 * MILLION, 2000 * MILLION,
    ),
    "csv": Case("PWM, 500 MB scope CSV", "pandas", 4, csv_jobs, 500 * MILLION, 2000 * MILLION),
    "lvds": Case(
        "LVDS skew, 6 x 50 M samples", "numpy", 10, lvds_jobs, 50 * MILLION, 340 * MILLION
    ),
}


def outcome(met: bool) -> str:
    return "met" if met else "MISSED"


def run_case(case: Case, folder: Path, repeats: int, clock: Callable[[], float]) -> bool:
    ours, rival, *plain_reads = case.jobs(folder, case.size)
    huge = case.jobs(folder, case.huge_size)[0]
    tenths = [case.jobs(folder, size // 10)[0] for size in (case.size, case.huge_size)]
    for _ in range(repeats):
        for job in (ours, rival, *plain_reads, huge, *tenths):
            job.run(clock)

    speed = rival.seconds / ours.seconds
    growths = [whole.seconds / tenth.seconds for whole, tenth in zip((ours, huge), tenths)]
    goals = [speed >= case.goal, max(growths) <= MOST_GROWTH, huge.megabytes <= MOST_MEGABYTES]
    print(case.title)
    print(f"  panelgate {ours.seconds:.3f} s, {case.rival} {rival.seconds:.3f} s: "
          f"{speed:.1f} times faster; goal {case.goal}, {outcome(goals[0])}")
    for read in plain_reads:
        reads = ours.seconds / read.seconds
        goals.append(reads <= MOST_READS)
        print(f"  one plain read {read.seconds:.3f} s: {reads:.1f} reads; "
              f"goal {MOST_READS}, {outcome(goals[-1])}")
    print(f"  ten times the input takes {growths[0]:.1f} times as long up to this size, and "
          f"{growths[1]:.1f} up to 2 GB; goal {MOST_GROWTH}, {outcome(goals[1])}")
    print(f"  2 GB in {huge.seconds:.2f} s and {huge.megabytes:.0f} MB; "
          f"goal {MOST_MEGABYTES} MB, {outcome(goals[2])}", flush=True)
    return all(goals)


def time_kind(name: str, folder: Path, size: int, repeats: int) -> Job:
    kind = kinds.KINDS[name]
    id, value, tolerance = kind.answer
    with tempfile.TemporaryDirectory(dir=folder) as scratch:
        files = map(str, kinds.write(kind, Path(scratch), size))
        options = f"--rate={kind.rate_hz}", f"--gain={kind.units_per_code}"
        job = Job(analyze(name, *files, *options, model=kind.model), gives({id: value}, tolerance))
        for _ in range(repeats):
            job.run(processor_seconds)
    return job


def run_kinds(folder: Path, repeats: int) -> bool:
    """Every kind of analysis beside `lvds`, by processor time for as many bytes."""
    met = True
    for size in KIND_SIZES:
        print(f"Every kind on {size // MILLION} MB; goals {MOST_TIMES_LVDS} times lvds, and "
              f"{MOST_MEGABYTES} MB")
        jobs: dict[str, Job] = {}
        for name in kinds.KINDS:
            job = jobs[name] = time_kind(name, folder, size, repeats)
            times = job.seconds / jobs["lvds"].seconds
            is_met = times <= MOST_TIMES_LVDS and job.megabytes <= MOST_MEGABYTES
            met = met and is_met
            print(f"  {name:14}{job.seconds:6.2f} s {times:5.1f} times lvds "
                  f"{job.megabytes:4.0f} MB  {outcome(is_met)}", flush=True)
    return met


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    known = [*CASES, "kinds"]
    parser.add_argument("cases", nargs="*", metavar="CASE", help=", ".join(known))
    parser.add_argument("--processor-time", action="store_true", help="for a busy computer")
    parser.add_argument("--repeats", type=int, default=5)
    parser.add_argument("--folder", type=Path, default=BUILD / "benchmark")
    arguments = parser.parse_args()
    if not set(arguments.cases) <= set(known) or arguments.repeats < 1:
        parser.error(f"the cases are {', '.join(known)}, and there must be at least one repeat")
    arguments.folder.mkdir(parents=True, exist_ok=True)
    clock = processor_seconds if arguments.processor_time else time.perf_counter
    met = [
        run_case(CASES[name], arguments.folder, arguments.repeats, clock) if name in CASES
        else run_kinds(arguments.folder, arguments.repeats)
        for name in arguments.cases or known
    ]
    sys.exit(0 if all(met) else 1)


if __name__ == "__main__":
    main()
