"""What an assessment gives."""

from __future__ import annotations

import html
import json
import os
from collections.abc import Iterator
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _core, _grids
from ._arrays import frozen
from ._errors import Error, reworded, translated
from ._model import Model
from ._nodes import HasNodes, Nodes


class Readable(dict[str, Any]):
    """The program's JSON as a dict, which shows as the program prints it."""

    def __init__(self, as_json: str, text: str) -> None:
        super().__init__(json.loads(as_json))
        self._text = reworded(text).rstrip()

    def __reduce__(self) -> tuple[Any, ...]:
        return Readable, (json.dumps(self), self._text)

    def __repr__(self) -> str:
        return self._text

    def _repr_html_(self) -> str:
        return f'<pre style="white-space: pre-wrap">{html.escape(self._text)}</pre>'


class Result(HasNodes):
    """The fields and the summary of an assessment.

    `result["safety_factor"]` is a field, with a value for each of `node_ids`, and NaN at a node
    that is left out or has no stress. Iterating gives the fields' names.
    """

    __module__ = "birger"

    def __init__(self, core: _core.Results, model: Model | None) -> None:
        self._core = core
        self._model = model
        self._fields: dict[str, NDArray[Any]] = {}
        self._summary = Readable(*core.summary())

    @property
    def summary(self) -> dict[str, Any]:
        """The verdict, hot spots and warnings, with the keys of `birger assess --json`."""
        return self._summary

    @property
    def passed(self) -> bool | None:
        """Whether every required factor is met; None if none is required."""
        passed: bool | None = self._summary["passed"]
        return passed

    @property
    def least_factor(self) -> float:
        """The least safety factor of any node."""
        return float(self._summary["least_factor"])

    @cached_property
    def _nodes(self) -> Nodes:
        return Nodes.of(self._core.mesh())

    def __getitem__(self, name: str) -> NDArray[Any]:
        if name not in self._fields:
            components = self._core.field(name)
            if not components:
                raise KeyError(f"there is no field {name!r}; there are {', '.join(self)}")
            values = components[0] if len(components) == 1 else np.column_stack(components)
            self._fields[name] = frozen(values)
        return self._fields[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._core.field_names())

    def keys(self) -> list[str]:
        """The names of the fields."""
        return list(self)

    def __bool__(self) -> bool:
        # Else `if birger.assess(...)` would pass every part.
        raise TypeError("a result is neither true nor false: ask for `result.passed`")

    def legend(self, name: str) -> list[str]:
        """What each code of a field such as "governing" means. The code -1 is no result."""
        names = self._core.legend(name)
        if names is None:
            raise KeyError(f"{name!r} is no field of codes")
        return names

    def explain(self, node: int | str | None = None, *, all: bool = False) -> dict[str, Any]:
        """The calculation at a node such as 17 or "BLOCK-1.17" (default: the worst).

        It prints the governing path, or with `all` every method and site. The dict always has all.
        """
        if node is None:
            worst = self._summary["worst"]
            node = (
                f"{worst['instance']}.{worst['node']}" if worst.get("instance") else worst["node"]
            )
        self._check_unchanged(node)
        return self._explain(node, all)

    def write(self, path: str | os.PathLike[str]) -> None:
        """Writes the fields to .vtu, .vtk or .csv, or the summary to .json."""
        if os.fspath(path).lower().endswith(".html"):
            for spot in self._summary["hot_spots"]:
                self._check_unchanged(spot["node"])
        with translated(""):
            self._core.write(path)

    def report(self, path: str | os.PathLike[str]) -> None:
        """Writes the report, one .html file that works offline."""
        if not os.fspath(path).lower().endswith(".html"):
            raise Error("a report's name must end in .html", kind="settings", file=os.fspath(path))
        self.write(path)

    def to_pyvista(self) -> Any:
        """A pyvista grid with every field and `node_id`."""
        return _grids.optional("pyvista").wrap(self._to_vtk())

    def to_pandas(self) -> Any:
        """A data frame indexed by node number, with the columns of a .csv result."""
        pandas = _grids.optional("pandas")
        points = self._core.mesh().points().reshape(-1, 3)
        columns: dict[str, Any] = dict(zip("xyz", points.T)) if len(points) else {}
        for name in self:
            values = self[name]
            if (legend := self._core.legend(name)) is not None:
                columns[name] = pandas.Categorical(np.array([*legend, None], object)[values])
            elif values.ndim == 2:
                columns.update({f"{name}_{axis}": part for axis, part in zip("xyz", values.T)})
            else:
                columns[name] = values
        index = pandas.Index(self.node_ids, name="node")
        if self.instances is not None:
            index = pandas.MultiIndex.from_arrays(
                [self.instances, index], names=["instance", "node"]
            )
        return pandas.DataFrame(columns, index=index)

    def _to_vtk(self) -> Any:
        return _grids.to_vtk(self._core.mesh(), {name: self[name] for name in self})

    def _explain(self, node: int | str, in_full: bool = False) -> Readable:
        with translated(""):
            return Readable(*self._core.explain(str(node), in_full))

    def _check_unchanged(self, node: int | str) -> None:
        """Fails if borrowed stresses no longer give the factor that the node got."""
        if self._model is None or not self._model._borrowed:
            return
        explanation = self._explain(node)
        position = np.flatnonzero(self.node_ids == explanation["node"])[0]
        now = explanation["safety_factor"]
        then = self["safety_factor"][position]
        screened = self._summary["settings"].get("screen")
        if now is not None and then == screened and now >= then:
            return
        if not np.isclose(np.nan if now is None else now, then, rtol=1e-9, equal_nan=True):
            cause = "the arrays of stress have been changed since they were assessed"
            raise Error(cause, "Assess them again, or assess copies")

    def __repr__(self) -> str:
        return repr(self._summary)

    def _repr_html_(self) -> str:
        return self._summary._repr_html_()
