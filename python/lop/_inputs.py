"""The kinds of data."""

from __future__ import annotations

import os
import warnings
from collections.abc import Hashable, Iterable, Mapping, Sequence, Set
from dataclasses import replace
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from ._columns import column, number
from ._data import Data, Shape
from ._errors import InputError, Notice
from ._frames import axes_of, columns_of, encode, is_frame, is_missing, is_square, library
from ._options import ReadOptions, check
from ._weights import as_weights

if TYPE_CHECKING:
    from typing_extensions import Unpack


def arcs(
    sources: Iterable[Hashable], targets: Iterable[Hashable], weights: Iterable[float] | None = None
) -> Data:
    """A graph with an arc from each source to its target. An arc weighs 1 unless given a weight."""
    return pairs(Shape.ARCS, {"sources": sources, "targets": targets}, weights)


def games(winners: Iterable[Hashable], losers: Iterable[Hashable]) -> Data:
    """Games that each have a winner and a loser. For a table with draws or scores, see `read`."""
    return pairs(Shape.GAMES, {"winners": winners, "losers": losers}, None)


def pairs(shape: Shape, sides: Mapping[str, object], weights: Iterable[float] | None) -> Data:
    first, second = sides
    tails, heads = (column(values, name) for name, values in sides.items())
    if len(tails) != len(heads):
        raise InputError(f"there are {len(tails)} {first}, but {len(heads)} {second}")

    def place(entry: int) -> str:
        side, row = divmod(entry, len(tails))
        return f"{(first, second)[side]}[{row}]"

    items, ends = number(place, tails, heads)
    return Data(items, shape, [ends, weights_for(len(tails), first, weights, "weights")])


def weights_for(count: int, of: str, values: Iterable[float] | None, name: str) -> NDArray[Any]:
    if values is None:
        return np.ones(count, dtype="<i8")
    is_array = isinstance(values, np.ndarray) and values.ndim == 1
    given = np.asanyarray(values) if is_array else column(values, name)
    weights = as_weights(given, lambda index: f"{name}[{index}]")
    if weights.shape != (count,):
        raise InputError(f"there are {count} {of}, but {weights.size} {name}")
    return weights


def ballots(
    rankings: Iterable[Iterable[Hashable | Set[Hashable]]], counts: Iterable[float] | None = None
) -> Data:
    """Ballots that list items from best to worst, each cast once or as often as its count.

    A set in a ranking is a tie. An item that a ranking omits is not compared in it.
    """
    entries: list[Hashable] = []
    tied: list[bool] = []
    lengths: list[int] = []
    if is_frame(rankings):
        raise InputError("rankings must be a sequence of sequences; lop.read takes a DataFrame")
    for ranking in column(rankings, "rankings"):
        if isinstance(ranking, Set):
            raise InputError(f"rankings[{len(lengths)}] is a set, which has no order")
        start = len(entries)
        for tier in column(ranking, f"rankings[{len(lengths)}]"):
            # The order of a set differs from run to run, and the result must not.
            members = sorted(tier, key=repr) if isinstance(tier, Set) else [tier]
            entries += members
            tied += [i > 0 for i in range(len(members))]
        lengths.append(len(entries) - start)

    def place(entry: int) -> str:
        return f"an item of rankings[{np.searchsorted(np.cumsum(lengths), entry, 'right')}]"

    items, indices = number(place, entries)

    keys = np.sort(np.repeat(np.arange(len(lengths)), lengths) * len(items) + indices)
    for key in keys[1:][keys[1:] == keys[:-1]][:1].tolist():
        raise InputError(f"rankings[{key // len(items)}] names {items[key % len(items)]!r} twice")
    weights = weights_for(len(lengths), "rankings", counts, "counts")
    if (weights < 0).any():
        raise InputError(f"counts[{np.argmax(weights < 0)}] is negative")
    places = 2 * indices + np.array(tied, dtype=np.int32)
    return Data(items, Shape.BALLOTS, [np.array(lengths, dtype=np.int32), places, weights])


