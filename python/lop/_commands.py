"""The functions that solve. Each runs one command."""

from __future__ import annotations

import os
from collections.abc import Hashable, Iterable, Mapping, Sequence
from typing import TYPE_CHECKING

import numpy as np

from ._call import Scratch, call
from ._columns import column, number, rows
from ._data import Data, Parcel
from ._errors import InputError, TooMuchRemoved
from ._frames import is_frame, library
from ._inputs import as_data, read
from ._options import (
    CompareOptions,
    FilePath,
    Function,
    MethodOptions,
    ReadOptions,
    RunOptions,
    SearchOptions,
    SolveOptions,
    check,
    flags,
)
from ._process import run
from ._programs import import_flags, incidents, name_functions, program_flags
from ._results import Drawing, Evaluation, Result, Score, build, evaluation, result

if TYPE_CHECKING:
    import pandas
    from typing_extensions import Unpack

# With these options, a file or a message may have to name any of the items.
NAMING = {"before", "constraints", "max_removed", "near", "start"}
NAMING |= {"output", "plot", "removed", "resample"}


def solve(data: object, **options: Unpack[SolveOptions]) -> Result:
    """Finds the order of the items that agrees with the most weight.

    `data` is a path; a square array, nested lists, a SciPy sparse matrix or a square DataFrame; a
    directed graph of networkx or igraph; or what `arcs`, `games`, `ballots` or `read` makes.

    Ctrl-C ends the run, and gives the best order so far with `stop == "interrupted"`. Wrong data
    or options raise `InputError`, and notices are warnings of the kind `Notice`.
    """
    given = check(options, SolveOptions)
    parcel = Parcel(as_data(data, options), named=None if NAMING.isdisjoint(given) else True)
    with Scratch() as files:
        if "near" in given:
            near, removed = given["near"], None
            if isinstance(near, Result) and near.layers is not None and "max_removed" in given:
                removed = near.removed_arcs  # The command then says which arcs are new.
            order = near.order if isinstance(near, Score) else near
            given["near"] = files.near(parcel, order, removed)
        # The picture of the intervals needs the draws, so it cannot be made later.
        if "resample" in given:
            given.setdefault("plot", files.path("intervals.svg"))
        answer = call("solve", parcel, given, files)
        intervals = None
        if "resample" in given and str(given["plot"]).endswith(".svg"):
            with open(str(given["plot"]), encoding="utf-8") as picture:
                intervals = picture.read()
    answer.warn()
    own = {"notices": answer.notices, "reading": answer.reading, "_intervals_svg": intervals}
    if answer.interrupted:  # The JSON keeps "proved" if only the ties or the draws were cut short.
        own["stop"] = "interrupted"
    found = result(answer.document, parcel.kept(), **own)
    if answer.excess:
        raise TooMuchRemoved(answer.excess, found)
    return found


def evaluate(
    data: object, order: Iterable[Hashable] | FilePath, **options: Unpack[RunOptions]
) -> Evaluation:
    """Scores an order of the items, best first, and solves the data for a bound."""
    given = check(options, RunOptions)
    parcel = Parcel(as_data(data, options), named=True)
    with Scratch() as files:
        answer = call("eval", parcel, given, files, files.order(parcel, order, "order"))
    answer.warn()
    parcel = parcel.kept()
    best = result(answer.document["best"], parcel, notices=answer.notices, reading=answer.reading)
    return evaluation(answer.document, parcel, best)


def compare(
    instances: Iterable[object] | Mapping[Hashable, object] | FilePath,
    methods: Sequence[str | Function] | None = None,
    **options: Unpack[CompareOptions],
) -> pandas.DataFrame:
    """Runs several methods on several instances, and gives a DataFrame with a row for each run.

    An instance is any data that `solve` takes, or a folder. A mapping names its instances;
    otherwise those in memory go by their positions. A method may also be "exact" or "hybrid",
    or a function of (matrix, seed, seconds) that returns an order of the indices or yields several.
    A function or a program needs `time_limit`, and a run of one that fails gives a warning.

    The frame's `attrs` have the study's `tests` of significance, and its `notes`.
    """
    import pandas

    given = check(options, CompareOptions)
    progress = given.pop("progress", None)
    given = {k: v for k, v in given.items() if k not in ReadOptions.__annotations__}
    programs, imports = given.pop("programs", {}), given.pop("imports", [])
    if not isinstance(programs, Mapping):
        raise InputError("programs must map names to commands or functions")
    if methods is not None:
        given["methods"], programs = name_functions(methods, programs)
    seeds = given.get("seeds")
    if isinstance(seeds, Sequence) and not isinstance(seeds, str) and len(seeds) == 1:
        given["seed"], given["seeds"] = seeds[0], 1  # The command takes a lone number for a count.
    data = {name: as_data(value, options) for name, value in by_name(instances).items()}
    given.update(shared_reading(list(data.values())))

    with Scratch() as files:
        paths = []
        names: dict[str, Hashable] = {}
        for name, each in data.items():
            if each._path is not None and not isinstance(instances, Mapping):
                paths.append(Parcel(each).operand)
            elif each._path is not None and not os.path.isfile(each._path):
                raise InputError(f"{name!r} must name one instance, and {each._path} is no file")
            else:
                path = files.instance(Parcel(each), name)
                paths.append(str(path))
                names[str(path)] = names[path.name] = name
        outsiders = program_flags(programs, files) + import_flags(imports, files)
        answer = files.run(["compare", *flags(given), *outsiders, *paths], (), progress)
    notes = [files.plain(note) for note in answer.document["notes"]]
    if not given.get("quiet"):
        answer.notices[:0] = incidents(notes, programs)
    answer.warn()
    runs = pandas.DataFrame(
        [
            {**r, "instance": names.get(r["instance"], r["instance"])}
            for r in answer.document["runs"]
        ]
    )
    # These stay plain lists and dicts, since pandas saves attrs as JSON.
    runs.attrs.update(tests=answer.document["tests"], notes=notes)
    return runs


