"""Time birger against the same job in pyvista and NumPy, and check that the results are equal.

The model is the connecting rod repeated to about 500,000 nodes, with two load cases, as a zlib
.vtu. Each time is the best of several runs. The program is $BIRGER, or target/release/birger.
"""

import argparse
import json
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pyvista as pv
from numpy.typing import ArrayLike
from vtkmodules.vtkIOXML import vtkXMLUnstructuredGridWriter

from program import BIRGER, ROOT

sys.path.insert(0, str(ROOT / "scripts/peers"))

from floors import floors
from peer_check import STEEL_OPTIONS, differences

ROD_PITCH = 120.0  # mm between copies of the rod


@dataclass(frozen=True)
class Run:
    """Seconds, and peak resident bytes."""

    read: float
    assess: float
    write: float
    wall: float
    cpu: float
    peak: int

    @property
    def stages(self) -> float:
        """Without starting Python and importing its packages."""
        return self.read + self.assess + self.write


def build_model(
    rod: pv.UnstructuredGrid, copies: int, path: Path, scalars: dict[str, ArrayLike] | None = None
) -> None:
    """Write rods side by side, with VTK's default settings: appended base64, zlib."""
    shifts = np.arange(copies)[:, None, None]
    points = (rod.points + shifts * [0, ROD_PITCH, 0]).reshape(-1, 3).astype(np.float32)
    cells = (rod.cells_dict[pv.CellType.QUADRATIC_TETRA] + shifts * rod.n_points).reshape(-1, 10)
    grid = pv.UnstructuredGrid({pv.CellType.QUADRATIC_TETRA: cells}, points)
    for name in ("stress_max", "stress_min"):
        grid.point_data.set_array(np.tile(rod[name], (copies, 1)), name)
        grid.GetPointData().GetArray(name).CopyComponentNames(rod.GetPointData().GetArray(name))
    for name, values in (scalars or {}).items():
        grid.point_data.set_array(np.tile(values, copies), name)
    grid.point_data.set_array(np.arange(1, len(points) + 1, dtype=np.int32), "node_id")
    grid.GetPointData().SetActiveGlobalIds("node_id")
    grid.cell_data.set_array(np.tile(rod["part"], copies), "part")
    grid.field_data["stress_unit"] = ["MPa"]
    writer = vtkXMLUnstructuredGridWriter()
    writer.SetInputData(grid)
    writer.SetFileName(str(path))
    if not writer.Write():
        sys.exit(f"cannot write {path}")


def measure(command: list[str | Path], output: Path) -> Run:
    output.unlink(missing_ok=True)
    done = subprocess.run(
        [sys.executable, ROOT / "benches/measure.py", *command, "-o", output],
        stdout=subprocess.PIPE,
    )
    if done.returncode != 0:
        sys.exit(f"failed: {' '.join(map(str, command))}")
    summary = json.loads(done.stdout)
    read, assess, write = (summary["seconds"][stage] for stage in ("read", "assess", "write"))
    return Run(read, assess, write, summary["wall"], summary["cpu"], summary["peak"])


def measure_twice(command: list[str | Path], output: Path) -> list[Run]:
    """A virtual machine may hand idle memory back to its host, and then takes many times as long
    to touch it. A second run finds as much ready as it needs, whichever command went before."""
    return [measure(command, output) for _ in range(2)]


def best(runs: list[Run]) -> Run:
    """The least of each time, and the largest peak."""
    times = ("read", "assess", "write", "wall", "cpu")
    read, assess, write, wall, cpu = (min(getattr(run, name) for run in runs) for name in times)
    return Run(read, assess, write, wall, cpu, max(run.peak for run in runs))


def birger(model: Path, threads: int) -> list[str | Path]:
    return [BIRGER, "assess", model, *STEEL_OPTIONS, f"--threads={threads}", "--quiet", "--json=-"]


def table(header: list[str], rows: list[list[str]]) -> None:
    """Print a Markdown table that also lines up on a terminal."""
    widths = [max(map(len, column)) for column in zip(header, *rows, strict=True)]
    print()
    for row in [header, ["-" * width for width in widths], *rows]:
        print("|", " | ".join(map(str.ljust, row, widths)), "|")