def read(source: object, format: str | None = None, **options: Unpack[ReadOptions]) -> Data:  # type: ignore[misc]
    """A file, or a frame of pandas, polars or Arrow, as the command reads that table.

    The items are its labels, as text. `ReadOptions` lists the options. A fault in the table
    shows when it is solved, and so does a `Question` about which reading is meant.
    """
    return table(source, check({**options, "format": format}, ReadOptions))


def table(source: Any, reading: Mapping[str, object]) -> Data:  # noqa: ANN401
    if isinstance(source, str | os.PathLike):
        return Data(_path=os.fsdecode(source), _reading=reading)
    if not is_frame(source):
        raise InputError(f"lop.read takes a path or a DataFrame, not {type(source).__name__}")
    if library(source) == "pandas" and is_square(source):
        reading = {"format": "matrix", **reading}
    is_matrix = library(source) == "pandas" and reading.get("format") == "matrix"
    return Data(_text=encode(source, is_matrix and is_square(source)), _reading=reading)


def as_data(value: Any, options: Mapping[str, object]) -> Data:  # noqa: ANN401
    """Takes anything that `solve` does, with those of its options that are about reading."""
    reading = {k: v for k, v in options.items() if k in ReadOptions.__annotations__}
    by_rows = options.get("resample_by") is not None
    if library(value) == "igraph" and type(value).__name__ == "Matrix":
        value = value.data
    if library(value) in ("networkx", "igraph") and hasattr(value, "is_directed"):
        value = graph(value, reading.pop("weight", "weight"))
    reading = check(reading, ReadOptions)
    if isinstance(value, Data) and value._items is None:
        return replace(value, _reading={**value._reading, **reading})
    reading = {k: v for k, v in reading.items() if v is not False}
    by_flags = by_rows or set(reading) - {"transpose"}
    if isinstance(value, str | os.PathLike) or (is_frame(value) and by_flags):
        return table(value, reading)
    if is_frame(value) and reading and not is_square(value):
        return table(value, reading)

    data = in_memory(value)
    applies = "unranked" if data._shape == Shape.BALLOTS else "transpose"
    for name in [*reading, *["resample_by"] * by_rows]:
        if name != applies:
            raise InputError(f"{name} is for a file or a DataFrame, and not for these data")
    return replace(data, _reading=reading)


def in_memory(value: object) -> Data:
    if isinstance(value, Data):
        return value
    if is_frame(value):
        return square_frame(value)
    if library(value) == "scipy" and hasattr(value, "tocoo"):
        return sparse_matrix(value)
    return matrix(value)


def square_size(shape: Sequence[int]) -> int:
    if len(shape) != 2 or shape[0] != shape[1]:
        raise InputError(
            f"the table is not square: its shape is {tuple(shape)}; "
            "for rows of arcs, games or ballots, see lop.arcs, lop.games, lop.ballots and lop.read"
        )
    return shape[0]


def matrix(rows: Any) -> Data:  # noqa: ANN401
    if isinstance(rows, list | tuple):
        for i, row in enumerate(rows):
            if not hasattr(row, "__len__") or isinstance(row, str):
                raise InputError(f"the table is not square: row {i} is {row!r}, and not a row")
            if len(row) != len(rows[0]):
                sizes = f"row {i} has {len(row)} numbers, and row 0 has {len(rows[0])}"
                raise InputError(f"the table is ragged: {sizes}")
        n = square_size((len(rows), len(rows[0]) if rows else 0))
        listed = [column(row, f"row {i}") for i, row in enumerate(rows)]
        cells: Any = [cell for row in listed for cell in row]
    elif hasattr(rows, "__array__"):
        n = square_size(rows.shape if hasattr(rows, "shape") else np.shape(rows))
        cells = np.asanyarray(rows)
    else:
        raise InputError(f"lop cannot take {type(rows).__name__} as data: see help(lop.solve)")
    weights = as_weights(cells, lambda index: f"the weight at {list(divmod(index, n))}")
    return Data(range(n), Shape.MATRIX, [weights])


