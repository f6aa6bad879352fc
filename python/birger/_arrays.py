"""Putting a caller's arrays into the one layout that the library takes."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._errors import Error

Floats = NDArray[np.float64]

COMPONENTS = ("xx", "yy", "zz", "xy", "yz", "xz")
# Where those stand in a matrix, and where their mirrors do.
ROWS = (0, 1, 2, 0, 1, 0)
COLUMNS = (0, 1, 2, 1, 2, 2)
COMPONENT = re.compile(r"(?:s|sig|sigma|stress|t|tau)?[_. ]?([xyz]{1,2}|[123]{2})")


def place_of(name: object) -> int | None:
    """The place among COMPONENTS of a name such as `xy`, `ZX`, `sx` or `S12`."""
    found = COMPONENT.fullmatch(str(name).strip().lower())
    if found is None:
        return None
    axes = sorted(found[1].translate(str.maketrans("123", "xyz")))
    return COMPONENTS.index(axes[0] + axes[-1])


def order_of(components: str | Sequence[str]) -> list[int]:
    """The column that holds each of COMPONENTS."""
    names = components.split(",") if isinstance(components, str) else components
    places = [place_of(name) for name in names]
    if len(places) != 6 or set(places) != set(range(6)):
        cause = f"`components` must name each of the six once, and is {components!r}"
        raise Error(cause, 'Write it like "xx,yy,zz,xy,xz,yz"', "settings", key="components")
    return [places.index(place) for place in range(6)]


def floats(name: str, values: Any) -> Floats:
    """Real numbers in double precision, with NaN for any that are masked."""
    if hasattr(values, "units") and hasattr(values, "magnitude"):
        raise Error(f"`{name}` carries a unit, which would be lost", "Give its plain numbers")
    try:
        array = np.asanyarray(values)
        if array.dtype.kind not in "fiuO":
            raise ValueError(f"they are of type {array.dtype}")
        array = array.astype(np.float64, copy=False)
    except (TypeError, ValueError) as error:
        raise Error(f"`{name}` is no array of real numbers: {error}") from None
    return np.asarray(np.ma.filled(array, np.nan))


def flat(array: NDArray[Any]) -> NDArray[Any]:
    """Row after row, whatever the array's own layout."""
    return np.require(array, requirements=["C", "A"]).reshape(-1)


def integers(name: str, values: Any, dtype: type[np.integer[Any]]) -> NDArray[Any]:
    array = np.asarray(values)
    if array.size and array.dtype.kind not in "iuf":
        raise Error(f"`{name}` must hold whole numbers, and is of type {array.dtype}", key=name)
    with np.errstate(invalid="ignore"):
        converted = array.astype(dtype)
    if not np.array_equal(converted, array):
        limits = np.iinfo(dtype)
        raise Error(f"`{name}` must hold whole numbers from {limits.min} to {limits.max}", key=name)
    return flat(converted)


def tensors(name: str, values: Any, components: str | Sequence[str] | None) -> Floats:
    """A load case as rows in the order of COMPONENTS."""
    if hasattr(values, "columns") and all(isinstance(column, str) for column in values.columns):
        return from_named_columns(name, values, components)
    array = floats(name, values)
    if array.ndim == 2 and array.shape[1] == 6:
        order = list(range(6)) if components is None else order_of(components)
        return array if order == list(range(6)) else array[:, order]
    if array.shape[1:] in ((3, 3), (9,)):
        if components is not None:
            cause = f"`components` orders six values, and `{name}` has nine"
            raise Error(cause, "Leave it out", "settings", key="components")
        return from_matrices(name, array.reshape(-1, 3, 3))
    cause = f"`{name}` has the shape {array.shape}"
    raise Error(cause, "Give one tensor for each of n nodes, as (n, 6) or (n, 3, 3)")


def from_matrices(name: str, matrices: Floats) -> Floats:
    upper = matrices[:, ROWS, COLUMNS]
    lower = matrices[:, COLUMNS, ROWS]
    size = np.nan_to_num(np.abs(matrices).max(axis=(1, 2)), nan=0, posinf=0)
    # The same allowance for rounding as in a VTK file.
    allowed = 1e-3 * size + 1e-6 * size.max(initial=0)
    with np.errstate(invalid="ignore"):
        unsymmetric = np.abs(upper - lower).max(axis=1) > allowed
    if unsymmetric.any():
        cause = f"`{name}` is not symmetric in row {np.argmax(unsymmetric)}"
        raise Error(cause, "Give the Cauchy stress, with both triangles filled in")
    return np.where(upper == lower, upper, (upper + lower) / 2)


def from_named_columns(name: str, table: Any, components: str | Sequence[str] | None) -> Floats:
    """A data frame's columns go by their names, as pyLife's S11 to S23 must."""
    columns = list(table.columns)
    places = [place_of(column) for column in columns]
    if all(places.count(place) == 1 for place in range(6)):
        named = [columns[places.index(place)] for place in range(6)]
        if components is not None and [columns.index(one) for one in named] != order_of(components):
            cause = f"`components` contradicts the names of the columns of `{name}`"
            raise Error(cause, "Leave it out", "settings", key="components")
        return floats(name, table[named].to_numpy())
    if components is not None and len(columns) == 6:
        return floats(name, table.to_numpy())[:, order_of(components)]
    cause = f"the columns of `{name}` do not name each component once: {', '.join(columns)}"
    raise Error(cause, "Name them like `sxx` or `S12`, or give six with `components`")


def row_labels(stresses: dict[str, Any]) -> Any:
    """The node numbers in the index of data frames; None if the cases are plain arrays."""
    indexes = [
        values.index
        for values in stresses.values()
        if hasattr(values, "columns") and hasattr(values, "index")
    ]
    if not indexes:
        return None
    if not all(index.equals(indexes[0]) for index in indexes):
        raise Error(
            "the data frames differ in their index", "Give each the same nodes in one order"
        )
    if indexes[0].nlevels > 1 or indexes[0].dtype.kind not in "iu":
        advice = "Index them by node number, or call `reset_index(drop=True)` to assess each row"
        raise Error("the data frames' index does not hold node numbers", advice)
    return indexes[0].to_numpy()


def points_of(values: Any) -> Floats:
    points = floats("points", values)
    if points.ndim != 2 or points.shape[1] not in (2, 3):
        raise Error(f"`points` has the shape {points.shape}", "Give (n, 3) or (n, 2)", key="points")
    return flat(np.pad(points, [(0, 0), (0, 3 - points.shape[1])]))


def frozen(array: NDArray[Any]) -> NDArray[Any]:
    """An array that is handed out again and again, and so must not be changed."""
    array.flags.writeable = False
    return array
