"""Measure the size of the HTML report and the time that it adds, at about 500,000 nodes.

The models are the connecting rod repeated, and the hardest case: a curved shell that is all
surface, with rough stresses and its cells in random order. The program is $BIRGER, or
target/release/birger.
"""

import argparse
import json
import resource
import subprocess
import tempfile
from pathlib import Path

import numpy as np
import pyvista as pv

from compare import build_model, table
from program import BIRGER, ROOT


def build_shell(nodes: int, path: Path) -> None:
    random = np.random.default_rng(1)
    side = round(nodes**0.5)
    u, v = (np.indices((side, side)).reshape(2, -1) + random.uniform(0, 0.6, (2, side**2))) / side
    radius = 100 + 20 * np.sin(12 * v)
    points = np.column_stack([radius * np.cos(6 * u), radius * np.sin(6 * u), 600 * v])
    firsts = np.arange(side**2).reshape(side, side)[:-1, :-1].reshape(-1, 1)
    quads = random.permutation(firsts) + np.array([0, 1, side + 1, side])
    grid = pv.UnstructuredGrid({pv.CellType.QUAD: quads}, points)
    for name in ("stress_max", "stress_min"):
        grid.point_data[name] = random.normal(0, 40, (side**2, 6))
    grid.save(path)


def run(model: Path, *options: str | Path) -> tuple[int, float, float]:
    """The nodes, the seconds spent writing, and the whole run's seconds on all processors."""
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    command: list[str | Path] = [BIRGER, "assess", model, "--material=40Kh", "--quiet", "--json=-"]
    done = subprocess.run([*command, *options], stdout=subprocess.PIPE, check=True)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    summary = json.loads(done.stdout)
    busy = after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime
    return summary["nodes"]["total"], summary["seconds"]["write"], busy


def measure(model: Path, repeats: int) -> list[str]:
    report = model.with_suffix(".html")
    bare = min(run(model)[2] for _ in range(repeats))
    runs = [run(model, "--report", report) for _ in range(repeats)]
    nodes, write, busy = (min(values) for values in zip(*runs, strict=True))
    figures = [report.stat().st_size / 1e6, write, busy - bare]
    return [model.stem, str(nodes), *(f"{figure:.2f}" for figure in figures)]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--nodes", type=int, default=500_000, help="default: %(default)s")
    parser.add_argument("--repeats", type=int, default=3, help="default: %(default)s")
    parser.add_argument("--keep", type=Path, metavar="DIR", help="keep the models and reports here")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        folder = options.keep or Path(scratch)
        folder.mkdir(parents=True, exist_ok=True)
        rod = pv.read(ROOT / "fixtures/connecting-rod.vtu")
        build_model(rod, max(1, round(options.nodes / rod.n_points)), folder / "rods.vtu")
        build_shell(options.nodes, folder / "shell.vtu")
        rows = [measure(folder / name, options.repeats) for name in ("rods.vtu", "shell.vtu")]
    table(["model", "nodes", "report, MB", "added, s", "added on all processors, s"], rows)
    print("\nThe target at 500,000 nodes is under 15 MB and about 2 s.")


if __name__ == "__main__":
    main()