def sparse_matrix(sparse: Any) -> Data:  # noqa: ANN401
    n, entries = square_size(sparse.shape), sparse.tocoo()
    if entries.dtype == bool:  # True twice over is still True.
        entries = entries.tocsr().tocoo()
    ends = np.concatenate([entries.row, entries.col]).astype(np.int32)
    weights = as_weights(entries.data, lambda i: f"the weight at [{ends[i]}, {entries.col[i]}]")
    return Data(range(n), Shape.ARCS, [ends, weights])


def square_frame(frame: Any) -> Data:  # noqa: ANN401
    axes = axes_of(frame)
    rows, n = axes.rows, square_size((len(axes.rows), len(axes.columns)))
    positions = match_columns(rows, axes.columns)
    kinds = set(frame.dtypes) if library(frame) == "pandas" else set()
    if len(kinds) == 1 and isinstance(kinds.pop(), np.dtype):
        cells = frame.to_numpy()[:, positions]
    else:  # One type for all the columns might round some of them.
        columns = columns_of(frame)[axes.first :]
        cells = [cell for row in zip(*(columns[j] for j in positions), strict=True) for cell in row]
    weights = as_weights(cells, lambda i: f"the weight of {rows[i // n]!r} over {rows[i % n]!r}")

    square = weights.reshape(n, n)
    if ends_with_total(square, rows):
        warnings.warn(f"{rows[-1]!r} is a total, and was left out", Notice, stacklevel=5)
        return Data(rows[:-1], Shape.MATRIX, [square[:-1, :-1].ravel()])
    return Data(rows, Shape.MATRIX, [weights])


def match_columns(rows: list[Any], columns: list[Any]) -> list[int]:
    """Gives the position of the column that has each row's label."""
    keys = rows
    if any(not isinstance(row, Hashable) for row in rows) or set(columns) != set(rows):
        # Reading a file makes text of numbers in its header.
        keys, columns = [str(row) for row in rows], [str(label) for label in columns]
    position = {label: i for i, label in enumerate(columns)}
    seen = set()
    for i, (row, key) in enumerate(zip(rows, keys, strict=True)):
        if is_missing(row):
            raise InputError(f"the label of row {i} is missing: it is {row!r}")
        if key not in position:
            raise InputError(f"the row {row!r} has no column with the same label")
        if key in seen:
            raise InputError(f"two rows are labelled {row!r}")
        seen.add(key)
    return [position[key] for key in keys]


def ends_with_total(weights: NDArray[Any], labels: list[Any]) -> bool:
    """Reports whether the last row and column add up the others, as the margins of pandas do."""
    if len(labels) < 3 or not weights[-1].any():
        return False
    sides = (weights, weights.T)
    return all(np.allclose(w[:-1].sum(axis=0), w[-1], rtol=1e-6, atol=0) for w in sides)


def graph(g: Any, weight: object) -> Data:  # noqa: ANN401
    if not g.is_directed():
        raise InputError("the graph is undirected, so every order is as good as any other")
    if library(g) == "networkx":
        items = list(g)
        index = {node: i for i, node in enumerate(items)}
        edges = list(g.edges(data=True))
        ends = [(index[u], index[v]) for u, v, _ in edges]
        given = [attributes.get(weight) for _, _, attributes in edges]
    else:
        items = g.vs["name"] if "name" in g.vs.attributes() else list(range(g.vcount()))
        ends = g.get_edgelist()
        given = g.es[weight] if weight in g.es.attributes() else [None] * len(ends)
    if len(number("the name of node {}".format, items)[0]) < len(items):
        raise InputError("two vertices of the graph have the same name")
    if weight not in ("weight", None) and ends and all(w is None for w in given):
        raise InputError(f"weight: no arc has the attribute {weight!r}")

    def place(index: int) -> str:
        tail, head = ends[index]
        return f"the weight of {items[tail]!r} over {items[head]!r}"

    weights = as_weights([1 if w is None else w for w in given], place)
    return Data(items, Shape.ARCS, [np.array(ends, dtype=np.int32).T.reshape(-1), weights])
