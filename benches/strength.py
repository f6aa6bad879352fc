"""Time the local effects against the plain job, on the connecting rod at 500,000 nodes.

The program is $BIRGER, or target/release/birger.
"""

import argparse
import tempfile
from pathlib import Path

import numpy as np
import pyvista as pv
from numpy.typing import ArrayLike

from compare import best, build_model, measure_twice, table
from program import BIRGER, ROOT

COPIES = 14
SUPPORT = "--support=fkm --length-unit=mm"
ALL = f"{SUPPORT} --temperature-field=T --roughness=25 --survival=97.5 --overload=mean"
JOBS = {
    "plain": "",
    "support": SUPPORT,
    "a field of temperatures": "--temperature-field=T",
    "a held mean": "--overload=mean",
    "all three, with roughness and survival": ALL,
    "a hardened layer": "--layer=nitrided --layer-depth=0.4 --layer-hardness=600 --length-unit=mm",
}


def command(model: Path, settings: str) -> list[str | Path]:
    steel = ["--material=42CrMo4", "--threads=2", "--quiet", "--json=-"]
    return [BIRGER, "assess", model, *steel, *settings.split()]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--repeats", type=int, default=5, help="default: %(default)s")
    parser.add_argument("--large", action="store_true", help="also run on 10 times the nodes")
    options = parser.parse_args()
    rod = pv.read(ROOT / "fixtures/connecting-rod.vtu")
    temperatures: dict[str, ArrayLike] = {"T": (110 + 0.4 * rod.points[:, 0]).astype(np.float32)}
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        build_model(rod, COPIES, folder / "model.vtu", temperatures)
        jobs = {name: (COPIES, command(folder / "model.vtu", job)) for name, job in JOBS.items()}
        if options.large:
            build_model(rod, 10 * COPIES, folder / "large.vtu", temperatures)
            jobs["all three, 10 times the nodes"] = 10 * COPIES, command(folder / "large.vtu", ALL)
        rounds = [
            {name: measure_twice(line, folder / "out.vtu") for name, (_, line) in jobs.items()}
            for _ in range(options.repeats)
        ]
    runs = {name: best([run for turn in rounds for run in turn[name]]) for name in jobs}
    rows = [
        [
            name,
            f"{run.wall:.3f}",
            f"{run.wall / runs['plain'].wall:.2f}",
            f"{run.cpu / runs['plain'].cpu:.2f}",
            f"{run.peak / jobs[name][0] / rod.n_points:.0f}",
        ]
        for name, run in runs.items()
    ]
    table(["job", "process, s", "against plain", "in processor time", "bytes a node"], rows)


if __name__ == "__main__":
    main()
