"""How the order changed between two sets of data."""

from __future__ import annotations

import os
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from . import _display
from ._call import Scratch, spell_constraints
from ._commands import describe_options
from ._data import Data, Parcel, distinct_names
from ._errors import InputError
from ._inputs import as_data
from ._options import DiffOptions, MethodOptions, ReadOptions, SearchOptions, check, flags
from ._results import Result, build, result

if TYPE_CHECKING:
    import pandas
    from typing_extensions import Unpack


@dataclass(frozen=True)
class RankChange:
    """An item's rank among the shared items, from 1, in the first order and in the second."""

    item: Any
    from_: int
    to: int


@dataclass(frozen=True, repr=False)
class Difference:
    """The closest orders of two sets of data, which the results `a` and `b` have.

    They reverse `distance` pairs of the `shared` items, and `tau` is Kendall's. `proved` says that
    both are optimal, and that no two optimal orders are closer. `moves` has the furthest first.
    """

    schema: int
    a: Result
    b: Result
    shared: int
    distance: int
    tau: float
    proved: bool
    moves: list[RankChange]
    seconds: float
    notices: list[str]
    _ranks: list[RankChange]
    _svg: str | None = field(compare=False)

    def to_frame(self) -> pandas.DataFrame:
        """A DataFrame of pandas, with the two ranks of each shared item."""
        import pandas

        return pandas.DataFrame(columns_of(self._ranks))

    def to_svg(self) -> str:
        """A picture of each item's two ranks, joined by a line."""
        if self._svg is None:
            raise InputError("there is no SVG, because plot asked for the picture as PNG")
        return self._svg

    def _lines(self) -> list[str]:
        verdict = "Proved: no two optimal orders are closer."
        if "feasible" in (self.a.status, self.b.status):
            verdict = "Not proved: the orders are not both proved optimal."
        elif not self.proved:
            verdict = "Not proved: both orders are optimal, but two others may be closer."
        figures = {"Distance": self.distance, "Shared": self.shared, "Tau": round(self.tau, 6)}
        return _display.summary(verdict, figures)

    def __repr__(self) -> str:
        if not self.moves:
            return "\n".join(self._lines())
        return _display.as_text(self._lines(), columns_of(self.moves))

    def _repr_html_(self) -> str:
        return _display.as_html(self._lines(), columns_of(self.moves), self._svg or "")


def columns_of(changes: list[RankChange]) -> dict[str, list[Any]]:
    return {
        "item": [change.item for change in changes],
        "from": [change.from_ for change in changes],
        "to": [change.to for change in changes],
    }


def diff(a: object, b: object, **options: Unpack[DiffOptions]) -> Difference:
    """Finds an optimal order of each of two, such that they reverse the fewest pairs.

    `a` and `b` are any data that `solve` takes, and share the items that are equal. The options for
    reading hold for both; `read` gives each its own. The limits are for the whole. The proof often
    needs HiGHS, which wheels lack: without it `proved` may be false, with a warning.
    """
    given = check(options, DiffOptions)
    given = {k: v for k, v in given.items() if k not in ReadOptions.__annotations__}
    progress = given.pop("progress", None)
    first, second = named_alike(as_data(a, options), as_data(b, options))
    with Scratch() as files:
        spell_constraints(given, first, files)
        plot = str(given.setdefault("plot", files.path("diff.svg")))
        arguments = flags(given)
        paths = []
        for side, parcel in {"a": first, "b": second}.items():
            arguments += flags(parcel.data._reading, ending=f"-{side}")
            in_memory = parcel.data._path is None
            paths.append(str(files.instance(parcel, side)) if in_memory else parcel.operand)
        answer = files.run(["diff", *arguments, *paths], (), progress)
        svg = None
        if os.path.splitext(plot)[1].lower() == ".svg":
            with open(plot, encoding="utf-8") as picture:
                svg = picture.read()
    answer.warn()

    document = answer.document
    own: dict[str, object] = {"notices": answer.notices, "_svg": svg, "tau": float(document["tau"])}
    for side, parcel in {"a": first, "b": second}.items():
        mark = f"{side.upper()}: "
        reading = [line for line in answer.reading.splitlines() if line.startswith(mark)]
        own[side] = result(
            document[side],
            parcel.kept(),
            notices=[text.removeprefix(mark) for text in answer.notices if text.startswith(mark)],
            reading="\n".join(line.removeprefix(mark) for line in reading),
        )
    ranks = shared_ranks(document, first)
    moves = [ranks[move["from"] - 1] for move in document["moves"]]
    return build(Difference, document, moves=moves, _ranks=ranks, **own)


def named_alike(a: Data, b: Data) -> tuple[Parcel, Parcel]:
    """The command matches items by name, so equal items must get one, and no others the same."""
    items = list(dict.fromkeys([*(a._items or ()), *(b._items or ())]))
    name_of = dict(zip(items, distinct_names(items), strict=True))
    parcels = Parcel(a, named=False), Parcel(b, named=False)
    for parcel in parcels:
        if parcel.items is not None:
            parcel.names = [name_of[item] for item in parcel.items]
    return parcels


def shared_ranks(document: Mapping[str, Any], first: Parcel) -> list[RankChange]:
    """Lists every shared item in the first order."""
    in_second = set(document["b"]["order"])
    labels = [label for label in document["a"]["order"] if label in in_second]
    moved_to = {move["from"]: move["to"] for move in document["moves"]}
    ranked = enumerate(first.items_of(labels), start=1)
    return [RankChange(item, rank, moved_to.get(rank, rank)) for rank, item in ranked]


describe_options(diff, SearchOptions, MethodOptions, DiffOptions, ReadOptions)
