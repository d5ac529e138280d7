"""Turns the caller's numbers into weights of 64 bits, and says so if that changes one."""

from __future__ import annotations

import math
import numbers
import warnings
from collections.abc import Callable, Sequence
from decimal import Decimal
from fractions import Fraction
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._errors import InputError, Notice
from ._frames import is_missing

# A float holds every integer up to this one.
MOST_EXACT = 2**53
OVERFLOW = "weights would overflow: one has over 63 bits"
Place = Callable[[int], str]


def as_weights(values: list[Any] | NDArray[Any], place: Place) -> NDArray[Any]:
    """Copies numbers to a flat array. place says in words where an entry is, for an error."""
    if np.ma.is_masked(values):
        raise InputError("some weights are masked: fill them, as with .filled(0)")
    array = from_objects(values, place) if isinstance(values, list) else np.asarray(values).ravel()
    if array.dtype.kind not in "biuf":
        array = from_objects(list(array), place)

    if array.dtype.kind != "f":
        if array.dtype.kind == "u" and array.size and int(array.max()) >= 2**63:
            raise InputError(OVERFLOW)
        return array.astype("<i8")
    finite = np.isfinite(array)
    if not finite.all():
        first = int(np.argmin(finite))
        value = "NaN" if np.isnan(array[first]) else "infinite"
        raise InputError(f"{place(first)} is {value}; where there is no weight, give 0")
    if array.itemsize < 8 and (array != np.trunc(array)).any():
        # A narrow float means the decimal that it prints as, and not its binary fraction.
        distinct, inverse = np.unique(array, return_inverse=True)
        return distinct.astype(str).astype("<f8")[inverse]
    return array.astype("<f8")


def from_objects(values: Sequence[Any], place: Place) -> NDArray[Any]:
    """Finds one type of NumPy that holds all the values, and warns if there is none."""
    kinds = set(map(type, values))
    if len(kinds) == 1 and isinstance(values[0], np.number) and values[0].dtype.kind in "iuf":
        return np.array(values)
    if kinds <= {bool, int, float, np.int64, np.float64}:
        array = np.array(values)
        if array.dtype.kind in "bi" or not (np.abs(array) >= MOST_EXACT).any():
            return array

    exact = [as_fraction(value, index, place) for index, value in enumerate(values)]
    if any(abs(value) >= 2**63 for value in exact):
        raise InputError(OVERFLOW)
    if all(value.denominator == 1 for value in exact):
        return np.array([int(value) for value in exact], dtype="<i8")
    for index, value in enumerate(exact):
        if as_fraction(float(value), index, place) != value:
            change = f"{place(index)} was rounded to {float(value)!r}"
            warnings.warn(f"{change}; values and proofs are for the rounded weights", Notice, 2)
            break
    return np.array([float(value) for value in exact])


def as_fraction(value: Any, index: int, place: Place) -> Fraction:  # noqa: ANN401
    """A float that is not whole stands for the decimal that it prints as."""
    if is_missing(value):
        what = "NaN" if isinstance(value, float | np.floating | Decimal) else "missing"
        raise InputError(f"{place(index)} is {what}; where there is no weight, give 0")
    is_number = isinstance(value, numbers.Real | Decimal | np.bool_)
    if not is_number or isinstance(value, np.timedelta64):
        raise InputError(f"{place(index)} is {value!r}, which is not a number")
    if abs(value) == math.inf:
        raise InputError(f"{place(index)} is infinite; where there is no weight, give 0")
    return Fraction(int(value)) if value == int(value) else Fraction(str(value))
