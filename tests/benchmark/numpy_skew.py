"""numpy_skew.py RATE_HZ CLOCK LANE...

LVDS skew from files of 8-bit samples, as a competent numpy script would measure it: no loop over
samples or edges, and no copy of the samples in a wider type. It takes its levels from the first
million samples, and has no hysteresis, glitch filter or uncertainty.
"""

import json
import sys
from pathlib import Path

import numpy as np
from numpy.typing import NDArray


def crossings(path: Path, only_rising: bool) -> NDArray[np.float64]:
    """In samples."""
    codes = np.fromfile(path, dtype=np.int8)
    counts = np.bincount(codes[:1_000_000].astype(np.int64) + 128, minlength=256)
    half = (int(codes.min()) + int(codes.max())) // 2 + 128
    middle = (int(counts[:half].argmax()) + half + int(counts[half:].argmax())) / 2 - 128
    high = codes > int(np.floor(middle))
    before = np.flatnonzero(high[1:] > high[:-1] if only_rising else high[1:] != high[:-1])
    old = codes[before].astype(np.float32)
    times: NDArray[np.float64] = before + (middle - old) / (codes[before + 1] - old)
    return times


def main() -> None:
    rate_hz = float(sys.argv[1])
    ticks = crossings(Path(sys.argv[2]), only_rising=True)
    bits = np.diff(ticks) / 7
    values = {"lvds.skew": 0.0}
    for path in map(Path, sys.argv[3:]):
        edges = crossings(path, only_rising=False)
        edges = edges[np.searchsorted(edges, ticks[0]):np.searchsorted(edges, ticks[-1])]
        period = np.searchsorted(ticks, edges, side="right") - 1
        bit = bits[period]
        position = (edges - ticks[period]) / bit
        skew = (position - np.round(position)) * bit / rate_hz
        values[f"lvds.skew.{path.stem}"] = float(skew.mean())
        values["lvds.skew"] = max(values["lvds.skew"], float(np.abs(skew).max()))
    print(json.dumps({"measurements": [{"id": id, "value": v} for id, v in values.items()]}))


if __name__ == "__main__":
    main()
