"""Finds a feedback arc set by the method of igraph that the argument names.

Standard input has the number of items, then the tail, head and weight of each arc.
It prints the weight removed and the seconds that igraph took.
"""
import resource
import sys
import time

import igraph

resource.setrlimit(resource.RLIMIT_AS, (8 << 30, 8 << 30))  # the exact model has n³ rows
n, *cells = map(int, sys.stdin.read().split())
graph, weights = igraph.Graph(n, list(zip(cells[0::3], cells[1::3])), directed=True), cells[2::3]

began = time.perf_counter()
removed = graph.feedback_arc_set(weights, method=sys.argv[1])
seconds = time.perf_counter() - began

graph.delete_edges(removed)
assert graph.is_dag()
print(sum(weights[i] for i in removed), seconds)
