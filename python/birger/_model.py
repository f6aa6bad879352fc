"""A solved part: its mesh and its load cases."""

from __future__ import annotations

import os
from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _arrays, _core, _grids
from ._arrays import Floats, frozen
from ._errors import Error, reworded, translated, warn
from ._keywords import job_text
from ._nodes import HasNodes, Nodes

PATHS = (str, bytes, os.PathLike)
SHARED_NODES = (
    "At {} nodes materials or shell faces meet, and only the most stressed is given. Assess the"
    " model itself, since these tensors may miss the worst range. `sites` gives them all."
)


def read(
    source: Any,
    *more: str | os.PathLike[str],
    stress_unit: str | None = None,
    components: str | Sequence[str] | None = None,
    average: str | None = None,
    region_array: str | None = None,
    holds: Iterable[str] | None = None,
) -> Model:
    """Opens result files of any format that birger knows, with at most one mesh; or a VTK grid.

    Stresses are decoded only when they are asked for. The keywords are the program's flags.

        model = birger.read("file.op2")
        model.stress(model.cases[0])
    """
    grid = _grids.GridFile(source) if _grids.is_grid(source) else None
    files = [grid.path] if grid else files_of(source)
    if files is None:
        cause = f"a {type(source).__name__} is neither a file nor a grid"
        raise Error(cause, "For arrays, use `birger.Model.from_arrays`")
    job = job_text(
        {
            "files": [*files, *more],
            "stress_unit": stress_unit,
            "components": joined(components),
            "average": average,
            "region_array": region_array,
            "holds": holds,
        }
    )
    with translated(job, grid.path if grid else None):
        return Model(_core.Job.from_toml(job).open(), grid)


def files_of(source: object) -> list[Any] | None:
    """The paths that `source` is, if it is one or several."""
    if isinstance(source, PATHS):
        return [source]
    if isinstance(source, (list, tuple)) and all(isinstance(item, PATHS) for item in source):
        return list(source)
    return None


def joined(components: str | Sequence[str] | None) -> str | None:
    return components if components is None or isinstance(components, str) else ",".join(components)


