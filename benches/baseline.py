"""Time birger on cycles against an earlier build of it, and check that the factors are the same.

Both run the default methods in turns, and the best time of each counts. The last rows are of a
crank throw that CalculiX solves here, which needs gmsh and ccx. The program is $BIRGER, or
target/release/birger.
"""

import argparse
import json
import os
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from compare import table
from cycles import JOB_HEAD, channels, write_model
from peer import Floats
from program import BIRGER, ROOT

JOB = JOB_HEAD + 'json = "summary.json"\n'
FACTORS = [f"safety_{name}" for name in ["factor", "birger", "plane", "static", "papadopoulos"]]
# The history, its states, and its share of the nodes.
CASES = [
    ("engine", 72, 1.0),
    ("ellipse", 72, 1.0),
    ("proportional", 72, 1.0),
    ("noise", 72, 0.5),
    ("engine", 3, 3.0),
    ("engine", 5, 3.0),
    ("engine", 8, 3.0),
    ("noise", 8, 3.0),
    ("engine", 720, 0.1),
]
SCREEN = 3.0
# The throw's loads are scaled until this share of its nodes lies below the screen.
BELOW = 0.03
SAME = 1e-9


@dataclass(frozen=True)
class Bench:
    folder: Path
    threads: int
    repeats: int

    def run(self, program: Path, settings: str = "") -> Floats:
        """The seconds spent on assessing, and the processor's seconds for the whole process."""
        job = f'{JOB}threads = {self.threads}\n{settings}[superposition]\ntable = "loads.csv"\n'
        (self.folder / "job.toml").write_text(job)
        before = os.times()
        command = [program, "run", self.folder / "job.toml", "--quiet"]
        done = subprocess.run(list(map(str, command)), capture_output=True, text=True)
        after = os.times()
        if done.returncode != 0:
            sys.exit(done.stderr)
        whole = sum(after[2:4]) - sum(before[2:4])
        summary = json.loads((self.folder / "summary.json").read_text())
        return np.array([summary["seconds"]["assess"], whole])

    def best(self, *runs: tuple[Path, str]) -> Floats:
        return np.asarray(
            np.min([[self.run(*run) for run in runs] for _ in range(self.repeats)], axis=0)
        )

    def factors(self, program: Path, settings: str = "") -> Floats:
        self.run(program, f'{settings}output = "result.csv"\n')
        with (self.folder / "result.csv").open() as file:
            header = file.readline().strip().split(",")
            return np.genfromtxt(
                file, delimiter=",", usecols=[header.index(name) for name in FACTORS]
            )


def apart(ours: Floats, theirs: Floats) -> float:
    """The greatest relative difference; it stops the benchmark if that is more than round-off."""
    most = float(np.nanmax(np.abs(ours / theirs - 1)))
    if most > SAME or (np.isnan(ours) != np.isnan(theirs)).any():
        sys.exit(f"the factors differ by {most:.1e}")
    return most


def row(name: str, states: int, nodes: int, times: Floats, difference: float) -> list[str]:
    theirs, ours = times
    each = [f"{1e6 * own[0] / nodes:.2f}" for own in times]
    ratios = [f"{ratio:.1f}" for ratio in theirs / ours]
    return [name, str(states), str(nodes), *each, *ratios, f"{difference:.0e}"]


def history_row(bench: Bench, baseline: Path, history: str, states: int, nodes: int) -> list[str]:
    write_model(bench.folder, history, nodes, channels(history, states))
    difference = apart(bench.factors(BIRGER), bench.factors(baseline))
    return row(history, states, nodes, bench.best((baseline, ""), (BIRGER, "")), difference)


def growth(bench: Bench, history: str, nodes: int) -> float:
    """The time for 720 states over that for 72."""
    seconds = []
    for states in [72, 720]:
        write_model(bench.folder, history, nodes, channels(history, states))
        seconds.append(bench.best((BIRGER, ""))[0, 0])
    return float(seconds[1] / seconds[0])


