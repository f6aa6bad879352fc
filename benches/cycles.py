"""Time birger on cycles of many states against vectorised NumPy, and compare the results.

Each history is a few unit load cases, random at every node, times the columns of a load table.
birger assesses all the nodes on two threads; NumPy gets a sample of them, and its time is scaled
up. The program is $BIRGER, or target/release/birger.
"""

import argparse
import csv
import json
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

import numpy as np

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "scripts/peers"))

import peer_cycles
from compare import table
from peer import Floats, Strength
from program import BIRGER

METAL = Strength(300.0, 185.0, 0.2, 0.1, 600.0)
JOB_HEAD = f"""version = 1
files = "cases.csv"
stress-unit = "MPa"
endurance-limit = {METAL.endurance_limit}
shear-endurance-limit = {METAL.shear_endurance_limit}
mean-sensitivity = {METAL.mean_sensitivity}
shear-mean-sensitivity = {METAL.shear_mean_sensitivity}
yield-strength = {METAL.yield_strength}
"""
JOB = f"""{JOB_HEAD}threads = 2
output = "result.csv"
json = "summary.json"
"""
Peer = Callable[[Floats, Strength], dict[str, Floats]]
RUNS: dict[str, tuple[list[str], Peer]] = {
    "default": (["birger", "plane", "static", "papadopoulos"], peer_cycles.default_methods),
    "findley": (["findley"], peer_cycles.findley),
}
HISTORIES = ["engine", "proportional", "uniaxial", "ellipse", "preloaded", "noise"]


def channels(history: str, states: int) -> Floats:
    """The load table: a row for each state, and a column for each unit case."""
    angle = 2 * np.pi * (np.arange(states) + 0.25) / states
    steady = np.ones(states)
    firing = 3 * np.exp(-40 * (1 - np.cos(angle)))
    inertia = np.cos(2 * angle) + 0.3 * np.cos(4 * angle)
    columns = {
        "engine": [steady, firing, inertia, 0.5 * np.sin(2 * angle)],
        "proportional": [steady, np.cos(angle)],
        "uniaxial": [steady, np.cos(angle)],
        "ellipse": [steady, np.cos(angle), np.sin(angle)],
        "preloaded": [5 * steady, 0.2 * np.cos(angle), 0.2 * np.sin(angle)],
        "noise": list(np.random.default_rng(2).normal(0, 0.3, (6, states))),
    }
    return np.column_stack(columns[history])


def write_model(folder: Path, history: str, nodes: int, loads: Floats) -> Floats:
    """Write the unit cases and the load table, and give the cases by case, node and component."""
    cases = np.random.default_rng(1).uniform(-50, 50, (loads.shape[1], nodes, 6)).round(3)
    if history == "uniaxial":
        cases[:, :, 1:] = 0
    names = [f"unit{case}" for case in range(len(cases))]
    with (folder / "cases.csv").open("w") as file:
        file.write("case,node,sx,sy,sz,sxy,syz,sxz\n")
        for name, case in zip(names, cases, strict=True):
            rows = np.column_stack([np.arange(1, nodes + 1), case])
            np.savetxt(file, rows, fmt=f"{name},%d" + 6 * ",%.3f")
    np.savetxt(folder / "loads.csv", loads, delimiter=",", header=",".join(names), comments="")
    return cases


def run_birger(folder: Path, methods: list[str], sample: int) -> tuple[float, dict[str, Floats]]:
    """The seconds spent on assessing, and the first nodes' factors."""
    job = f'{JOB}method = {json.dumps(methods)}\n[superposition]\ntable = "loads.csv"\n'
    (folder / "job.toml").write_text(job)
    subprocess.run([BIRGER, "run", folder / "job.toml", "--quiet"], check=True)
    with (folder / "result.csv").open() as file:
        rows = [row for _, row in zip(range(sample), csv.DictReader(file), strict=False)]
    factors = {name: np.array([float(row[f"safety_{name}"]) for row in rows]) for name in methods}
    return json.loads((folder / "summary.json").read_text())["seconds"]["assess"], factors


def measure(folder: Path, history: str, nodes: int, states: int, sample: int) -> list[list[str]]:
    loads = channels(history, states)
    cycles = np.einsum("sc,cnk->nsk", loads, write_model(folder, history, nodes, loads)[:, :sample])
    rows = []
    for name, (methods, peer) in RUNS.items():
        seconds, ours = run_birger(folder, methods, sample)
        start = time.perf_counter()
        theirs = peer(cycles, METAL)
        numpy = (time.perf_counter() - start) * nodes / len(cycles)
        apart = max(np.abs(ours[method] / theirs[method] - 1).max() for method in methods)
        if not apart < 0.01:
            sys.exit(f"{history}, {name}: the factors differ by {apart:.2%}")
        figures = f"{seconds:.2f}", f"{numpy:.0f}", f"{numpy / seconds:.0f}", f"{100 * apart:.3f}"
        rows.append([history, name, *figures])
    return rows


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--nodes", type=int, default=100_000)
    parser.add_argument("--states", type=int, default=72)
    parser.add_argument("--sample", type=int, default=50, help="nodes that NumPy assesses")
    parser.add_argument("--history", nargs="+", choices=HISTORIES, default=HISTORIES)
    options = parser.parse_args()
    rows = []
    with tempfile.TemporaryDirectory() as folder:
        for history in options.history:
            rows += measure(Path(folder), history, options.nodes, options.states, options.sample)
    print(f"{options.nodes} nodes by {options.states} states")
    header = ["history", "methods", "birger, s", "NumPy, s", "times as fast", "most apart, %"]
    table(header, rows)
    print("\nTargets for 100,000 nodes by 72 states: 10 s by default, 20 s for Findley, 30 times.")


if __name__ == "__main__":
    main()
