"""The solver's process: interrupts, progress, threads and forks."""

import multiprocessing
import os
import signal
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import pytest

import lop

linux = pytest.mark.skipif(sys.platform != "linux", reason="it looks at processes in /proc")

ENDLESS = """
import lop, numpy
weights = numpy.random.default_rng(1).integers(0, 100, (120, 120))
result = lop.solve(weights, mode="exact", threads=1, progress=True, before=[(0, 1)])
print(result.stop, len(result.order))
"""


def start_endless(folder, code=ENDLESS):
    """Gives a Python that has shown progress, and its solver's file in /proc."""
    python = subprocess.Popen(
        [sys.executable, "-c", code],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        env={**os.environ, "TMPDIR": str(folder)},
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    assert b"gap" in python.stderr.read(60)
    for stat in Path("/proc").glob("[0-9]*/stat"):
        if state(stat)[1:2] == [str(python.pid)]:
            return python, stat
    raise AssertionError("there is no solver")


def state(stat):
    try:
        return stat.read_text().rpartition(")")[2].split()
    except OSError:
        return ["gone"]


def await_end(solver):
    patience = time.monotonic() + 60
    while state(solver)[0] not in ("gone", "Z"):
        assert time.monotonic() < patience
        time.sleep(0.02)


@linux
def test_ctrl_c_keeps_the_best_order(tmp_path):
    python, solver = start_endless(tmp_path)
    python.send_signal(signal.SIGINT)
    printed, said = python.communicate()
    assert printed == b"interrupted 120\n" and b"was interrupted" in said
    assert state(solver) == ["gone"] and not list(tmp_path.iterdir())


@linux
def test_the_solver_ends_with_its_parent(tmp_path):
    python, solver = start_endless(tmp_path)
    python.kill()
    python.communicate()
    await_end(solver)
    assert not list(tmp_path.iterdir())


def value(seed):
    return lop.solve(np.random.default_rng(seed).integers(0, 9, (12, 12)), start=range(12)).value


@linux
def test_threads_and_forks_agree(tmp_path, monkeypatch):
    monkeypatch.setattr("tempfile.tempdir", str(tmp_path))
    want = list(map(value, range(8)))
    with ThreadPoolExecutor(4) as threads:
        assert list(threads.map(value, range(8))) == want
    with multiprocessing.get_context("fork").Pool(2) as pool:
        assert pool.map(value, range(8)) == want
    assert not list(tmp_path.iterdir())


def test_only_numpy_is_imported():
    code = "import lop, sys; lop.solve([[0]]); print(*sys.modules)"
    imported = subprocess.check_output([sys.executable, "-c", code], env={"PATH": ""}, text=True)
    assert not {"pandas", "polars", "scipy", "networkx", "igraph"} & set(imported.split())


FORKING = """
import lop, numpy, os, sys, threading
weights = numpy.random.default_rng(1).integers(0, 100, (120, 120))
options = {"mode": "exact", "threads": 1, "progress": True}
threading.Thread(target=lop.solve, args=[weights], kwargs=options).start()
sys.stdin.readline()
if os.fork() == 0:
    print("forked", flush=True)
    sys.stdin.read()
    os._exit(0)
"""


@linux
def test_a_forked_child_does_not_keep_the_solver_alive(tmp_path):
    python, solver = start_endless(tmp_path, FORKING)
    with python:  # The child lives until its input is closed.
        python.stdin.write(b"\n")
        python.stdin.flush()
        assert python.stdout.readline() == b"forked\n"
        python.kill()
        await_end(solver)
