"""Results, whose fields are those of the command's JSON, with the caller's items for labels."""

from __future__ import annotations

import csv
import dataclasses
import functools
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, Literal, TypeVar

from . import _display
from ._call import Scratch, call
from ._data import Parcel
from ._errors import SolverError

if TYPE_CHECKING:
    import pandas
    from _typeshed import DataclassInstance

Status = Literal["optimal", "feasible"]
Stop = Literal["proved", "done", "gap", "time-limit", "work-limit", "interrupted"]
Record = TypeVar("Record", bound="DataclassInstance")


def build(kind: type[Record], document: Mapping[str, Any], **own: object) -> Record:
    """Fills the fields that are not given from the JSON, where one that is absent is None."""
    return kind(**{f.name: own.get(f.name, document.get(f.name)) for f in dataclasses.fields(kind)})


def about_items(kind: type[Record], rows: list[Any], parcel: Parcel) -> list[Record]:
    items = parcel.items_of([row["item"] for row in rows])
    return [build(kind, row, item=item) for row, item in zip(rows, items, strict=True)]


@dataclass(frozen=True)
class RankRange:
    """An item's best and worst rank, from 1, over all optimal orders."""

    item: Any
    best: int
    worst: int
    proved: bool


@dataclass(frozen=True)
class Optima:
    """Some optimal orders. `complete` says that there is no other, and `more` that there is."""

    orders: list[list[Any]]
    complete: bool
    more: bool
    ranks: list[RankRange]


@dataclass(frozen=True)
class Nearness:
    """How many pairs of `near` the order reverses, and whether no optimal order reverses fewer."""

    distance: int
    proved: bool


@dataclass(frozen=True)
class Input:
    """A file's hash, and the command's flags that read it in the same way again."""

    sha256: str
    flags: list[str]


@dataclass(frozen=True)
class RankInterval:
    """An item's ranks over the draws, and the share of the draws that it leads."""

    item: Any
    low: int
    high: int
    mean: float
    first: float


@dataclass(frozen=True)
class Resampling:
    """How many draws were finished and proved, and each item's interval."""

    resamples: int
    proved: int
    unit: str
    confidence: float
    ranks: list[RankInterval]


@dataclass(frozen=True)
class Checkpoint:
    """A kept proof's open subproblems, the work of all its runs, and the estimated share done."""

    open: int
    work: int
    done: float


@dataclass(frozen=True)
class Stage:
    name: str
    value: float
    seconds: float


@dataclass(frozen=True)
class TracePoint:
    """The best value and the bound at some time in a run."""

    seconds: float
    value: float
    bound: float | None


@dataclass(frozen=True, repr=False)
class Score:
    """What a `Result` and an `Evaluation` both say of an order.

    `order` has the items, best first. `value` is the weight that it agrees with, and no order has
    more than `bound`. `removed` is the weight that it goes against, and none has less than
    `removed_bound`. `status` is "optimal" only with a proof.
    """

    schema: int
    instance: str
    n: int
    status: Status
    value: float
    bound: float | None
    gap: float | None
    removed: float
    removed_bound: float | None
    removed_gap: float | None
    linearity: float | None
    kemeny_distance: float | None
    order: list[Any]
    _parcel: Parcel = field(compare=False)

    @functools.cached_property
    def removed_arcs(self) -> list[tuple[Any, Any, float]]:
        """The arcs that the order goes against, as (from, to, weight). Parallel ones are added."""
        parcel = Parcel(self._parcel.data, named=False)
        lines = self._file(parcel, "removed", "removed.csv").splitlines(keepends=True)
        rows = list(csv.reader(line.decode() for line in lines))[1:]
        # A label that a spreadsheet would take for a formula has an apostrophe in front.
        known = set(parcel.labels_of(self.order, "order"))
        labels = [label if label in known else label[1:] for row in rows for label in row[:2]]
        ends = parcel.items_of(labels)
        weights = [float(row[2]) if "." in row[2] else int(row[2]) for row in rows]
        return list(zip(ends[::2], ends[1::2], weights, strict=True))

    def to_svg(self) -> str:
        """A picture of the matrix, before and after reordering."""
        return self._file(self._parcel, "plot", "plot.svg").decode()

    def _file(self, parcel: Parcel, option: str, name: str) -> bytes:
        """Has the command score the order again, and write a file about it."""
        with Scratch() as files:
            options = {option: files.path(name), "method": "borda", "work_limit": 1, "quiet": True}
            order = files.order(parcel, self.order, "order")
            if call("eval", parcel, options, files, order).document["value"] != self.value:
                raise SolverError(f"{self.instance} has changed since it was solved")
            return files.path(name).read_bytes()

    def to_frame(self) -> pandas.DataFrame:
        """A DataFrame of pandas, with a row for each item."""
        import pandas

        columns = self._columns()
        columns["item"] = pandas.Series(self.order, dtype=None if self.order else object)
        return pandas.DataFrame(columns)

    def _columns(self) -> dict[str, Any]:
        return {"rank": range(1, self.n + 1), "item": self.order}

    def _shown(self) -> dict[str, Any]:
        """The columns for a person."""
        return self._columns()

    def _lines(self) -> list[str]:
        figures = {"Value": self.value, "Bound": self.bound, "Removed": self.removed}
        return _display.summary(self._verdict(), figures)

    def _verdict(self) -> str:
        return _display.verdict(self.status, self.gap)

    def __repr__(self) -> str:
        return _display.as_text(self._lines(), self._shown())

    def _repr_html_(self) -> str:
        picture = self.to_svg() if 0 < self.n <= _display.MOST_DRAWN else ""
        return _display.as_html(self._lines(), self._shown(), picture)


