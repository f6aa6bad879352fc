"""Check the mesh verdicts against solves whose true peak is known, and print docs/mesh.md's tables.

The true peak is that of a fine mesh of second-order bricks or quadrilaterals. Needs the programs
`gmsh` and `ccx`; birger is $BIRGER, or target/release/birger. The status is 1 if the default
methods call a peak resolved that is more than 10 % low, or give a place the wrong verdict.
"""

import argparse
import json
import subprocess
import sys
import tempfile
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from notch_solves import Mesh, bar, corner, groove, hole, shoulder, solve
from notched import BIRGER

METHODS = {
    "default": "--material=40Kh",
    # With these limits, the factor is the endurance limit over von Mises's amplitude.
    "von Mises": "--method=birger --endurance-limit=300 --shear-endurance-limit=173.21 "
    "--mean-sensitivity=0",
}
TWISTED = ("tension", "bending", "torsion")
PARTS = [
    ("fillet 1", shoulder(1), "shaft", TWISTED),
    ("fillet 2", shoulder(2), "shaft", TWISTED),
    ("groove 2", groove(2), "shaft", TWISTED),
    ("hole 2", hole(2), "plate", ("tension",)),
    ("fillet 1", shoulder(1), "plate", ("tension", "bending")),
    ("hole 2", hole(2), "plane strain", ("tension",)),
    ("fillet 0.5", shoulder(0.5), "plane stress", ("tension", "bending")),
    ("groove 1", groove(1), "plane stress", ("tension",)),
    ("fillet 1.2", shoulder(1.2), "shaft", ("tension",)),
    ("groove 1.5", groove(1.5), "shaft", ("bending",)),
    ("hole 1", hole(1), "plate", ("tension",)),
    ("fillet 0.3", shoulder(0.3), "plane strain", ("tension",)),
    ("fillet 2.5", shoulder(2.5), "plane stress", ("bending",)),
    ("groove 0.5", groove(0.5), "plane strain", ("bending",)),
]
BANDS = {
    "within 3 %": (-3, 3),
    "3 to 10 % low": (-10, -3),
    "over 10 % low": (-100, -10),
    "over 3 % high": (3, 1000),
}


@dataclass(frozen=True)
class Spot:
    """A solve's worst node, with its stress for a unit of load."""

    name: str
    peak: float
    summary: dict[str, Any]

    @property
    def verdict(self) -> str:
        return str(self.summary.get("mesh"))


def worst(part: str, mesh: Mesh, load: str, methods: str, folder: Path) -> Spot | None:
    name = f"{part} {mesh.body} {load} {mesh.element} {mesh.per_turn} {mesh.growth}"
    folder /= name.replace(" ", "_")
    carried = solve(mesh, load, folder)
    if carried is None:
        return None
    command = [str(BIRGER), "assess", str(folder / "part.frd"), "--ratio=-1", "--quiet", "--json=-"]
    command += METHODS[methods].split()
    spot = json.loads(subprocess.run(command, capture_output=True, check=True).stdout)["worst"]
    return Spot(name, 1 / (spot["safety_factor"] * (carried or 1)), spot)


def meshes(fine: Mesh) -> Iterator[Mesh]:
    for cells in ("triangles", "quadrilaterals"):
        for order, counts in ((1, (4, 8, 12, 24, 40)), (2, (4, 8, 12, 16, 24, 32))):
            for per_turn in (*counts, *[100] * (fine.is_plane and order == 1)):
                mesh = replace(fine, cells=cells, order=order, per_turn=per_turn, growth=0.4)
                yield mesh
                if order == 2 and 8 < per_turn < 32:
                    yield replace(mesh, growth=1.0, reduced=cells == "quadrilaterals")


