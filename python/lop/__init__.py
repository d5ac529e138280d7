"""Rank items by pairwise weights, with a proof or a bound: the linear ordering problem.

`solve` is the way in. It takes a path, a square array or DataFrame, a directed graph, or what
`arcs`, `games`, `ballots` and `read` make, and gives the caller's own items back in order.
"""

from ._commands import compare, evaluate, solve, uncross
from ._data import Data
from ._diff import Difference, RankChange, diff
from ._errors import InputError, Notice, Question, SolverError, TooMuchRemoved
from ._inputs import arcs, ballots, games, read
from ._options import CompareOptions, DiffOptions, ReadOptions, RunOptions, SolveOptions
from ._results import (
    Checkpoint,
    Drawing,
    Evaluation,
    Input,
    KnownValue,
    Move,
    Nearness,
    Optima,
    RankInterval,
    RankRange,
    Resampling,
    Result,
    Score,
    Stage,
    TracePoint,
    Violation,
)

__all__ = [
    "Checkpoint",
    "CompareOptions",
    "Data",
    "DiffOptions",
    "Difference",
    "Drawing",
    "Evaluation",
    "Input",
    "InputError",
    "KnownValue",
    "Move",
    "Nearness",
    "Notice",
    "Optima",
    "Question",
    "RankChange",
    "RankInterval",
    "RankRange",
    "ReadOptions",
    "Resampling",
    "Result",
    "RunOptions",
    "Score",
    "SolveOptions",
    "SolverError",
    "Stage",
    "TooMuchRemoved",
    "TracePoint",
    "Violation",
    "arcs",
    "ballots",
    "compare",
    "diff",
    "evaluate",
    "games",
    "read",
    "solve",
    "uncross",
]
