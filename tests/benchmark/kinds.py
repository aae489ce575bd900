"""A capture for each kind of analysis, as bare 8-bit samples of any length, with a known answer."""

from dataclasses import dataclass, field
from pathlib import Path
from typing import Callable

import numpy as np
from numpy.typing import NDArray

import captures

Trace = NDArray[np.float64]
Traces = dict[str, Trace]
STRETCH = 1_000_000


@dataclass
class Kind:
    model: str
    rate_hz: float
    units_per_code: float
    # One stretch of each signal, which is repeated.
    stretch: Callable[[], Traces]
    # An id, its value, and the tolerance.
    answer: tuple[str, float, float]
    # What comes once before that, if anything.
    opening: Callable[[], Traces] = field(default=dict)


def through(rate_hz: float, *corners: tuple[float, float]) -> Trace:
    times, values = zip(*corners)
    return np.interp(np.arange(STRETCH) / rate_hz, times, values)


def pulses(period: int, first: float, last: float, high: float, size: int = STRETCH) -> Trace:
    """High from sample `first` to `last` of each period, with edges of four samples."""
    phase = np.arange(size) % period
    trace: Trace = high * np.clip(np.minimum(phase - first, last - phase) / 4 + 0.5, 0, 1)
    return trace


def sine(period: float, amplitude: float) -> Trace:
    trace: Trace = amplitude * np.sin(2 * np.pi * np.arange(STRETCH) / period)
    return trace


def lanes(bits: dict[str, NDArray[np.int64]]) -> Traces:
    return {
        name: captures.lvds_codes(each, 0, seed) * captures.LVDS_VOLTS_PER_CODE
        for seed, (name, each) in enumerate(bits.items())
    }


def repeated_word(word: str) -> NDArray[np.int64]:
    return np.tile(np.array([int(bit) for bit in word]), captures.LVDS_STRETCH_PERIODS)


def random_port() -> Traces:
    clock = repeated_word("1111000")
    random = np.random.default_rng(1)
    return lanes({"clock": clock, **{name: random.integers(0, 2, len(clock)) for name in "abcde"}})


def solid_port() -> Traces:
    """Red, green and blue of 717, 359 and 597 in the VESA mapping."""
    words = ["1100011", "1001101", "0110011", "1000101", "0010111", "0100110"]
    return lanes(dict(zip(["clock", *"abcde"], map(repeated_word, words))))


def power_cycle() -> Traces:
    return {
        "vlcd": through(250e3, (0.1, 0), (0.11, 12), (1, 12), (1.02, 0)),
        "option": pulses(STRETCH, 30_000, 247_500, 3.3),
        "lvds_valid": pulses(STRETCH, 35_000, 245_000, 3.3),
        "backlight_on": pulses(STRETCH, 100_000, 175_000, 3.3),
    }


def raster() -> Traces:
    """Two samples to a clock, 550 clocks to a line, and 1125 lines."""
    size = 1100 * 1125
    active = np.arange(size) < 1100 * 1080
    return {
        "de": pulses(1100, 100, 1060, 3.3, size) * active,
        "hsync": pulses(1100, 20, 60, 3.3, size),
    }