def notches(methods: str, folder: Path) -> Iterator[tuple[Mesh, Spot, float]]:
    """Each solve with its peak's error in per cent."""
    for part, outline, body, loads in PARTS:
        fine = Mesh(outline, body, "quadrilaterals", 2, 200 if "plane" in body else 80, 0.3)
        for load in loads:
            truth = worst(part, fine, load, methods, folder) or sys.exit(
                f"no reference for {part}, {body}"
            )
            for mesh in meshes(fine):
                if spot := worst(part, mesh, load, methods, folder):
                    yield mesh, spot, 100 * (spot.peak / truth.peak - 1)


def artefacts(folder: Path) -> Iterator[tuple[str, str, list[Spot]]]:
    """Each kind of place with the verdict that it should get, and its solves."""
    kinds = [
        ("sharp shoulder", "singular", corner(0), "shaft", "tension"),
        ("sharp shoulder", "singular", corner(0), "plane strain", "bending"),
        ("45-degree cone", "singular", corner(3), "shaft", "bending"),
        ("joint of two materials", "singular", bar(), "plane strain", "two materials"),
        ("rim of a clamped end", "loaded", bar(), "shaft", "clamped"),
        ("bore under pressure", "loaded", hole(2), "plate", "pressure"),
        ("smooth bar", "resolved", bar(), "shaft", "tension"),
        ("smooth bar", "resolved", bar(), "shaft", "bending"),
    ]
    for part, verdict, outline, body, load in kinds:
        shapes = ["triangles"] + ["quadrilaterals"] * (load not in ("pressure", "two materials"))
        orders = (1, 2) if outline != bar() and verdict == "singular" else (2,)
        tried = [
            Mesh(outline, body, cells, order, n)
            for cells in shapes
            for order in orders
            for n in (8, 16)
        ]
        spots = [worst(part, mesh, load, "default", folder) for mesh in tried]
        yield f"{part} ({body}, {load})", verdict, [spot for spot in spots if spot]


def table(header: list[str], rows: list[list[str]]) -> None:
    print()
    for row in [header, ["---"] * len(header), *rows]:
        print("|", " | ".join(row), "|")


def family(mesh: Mesh) -> str:
    solid = "tetrahedra" if mesh.cells == "triangles" else "bricks"
    return "all first-order" if mesh.order == 1 else "plane" if mesh.is_plane else solid


def check_notches(methods: str, folder: Path, verbose: bool) -> bool:
    solves = list(notches(methods, folder))
    for _, spot, error in solves if verbose else []:
        print(f"{spot.name}: {error:+.1f} %, {spot.verdict}, {spot.summary['traction']}")
    rows = []
    for name in ("tetrahedra", "bricks", "plane", "all first-order"):
        own = [(spot.verdict, error) for mesh, spot, error in solves if family(mesh) == name]
        bands = [[v for v, error in own if low <= error < high] for low, high in BANDS.values()]
        rows.append([name, *(f"{band.count('resolved')} of {len(band)}" for band in bands)])
    table([methods, *BANDS], rows)
    lowest = sorted(round(error, 1) for _, spot, error in solves if spot.verdict == "resolved")[:2]
    print(f"\n{tally([spot for _, spot, _ in solves])}; the lowest resolved, in %: {lowest}")
    return all(error >= -10 for error in lowest)


def tally(spots: list[Spot]) -> str:
    return ", ".join(f"{n} {verdict}" for verdict, n in Counter(s.verdict for s in spots).items())


def check(folder: Path, verbose: bool) -> bool:
    safe = {methods: check_notches(methods, folder, verbose) for methods in METHODS}
    places = list(artefacts(folder))
    table(["place", "verdicts"], [[name, tally(spots)] for name, _, spots in places])
    return safe["default"] and all(s.verdict == right for _, right, spots in places for s in spots)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--keep", type=Path, help="a folder that keeps the solves for the next run")
    parser.add_argument("--verbose", action="store_true", help="list every solve")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        sys.exit(not check(arguments.keep or Path(scratch), arguments.verbose))


if __name__ == "__main__":
    main()
