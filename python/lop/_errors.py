"""What goes wrong, and what is worth a warning."""


class InputError(ValueError):
    """The data or an option is wrong. The message names the cause."""


class SolverError(RuntimeError):
    """The solver could not finish, as when it cannot write a file."""


class Notice(UserWarning):
    """Something to know about a result, such as that weights were rounded."""
