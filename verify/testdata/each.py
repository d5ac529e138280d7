"""Gives the referee's script many certificates in one process, and prints a line for each.

The arguments are the script and then its own, without the proof. Standard input has the
certificates, with a zero byte between them.
"""

import io
import runpy
import sys

script, path, *pairs = sys.argv[1:]
referee = runpy.run_path(script)
matrix = referee["read_matrix"](path)
constraints = set(map(referee["constraint"], pairs))
for text in sys.stdin.buffer.read().split(b"\0"):
    checker = referee["Checker"](io.BytesIO(text), matrix, constraints)
    try:
        print(checker.check())
    except referee["Flaw"] as flaw:
        print(f"refused: {checker.place}: {flaw}")
