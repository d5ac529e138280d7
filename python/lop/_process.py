"""Runs the lop command that came with this package. cli/internal/pipe has the other half."""

from __future__ import annotations

import contextlib
import functools
import json
import os
import subprocess
import sys
import threading
import warnings
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from ._errors import InputError, Notice, Question, SolverError
from ._options import reword

Payload = Sequence[bytes | memoryview]

FAILED, BAD_INPUT, TOO_MUCH_REMOVED, INTERRUPTED = 1, 2, 3, 130
PROGRESS_MARK = b"\x01"
QUESTION_MARK = "\x02"
RUNS_FAILED = "of the programs' runs failed"
CHUNK = 1 << 20

# The descriptors of the pipes to running commands. No fork happens while the lock is held.
open_pipes: set[int] = set()
pipes_lock = threading.RLock()


def drop_pipes() -> None:
    """A command ends when its input does, so a forked child must not hold that open."""
    for descriptor in open_pipes:
        # The number stays taken, since the child's copy of a file object will close it.
        with open(os.devnull, "rb") as nothing:
            os.dup2(nothing.fileno(), descriptor, inheritable=False)
    open_pipes.clear()
    pipes_lock.release()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(
        before=pipes_lock.acquire, after_in_parent=pipes_lock.release, after_in_child=drop_pipes
    )


@dataclass(frozen=True)
class Answer:
    """What the command printed: its JSON, its notices, and how it read a file."""

    document: Any
    notices: list[str]
    reading: str
    interrupted: bool
    # What it said if the order removes more than was allowed.
    excess: str = ""

    def warn(self) -> None:
        """Gives the notices as warnings, at the line that called the package."""
        for notice in self.notices:
            warnings.warn(notice, Notice, stacklevel=3)


@functools.cache
def binary() -> str:
    """The installer recorded where it put the command, unless it was given --target."""
    from importlib import metadata

    name = "lop.exe" if os.name == "nt" else "lop"
    places = [Path(__file__).parent.parent / "bin" / name]
    with contextlib.suppress(metadata.PackageNotFoundError):
        files = metadata.files("lop-solver") or []
        places += [Path(file.locate()) for file in files if file.name == name]
    for place in places:
        if place.is_file():
            return str(place)
    raise SolverError("the lop command is missing from this installation: reinstall lop-solver")


def run(
    arguments: Sequence[str], payload: Payload = (), progress: object = False, folder: str = ""
) -> Answer:
    """Runs a command to its end. The first Ctrl-C asks it to stop, and the second kills it.

    If this process is killed, the command removes the temporary folder.
    """
    size = sum(memoryview(part).nbytes for part in payload)
    terminal = "pipe" if wanted(progress) else "dumb"
    settings = {"LOP_PIPE": str(size), "LOP_PIPE_FOLDER": folder, "LOP_FUNCTIONS": folder}
    with pipes_lock:
        child = subprocess.Popen(
            [binary(), arguments[0], "--json", *arguments[1:]],
            bufsize=0,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            env={**os.environ, **settings, "TERM": terminal},
            # The terminal's Ctrl-C must reach it only through this process.
            start_new_session=True,
            creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
        )
        assert child.stdin is not None and child.stdout is not None
        pipes = {child.stdin.fileno(), child.stdout.fileno()}
        open_pipes.update(pipes)
    listener = Listener(child.stdout.fileno())
    interrupted = False
    try:
        send(child.stdin.fileno(), payload)
        try:
            listener.listen()
        except KeyboardInterrupt:
            interrupted = True
            send(child.stdin.fileno(), [b"\n"])
            listener.listen()
        child.wait()
    finally:
        child.kill()
        child.wait()
        with pipes_lock:
            open_pipes.difference_update(pipes)
            child.stdin.close()
            child.stdout.close()
        listener.show("")
    return interpret(listener, child.returncode, interrupted)


def wanted(progress: object) -> bool:
    if progress is None:
        return "ipykernel" in sys.modules or (sys.stderr is not None and sys.stderr.isatty())
    return bool(progress)


def send(descriptor: int, payload: Payload) -> None:
    # A command that has refused its flags reads nothing, and its message is still to be heard.
    with contextlib.suppress(OSError):
        for part in payload:
            rest = memoryview(part)
            while rest:
                rest = rest[os.write(descriptor, rest[: 16 * CHUNK]) :]


class Listener:
    """Parts the command's output: lines of messages and progress, and then the JSON."""

    def __init__(self, descriptor: int) -> None:
        self.descriptor = descriptor
        self.messages: list[str] = []
        self.unread = bytearray()
        self.shown = 0

    def listen(self) -> None:
        while chunk := os.read(self.descriptor, CHUNK):
            self.unread += chunk
            while not self.unread.startswith(b"{\n") and b"\n" in self.unread:
                line, _, self.unread = self.unread.partition(b"\n")
                if line.startswith(PROGRESS_MARK):
                    self.show(line[1:].decode(errors="replace"))
                else:
                    self.messages.append(line.decode(errors="replace"))

    def show(self, status: str) -> None:
        """Writes over the line of progress. An empty status erases it."""
        if status or self.shown:
            sys.stderr.write(f"\r{status:<{self.shown}}" + ("" if status else "\r"))
            sys.stderr.flush()
            self.shown = len(status)


def interpret(listener: Listener, status: int, interrupted: bool) -> Answer:
    text, closing, after = listener.unread.partition(b"\n}\n")
    notices: list[str] = []
    errors: list[str] = []
    reading: list[str] = []
    latest = reading
    for line in listener.messages + after.decode(errors="replace").splitlines():
        if line.startswith(QUESTION_MARK):
            raise question(json.loads(line.removeprefix(QUESTION_MARK)))
        if line.startswith("  ") and latest:  # It goes on from the line above.
            latest[-1] += "\n" + reword(line)
        elif line.startswith("lop: note: "):
            latest = notices
            notices.append(reword(line.removeprefix("lop: note: ")))
        elif line.startswith("lop: "):
            latest = errors
            errors.append(reword(line.removeprefix("lop: ")))
        else:
            latest = reading
            reading.append(line)

    if status == TOO_MUCH_REMOVED and closing:
        document = json.loads(text + closing)
        return Answer(document, notices, "\n".join(reading), False, excess="\n".join(errors))
    if status in (0, INTERRUPTED) and closing:
        if status == INTERRUPTED:
            notices.append("the run was interrupted, so this is the best that it had found")
        return Answer(json.loads(text + closing), notices, "\n".join(reading), status != 0)
    # A study goes on without the runs of a program that failed. Its notes say why they did.
    if status == FAILED and len(errors) == 1 and errors[0].endswith(RUNS_FAILED):
        if not closing:
            raise SolverError("\n".join(notices + errors))
        return Answer(json.loads(text + closing), notices + errors, "\n".join(reading), False)
    if interrupted:
        raise KeyboardInterrupt
    if status == BAD_INPUT and errors:
        raise InputError("\n".join(errors))
    raise SolverError("\n".join(errors or [f"lop ended with status {status}", *reading[:20]]))


def question(asked: Mapping[str, Any]) -> Question:
    """Lists each reading under the cause, as the keyword arguments that choose it."""
    lines = [reword(asked["cause"])]
    for reading in asked["readings"]:
        keywords = ", ".join(f"{name}={value!r}" for name, value in reading["options"].items())
        outcome = f"{reading['n']} items"
        if example := reading["example"]:
            outcome += f"; {example['Above']!r} is above {example['Below']!r}"
        lines.append(f"  {keywords}: {outcome}")
    return Question("\n".join(lines), [reading["options"] for reading in asked["readings"]])
