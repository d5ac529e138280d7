"""Solves the LOLIB instance on standard input as an exact feedback arc set.

Prints the order's value and the seconds that igraph took.
"""
import sys
import time

import igraph

n, *cells = map(int, sys.stdin.read().split())
pairs = [(u, v, cells[u * n + v], cells[v * n + u]) for u in range(n) for v in range(n) if u != v]
arcs = [(u, v, forth - back) for u, v, forth, back in pairs if forth > back]
graph = igraph.Graph(n, [arc[:2] for arc in arcs], directed=True)

began = time.perf_counter()
removed = graph.feedback_arc_set([arc[2] for arc in arcs], method="ip")
seconds = time.perf_counter() - began

ceiling = sum(max(forth, back) for u, v, forth, back in pairs if u < v)
print(ceiling - sum(arcs[i][2] for i in removed), seconds)
