"""Time the damage of random histories of 1,000 to 1,000,000 rows, beside pyLife's rainflow count.

birger counts six components at each node, assesses every half cycle and all rows as one cycle,
and sums the damage. pyLife sums and counts one scalar a node, and no more. Both use one thread.
The program is $BIRGER, or target/release/birger.
"""

import argparse
import json
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from pylife.stress.rainflow import FourPointDetector, LoopValueRecorder

from compare import table
from program import BIRGER, ROOT

Floats = NDArray[np.float64]

CASES = ["bend", "twist", "push"]
NODES_BY_ROWS = {1_000: 400, 10_000: 50, 100_000: 20, 1_000_000: 4}
RUNS = 2
# With a second slope every node takes damage, so every node is counted.
JOB = """version = 1
files = "stress.csv"
material = "40Kh"
second-slope = 17
threads = 1

[history]
table = "loads.csv"
"""


def write_loads(folder: Path, rows: int) -> Floats:
    """Independent Gaussian loads of unit variance, with about ten rows from peak to peak."""
    window = np.hanning(11) / np.linalg.norm(np.hanning(11))
    noise = np.random.default_rng(1).normal(size=(len(CASES), rows))
    loads = np.stack([np.convolve(own, window, "same") for own in noise], axis=1)
    np.savetxt(folder / "loads.csv", loads, "%.6f", ",", header=",".join(CASES), comments="")
    return loads


def write_stresses(folder: Path, nodes: int) -> Floats:
    """By node, case and component."""
    units = np.random.default_rng(2).normal(scale=25, size=(nodes, len(CASES), 6))
    lines = [
        f"{case},{node + 1},{','.join(map(str, units[node, index]))}\n"
        for index, case in enumerate(CASES)
        for node in range(nodes)
    ]
    (folder / "stress.csv").write_text("case,node,sx,sy,sz,sxy,syz,sxz\n" + "".join(lines))
    return units


def run_birger(folder: Path) -> tuple[float, float]:
    """The seconds of assessing, and the process's peak memory in MB."""
    (folder / "job.toml").write_text(f'json = "-"\n{JOB}')
    command = [sys.executable, ROOT / "benches/measure.py", BIRGER, "run", folder / "job.toml"]
    done = subprocess.run(list(map(str, command)), capture_output=True, text=True)
    if done.returncode != 0:
        sys.exit(done.stderr)
    summary = json.loads(done.stdout)
    return summary["seconds"]["assess"], summary["peak"] / 1e6


def run_pylife(units: Floats, loads: Floats) -> float:
    started = time.perf_counter()
    for weights in units[:, :, 0]:
        FourPointDetector(recorder=LoopValueRecorder()).process(loads @ weights)
    return time.perf_counter() - started


def times(folder: Path, most_rows: int) -> None:
    lines = []
    before = None
    for rows, nodes in NODES_BY_ROWS.items():
        if rows > most_rows:
            break
        loads = write_loads(folder, rows)
        units = write_stresses(folder, nodes)
        runs = [(run_birger(folder)[0], run_pylife(units, loads)) for _ in range(RUNS)]
        ours, theirs = (1e3 * min(own) / nodes for own in zip(*runs, strict=True))
        growth = f"{ours / before:.1f}" if before else ""
        lines.append([f"{rows:,}", f"{ours:.3g}", growth, f"{theirs:.3g}", f"{ours / theirs:.0f}"])
        before = ours
    headings = ["rows", "birger, ms a node", "against a tenth of the rows", "pyLife, ms a node"]
    table([*headings, "birger over pyLife"], lines)


def memory(folder: Path, rows: int) -> None:
    write_loads(folder, rows)
    lines = []
    for nodes in (10, 100):
        write_stresses(folder, nodes)
        whole = nodes * rows * 48 / 1e6
        lines.append([f"{rows:,}", str(nodes), f"{run_birger(folder)[1]:.0f}", f"{whole:.0f}"])
    table(["rows", "nodes", "peak memory, MB", "all their tensors, MB"], lines)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--most-rows", type=int, default=max(NODES_BY_ROWS))
    most_rows = parser.parse_args().most_rows
    with tempfile.TemporaryDirectory() as scratch:
        times(Path(scratch), most_rows)
        memory(Path(scratch), min(most_rows, 100_000))


if __name__ == "__main__":
    main()
