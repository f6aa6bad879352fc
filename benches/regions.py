"""Time a job of 20 regions against a job of one, on the connecting rod at 500,000 nodes.

The program is $BIRGER, or target/release/birger.
"""

import subprocess
import tempfile
import time
from pathlib import Path

import pyvista as pv

from compare import ROD_PITCH, build_model, table
from program import BIRGER, ROOT

COPIES = 14
REPEATS = 9
GRADES = ["45", "40Kh", "40KhN", "30KhGSA", "VCh60-2", "SCh28"]
HEAD = 'version = 1\nfiles = "model.vtu"\nmaterial = "40Kh"\noutput = "out.vtu"\n'


def region(index: int) -> str:
    """The three parts by their labels, then pieces of single rods by each kind of shape."""
    y = index % COPIES * ROD_PITCH
    x = 100 if index < 3 + COPIES else 210
    shapes = [
        f"box = {{ min = [{x - 30}, {y - 50}, -50], max = [{x + 30}, {y + 50}, 50] }}",
        f"sphere = {{ centre = [{x}, {y}, 0], radius = 30 }}",
        f"cylinder = {{ from = [{x}, {y}, -50], to = [{x}, {y}, 50], radius = 30 }}",
    ]
    labels = ["ids = 2", 'array = "part"\nvalue = 1', "ids = 3"]
    covers = labels[index] if index < len(labels) else shapes[index % len(shapes)]
    return f'[[region]]\n{covers}\nmaterial = "{GRADES[index % len(GRADES)]}"\n'


def seconds(job: Path) -> float:
    job.with_name("out.vtu").unlink(missing_ok=True)
    started = time.perf_counter()
    subprocess.run([BIRGER, "run", job, "--quiet"], check=True)
    return time.perf_counter() - started


def main() -> None:
    twenty = "".join(map(region, range(20)))
    peened = 'treatment = "shot-peened"\n'
    jobs = {
        "no [[region]]": HEAD,
        "1 region": HEAD + region(0),
        "20 regions": HEAD + twenty,
        "1 region, peened": HEAD + region(0) + peened,
        "20 regions, one peened": HEAD + twenty.replace(region(0), region(0) + peened),
    }
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        build_model(pv.read(ROOT / "fixtures/connecting-rod.vtu"), COPIES, folder / "model.vtu")
        paths = [folder / f"{index}.toml" for index in range(len(jobs))]
        for path, text in zip(paths, jobs.values(), strict=True):
            path.write_text(text)
        rounds = [[seconds(path) for path in paths] for _ in range(REPEATS)]
    best = [min(times) for times in zip(*rounds, strict=True)]
    rows = [
        [name, f"{taken:.3f}", f"{taken / best[0]:.2f}", f"{taken / best[1]:.2f}"]
        for name, taken in zip(jobs, best, strict=True)
    ]
    table(["job", "process, s", "against none", "against 1 region"], rows)


if __name__ == "__main__":
    main()
