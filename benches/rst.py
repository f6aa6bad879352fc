"""Times the reading of a large .rst against ansys-mapdl-reader, and of large listings.

The files are generated: a block of SOLID186 with two result sets. birger is charged its whole
process (`inspect`, which loads both sets); the other reader only its opening and its averaging.
"""

import argparse
import json
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from program import BIRGER, ROOT

sys.path.insert(0, str(ROOT / "scripts/fixtures"))

import ansys_text as text
from ansys_rst import Element, Floats, Model, result_file
from make_ansys_fixtures import BRICK20, CUBE, EDGES

SETS = 2
PEER = """
import json, sys, time
import numpy, pyvista, vtk
from ansys.mapdl.reader import read_binary, rst
start = time.perf_counter()
result = read_binary(sys.argv[1])
sets = [result.nodal_stress(index) for index in range(result.nsets)]
print(json.dumps({"seconds": time.perf_counter() - start}))
if len(sys.argv) > 2:
    numpy.save(sys.argv[2], numpy.column_stack(sets[0]))
"""


@dataclass
class Run:
    seconds: float
    peak: float


def block(cells: int) -> Model:
    """A cube of quadratic bricks, `cells` along each side."""
    edges = [(CUBE[int(e[0])] + CUBE[int(e[1])]) / 2 for e in EDGES[BRICK20].split()]
    origins = np.indices((cells,) * 3).reshape(3, -1).T
    points = (origins[:, None] + np.vstack([CUBE, edges])).reshape(-1, 3)
    keys = np.ravel_multi_index(tuple((2 * points).astype(int).T), (2 * cells + 1,) * 3)
    _, first, nodes = np.unique(keys, return_index=True, return_inverse=True)
    rows = (nodes + 1).reshape(-1, 20).tolist()
    elements = [Element(number, BRICK20, 1, row) for number, row in enumerate(rows, 1)]
    return Model(dict(enumerate(points[first], 1)), elements)


def write_files(folder: Path, cells: int) -> int:
    model, random = block(cells), np.random.default_rng(1)

    def results(_set: int, _element: Element) -> tuple[Floats, Floats]:
        return random.normal(0, 100, 48), np.empty(0)

    def rows(nodes: list[int]) -> list[text.Row]:
        return list(zip(nodes, random.normal(0, 1e8, (len(nodes), 6)), strict=True))

    (folder / "block.rst").write_bytes(result_file(model, SETS, results))
    listings = {
        "prnsol.lis": text.prnsol(1, {"": rows(list(model.points))}),
        "presol.lis": text.presol(
            1, {(e.number, "SOLID186"): rows(e.nodes[:8]) for e in model.elements}
        ),
    }
    for name, lines in listings.items():
        first = "\n".join(lines) + "\n"
        (folder / name).write_text(first + first.replace("LOAD STEP=     1", "LOAD STEP=     2"))
    return len(model.points)


def measure(command: list[str | Path], repeats: int) -> Run:
    """The least time and the largest peak. A command may print its own time."""
    wrapped: list[str | Path] = [sys.executable, ROOT / "benches/measure.py", *command]
    runs = [json.loads(subprocess.check_output(wrapped)) for _ in range(repeats)]
    key = "wall" if command[0] == BIRGER else "seconds"
    return Run(min(run[key] for run in runs), max(run["peak"] for run in runs))


def check_equal(folder: Path) -> None:
    result, ours, theirs = folder / "block.rst", folder / "ours.csv", folder / "theirs.npy"
    subprocess.check_output([sys.executable, "-Wignore", "-c", PEER, result, theirs])
    subprocess.check_output([BIRGER, "convert", result, "--case", "1", "--quiet", "-o", ours])
    found, expected = (
        np.loadtxt(ours, delimiter=",", skiprows=1, usecols=(1, *range(4, 10))),
        np.load(theirs),
    )
    corners = np.isfinite(expected[:, 1])
    np.testing.assert_allclose(found[corners], expected[corners], atol=1e-4)


def compare(folder: Path, cells: int, repeats: int) -> None:
    if not (folder / "presol.lis").exists():
        print(f"{write_files(folder, cells)} nodes, {cells**3} elements, {SETS} sets")
        check_equal(folder)
    peer = measure([sys.executable, "-Wignore", "-c", PEER, folder / "block.rst"], repeats)
    for name in ("block.rst", "prnsol.lis", "presol.lis"):
        run = measure([BIRGER, "inspect", folder / name, "--json=-"], repeats)
        size = (folder / name).stat().st_size / 1e6
        print(
            f"{name}: {size:.0f} MB in {run.seconds:.3f} s, {size / run.seconds:.0f} MB/s, ", end=""
        )
        print(f"peak {run.peak / 1e6:.0f} MB")
        if name == "block.rst":
            print(f"  ansys-mapdl-reader: {peer.seconds:.3f} s, peak {peer.peak / 1e6:.0f} MB")
            print(f"  {peer.seconds / run.seconds:.1f} times as fast (target: 3)")
    print("target for listings: 300 MB/s")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--cells", type=int, default=50, help="along a side; default: %(default)s")
    parser.add_argument("--repeats", type=int, default=5, help="default: %(default)s")
    parser.add_argument(
        "--keep", type=Path, metavar="DIR", help="keep the files here, and reuse them"
    )
    options = parser.parse_args()
    if not BIRGER.is_file():
        parser.error(f"{BIRGER} is missing: run `cargo build --release`, or set BIRGER")
    with tempfile.TemporaryDirectory() as scratch:
        folder = options.keep or Path(scratch)
        folder.mkdir(parents=True, exist_ok=True)
        compare(folder, options.cells, options.repeats)


if __name__ == "__main__":
    main()
