"""Rank items by pairwise weights, with a proof or a bound: the linear ordering problem.

`solve` is the way in. It takes a path, a square array or DataFrame, a directed graph, or what
`arcs`, `games`, `ballots` and `read` make, and gives the caller's own items back in order.
"""

from ._commands import compare, evaluate, solve, uncross
from ._data import Data
from ._errors import InputError, Notice, SolverError
from ._inputs import arcs, ballots, games, read
from ._options import CompareOptions, ReadOptions, RunOptions, SolveOptions
from ._results import Drawing, Evaluation, Result

__all__ = [
    "CompareOptions",
    "Data",
    "Drawing",
    "Evaluation",
    "InputError",
    "Notice",
    "ReadOptions",
    "Result",
    "RunOptions",
    "SolveOptions",
    "SolverError",
    "arcs",
    "ballots",
    "compare",
    "evaluate",
    "games",
    "read",
    "solve",
    "uncross",
]
