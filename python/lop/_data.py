"""Data on their way to the command, and the names that their items go by there."""

from __future__ import annotations

import enum
import os
import re
import struct
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._errors import InputError
from ._process import Payload

MAGIC = b"\x93LOPDATA"
# Up to so many items are named in the command's messages and pictures. Others are numbered.
MOST_NAMED = 1000
# A file up to this size is kept with its result, which then outlives it.
MOST_KEPT = 16 << 20
# Control characters, and the halves of surrogate pairs.
UNWRITABLE = re.compile("[\x00-\x1f\x7f-\x9f\ud800-\udfff]")


class Shape(enum.IntEnum):
    MATRIX = 0
    ARCS = 1
    GAMES = 2
    BALLOTS = 3


@dataclass(frozen=True, eq=False, repr=False)
class Data:
    """Input for `solve`, as `arcs`, `games`, `ballots` and `read` make it."""

    # Data in memory have items, and arrays of which the last holds the weights.
    _items: Sequence[Hashable] | None = None
    _shape: Shape = Shape.MATRIX
    _arrays: Sequence[NDArray[Any]] = ()
    # The command reads the others, from a path or from a text.
    _path: str | None = None
    _text: bytes = b""
    _reading: Mapping[str, object] = field(default_factory=dict)

    def __repr__(self) -> str:
        if self._items is None:
            return f"<lop.Data: {self._path or 'a table'}>"
        return f"<lop.Data: {self._shape.name.lower()} on {len(self._items)} items>"


class Parcel:
    """Data as one command gets them."""

    def __init__(self, data: Data, named: bool | None = None) -> None:
        """Items in memory are named or numbered. By default, that goes by how many they are."""
        self.data = data
        self.items = data._items
        self.names: list[str] | None = None
        if self.items is not None and (len(self.items) <= MOST_NAMED if named is None else named):
            self.names = distinct_names(self.items)

    @property
    def operand(self) -> str:
        path = self.data._path
        if path is None:
            return "-"
        return os.path.join(".", path) if path.startswith("-") else path

    def payload(self) -> Payload:
        if self.items is None:
            return [self.data._text]
        labels = "\n".join(self.names or []).encode()
        weights = self.data._arrays[-1]
        sizes = len(self.items), weights.size, len(labels), weights.dtype.kind == "f"
        header = MAGIC + struct.pack("<5q", self.data._shape, *sizes)
        return [header + labels, *(a.reshape(-1).view(np.uint8).data for a in self.data._arrays)]

    def labels_of(self, items: Sequence[Hashable], option: str) -> list[str]:
        if self.items is None:
            return [str(item) for item in items]
        index = {item: i for i, item in enumerate(self.items)}
        for item in items:
            if not isinstance(item, Hashable) or item not in index:
                raise InputError(f"{option}: {item!r} is not one of the items")
        return [self.names[index[item]] if self.names else str(index[item] + 1) for item in items]

    def labels_of_any(self, items: Sequence[Hashable], option: str) -> list[str]:
        """Like `labels_of`, but what is no item gets a label that no item has."""
        if self.items is None or self.names is None:
            return self.labels_of(items, option)
        for item in items:
            if not isinstance(item, Hashable):
                raise InputError(f"{option}: {item!r} cannot be an item")
        name_of = dict(zip(self.items, self.names, strict=True))
        others = [item for item in dict.fromkeys(items) if item not in name_of]
        names = distinct_names([*self.names, *others])
        name_of.update(zip(others, names[len(self.names) :], strict=True))
        return [name_of[item] for item in items]

    def items_of(self, labels: Sequence[str]) -> list[Any]:
        if self.items is None:
            return list(labels)
        if self.names is None:
            return [self.items[int(label) - 1] for label in labels]
        named = dict(zip(self.names, self.items, strict=True))
        return [named[label] for label in labels]

    def kept(self) -> Parcel:
        """The same data, in memory if they are a small file."""
        path = self.data._path
        if path is None or not os.path.isfile(path) or os.path.getsize(path) > MOST_KEPT:
            return self
        with open(path, "rb") as file:
            return Parcel(replace(self.data, _path=None, _text=file.read()))


def distinct_names(items: Sequence[Hashable]) -> list[str]:
    """Gives each item a name of its own, on one line. A text is its own name where it can be."""
    texts = {item for item in items if isinstance(item, str)}
    names = []
    taken = set()
    for index, item in enumerate(items):
        name = " ".join(UNWRITABLE.sub(" ", str(item)).split()) or "_"
        while name in taken or (name in texts and not (isinstance(item, str) and item == name)):
            name += f" ({index + 1})"
        taken.add(name)
        names.append(name)
    return names
