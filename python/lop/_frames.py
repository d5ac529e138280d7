"""The frames of pandas, polars and Arrow, which are known without importing any of them."""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime, time, timedelta
from decimal import Decimal
from typing import Any

import numpy as np

from ._errors import InputError

LIBRARIES = ("igraph", "networkx", "pandas", "polars", "pyarrow", "scipy")
# What the libraries call their floats of less than 64 bits.
NARROW_FLOATS: dict[str, type[np.floating[Any]]] = {
    "float16": np.float16,
    "halffloat": np.float16,
    "float32": np.float32,
    "float": np.float32,
}
# models/format/internal/text/input/frame.go explains these two marks.
FRAME_MARK = b"\x93LOPFRAME\n"
TEXT_MARK = "\ufdd0text\ufdd0"
LIKE_A_NUMBER = re.compile(r"\s*[-+(]?[.,]?\d[\d.,' ]*([eE][-+]?\d+)?[-)]?\s*")


def library(value: object) -> str:
    """Tells another library's objects by their classes."""
    names = [kind.__module__.partition(".")[0] for kind in type(value).__mro__]
    return next((name for name in names if name in LIBRARIES), "")


def is_frame(value: object) -> bool:
    kinds = {kind.__name__ for kind in type(value).__mro__}
    return bool(library(value)) and not kinds.isdisjoint({"DataFrame", "RecordBatch", "Table"})


def is_missing(item: object) -> bool:
    if isinstance(item, float | np.floating | np.datetime64):
        return bool(item != item)
    if isinstance(item, Decimal):
        return item.is_nan()
    return item is None or type(item).__name__ in ("MaskedConstant", "NAType", "NaTType")


def entries(values: Any) -> list[Any]:  # noqa: ANN401
    """Lists a column. A narrow float keeps its type, which says how many of its digits count."""
    methods = [name for name in ("tolist", "to_list", "to_pylist") if hasattr(values, name)]
    listed = list(getattr(values, methods[0])() if methods else values)
    kind = getattr(values, "dtype", getattr(values, "type", ""))
    narrow = NARROW_FLOATS.get(str(kind).lower().removesuffix("[pyarrow]"))
    if narrow is None:
        return listed
    return [narrow(value) if isinstance(value, float) else value for value in listed]


def header_of(frame: Any) -> list[Any]:  # noqa: ANN401
    return list(frame.column_names if library(frame) == "pyarrow" else frame.columns)


def columns_of(frame: Any) -> list[list[Any]]:  # noqa: ANN401
    if library(frame) == "pandas":
        return [entries(series) for _, series in frame.items()]
    return [entries(series) for series in (frame if library(frame) == "polars" else frame.columns)]


def frame_rows(frame: object) -> list[tuple[Any, ...]]:
    return list(zip(*columns_of(frame), strict=True))


@dataclass(frozen=True)
class Axes:
    """The labels of a frame as a matrix, whose weights begin in the column `first`."""

    rows: list[Any]
    columns: list[Any]
    first: int = 0

    def agree(self) -> bool:
        return sorted(map(str, self.rows)) == sorted(map(str, self.columns))


def axes_of(frame: Any) -> Axes:  # noqa: ANN401
    """Only pandas has an index. Elsewhere the first column, or else the header, labels the rows."""
    header = header_of(frame)
    if library(frame) == "pandas":
        return Axes(frame.index.tolist(), header)
    if not header:
        return Axes([], [])
    labels = entries(frame[header[0]] if library(frame) == "polars" else frame[0])
    # A pivot that lacks a column is square, with its labels.
    is_pivot = not header[0].isdigit() and set(header[1:]) <= set(map(str, labels))
    if len(header) != len(labels) or (is_pivot and len(header) > 1) or holds_records(frame):
        return Axes(labels, header[1:], first=1)
    return Axes(header, header)


def holds_records(frame: object) -> bool:
    """Tells a few arcs or games, in as many columns, from a matrix with only a header."""
    most_columns = 4
    header = {name.lower() for name in header_of(frame)}
    if len(header) > most_columns:
        return False
    if any(ends <= header for ends in ({"source", "target"}, {"from", "to"}, {"winner", "loser"})):
        return True
    return len(header) > 1 and any(cells[i] != 0 for i, cells in enumerate(columns_of(frame)))


def is_square(frame: Any) -> bool:  # noqa: ANN401
    """Reports whether a frame has the same labels on both sides, and in pandas only numbers."""
    if library(frame) == "pandas" and any(kind.kind not in "biuf" for kind in frame.dtypes):
        return False
    return frame.shape[1] - frame.shape[0] in (0, 1) and axes_of(frame).agree()


def encode(frame: Any, as_matrix: bool) -> bytes:  # noqa: ANN401
    """Gives a frame as the command takes it: with its header, its types and its missing cells."""
    header = [spell_label(name) for name in header_of(frame)]
    spell_cell = spell_weight if as_matrix else spell_typed
    columns = [list(map(spell_cell, cells)) for cells in columns_of(frame)]
    if library(frame) == "pandas":
        index = frame.index
        if as_matrix:
            header.insert(0, "")
            columns.insert(0, [spell_label(label) for label in index])
        elif any(index.names) or index.dtype.kind not in "iu":  # Otherwise it numbers the rows.
            header[:0] = map(spell_label, index.names)
            levels = [entries(index.get_level_values(i)) for i in range(index.nlevels)]
            columns[:0] = [list(map(spell_typed, level)) for level in levels]
    text = io.StringIO()
    csv.writer(text).writerows([header, *zip(*columns, strict=True)])
    try:
        return FRAME_MARK + text.getvalue().encode()
    except UnicodeEncodeError as error:
        raise InputError(f"a text in the frame is not Unicode: {error.reason}") from None


def spell_label(label: object) -> str:
    """Joins the levels of a MultiIndex, as the command joins the columns that name an item."""
    levels: Sequence[object] = label if isinstance(label, tuple) else [label]
    return " / ".join(filter(None, map(spell, levels)))


def spell_weight(cell: object) -> str:
    return spell(int(cell) if isinstance(cell, bool) else cell)


def spell_typed(cell: object) -> str:
    if isinstance(cell, str) and LIKE_A_NUMBER.fullmatch(cell):
        return cell.strip() + TEXT_MARK
    return spell(cell)


def spell(cell: object) -> str:
    """A whole float is written as an integer, so that 2.0 and 2 are one item."""
    if isinstance(cell, str | int):
        return str(cell)
    if is_missing(cell):
        return ""
    if isinstance(cell, timedelta):
        cell = cell.total_seconds()
    if (
        isinstance(cell, float | np.floating)
        and float(cell).is_integer()
        and abs(float(cell)) < 2**63
    ):
        return str(int(cell))
    if isinstance(cell, datetime) and cell.time() == time():
        return str(cell.date())
    if isinstance(cell, list | dict | set | np.ndarray):
        raise InputError(f"a cell of the frame holds several values: {cell!r}")
    return str(cell)
