"""One call of the command on some data, with the small files that it needs beside them."""

from __future__ import annotations

import contextlib
import csv
import json
import os
import tempfile
from collections.abc import Hashable, Iterable, Iterator, Mapping
from pathlib import Path

from ._columns import column
from ._data import Parcel
from ._errors import InputError
from ._options import ReadOptions, flags
from ._process import Answer, run


class Scratch:
    """A temporary folder, which is made only if a file is asked for."""

    def __init__(self, cleanup: contextlib.ExitStack) -> None:
        self.cleanup = cleanup
        self.folder = ""

    def path(self, name: str) -> Path:
        if not self.folder:
            self.folder = self.cleanup.enter_context(tempfile.TemporaryDirectory(prefix="lop-"))
        return Path(self.folder, name)

    def order(self, parcel: Parcel, order: object, option: str) -> str:
        """Gives the path of a file that holds an order, which may be such a path already."""
        if isinstance(order, str | os.PathLike):
            return os.path.abspath(order)
        labels = parcel.labels_of(list(column(order, option)), option)
        path = self.path(option)
        path.write_text(json.dumps({"schema": 1, "order": labels}), encoding="utf-8")
        return str(path)

    def constraints(self, parcel: Parcel, pairs: object) -> Path:
        ends: list[Hashable] = []
        for pair in column(pairs, "before"):
            if isinstance(pair, str) or not isinstance(pair, Iterable) or len(list(pair)) != 2:
                raise InputError(f"before takes pairs of items, and {pair!r} is not one")
            ends += pair
        labels = parcel.labels_of(ends, "before")
        path = self.path("before")
        with path.open("w", encoding="utf-8", newline="") as file:
            rows = zip(labels[::2], labels[1::2], strict=True)
            csv.writer(file, quoting=csv.QUOTE_ALL).writerows(rows)
        return path


@contextlib.contextmanager
def scratch() -> Iterator[Scratch]:
    with contextlib.ExitStack() as cleanup:
        yield Scratch(cleanup)


def call(
    command: str, parcel: Parcel, options: Mapping[str, object], files: Scratch, *operands: str
) -> Answer:
    given = {k: v for k, v in options.items() if k not in ReadOptions.__annotations__}
    given.update(parcel.data._reading)
    progress = given.pop("progress", None)
    if "start" in given:
        given["start"] = files.order(parcel, given["start"], "start")
    if "before" in given:
        if "constraints" in given:
            raise InputError("give before or constraints, but not both")
        path = files.constraints(parcel, given.pop("before"))
        if path.stat().st_size > 0:
            given["constraints"] = path
    try:
        return run([command, *flags(given), parcel.operand, *operands], parcel.payload(), progress)
    except InputError as error:
        # The small files bear the names of their options.
        raise InputError(str(error).replace(os.path.join(files.folder or "\0", ""), "")) from None
