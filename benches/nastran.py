"""Times the reading of a generated op2 and f06, and pyNastran's reading of the same op2.

    python benches/nastran.py [--side 60] [--runs 5] [--keep FOLDER]

`birger inspect` reads the mesh and averages every case at the nodes; pyNastran only reads the
element stresses, and its start-up is not counted. $BIRGER names the program, and
$PYNASTRAN_PYTHON an interpreter that has pyNastran.
"""

import argparse
import os
import resource
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np

from program import BIRGER, ROOT

sys.path.insert(0, str(ROOT / "scripts/fixtures"))

import nastran_writer as nastran

PEER = """
import sys, time
from pyNastran.op2.op2 import read_op2
wall, cpu = time.perf_counter(), time.process_time()
model = read_op2(sys.argv[1], debug=None, build_dataframe=False)
wall, cpu = time.perf_counter() - wall, time.process_time() - cpu
assert model.op2_results.stress.chexa_stress[1].data.shape[1] == 9 * int(sys.argv[2])
print(wall, cpu)
"""


def block(side: int) -> nastran.Model:
    """A cube of CHEXA elements with random stresses."""
    ids = np.arange(1, (side + 1) ** 3 + 1).reshape((side + 1,) * 3)
    square = [(0, 0), (1, 0), (1, 1), (0, 1)]
    corners = [ids[i:, j:, k:][:side, :side, :side].ravel() for k in (0, 1) for i, j in square]
    stresses = np.random.default_rng(1).normal(0, 100, (1, side**3, 9, 6))
    elements = np.arange(1, side**3 + 1)
    group = nastran.Group(nastran.HEXA, elements, 1, np.column_stack(corners), stresses)
    points = np.indices(ids.shape).reshape(3, -1).T.astype(np.float64)
    return nastran.Model(ids.ravel(), points, [group], {1: "LOAD"}, {})


def ours(*files: Path) -> tuple[float, float]:
    """The wall time and the processor time of one run."""
    before, start = resource.getrusage(resource.RUSAGE_CHILDREN), time.perf_counter()
    subprocess.run([BIRGER, "inspect", *files], check=True, capture_output=True)
    wall, after = time.perf_counter() - start, resource.getrusage(resource.RUSAGE_CHILDREN)
    return wall, after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def peer(op2: Path, elements: int) -> tuple[float, float]:
    python = os.environ.get("PYNASTRAN_PYTHON", sys.executable)
    printed = subprocess.check_output([python, "-c", PEER, op2, str(elements)], text=True)
    wall, cpu = printed.split()[-2:]
    return float(wall), float(cpu)


def measure(folder: Path, side: int, runs: int) -> None:
    op2, f06, deck = (folder / f"block{side}.{end}" for end in ("op2", "f06", "bdf"))
    if not deck.exists():
        model = block(side)
        nastran.write_op2(model, op2)
        nastran.write_f06(model, f06)
        nastran.write_deck(model, deck)
    rounds = [(ours(op2), peer(op2, side**3), ours(f06, deck)) for _ in range(runs)]
    best = np.min(rounds, axis=0)
    print(f"{side**3} CHEXA, best of {runs}")
    names = ["op2, birger", "op2, pyNastran", "f06 and deck, birger"]
    for name, file, (wall, cpu) in zip(names, [op2, op2, f06], best, strict=True):
        size = file.stat().st_size / 1e6
        print(f"{name:22}{size:6.0f} MB{wall:8.3f} s{size / wall:7.0f} MB/s{cpu:8.3f} s of CPU")
    wall, cpu = best[1] / best[0]
    print(f"op2: {wall:.1f} times as fast as pyNastran ({cpu:.1f} by CPU time)")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--side", type=int, default=60, help="elements along an edge of the cube")
    parser.add_argument("--runs", type=int, default=5)
    parser.add_argument("--keep", type=Path, help="a folder that keeps the files for later runs")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        folder = options.keep or Path(scratch)
        folder.mkdir(parents=True, exist_ok=True)
        measure(folder, options.side, options.runs)


if __name__ == "__main__":
    main()