def shared_reading(instances: Sequence[Data]) -> Mapping[str, object]:
    """Gives the one set of reading options that the command will apply to all the instances."""
    readings = [each._reading for each in instances if each._items is None or each._reading]
    shared = readings[0] if readings else {}
    # These two also change data in memory, so all of those must have asked for them.
    if shared.get("transpose") or shared.get("unranked") == "last":
        readings = [each._reading for each in instances]
    if any(reading != shared for reading in readings):
        raise InputError("the instances of one comparison must be read with equal options")
    return shared


def by_name(instances: Iterable[object] | FilePath) -> Mapping[Hashable, object]:
    """Names by their positions the instances that have no names. One may stand alone."""
    if isinstance(instances, Mapping):
        return instances
    is_array = isinstance(instances, np.ndarray) and instances.ndim == 2
    is_graph = library(instances) in ("igraph", "networkx", "scipy")
    if (
        isinstance(instances, str | os.PathLike | Data)
        or is_frame(instances)
        or is_array
        or is_graph
    ):
        return {0: instances}
    return dict(enumerate(instances))


def uncross(
    edges: Iterable[tuple[Hashable, Hashable]],
    fixed: Iterable[Hashable],
    **options: Unpack[MethodOptions],
) -> Drawing:
    """Orders the free layer of a two-layer drawing for the fewest crossings.

    `fixed` lists the other layer in its order. An edge is a fixed vertex and a free one; it may be
    the other way round if its first is not in `fixed`.
    """
    given = check(options, MethodOptions)
    progress = given.pop("progress", None)
    layer = column(fixed, "fixed")
    if len(number("fixed[{}]".format, layer)[0]) < len(layer):
        raise InputError("fixed names a vertex twice")
    position = {vertex: i for i, vertex in enumerate(layer)}
    fixed_ends, free_ends = [], []
    for edge in rows(edges, "edges"):
        ends = list(column(edge, "an edge"))
        if len(ends) != 2 or not all(isinstance(end, Hashable) for end in ends):
            raise InputError(f"the edge {edge!r} is not two vertices")
        if ends[0] not in position:
            ends.reverse()
        if ends[0] not in position:
            raise InputError(f"the edge {edge!r} has no vertex of the fixed layer")
        fixed_ends.append(position[ends[0]] + 1)
        free_ends.append(ends[1])

    free, indices = number("an end of edges[{}]".format, free_ends)
    lines = [f"p ocr {len(layer)} {len(free)} {len(free_ends)}\n"]
    lines += map("{} {}\n".format, fixed_ends, (indices + len(layer) + 1).tolist())
    answer = run(["uncross", *flags(given), "-"], ["".join(lines).encode()], progress)
    answer.warn()
    order = [free[i] for i in answer.document["indices"]]
    return build(Drawing, answer.document, order=order, notices=answer.notices)


def describe_options(function: object, *kinds: type) -> None:
    """Adds the options' lines to a function's help."""
    if function.__doc__:
        tables = [(kind.__doc__ or "").partition("\n\n")[2].rstrip() for kind in kinds]
        function.__doc__ = function.__doc__.rstrip() + "\n\n" + "\n".join(tables) + "\n"


describe_options(solve, SearchOptions, MethodOptions, RunOptions, SolveOptions, ReadOptions)
describe_options(evaluate, SearchOptions, MethodOptions, RunOptions, ReadOptions)
describe_options(compare, SearchOptions, CompareOptions, ReadOptions)
describe_options(uncross, SearchOptions, MethodOptions)
describe_options(read, ReadOptions)