@dataclass(frozen=True, repr=False)
class Result(Score):
    """The best order of a run. See `Score` for the main fields, and docs/command.md for the rest.

    `unique` says whether no other order is optimal, and `winners` are the items that lead some
    optimal order. Each is None if it is not known. A ranking has `strengths`, in the order of
    `order`, and a graph has `layers`. `reading` says how a file or a table was understood.
    """

    mode: str
    method: str
    engine: str
    seed: int
    threads: int
    stop: Stop
    indices: list[int]
    constraints: list[tuple[Any, Any]]
    optima: Optima | None
    resampling: Resampling | None
    checkpoint: Checkpoint | None
    unique: bool | None
    winners: list[Any] | None
    strengths: list[float] | None
    near: Nearness | None
    layers: list[list[Any]] | None
    input: Input | None
    work: int
    tied: bool
    groups: int
    seconds: float
    stages: list[Stage]
    trace: list[TracePoint]
    leaves: int
    leaves_unproven: int
    subproblems: dict[Literal["highs", "builtin"], int]
    notices: list[str]
    reading: str
    _intervals_svg: str | None = field(compare=False)

    def to_svg(self) -> str:
        """A picture of the intervals after resampling, and otherwise of the matrix."""
        return self._intervals_svg or super().to_svg()

    def _columns(self) -> dict[str, Any]:
        columns = super()._columns()
        if self.optima and self.optima.ranks:
            for name in ("best", "worst"):
                columns[name] = [getattr(r, name) if r.proved else None for r in self.optima.ranks]
        if self.resampling and self.resampling.ranks:
            for name in ("low", "high", "mean", "first"):
                columns[name] = [getattr(ranks, name) for ranks in self.resampling.ranks]
        if self.strengths is not None:
            columns["strength"] = self.strengths
        if self.layers is not None:
            layer_of = {item: i for i, layer in enumerate(self.layers, start=1) for item in layer}
            columns["layer"] = [layer_of[item] for item in self.order]
        return columns

    def _shown(self) -> dict[str, Any]:
        hidden = ("best", "worst", "strength")
        columns = {name: cells for name, cells in self._columns().items() if name not in hidden}
        if self.optima and self.optima.ranks:
            columns["rank"] = [_display.span(r.best, r.worst, r.proved) for r in self.optima.ranks]
        return columns

    def _verdict(self) -> str:
        if self.status == "optimal" and self.optima:
            return _display.tie_verdict(self.winners, self.unique)
        return super()._verdict()

    def _lines(self) -> list[str]:
        lines = [*self.reading.splitlines(), *super()._lines()]
        if self.stop not in ("proved", "done"):
            lines.append(f"Stop     {self.stop}")
        if self.checkpoint and self.checkpoint.open:
            lines.append(f"Subproblems that are open in the checkpoint: {self.checkpoint.open}.")
        if self.optima and not all(ranks.proved for ranks in self.optima.ranks):
            lines.append("A range with ? is not proved, and may be wider.")
        if self.near:
            least = "the fewest" if self.near.proved else "not proved the fewest"
            lines.append(f"Pairs of near that are reversed: {self.near.distance}, {least}.")
        if self.resampling:
            lines.append(
                f"Low and high hold {100 * self.resampling.confidence:g}% of "
                f"{self.resampling.resamples} resamples; {self.resampling.proved} were proved."
            )
        return lines