def dimming_frames() -> Traces:
    """The indicator, a command and 80 blocks of zero, and their checksum."""
    bits = np.unpackbits(np.array([0xAA, *[0] * 81, 0xAA], np.uint8))
    frame = np.zeros((3, STRETCH // 10))
    frame[0, 100:200] = 3.3
    length = 40 * len(bits)
    frame[1, 1000:1000 + length] = pulses(40, 10, 30, 3.3, length)
    frame[2, 1000:1000 + length] = 3.3 * np.repeat(bits, 40)
    return dict(zip(["dim_sync", "dim_clock", "dim_data"], np.tile(frame, 10)))


def source_lanes() -> Traces:
    """A bit for each edge of a clock of 16 samples."""
    random = np.random.default_rng(1)
    traces = {"clock": pulses(16, 4, 12, 0.6) - 0.3}
    for name in ["lv0", "lv1", "lv2"]:
        levels = np.repeat(0.6 * random.integers(0, 2, STRETCH // 8) - 0.3, 8)
        traces[name] = (levels + np.roll(levels, 1)) / 2
    return traces


def gate_lines() -> Traces:
    lines = {"vst": pulses(STRETCH // 10, 10, 100, 30)}
    for turn, name in enumerate(["gclk4", "gclk5", "gclk6"]):
        lines[name] = pulses(1000, 200 + 150 * turn, 600 + 150 * turn, 30)
    lines["vgh_odd"] = pulses(STRETCH, 1000, 499_000, 30)
    lines["vgh_even"] = pulses(STRETCH, 501_000, 999_000, 30)
    return {name: line - 5 for name, line in lines.items()}


LVDS = (captures.LVDS_RATE_HZ, captures.LVDS_VOLTS_PER_CODE)
KINDS = {
    "lvds": Kind("LC470WUD", *LVDS, random_port, ("lvds.skew.a", 0, 3e-12)),
    "lvds-signal": Kind("LC470WUD", *LVDS, random_port, ("lvds.differential_voltage", 0.35, 0.01)),
    "pixels": Kind("LC470WUD", *LVDS, solid_port, ("lvds.pixel_errors", 0, 0)),
    "rush": Kind(
        "LC470WUD", 100e6, 0.1,
        lambda: {"vlcd": np.full(STRETCH, 12.0), "ilcd": np.full(STRETCH, 0.7)},
        ("lcd.rush_current", 4, 0.3),
        lambda: {
            "vlcd": through(100e6, (2e-3, 0), (3e-3, 12)),
            "ilcd": through(100e6, (2e-3, 0), (2.5e-3, 4), (4e-3, 0.7)),
        },
    ),
    "sequence": Kind("LC470WUD", 250e3, 0.1, power_cycle, ("lcd.t3", 0.26, 1e-4)),
    "pwm": Kind(
        "LC470WUD", 1e6, 0.03, lambda: {"pwm": pulses(5000, 100, 2100, 3.3)},
        ("backlight.pwm_duty", 40, 0.01),
    ),
    "video-timing": Kind("LC470WUD", 148.5e6, 0.03, raster, ("video.total_lines", 1125, 0)),
    "ripple": Kind(
        "LC470WUD", 5e6, 0.002, lambda: {"vlcd": sine(6.25, 0.1)}, ("lcd.spike", 0.1, 0.01)
    ),
    "local-dimming": Kind(
        "LC420WUL", 12e6, 0.03, dimming_frames, ("local_dimming.frame_errors", 0, 0)
    ),
    "lamps": Kind(
        "LM201U05", 5e6, 1e-4, lambda: {"ilamp1": sine(100, 7e-3 * 2**0.5)},
        ("backlight.lamp_current", 7e-3, 5e-5),
    ),
    "burst": Kind(
        "LC420EUG", 1.2e6, 1e-3, lambda: {"iled": pulses(10_000, 100, 5100, 0.105)},
        ("backlight.burst_duty", 50, 0.01),
    ),
    "mini-lvds": Kind("LC420EUG", 4.8e9, 0.004, source_lanes, ("lvds.clock_frequency", 300e6, 1e3)),
    "gate-drive": Kind("LC420EUG", 12e6, 0.25, gate_lines, ("gate.refresh_lead", 0.5 / 12, 1e-6)),
    "response": Kind(
        "LC470WUD", 10e6, 0.02,
        lambda: {"photodiode": through(10e6, (0.01, 0.1), (0.015, 2), (0.06, 2), (0.065, 0.1))},
        ("optical.response_average", 4e-3, 1e-4),
    ),
}


def write(kind: Kind, folder: Path, size: int) -> list[Path]:
    """About `size` bytes in all, with noise of half a step. Returns a file for each signal."""
    random = np.random.default_rng(2)

    def codes(trace: Trace) -> bytes:
        noisy = trace / kind.units_per_code + random.normal(0, 0.5, len(trace))
        return bytes(np.round(noisy).astype(np.int8).tobytes())

    stretches, openings = kind.stretch(), kind.opening()
    paths = [folder / f"{name}.i8" for name in stretches]
    for path, (name, trace) in zip(paths, stretches.items()):
        stretch = codes(trace)
        with path.open("wb") as file:
            written = file.write(codes(openings[name])) if openings else 0
            while written < size // len(stretches):
                written += file.write(stretch)
    return paths
