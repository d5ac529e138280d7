"""What goes wrong, and what is worth a warning."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ._options import ReadOptions
    from ._results import Result


class InputError(ValueError):
    """The data or an option is wrong. The message names the cause."""


class Question(InputError):
    """A table can be read in several ways, or not in the one that was tried.

    `readings` are up to three that work, the likeliest first. Each holds keyword arguments for
    `read`.
    """

    def __init__(self, message: str, readings: Sequence[ReadOptions] = ()) -> None:
        super().__init__(message)
        self.readings = list(readings)


class SolverError(RuntimeError):
    """The solver could not finish, as when it cannot write a file."""


class TooMuchRemoved(Exception):
    """The order removes more weight than `max_removed` allows. `result` has it all the same."""

    def __init__(self, message: str, result: Result | None = None) -> None:
        super().__init__(message)
        self.result = result


class Notice(UserWarning):
    """Something to know about a result, such as that weights were rounded."""
