"""Turns the caller's columns into numbers, without ever spelling an item."""

from __future__ import annotations

import numbers
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from decimal import Decimal
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._errors import InputError
from ._frames import frame_rows, is_frame


def column(values: object, name: str) -> list[Any] | NDArray[Any]:
    """Gives an array for a column of integers, and a list of the same objects for any other."""
    unordered = isinstance(values, str | bytes | Mapping | set | frozenset) or is_frame(values)
    if unordered or not isinstance(values, Iterable):
        raise InputError(f"{name} must be a sequence or a column, not {type(values).__name__}")
    if hasattr(values, "dtype"):
        array = np.asarray(values)
        if array.ndim == 1 and array.dtype.kind in "iu":
            return array
    if isinstance(values, np.ndarray) and values.dtype.kind in "mM":
        return list(values)  # tolist would make integers of nanoseconds.
    for method in ("tolist", "to_list", "to_pylist"):
        if hasattr(values, method):
            return list(getattr(values, method)())
    return list(values)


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
        entries = values.tolist() if isinstance(values, np.ndarray) else values
        try:
            indices += [index.setdefault(item, len(index)) for item in entries]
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


def is_missing(item: object) -> bool:
    if isinstance(item, float | np.floating | np.datetime64):
        return bool(np.isnan(item))
    return item is None or type(item).__name__ in ("NAType", "NaTType")


def as_weights(values: object, place: Callable[[Sequence[int]], str]) -> NDArray[Any]:
    """Copies numbers to 64 bits. place says in words where an index is, for an error."""
    if np.ma.is_masked(values):
        raise InputError("some weights are masked: fill them, as with .filled(0)")
    array = np.asarray(values)
    if array.dtype.kind not in "biuf":
        array = np.asarray(values, dtype=object)
        for index, value in np.ndenumerate(array):
            if not isinstance(value, numbers.Real | Decimal | np.bool_):
                raise InputError(f"{place(index)} is {value!r}, which is not a number")
        whole = all(isinstance(value, numbers.Integral) for value in array.flat)
        array = array if whole else array.astype(np.float64)

    if array.dtype.kind != "f":
        if array.dtype.kind in "uO" and array.size and np.abs(array).max() >= 2**63:
            raise InputError("weights would overflow: one has over 63 bits")
        return np.array(array, dtype="<i8", order="C")
    array = np.array(array, dtype="<f8", order="C")
    finite = np.isfinite(array)
    if not finite.all():
        first = tuple(np.argwhere(~finite)[0].tolist())
        value = "NaN" if np.isnan(array[first]) else "infinite"
        raise InputError(f"{place(first)} is {value}; where there is no weight, give 0")
    return array
