"""Methods from outside `lop` in a study: programs, the caller's functions, and imported runs."""

from __future__ import annotations

import hashlib
import inspect
import io
import os
import pickle
import shlex
import sys
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, cast

from ._call import Scratch
from ._errors import InputError
from ._frames import library
from ._options import Function, flags

if TYPE_CHECKING:
    import pandas

FUNCTION_MAIN = Path(__file__).with_name("_function_main.py")


def name_functions(
    methods: Iterable[str | Function], programs: Mapping[str, object]
) -> tuple[list[str], dict[str, object]]:
    """Gives the names of the methods, and the programs with the functions added to them."""
    names, named = [], dict(programs)
    if isinstance(methods, str):
        methods = methods.split(",")
    for method in [methods] if callable(methods) else methods:
        if not callable(method):
            names.append(method)
            continue
        inner = getattr(method, "func", method)  # A partial function has no name of its own.
        name = getattr(inner, "__name__", type(inner).__name__).strip("<>")
        if named.setdefault(name, method) is not method:
            raise InputError(f"two methods are called {name}: give them names in programs")
        names.append(name)
    return names, named


def program_flags(programs: Mapping[str, object], files: Scratch) -> list[str]:
    arguments = []
    for name, program in programs.items():
        if not isinstance(name, str) or "=" in name or "," in name:
            raise InputError(f"the name {name!r} must be a text without = or a comma")
        if callable(program):
            packed = pack(name, program, files)
            program = [sys.executable, FUNCTION_MAIN, packed, "{instance}", "{seed}", "{seconds}"]
        if isinstance(program, os.PathLike):
            program = [program]
        if not isinstance(program, Sequence):
            raise InputError(f"the program {name} must be a command, its words, or a function")
        command = program if isinstance(program, str) else shlex.join(map(str, program))
        arguments += flags({"programs": f"{name}={command}"})
    return arguments


def pack(name: str, function: object, files: Scratch) -> str:
    """Saves a function for another process, and gives the file's name.

    That is a hash of the function and of the modules that it names. It becomes part of the
    command, so a saved run is made again once any of them has changed.
    """
    import cloudpickle

    sources: set[str] = set()

    class Packer(cloudpickle.Pickler):  # type: ignore[misc]
        def reducer_override(self, thing: object) -> object:
            module = inspect.getmodule(thing)
            if module is not None and module.__name__ != "__main__":  # That one is packed itself.
                sources.add(getattr(module, "__file__", None) or "")
            return super().reducer_override(thing)

    packed = io.BytesIO()
    try:
        Packer(packed).dump(function)
    except (pickle.PicklingError, TypeError, RuntimeError) as error:
        raise InputError(f"{name} cannot be sent to a process of its own: {error}") from error
    digest = hashlib.sha256(packed.getvalue())
    for source in sorted(filter(os.path.isfile, sources)):
        digest.update(Path(source).read_bytes())
    path = files.path(digest.hexdigest() + ".pickle")
    path.write_bytes(pickle.dumps(sys.path) + packed.getvalue())
    return path.name


def import_flags(imports: object, files: Scratch) -> list[str]:
    """One table may stand alone."""
    arguments = []
    for i, table in enumerate(imports if isinstance(imports, list | tuple) else [imports]):
        if library(table) == "pandas":
            path = files.path(f"imports[{i}]")
            cast("pandas.DataFrame", table).to_csv(path, index=False)
            table = path
        if not isinstance(table, str | os.PathLike):
            raise InputError("imports takes paths, or DataFrames of pandas")
        arguments += flags({"imports": table})
    return arguments


def incidents(notes: Iterable[str], programs: Iterable[str]) -> list[str]:
    """Picks from a study's notes those that tell what went wrong with a program."""
    openings = tuple(name + after for name in programs for after in (" ", "/", "+windows"))
    return [note for note in notes if note.startswith(openings)]
