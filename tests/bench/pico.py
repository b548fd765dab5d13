#!/usr/bin/env python3
"""Counts each benchmark's cycles on an emulated RP2040, beside PicoMite's in picomite.tsv.

picomite.tsv holds what PicoMite 6.03.00 took in the same emulator, with and without its trace
cache. The emulator charges nothing for flash cache misses, on either side.
"""
import argparse
import csv
import re
import shlex
import subprocess
import sys
import tempfile
from pathlib import Path
from statistics import geometric_mean

HERE = Path(__file__).resolve().parent


def cycles(name: str, result: str, mmbc: list[str], folder: Path) -> int | None:
    """Cycles from the first statement to the printed result; None if that is wrong or missing."""
    source, image = folder / f"{name}.bas", folder / f"{name}.uf2"
    source.write_text('Print "go"\n' + (HERE / source.name).read_text())
    build = [mmbc[0], "build", source, "-o", image, "--target", "pico", "--console", "uart", *mmbc[1:]]
    if subprocess.run(build, capture_output=True).returncode:
        return None
    done = subprocess.run(["node", HERE.parent / "board" / "board.mjs", image], capture_output=True, text=True)
    if done.stdout.split() != ["go", *result.split()]:
        return None
    return int(re.findall(r"cycles_first_to_last_line=(\d+)", done.stderr)[-1])


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", help="benchmarks to run (default: all)")
    parser.add_argument("--mmbc", required=True, help="the compiler, and any flags for `build`, as one string")
    parser.add_argument("--mean", type=float, default=0, help="fail below this geometric mean speed-up")
    parser.add_argument("--worst", type=float, default=0, help="fail below this speed-up on any benchmark")
    args = parser.parse_args()

    gains, wrong = [], []
    with tempfile.TemporaryDirectory() as scratch, open(HERE / "picomite.tsv") as table:
        for row in csv.DictReader(table, delimiter="\t"):
            if args.names and row["name"] not in args.names:
                continue
            ours = cycles(row["name"], row["result"], shlex.split(args.mmbc), Path(scratch))
            if not ours:
                wrong.append(row["name"])
                continue
            theirs = min(int(row["cycles"]), int(row["cycles_with_trace_cache"]))
            gains.append(theirs / ours)
            print(f"{row['name']:11} {ours:12,} cycles {gains[-1]:7.1f}x PicoMite", flush=True)
    mean, worst = (geometric_mean(gains), min(gains)) if gains else (0, 0)
    print(f"mean {mean:.1f}x PicoMite, worst {worst:.1f}x; wrong or not built: {' '.join(wrong) or 'none'}")
    return int(bool(wrong) or mean < args.mean or worst < args.worst)


if __name__ == "__main__":
    sys.exit(main())
