"""Turns the caller's columns into numbers, without ever spelling an item."""

from __future__ import annotations

import re
from collections.abc import Callable, Hashable, Iterable, Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._errors import InputError
from ._frames import entries, frame_rows, is_frame, is_missing

# The types of integers that NumPy has too.
INTEGERS = re.compile(r"u?int(8|16|32|64)", re.IGNORECASE)


def column(values: object, name: str) -> list[Any] | NDArray[Any]:
    """Gives an array for a column of integers, and a list of the same objects for any other."""
    unordered = isinstance(values, str | bytes | Mapping | set | frozenset) or is_frame(values)
    if unordered or not isinstance(values, Iterable):
        raise InputError(f"{name} must be a sequence or a column, not {type(values).__name__}")
    if np.ma.is_masked(values):
        raise InputError(f"some entries of {name} are masked: fill them, or leave them out")
    if getattr(values, "ndim", 1) == 0:
        raise InputError(f"{name} must be a sequence or a column, not one value")
    if INTEGERS.fullmatch(str(getattr(values, "dtype", ""))):
        array = np.asarray(values)
        if array.ndim == 1 and array.dtype.kind in "iu":
            return array
    if isinstance(values, np.ndarray) and (values.dtype.kind in "mM" or values.ndim > 1):
        return list(values)  # tolist would make integers of nanoseconds.
    return entries(values)


def rows(values: object, name: str) -> Iterable[Any]:
    """Gives the pairs of a collection whose order does not matter, or the rows of a DataFrame."""
    if isinstance(values, set | frozenset):
        return sorted(values, key=repr)  # The order of a set differs from run to run.
    if is_frame(values):
        return frame_rows(values)
    return column(values, name)


def number(
    place: Callable[[int], str], *columns: list[Any] | NDArray[Any]
) -> tuple[list[Hashable], NDArray[np.int32]]:
    """Gives the distinct items, and the index of each entry of the columns in turn.

    place says in words where an entry is, for an error.
    """
    arrays = [c for c in columns if isinstance(c, np.ndarray)]
    if len(arrays) == len(columns) and len(arrays[0]) and np.result_type(*arrays).kind in "iu":
        return number_integers(np.concatenate(arrays))
    index: dict[Hashable, int] = {}
    indices = []
    for values in columns:
        listed = values.tolist() if isinstance(values, np.ndarray) else values
        try:
            indices += [index.setdefault(item, len(index)) for item in listed]
        except TypeError as error:
            raise InputError(f"items must be hashable: {error}") from None
    for item, i in index.items():
        if is_missing(item):
            raise InputError(f"{place(indices.index(i))} is missing: it is {item!r}")
    return list(index), np.array(indices, dtype=np.int32)


def number_integers(values: NDArray[Any]) -> tuple[list[Hashable], NDArray[np.int32]]:
    if int(values.min()) < 0 or int(values.max()) > 4 * len(values):
        items, indices = np.unique(values, return_inverse=True)
        return items.tolist(), indices.astype(np.int32)
    # Small integers need no sorting.
    seen = np.zeros(int(values.max()) + 1, dtype=bool)
    seen[values] = True
    present: list[Hashable] = list(np.flatnonzero(seen).tolist())
    return present, (np.cumsum(seen, dtype=np.int32) - 1)[values]
