"""The options, which are the command's flags with underscores."""

from __future__ import annotations

import csv
import difflib
import io
import numbers
import os
import re
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from datetime import timedelta
from typing import TYPE_CHECKING, Any, Literal, TypedDict

from numpy.typing import NDArray

from ._errors import InputError

if TYPE_CHECKING:
    import pandas

    from ._results import Score

FilePath = str | os.PathLike[str]
Columns = str | Sequence[str]
# A method of the caller's takes a matrix, a seed and seconds, and gives an order or yields several.
Function = Callable[[NDArray[Any], int, float], Iterable[Any]]


class ReadOptions(TypedDict, total=False):
    """How to read a file or a table. What is left out is judged from the content.

    format: such as "matrix", "edges", "matches", "ranks", "ratings" or "results".
    range: the cells that hold a table's numbers, such as "B2:AY51".
    sheet: a workbook's sheet, by name or by number from 1.
    columns: those that hold the data, by header or by letter.
    labels: the columns that name a row's item.
    group: the columns that together name a row's contest.
    where: keep only the rows that pass these tests, such as "year>=2020".
    weight: the column, or a graph's attribute, that says how much a row or an arc counts.
    header: the number of rows that are headers.
    by: whether a game counts as one of the "wins", or by its "margin".
    lower_better: the columns in which less is better.
    transpose: read each weight as one for the opposite direction.
    unranked: whether to "ignore" the items that a ballot omits, or count them "last".
    decimal: the decimal mark, "point" or "comma".
    encoding: that of the text, such as "windows-1251".
    keep_case: keep apart labels that differ only by case.
    max_items: accept up to so many items.
    """

    format: str | None
    range: str
    sheet: str | int
    columns: Columns
    labels: Columns
    group: Columns
    where: str | Sequence[str]
    weight: str | None
    header: int
    by: Literal["wins", "margin"]
    lower_better: Columns
    transpose: bool
    unranked: Literal["ignore", "last"]
    decimal: Literal["point", "comma"]
    encoding: str
    keep_case: bool
    max_items: int


class SearchOptions(TypedDict, total=False):
    """The options that every solving function takes.

    mode: "exact" runs to a proof, "heuristic" runs one method, and "hybrid" is the default.
    engine: the exact engine. "highs" needs HiGHS, which wheels lack: see the installation guide.
    formulation: the rows that HiGHS gets.
    time_limit: seconds, or a text such as "2m". Hybrid mode stops at 10 s unless given a limit.
    work_limit: steps. Unlike a time limit, it gives the same order for the same seed and threads.
    gap: stop at this proven gap, such as 0.005 or "0.5%".
    removed_gap: the same, as a share of the weight removed, which suits a graph.
    bound: compute a bound in heuristic mode too.
    seed: the source of all randomness.
    threads: how many to use; by default, all cores.
    max_memory: bytes, or a text such as "8GB".
    progress: whether long runs show progress; by default, in a terminal or a notebook.
    quiet: give no warnings and show no progress.
    """

    mode: Literal["exact", "heuristic", "hybrid"]
    engine: Literal["auto", "builtin", "highs"]
    formulation: Literal["lazy", "full"]
    time_limit: float | str | timedelta | None
    work_limit: float | None
    gap: float | str
    removed_gap: float | str
    bound: bool
    seed: int
    threads: int
    max_memory: int | str
    progress: bool
    quiet: bool


class MethodOptions(SearchOptions, total=False):
    """The options of one run: those of `SearchOptions`, and these.

    method: a heuristic such as "borda", "rborda" or "mincut", with "+ls" or "+windows" after it.
    max_size: the recursive methods solve leaves of up to so many items exactly.
    """

    method: str
    max_size: int


class RunOptions(MethodOptions, ReadOptions, total=False):
    """The options of `evaluate`: those of `MethodOptions` and `ReadOptions`, and these.

    before: pairs of items, of which the first must precede the second.
    constraints: a file of such pairs.
    plot: draw the result in this .svg or .png file, or a graph in this .dot file for Graphviz.
    removed: save the arcs that the order goes against in this CSV file.
    """

    before: Iterable[tuple[Hashable, Hashable]]
    constraints: FilePath
    plot: FilePath
    removed: FilePath


class SolveOptions(RunOptions, total=False):
    """The options of `solve`: those of `RunOptions`, and these.

    start: an order of the items to begin from, or a file that holds one.
    near: take the optimal order nearest to this order, result or file, which may have other items.
    skip_ties: give the first optimal order of a ranking, without its winners and ranges of ranks.
    max_removed: raise `TooMuchRemoved` if the order removes more weight than this.
    optima: list up to so many optimal orders, and each item's range of ranks over all of them.
    resample: draw the games or ballots again so many times, to say how sure each rank is.
    resample_by: draw whole groups of a table's rows, which share this column.
    confidence: the level of the intervals; by default 0.95.
    certificate: save a proof that `lop verify` can check in this file.
    checkpoint: keep the proof in this folder, and go on from what is there. It implies exact mode.
    shard: work only on one share of what is open in that folder, such as "2/8" or (2, 8).
    output: save the result, and the best so far, in this .json, .csv, .txt or .html file.
    """

    start: Iterable[Hashable] | FilePath
    near: Iterable[Hashable] | Score | FilePath
    skip_ties: bool
    max_removed: float
    optima: int
    resample: int
    resample_by: str
    confidence: float | str
    certificate: FilePath
    checkpoint: FilePath
    shard: str | tuple[int, int]
    output: FilePath