def result(document: Mapping[str, Any], parcel: Parcel, **own: object) -> Result:
    if optima := document.get("optima"):
        orders = [parcel.items_of(order) for order in optima["orders"]]
        ranges = about_items(RankRange, optima["ranks"], parcel)
        own["optima"] = build(Optima, optima, orders=orders, ranks=ranges)
    if resampling := document.get("resampling"):
        # JSON writes a whole mean or share as an integer.
        rows = [row | {k: float(row[k]) for k in ("mean", "first")} for row in resampling["ranks"]]
        intervals = about_items(RankInterval, rows, parcel)
        own["resampling"] = build(Resampling, resampling, ranks=intervals)
    if (winners := document.get("winners")) is not None:
        own["winners"] = parcel.items_of(winners)
    if (strengths := document.get("strengths")) is not None:
        own["strengths"] = [float(strength) for strength in strengths]
    if (layers := document.get("layers")) is not None:
        items = iter(parcel.items_of([label for layer in layers for label in layer]))
        own["layers"] = [[next(items) for _ in layer] for layer in layers]
    if near := document.get("near"):
        own["near"] = build(Nearness, near)
    if kept := document.get("checkpoint"):
        own["checkpoint"] = build(Checkpoint, kept, done=float(kept["done"]))
    if source := document.get("input"):
        own["input"] = build(Input, source)
    ends = parcel.items_of([label for pair in document.get("constraints", []) for label in pair])
    return build(
        Result,
        document,
        order=parcel.items_of(document["order"]),
        constraints=list(zip(ends[::2], ends[1::2], strict=True)),
        stages=[build(Stage, stage) for stage in document["stages"]],
        trace=[build(TracePoint, point) for point in document["trace"]],
        _parcel=parcel,
        **own,
    )


@dataclass(frozen=True)
class Violation:
    """`below` has `margin` more weight over `above` than the other way round."""

    above: Any
    below: Any
    margin: float


@dataclass(frozen=True)
class Move:
    """Taking an item from one rank to another gains some value."""

    item: Any
    from_: int
    to: int
    gain: float


@dataclass(frozen=True)
class KnownValue:
    """The best value that has been published for an instance, which goes by `name` there."""

    value: float
    optimal: bool
    name: str
    source: str


@dataclass(frozen=True, repr=False)
class Evaluation(Score):
    """How good someone's order is. See `Score` for the main fields.

    It goes against `violated` pairs, of which `violations` are the ten heaviest. `best` is the
    result of the run that gave the bound.
    """

    violated: int
    violations: list[Violation]
    best_move: Move | None
    best: Result
    best_known: KnownValue | None

    def _lines(self) -> list[str]:
        known = [f"Known    {self.best_known.value}"] if self.best_known else []
        return super()._lines() + known

    def _verdict(self) -> str:
        return _display.verdict(self.status, self.gap, self.best.status == "optimal")


def evaluation(document: Mapping[str, Any], parcel: Parcel, best: Result) -> Evaluation:
    violations = []
    for pair in document["violations"]:
        above, below = parcel.items_of([pair["above"], pair["below"]])
        violations.append(Violation(above, below, pair["margin"]))
    if move := document["best_move"]:
        move = build(Move, move, item=parcel.items_of([move["item"]])[0], from_=move["from"])
    order = parcel.items_of(document["order"])
    own = {"violations": violations, "best_move": move, "best": best, "_parcel": parcel}
    if known := document["best_known"]:
        own["best_known"] = build(KnownValue, known)
    return build(Evaluation, document, order=order, **own)


@dataclass(frozen=True, repr=False)
class Drawing:
    """An order of a drawing's free layer. No order has fewer crossings than `crossings_bound`."""

    schema: int
    instance: str
    n: int
    status: Status
    stop: Stop
    crossings: int
    crossings_bound: int | None
    order: list[Any]
    indices: list[int]
    seconds: float
    notices: list[str]

    def __repr__(self) -> str:
        gap = None
        if self.crossings_bound is not None:
            gap = 1 - self.crossings_bound / max(self.crossings, 1)
        figures = {"Crossings": self.crossings, "At least": self.crossings_bound}
        lines = _display.summary(_display.verdict(self.status, gap), figures)
        return _display.as_text(lines, {"rank": range(1, self.n + 1), "item": self.order})