def print_runs(runs: dict[str, Run]) -> None:
    rows = [
        [name, *(f"{s:.3f}" for s in (r.read, r.assess, r.write, r.wall)), f"{r.peak / 1e6:.0f}"]
        for name, r in runs.items()
    ]
    table(["", "read, s", "assess, s", "write, s", "process, s", "peak, MB"], rows)


def print_ratios(runs: dict[str, Run], nodes: int) -> None:
    """birger is charged its whole process, the scripts only their three stages."""
    ours, numpy, pylife = runs["birger"], runs["NumPy"], runs["pyLife"]
    ratios = [
        ("whole run, times as fast as NumPy", numpy.stages / ours.wall, "12 or more"),
        ("  counting Python's start-up", numpy.wall / ours.wall, ""),
        ("whole run, times as fast as pyLife", pylife.stages / ours.wall, ""),
        ("engine, times as fast as NumPy", numpy.assess / ours.assess, "100 or more"),
        ("engine, 2 threads against 1", runs["birger, 1 thread"].assess / ours.assess, "1.8"),
        (
            "best-estimate, times as long",
            runs["birger, best-estimate"].wall / ours.wall,
            "30 or less",
        ),
        ("peak memory, bytes a node", ours.peak / nodes, "400 or less"),
    ]
    if large := runs.get("birger, 10 times the nodes"):
        ratios += [
            ("10 times the nodes, time", large.wall / ours.wall, "11 or less"),
            ("10 times the nodes, memory", large.peak / ours.peak, "11 or less"),
        ]
    table(["", "measured", "target"], [[name, f"{x:.2f}", target] for name, x, target in ratios])


def compare(folder: Path, nodes: int, repeats: int, large: bool) -> None:
    rod = pv.read(ROOT / "fixtures/connecting-rod.vtu")
    copies = max(1, round(nodes / rod.n_points))
    model = folder / "model.vtu"
    build_model(rod, copies, model)
    print(f"{copies * rod.n_points} nodes in {model.stat().st_size / 1e6:.0f} MB", flush=True)

    commands: dict[str, list[str | Path]] = {
        "birger": birger(model, 2),
        "birger, 1 thread": birger(model, 1),
        "birger, best-estimate": [*birger(model, 2), "--method=best-estimate"],
        "NumPy": [sys.executable, ROOT / "scripts/peers/peer.py", model, *STEEL_OPTIONS],
        "pyLife": [sys.executable, ROOT / "scripts/peers/peer_pylife.py", model],
    }
    if large:
        build_model(rod, 10 * copies, folder / "large.vtu")
        commands["birger, 10 times the nodes"] = birger(folder / "large.vtu", 2)
    # Taking turns spreads any change in the machine's speed over all of them.
    rounds = [
        {name: measure_twice(line, folder / f"{name}.vtu") for name, line in commands.items()}
        for _ in range(repeats)
    ]
    runs = {name: best([run for turn in rounds for run in turn[name]]) for name in commands}

    ours, theirs = folder / "birger.vtu", folder / "NumPy.vtu"
    if unequal := differences(*(pv.read(path).point_data for path in (model, ours, theirs))):
        sys.exit("\n".join(["birger and the NumPy script disagree:", *unequal]))
    sizes = " and ".join(f"{path.stat().st_size / 1e6:.0f}" for path in (ours, theirs))
    print(f"birger and the NumPy script give equal results, in files of {sizes} MB")

    print_runs(runs)
    print_ratios(runs, copies * rod.n_points)
    rows = [[what, f"{n / 1e6:.0f}", f"{s:.3f}"] for what, n, s in floors(model, ours, repeats)]
    table(["floor", "MB", "on one core, s"], rows)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--nodes", type=int, default=500_000, help="default: %(default)s")
    parser.add_argument("--repeats", type=int, default=5, help="default: %(default)s")
    parser.add_argument("--large", action="store_true", help="also run birger on 10 times as many")
    parser.add_argument("--keep", type=Path, metavar="DIR", help="keep the models and results here")
    options = parser.parse_args()
    if options.repeats < 1:
        parser.error("--repeats must be 1 or more")
    if not BIRGER.is_file():
        parser.error(f"{BIRGER} is missing: run `cargo build --release`, or set BIRGER")
    with tempfile.TemporaryDirectory() as scratch:
        folder = options.keep or Path(scratch)
        folder.mkdir(parents=True, exist_ok=True)
        compare(folder, options.nodes, options.repeats, options.large)


if __name__ == "__main__":
    main()