class Model(HasNodes):
    """A solved part, from `read` or `Model.from_arrays`. It can be assessed many times."""

    __module__ = "birger"

    def __init__(self, core: _core.Model, grid: _grids.GridFile | None = None) -> None:
        self._core = core
        self._grid = grid
        self._borrowed: list[Floats] = []

    @staticmethod
    def from_arrays(
        stresses: Mapping[Any, ArrayLike] | Sequence[ArrayLike] | NDArray[Any],
        *,
        stress_unit: str | None = None,
        components: str | Sequence[str] | None = None,
        node_ids: ArrayLike | None = None,
        points: ArrayLike | None = None,
        cells: Mapping[int, ArrayLike] | None = None,
        material_ids: ArrayLike | None = None,
        scalars: Mapping[str, ArrayLike] | None = None,
    ) -> Model:
        """Stresses in memory, with as much of a mesh as is known.

        Args:
            stresses: each load case by its name; or a list of them, named from "1"; or just one.
                A case is (n, 6), (n, 3, 3) or a data frame, in any layout and type. NaN or a mask
                means no stress. Rows of six float64 in C order are borrowed, not copied.
            stress_unit: "Pa", "kPa", "GPa", "psi" or "ksi", if it is not MPa.
            components: the order of six columns, if it is not "xx,yy,zz,xy,yz,xz".
            node_ids: each node's number. The default is a data frame's index, or else 0, 1, 2...
            points: each node's coordinates.
            cells: for each VTK cell type, its cells' nodes as positions among the points.
            material_ids: each cell's material, in the order of `cells`.
            scalars: a number for each node, such as its temperature, by name.
        """
        named = cases_of(stresses)
        cases = [
            (name, _arrays.flat(_arrays.tensors(name, values, components)))
            for name, values in named.items()
        ]
        labels = _arrays.row_labels(named)
        ids = labels if node_ids is None else node_ids
        try:
            with translated():
                core = _core.Model.from_arrays(
                    cases,
                    stress_unit or "MPa",
                    None if ids is None else _arrays.integers("node_ids", ids, np.int64),
                    np.empty(0) if points is None else _arrays.points_of(points),
                    [
                        (int(vtk_type), _arrays.integers("cells", nodes, np.uint32))
                        for vtk_type, nodes in (cells or {}).items()
                    ],
                    _arrays.integers(
                        "material_ids", [] if material_ids is None else material_ids, np.int32
                    ),
                    [
                        (name, _arrays.flat(_arrays.floats(name, values)))
                        for name, values in (scalars or {}).items()
                    ],
                )
        except (ValueError, OverflowError) as error:
            raise Error(str(error), kind="settings") from None
        model = Model(core)
        model._borrowed = [tensors for _, tensors in cases]
        return model

    @property
    def cases(self) -> list[str]:
        """The names of its load cases."""
        return self._core.cases()

    @property
    def scalars(self) -> list[str]:
        """The names of its nodal scalars. A result file's own temperatures are called "solver"."""
        return self._core.scalars()

    @cached_property
    def _nodes(self) -> Nodes:
        if (mesh := self._core.mesh()) is not None:
            return Nodes.of(mesh)
        return Nodes.joined([Nodes.of(self._load(case).mesh()) for case in self.cases])

    @cached_property
    def points(self) -> Floats | None:
        """Each node's coordinates in the model's own unit, or None if the input has none."""
        mesh = self._core.mesh()
        points = np.empty(0) if mesh is None else mesh.points()
        return frozen(points.reshape(-1, 3)) if len(points) else None

    def stress(self, case: str | int) -> Floats:
        """One load case as (n, 6), in the order of `node_ids`: xx, yy, zz, xy, yz, xz in MPa.

        The tensors are in global axes, and NaN at a node without stress. Where materials or shell
        faces meet, a node has several: this gives the most stressed and warns, and `sites` has all.
        """
        return self._one_site_a_node([case])[0]

    def sites(self, case: str | int) -> dict[str, NDArray[Any]]:
        """One load case with a row for each material and shell face at each node.

        The keys are "node", "material_id" (-1 if unknown), "face" (empty in solids) and "stress",
        with "instance" in an assembly.
        """
        stress = self._load(case)
        self._warn_of([stress])
        nodes = Nodes.of(stress.mesh())[stress.nodes()]
        return {
            "node": nodes.numbers,
            **({} if nodes.instances is None else {"instance": nodes.instances}),
            "material_id": stress.material_ids(),
            "face": np.array(stress.faces()),
            "stress": stress.tensors().reshape(-1, 6),
        }

    def remarks(self, case: str | int) -> list[str]:
        """What was assumed or left out in reading this load case, such as its unit."""
        return [reworded(remark) for remark in self._load(case).remarks()]

    def to_pyvista(self, cases: Iterable[str | int] | None = None) -> Any:
        """A pyvista grid with `node_id` and these load cases (default: all) in MPa."""
        return _grids.optional("pyvista").wrap(self._to_vtk(cases))

    def _to_vtk(self, cases: Iterable[str | int] | None) -> Any:
        mesh = self._core.mesh()
        if mesh is None:
            raise Error("a grid needs coordinates, and the input has none", "Give the mesh too")
        names = [cases] if isinstance(cases, (str, int)) else self.cases if cases is None else cases
        names = [str(name) for name in names]
        fields = dict(zip(names, self._one_site_a_node(names)))
        grid = _grids.to_vtk(mesh, fields)
        _grids.add_text(grid, "stress_unit", ["MPa"])
        return grid

    def _load(self, case: str | int) -> _core.NodalStress:
        with translated("", self._grid.path if self._grid else None):
            return self._core.stress(str(case))

    def _warn_of(self, stresses: list[_core.NodalStress]) -> None:
        warn(dict.fromkeys(warning for stress in stresses for warning in stress.warnings()))

    def _one_site_a_node(self, cases: Sequence[str | int]) -> list[Floats]:
        stresses = [self._load(case) for case in cases]
        self._warn_of(stresses)
        tensors = [stress.tensors().reshape(-1, 6) for stress in stresses]
        ids = [Nodes.of(stress.mesh()) for stress in stresses]
        if any(len(rows) > len(own.numbers) for rows, own in zip(tensors, ids)):
            nodes = [stress.nodes() for stress in stresses]
            shared = max(int(np.sum(np.bincount(own) > 1)) for own in nodes)
            warn([SHARED_NODES.format(shared)])
            tensors = most_stressed(tensors, nodes)
        return [self._nodes.arrange(rows, own) for own, rows in zip(ids, tensors)]

    def __repr__(self) -> str:
        cases = self.cases
        shown = ", ".join(cases[:8]) + (", ..." if len(cases) > 8 else "")
        return f"<birger.Model with {len(cases)} load case{'s' * (len(cases) != 1)}: {shown}>"


def cases_of(stresses: Any) -> dict[str, Any]:
    if isinstance(stresses, Mapping):
        named = {str(name): values for name, values in stresses.items()}
        if len(named) < len(stresses):
            raise Error("two load cases have one name", "Give each its own")
        return named
    # Three dimensions with three columns are one case of matrices, not cases of three components.
    is_stack = isinstance(stresses, np.ndarray) and (
        stresses.ndim == 4 or (stresses.ndim == 3 and stresses.shape[2] != 3)
    )
    several = stresses if is_stack or isinstance(stresses, (list, tuple)) else [stresses]
    return {str(number): values for number, values in enumerate(several, 1)}


def most_stressed(cases: list[Floats], nodes: list[NDArray[np.int64]]) -> list[Floats]:
    """Of each node's rows, which follow one another, the one with the largest von Mises stress.

    It is the same row in every case that has the same rows, so that their differences stay true.
    """
    sizes = []
    for tensors in cases:
        normal = tensors[:, :3]
        differences = normal - np.roll(normal, 1, axis=1)
        size = (differences**2).sum(1) + 6 * (tensors[:, 3:] ** 2).sum(1)
        sizes.append(np.nan_to_num(size, nan=-1))
    if all(np.array_equal(own, nodes[0]) for own in nodes):
        sizes = [np.max(sizes, axis=0)] * len(cases)
    return [
        tensors[np.lexsort((-size, own))[np.flatnonzero(np.diff(own, prepend=-1))]]
        for tensors, size, own in zip(cases, sizes, nodes)
    ]
