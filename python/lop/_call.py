"""One call of the command on some data, with the small files that it needs beside them."""

from __future__ import annotations

import contextlib
import json
import os
import re
import shutil
import tempfile
from collections.abc import Hashable, Iterable, Mapping, Sequence, Set
from dataclasses import replace
from pathlib import Path

from ._columns import column, rows
from ._data import Parcel
from ._errors import InputError
from ._options import ReadOptions, flags
from ._process import Answer, Payload, run

Arc = tuple[Hashable, Hashable, float]


class Scratch(contextlib.ExitStack):
    """A temporary folder, which is made only if a file is asked for."""

    folder = ""

    def path(self, name: str) -> Path:
        if not self.folder:
            self.folder = self.enter_context(tempfile.TemporaryDirectory(prefix="lop-"))
        return Path(self.folder, name)

    def order(self, parcel: Parcel, order: object, option: str) -> str:
        """Gives the path of a file that holds an order, which may be such a path already."""
        if isinstance(order, str | os.PathLike):
            return os.path.abspath(order)
        labels = parcel.labels_of(list(column(order, option)), option)
        path = self.path(option)
        path.write_text(json.dumps({"schema": 1, "order": labels}), encoding="utf-8")
        return str(path)

    def near(self, parcel: Parcel, order: object, removed: Sequence[Arc] | None) -> str:
        """Like `order`, for one that may have other items, and come with the arcs it removes."""
        if isinstance(order, str | os.PathLike):
            return os.path.abspath(order)
        items = list(column(order, "near"))
        labels = parcel.labels_of_any(items, "near")
        saved: dict[str, object] = {"schema": 1, "order": labels}
        if removed is not None:
            label_of = dict(zip(items, labels, strict=True))
            saved["removed_arcs"] = [
                {"from": label_of[tail], "to": label_of[head], "weight": weight}
                for tail, head, weight in removed
            ]
        path = self.path("near")
        path.write_text(json.dumps(saved), encoding="utf-8")
        return str(path)

    def constraints(self, parcel: Parcel, pairs: Iterable[object]) -> Path:
        ends: list[Hashable] = []
        for pair in pairs:
            both = []
            if isinstance(pair, Iterable) and not isinstance(pair, str | Set):
                both = list(pair)
            if len(both) != 2:
                raise InputError(f"before takes pairs of items, and {pair!r} is not one")
            ends += both
        labels = parcel.labels_of(ends, "before")
        path = self.path("before.loppairs")
        path.write_text(json.dumps(list(zip(labels[::2], labels[1::2], strict=True))), "utf-8")
        return path

    def instance(self, parcel: Parcel, name: Hashable) -> Path:
        """Saves data under their name, by which a table of known values may call them."""
        data = parcel.data
        stem = re.sub(r"[^\w .+-]|^[.]", "_", str(name))[:60]
        ending = ".lopdata" if data._path is None else ".txt"
        while self.path(stem + ending).exists():
            stem += "_"
        path = self.path(stem + ending)
        if data._path is None:
            with path.open("wb") as file:
                file.writelines(parcel.payload())
        else:
            shutil.copyfile(data._path, path)
        return path

    def run(self, arguments: Sequence[str], payload: Payload, progress: object) -> Answer:
        """Runs the command, and keeps the temporary folder out of what it says."""
        try:
            answer = run(arguments, payload, progress, self.folder)
        except InputError as error:
            error.args = (self.plain(str(error)),)
            raise
        notices = [self.plain(notice) for notice in answer.notices]
        return replace(answer, notices=notices, excess=self.plain(answer.excess))

    def plain(self, message: str) -> str:
        """The small files bear the names of their options, and standard input has none."""
        message = message.replace(os.path.join(self.folder or "\0", ""), "")
        return message.replace(".loppairs", "").replace(".lopdata", "").removeprefix("-: ")


def call(
    command: str, parcel: Parcel, options: Mapping[str, object], files: Scratch, *operands: str
) -> Answer:
    given = {k: v for k, v in options.items() if k not in ReadOptions.__annotations__}
    given.update(parcel.data._reading)
    progress = given.pop("progress", None)
    if "start" in given:
        given["start"] = files.order(parcel, given["start"], "start")
    spell_constraints(given, parcel, files)
    arguments = [command, *flags(given), parcel.operand, *operands]
    return files.run(arguments, parcel.payload(), progress)


def spell_constraints(given: dict[str, object], parcel: Parcel, files: Scratch) -> None:
    """Replaces the option before by a file of constraints."""
    if "before" not in given:
        return
    if "constraints" in given:
        raise InputError("give before or constraints, but not both")
    pairs = list(rows(given.pop("before"), "before"))
    if pairs:
        given["constraints"] = files.constraints(parcel, pairs)
