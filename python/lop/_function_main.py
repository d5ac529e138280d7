"""The program that runs one of the caller's functions in a study. `_programs` has the other half.

Its arguments are the name of the packed function, a LOLIB file, the seed and the seconds.
"""

import time

STARTED = time.monotonic()  # The imports below count against the time limit.

import operator
import os
import pickle
import signal
import sys
import threading
import traceback
from collections.abc import Iterable, Iterator
from itertools import chain

import numpy as np


class NoOrder(Exception):
    """The function gave something that is not an order."""


def orders_in(answer: object) -> Iterable[object]:
    """An iterator gives several orders, unless it gives numbers, as `reversed(range(n))` does."""
    if not isinstance(answer, Iterator):
        return [answer]
    for first in answer:
        everything = chain([first], answer)
        return [list(everything)] if isinstance(first, int | np.integer) else everything
    raise NoOrder("the function yielded nothing")


def as_line(order: object, n: int) -> str:
    shown = f"{order!r:.100}"
    if not isinstance(order, Iterable) or isinstance(order, set | frozenset):
        raise NoOrder(f"the function gave {shown}, which is no sequence of items")
    try:
        items = [operator.index(item) for item in order]
    except TypeError:
        raise NoOrder(f"the function gave {shown}, which holds more than integers") from None
    if sorted(items) != list(range(n)):
        raise NoOrder(f"the function gave {shown}, which is no permutation of 0 to {n - 1}")
    return " ".join(map(str, items))


def run(packed: str, instance: str, seed: str, seconds: str) -> None:
    # What the function prints must not pass for an order.
    orders = os.fdopen(os.dup(1), "w")
    os.dup2(2, 1)
    # An order that comes just after the limit still counts. A second later, lop kills this process.
    time_is_up = threading.Event()
    signal.signal(getattr(signal, "SIGBREAK", signal.SIGTERM), lambda *_: time_is_up.set())

    with open(os.path.join(os.environ["LOP_FUNCTIONS"], packed), "rb") as file:
        sys.path[:] = pickle.load(file)
        function = pickle.load(file)
    with open(instance, encoding="ascii") as file:
        n, weights = int(file.readline()), file.read()
    kind = np.float64 if "." in weights else np.int64
    matrix = np.fromstring(weights, dtype=kind, sep=" ").reshape(n, n)

    left = max(float(seconds) - (time.monotonic() - STARTED), 0.0)
    for order in orders_in(function(matrix, int(seed), left)):
        print(as_line(order, n), file=orders, flush=True)
        if time_is_up.is_set():
            break


if __name__ == "__main__":
    try:
        run(*sys.argv[1:])
    except NoOrder as error:
        sys.exit(str(error))
    except Exception as error:
        # A note shows only the end of standard error, so this is one line.
        place = traceback.extract_tb(error.__traceback__)[-1]
        where = f"{os.path.basename(place.filename)}:{place.lineno}"
        sys.exit(f"{type(error).__name__}: {error!s:.250} (in {place.name}, {where})")
