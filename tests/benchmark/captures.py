"""Writes the benchmark's captures. Each is computed from a formula, so its answers are known."""

import zipfile
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

PWM_DUTY_PERCENT = 40
LOGIC_RATE_HZ = 24_000_000
CSV_RATE_HZ = 1_200_000
CSV_PWM_HZ = 120

LVDS_RATE_HZ = 5e9
LVDS_VOLTS_PER_CODE = 0.004
LANE_DELAYS_S = {"a": 120e-12, "b": -210e-12, "c": 40e-12, "d": 300e-12, "e": -60e-12}

# A whole number of clock periods, at 74.255 MHz, so that the stretch can be repeated.
LVDS_STRETCH = 1_000_000
LVDS_STRETCH_PERIODS = 14_851


def write_pwm_session(path: Path, samples: int, period: int) -> None:
    """A sigrok session of eight logic channels, in chunks of 4 MiB as sigrok writes them."""
    chunk = 4 << 20
    probes = "".join(f"probe{bit + 1}=D{bit}\n" for bit in range(8))
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("version", "2")
        archive.writestr(
            "metadata",
            "[device 1]\ncapturefile=logic-1\ntotal probes=8\n"
            f"samplerate={LOGIC_RATE_HZ} Hz\ntotal analog=0\n{probes}unitsize=1\n",
        )
        one_period = (np.arange(period) < period * PWM_DUTY_PERCENT // 100).astype(np.uint8)
        levels = np.tile(one_period, chunk // period + 2)
        for number, first in enumerate(range(0, samples, chunk), start=1):
            part = levels[first % period:][:min(chunk, samples - first)]
            archive.writestr(f"logic-1-{number}", part.tobytes())


def write_scope_csv(path: Path, size: int) -> None:
    """Four noisy channels of an 8-bit scope, with the PWM on CH1, in about `size` bytes."""
    period = CSV_RATE_HZ // CSV_PWM_HZ
    rows = 10 * period
    volts = np.random.default_rng(1).normal(0, 0.03, (rows, 4)) + np.array([0.1, 12, 0, -5])
    volts[:, 0] += 3.2 * (np.arange(rows) % period < period * PWM_DUTY_PERCENT // 100)
    volts = np.round(volts / 0.02) * 0.02
    endings = [",".join(f"{value:.4e}" for value in row) for row in volts]
    with path.open("w") as file:
        written = file.write("Time(s),CH1V,CH2V,CH3V,CH4V\n")
        first = 0
        while written < size:
            lines = (f"{(first + i) / CSV_RATE_HZ:.9e},{endings[i]}\n" for i in range(rows))
            written += file.write("".join(lines))
            first += rows


def lvds_codes(bits: NDArray[np.int64], delay_s: float, seed: int) -> NDArray[np.int8]:
    """350 mV either way, with linear edges of 600 ps and 4 mV of noise."""
    bit_s = LVDS_STRETCH / LVDS_RATE_HZ / len(bits)
    position = (np.arange(LVDS_STRETCH) / LVDS_RATE_HZ - delay_s) / bit_s + 0.3
    boundary = np.round(position).astype(np.int64)
    progress = np.clip((position - boundary) * bit_s / 600e-12 + 0.5, 0, 1)
    old, new = bits[(boundary - 1) % len(bits)], bits[boundary % len(bits)]
    volts = 0.7 * (old + (new - old) * progress) - 0.35
    volts += np.random.default_rng(seed).normal(0, 0.004, LVDS_STRETCH)
    codes: NDArray[np.int8] = np.round(volts / LVDS_VOLTS_PER_CODE).astype(np.int8)
    return codes


def write_lvds(folder: Path, samples: int) -> None:
    """A file of bare 8-bit samples for the clock, and one for each lane of random bits."""
    folder.mkdir(exist_ok=True)
    clock = np.tile(np.array([1, 1, 1, 1, 0, 0, 0]), LVDS_STRETCH_PERIODS)
    for seed, (name, delay_s) in enumerate({"clock": 0.0, **LANE_DELAYS_S}.items()):
        bits = clock if name == "clock" else np.random.default_rng(seed).integers(0, 2, len(clock))
        stretch = lvds_codes(bits, delay_s, seed).tobytes()
        with (folder / f"{name}.i8").open("wb") as file:
            for _ in range(samples // LVDS_STRETCH):
                file.write(stretch)
