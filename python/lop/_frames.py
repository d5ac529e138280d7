"""The DataFrames of pandas and polars, which are known without importing either."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import Any


def library(value: object) -> str:
    """Tells another library's objects by their classes."""
    names = [kind.__module__.partition(".")[0] for kind in type(value).__mro__]
    return next((n for n in names if n in ("igraph", "networkx", "pandas", "polars", "scipy")), "")


def is_frame(value: object) -> bool:
    kinds = [kind.__name__ for kind in type(value).__mro__]
    return library(value) in ("pandas", "polars") and "DataFrame" in kinds


def frame_rows(frame: Any) -> Iterable[tuple[Any, ...]]:  # noqa: ANN401
    if library(frame) == "polars":
        return list(frame.rows())
    return list(frame.itertuples(index=False, name=None))


def is_square(frame: Any) -> bool:  # noqa: ANN401
    """Reports whether a frame of pandas holds numbers, with the same labels on both sides."""
    if library(frame) != "pandas" or any(kind.kind not in "biuf" for kind in frame.dtypes):
        return False
    return sorted(map(str, frame.index)) == sorted(map(str, frame.columns))


def as_csv(frame: Any, layout: object) -> tuple[str, Mapping[str, object]]:  # noqa: ANN401
    """Gives a frame as text, and the reading options that say what the text cannot.

    Floats that are whole are written as integers, so that 2.0 and 2 are one item.
    """
    if library(frame) == "polars":
        whole = [c for c in frame if c.dtype.is_float() and (c.abs() < 2**53).all()]
        whole = [c.cast(int) for c in whole if (c == c.round()).all()]
        return frame.with_columns(whole).write_csv(), {}

    frame = frame.convert_dtypes()
    if is_square(frame) and layout in (None, "matrix"):
        return frame.rename_axis(index=None).to_csv(), {"format": "matrix"}
    # pandas numbers the rows and the columns that have no labels.
    labelled = any(frame.index.names) or frame.index.dtype.kind not in "iu"
    if list(frame.columns) == list(range(frame.shape[1])):
        return frame.to_csv(index=labelled, header=False), {}
    numbered = frame.columns.dtype.kind in "iuf"
    return frame.to_csv(index=labelled), {"header": 1} if numbered else {}
