"""Times the reading of a generated deck, and of its results in each of Abaqus's forms.

    python benches/abaqus.py [--side 40] [--runs 5] [--keep FOLDER]

`birger inspect` runs on one thread. It reads the deck and the results, turns, extrapolates and
averages both load cases, and finds their ranges. The rate is the size of all the files over the
processor time. $BIRGER names the program.
"""

import argparse
import resource
import subprocess
import sys
import tempfile
from pathlib import Path

from program import BIRGER, ROOT

sys.path.insert(0, str(ROOT / "scripts/fixtures"))

import abaqus_fixtures as abaqus

FORMS = {
    "report, element nodes": "sample.rpt",
    "report as CSV, points": "sample.csv",
    ".dat, points": "sample.dat",
    "ASCII .fil, points": "ascii.fil",
    "binary .fil, points": "binary.fil",
}


def processor_time(files: list[Path]) -> float:
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    subprocess.run([BIRGER, "inspect", *files, "--threads=1"], check=True, capture_output=True)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def measure(folder: Path, side: int, runs: int) -> None:
    if not (folder / "binary.fil").exists():
        abaqus.write(abaqus.Block.of((side, side, side)), folder)
    deck, larger = folder / "sample.inp", folder / "larger.inp"
    if not larger.exists():
        lines = abaqus.deck(abaqus.Block.of((2 * side,) * 3))
        larger.write_text("".join(line + "\n" for line in lines))
    jobs = {"deck alone": [deck], "deck, 8 times as large": [larger]}
    jobs |= {form: [folder / name, deck] for form, name in FORMS.items()}
    print(f"two instances of {side**3} C3D8, best of {runs}")
    for form, files in jobs.items():
        size = sum(file.stat().st_size for file in files) / 1e6
        best = min(processor_time(files) for _ in range(runs))
        print(f"{form:24}{size:6.0f} MB{best:8.3f} s of CPU{size / best:7.0f} MB/s")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--side", type=int, default=40, help="elements along an edge of the cube")
    parser.add_argument("--runs", type=int, default=5)
    parser.add_argument("--keep", type=Path, help="a folder that keeps the files for later runs")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        measure((options.keep or Path(scratch)) / str(options.side), options.side, options.runs)


if __name__ == "__main__":
    main()