class DiffOptions(MethodOptions, ReadOptions, total=False):
    """The options of `diff`: those of `MethodOptions` and `ReadOptions`, and these.

    before: pairs of shared items, of which the first must precede the second in both orders.
    constraints: a file of such pairs.
    plot: draw each item's two ranks in this .svg or .png file.
    output: save the comparison in this .json, .csv or .txt file.
    """

    before: Iterable[tuple[Hashable, Hashable]]
    constraints: FilePath
    plot: FilePath
    output: FilePath


class CompareOptions(SearchOptions, ReadOptions, total=False):
    """The options of `compare`: those of `SearchOptions` and `ReadOptions`, and these.

    max_size: the sizes of leaf that the recursive methods run with.
    seeds: how many seeds to run, or a list of them.
    reference: measure against the "known" values, the best of this "run", or the better of those.
    best_known: a CSV file of known values, with the columns instance and value.
    programs: more methods by name, each a command, a list of its words, or a function.
    imports: runs from elsewhere, in files or DataFrames with the columns instance, method, value.
    target: report when each run first came within this gap of the reference, such as "0.5%".
    jobs: how many runs to make at a time.
    results: save each run in this folder, and skip those that are there.
    plot: save each figure under a name made from this .svg or .png file's, as in fig-ranks.svg.
    output: also save the summary in this .html, .csv, .json, .md or .tex file.
    """

    max_size: int | Sequence[int]
    seeds: int | Sequence[int]
    reference: Literal["auto", "known", "run"]
    best_known: FilePath
    programs: Mapping[str, str | Sequence[str | FilePath] | Function]
    imports: FilePath | pandas.DataFrame | Sequence[FilePath | pandas.DataFrame]
    target: float | str
    jobs: int
    results: FilePath
    plot: FilePath
    output: FilePath


SWITCHES = {"bound", "keep_case", "quiet", "skip_ties", "transpose"}
RENAMED = {"format": "--from", "output": "-o", "programs": "--program", "imports": "--import"}


def check(options: Mapping[str, object], kind: type) -> dict[str, object]:
    """Refuses an option that a function lacks, and leaves out those that are None."""
    known = list(kind.__annotations__)
    for name in options:
        if name not in known:
            nearest = difflib.get_close_matches(name, known, n=1)
            hint = f"; did you mean {nearest[0]}?" if nearest else ""
            raise InputError(f"there is no option {name}{hint}")
    return {name: value for name, value in options.items() if value is not None}


def flag(name: str) -> str:
    return RENAMED.get(name, "--" + name.replace("_", "-"))


def flags(options: Mapping[str, object], ending: str = "") -> list[str]:
    """Spells options for the command, which checks their values. Each flag gets the ending."""
    arguments = []
    for name, value in options.items():
        if name in SWITCHES:
            if value not in (True, False):
                raise InputError(f"{name} must be True or False, not {value!r}")
            arguments += [flag(name) + ending] if value else []
        elif name == "where" and isinstance(value, list | tuple):
            arguments += [f"--where{ending}={test}" for test in value]
        elif name == "shard" and isinstance(value, tuple):
            arguments.append("--shard=" + "/".join(map(str, value)))
        elif name == "max_memory" and isinstance(value, numbers.Real):
            arguments.append(f"--max-memory={float(value) / 1000:.3f}KB")
        else:
            arguments.append(f"{flag(name)}{ending}={spell(value)}")
    if any("\0" in argument for argument in arguments):
        raise InputError("an option holds a NUL character")
    return arguments


def spell(value: object) -> str:
    if isinstance(value, timedelta):
        return str(value.total_seconds())
    if isinstance(value, os.PathLike):
        return os.fsdecode(value)
    if isinstance(value, Iterable) and not isinstance(value, str):
        line = io.StringIO()
        csv.writer(line).writerow(value)
        return line.getvalue().removesuffix("\r\n")
    return str(value)


def reword(message: str) -> str:
    """Puts the names of options in place of the flags in a message of the command."""
    names = [*SolveOptions.__annotations__, *CompareOptions.__annotations__, "methods"]
    by_flag = {flag(name): name for name in names}

    def option(match: re.Match[str]) -> str:
        if match[1] not in by_flag:
            return match[0]
        return by_flag[match[1]] + (f"={match[2]}" if match[2] else "")

    # Only a number, a format's name or a quoted text is surely the flag's value.
    return re.sub(r"""(--[a-z-]+)(?: (\d+\b|(?<=--from )\w+|"[^"]*"))?""", option, message)
