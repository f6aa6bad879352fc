"""Mesh a solid with gmsh's ten-node tetrahedra, and solve it with CalculiX, in mm, N and MPa."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from make_rod import run, tetrahedra
from rod_loads import Floats, Indices

GEOMETRIES = Path(__file__).resolve().parent / "parts"
# Each face's corners and then its midside nodes, in CalculiX's order of faces.
FACES = [[0, 1, 2, 4, 5, 6], [0, 3, 1, 7, 8, 4], [1, 3, 2, 8, 9, 5], [2, 3, 0, 9, 7, 6]]

Flags = NDArray[np.bool_]
Place = Callable[[Floats, Floats, Floats], Flags]
Weight = Callable[[Floats, Floats, Floats], Floats]


def near(values: Floats, value: float) -> Flags:
    return np.abs(values - value) < 0.02


@dataclass(frozen=True)
class Solid:
    name: str
    folder: Path
    points: Floats
    cells: Indices

    @classmethod
    def meshed(cls, name: str, folder: Path) -> "Solid":
        """From parts/NAME.geo."""
        return cls(name, folder, *tetrahedra(GEOMETRIES / f"{name}.geo", {}, folder, digits=5))

    def faces(self, place: Place) -> tuple[Indices, Indices]:
        """The outer faces whose corners are all in a place: their cells, and their own numbers."""
        corners = self.cells[:, FACES][:, :, :3]
        keys = np.sort(corners.reshape(-1, 3))
        _, groups, counts = np.unique(keys, axis=0, return_inverse=True, return_counts=True)
        is_outer = (counts[groups] == 1).reshape(-1, 4)
        cells, numbers = np.nonzero(is_outer & place(*self.points.T)[corners].all(axis=2))
        return cells, numbers

    def areas(self, place: Place) -> Floats:
        """Each node's share of the faces in a place. A quadratic triangle's corners have none."""
        cells, numbers = self.faces(place)
        nodes = self.cells[:, FACES][cells, numbers]
        a, b, c = self.points[nodes[:, :3]].transpose(1, 0, 2)
        thirds = np.linalg.norm(np.cross(b - a, c - a), axis=1) / 6
        shares = np.zeros(len(self.points))
        np.add.at(shares, nodes[:, 3:], thirds[:, None])
        return shares

    def spread(self, total: float, place: Place, weight: Weight | None = None) -> Floats:
        """Nodal forces of this sum, on the faces in a place."""
        shares = self.areas(place) * (weight(*self.points.T) if weight else 1)
        return np.asarray(total * shares / shares.sum())

    def held(self, place: Place, *axes: int) -> list[str]:
        nodes = np.flatnonzero(place(*self.points.T)) + 1
        return ["*BOUNDARY", *(f"{node}, {axis + 1}" for node in nodes for axis in axes)]

    def on_faces(self, place: Place, kind: str, values: str) -> list[str]:
        """The lines of a *DLOAD, whose kind is P, or of a *FILM, whose kind is F."""
        faces = zip(*self.faces(place), strict=True)
        return [f"{cell + 1}, {kind}{number + 1}, {values}" for cell, number in faces]

    def solve(self, model: list[str], steps: list[list[str]]) -> Path:
        """`model` begins with the metal's properties. Gives the result file."""
        lines = ["*NODE, NSET=NALL"]
        lines += [f"{n}, {x:.5f}, {y:.5f}, {z:.5f}" for n, (x, y, z) in enumerate(self.points, 1)]
        lines += ["*ELEMENT, TYPE=C3D10, ELSET=EALL"]
        lines += [", ".join(map(str, [n, *cell])) for n, cell in enumerate(self.cells + 1, 1)]
        lines += ["*SOLID SECTION, ELSET=EALL, MATERIAL=METAL", "*MATERIAL, NAME=METAL", *model]
        for step in steps:
            lines += ["*STEP", *step, "*END STEP"]
        (self.folder / f"{self.name}.inp").write_text("\n".join(lines) + "\n")
        run(["ccx", self.name], self.folder)
        return self.folder / f"{self.name}.frd"


def static_step(forces: Floats, axis: int) -> list[str]:
    loads = [f"{node + 1}, {axis + 1}, {forces[node]:.8e}" for node in np.flatnonzero(forces)]
    return ["*STATIC", "*CLOAD, OP=NEW", *loads, "*EL FILE", "S"]