def write_throw(bench: Bench, solved: Path, nodes: int) -> int:
    """Write copies of the solved throw, under 72 states of its engine. Give the number of nodes."""
    cases, loads = bench.folder / "cases.csv", bench.folder / "loads.csv"
    engine = solved / "engine.toml"
    subprocess.run(
        [BIRGER, "convert", solved / "throw.frd", "-o", cases], check=True, capture_output=True
    )
    subprocess.run([BIRGER, "calc", "loads", engine, "-o", loads], check=True, capture_output=True)
    steps = np.genfromtxt(loads, delimiter=",", names=True)
    names = [name for name in steps.dtype.names or () if name.startswith("step")]
    weights = np.column_stack([steps[name] for name in names])[:: len(steps) // 72][:72]
    rows = np.genfromtxt(cases, delimiter=",", names=True, dtype=None, encoding="utf-8")
    columns = ["sx", "sy", "sz", "sxy", "syz", "sxz"]
    with cases.open("w") as file:
        file.write(f"case,node,{','.join(columns)}\n")
        for name in names:
            own = np.column_stack(
                [rows[column][rows["case"] == int(name[4:])] for column in columns]
            )
            copies = np.tile(own, (max(1, round(nodes / len(own))), 1))
            numbered = np.column_stack([np.arange(1, len(copies) + 1), copies])
            np.savetxt(file, numbered, fmt=f"{name},%d" + 6 * ",%.6g")

    np.savetxt(loads, weights, delimiter=",", header=",".join(names), comments="")
    scale = np.quantile(bench.factors(BIRGER, "cap = 1e9\n")[:, 0], BELOW) / SCREEN
    np.savetxt(loads, weights * scale, delimiter=",", header=",".join(names), comments="")
    return len(copies)


def throw_rows(bench: Bench, baseline: Path, solved: Path, nodes: int) -> list[list[str]]:
    nodes = write_throw(bench, solved, nodes)
    screen = f"screen = {SCREEN}\n"
    theirs, ours = bench.factors(baseline), bench.factors(BIRGER)
    screened = bench.factors(BIRGER, screen)
    skipped = screened[:, 0] == SCREEN
    if (theirs[skipped] < SCREEN).any():
        sys.exit("a node below the screen was skipped")
    below = np.mean(theirs[:, 0] < SCREEN)
    print(f"Throw: {below:.1%} of the nodes are below {SCREEN:g}, {skipped.mean():.1%} screened")
    times = bench.best((baseline, ""), (BIRGER, ""), (BIRGER, screen))
    difference = apart(screened[~skipped], theirs[~skipped])
    return [
        row("throw", 72, nodes, times[:2], apart(ours, theirs)),
        row(f"throw, --screen {SCREEN:g}", 72, nodes, times[::2], difference),
    ]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("baseline", type=Path, help="the earlier program")
    parser.add_argument("--nodes", type=int, default=20_000)
    parser.add_argument("--threads", type=int, default=2)
    parser.add_argument("--repeats", type=int, default=2)
    parser.add_argument(
        "--throw", type=Path, help="a folder that crank_throw.py has filled already"
    )
    options = parser.parse_args()
    baseline = options.baseline.resolve()
    with tempfile.TemporaryDirectory() as folder:
        bench = Bench(Path(folder), options.threads, options.repeats)
        solved = options.throw or bench.folder / "throw"
        if not options.throw:
            script = ROOT / "scripts/fixtures/crank_throw.py"
            command = [sys.executable, script, ROOT / "fixtures/book/engine.toml", solved]
            subprocess.run(command, check=True, stdout=subprocess.DEVNULL)
        rows = [
            history_row(bench, baseline, history, states, round(share * options.nodes))
            for history, states, share in CASES
        ]
        rows += throw_rows(bench, baseline, solved, 2 * options.nodes)
        growths = {
            history: growth(bench, history, options.nodes) for history in ["engine", "ellipse"]
        }
    times = [
        "baseline, µs a node",
        "birger, µs a node",
        "times as fast",
        "whole process, by CPU time",
    ]
    table(["history", "states", "nodes", *times, "most apart"], rows)
    for history, ratio in growths.items():
        print(f"{history}: 720 states take {ratio:.1f} times as long as 72")


if __name__ == "__main__":
    main()
