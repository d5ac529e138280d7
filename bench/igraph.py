"""Finds a feedback arc set by the method of igraph that the argument names.

Standard input has the number of items, then the tail, head and weight of each arc.
It prints the weight removed and the seconds that igraph took.
"""

import resource
import sys
import time

import igraph

MOST_BYTES = 8 << 30  # The exact model has n³ rows.


def main(method: str) -> None:
    resource.setrlimit(resource.RLIMIT_AS, (MOST_BYTES, MOST_BYTES))
    n, *cells = map(int, sys.stdin.read().split())
    tails, heads, weights = cells[0::3], cells[1::3], cells[2::3]
    graph = igraph.Graph(n, list(zip(tails, heads)), directed=True)

    began = time.perf_counter()
    removed = graph.feedback_arc_set(weights, method=method)
    seconds = time.perf_counter() - began

    graph.delete_edges(removed)
    assert graph.is_dag()
    print(sum(weights[i] for i in removed), seconds)


if __name__ == "__main__":
    main(sys.argv[1])
