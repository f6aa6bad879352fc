"""Telling nodes apart: by their number, and in an assembly by their instance too."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._arrays import Floats, frozen


@dataclass(frozen=True)
class Nodes:
    numbers: NDArray[np.int64]
    instances: NDArray[np.str_] | None

    @staticmethod
    def of(mesh: _core.Mesh) -> Nodes:
        names, codes = mesh.instances()
        return Nodes(mesh.node_ids(), np.array(names)[codes] if names else None)

    @staticmethod
    def joined(several: list[Nodes]) -> Nodes:
        """Each node once, in the order in which they first appear."""
        instances = [nodes.instances for nodes in several if nodes.instances is not None]
        numbers = np.concatenate([nodes.numbers for nodes in several])
        every = Nodes(numbers, np.concatenate(instances) if instances else None)
        return every[np.sort(np.unique(every.names(), return_index=True)[1])]

    def __getitem__(self, positions: NDArray[Any]) -> Nodes:
        instances = None if self.instances is None else self.instances[positions]
        return Nodes(self.numbers[positions], instances)

    def names(self) -> NDArray[Any]:
        if self.instances is None:
            return self.numbers
        return np.char.add(np.char.add(self.instances, "."), self.numbers.astype(str))

    def arrange(self, tensors: Floats, theirs: Nodes) -> Floats:
        """Tensors at some of these nodes, in the order of these. The rest get NaN."""
        if np.array_equal(self.numbers, theirs.numbers) and np.all(
            self.instances == theirs.instances
        ):
            return tensors
        names = self.names()
        order = np.argsort(names)
        placed = np.full((len(order), 6), np.nan)
        placed[order[np.searchsorted(names, theirs.names(), sorter=order)]] = tensors
        return placed


class HasNodes:
    """What a model and a result both tell of their nodes."""

    @cached_property
    def _nodes(self) -> Nodes:
        raise NotImplementedError

    @cached_property
    def node_ids(self) -> NDArray[np.int64]:
        """The solver's number of each node."""
        return frozen(self._nodes.numbers)

    @property
    def instances(self) -> NDArray[np.str_] | None:
        """In an Abaqus assembly, each node's instance, within which its number counts."""
        return self._nodes.instances
