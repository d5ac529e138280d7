"""Iterated local search. Usage: ils.py INSTANCE SEED"""

import random
import sys
from pathlib import Path

n, *cells = map(float, Path(sys.argv[1]).read_text().split())
n = int(n)
weight = [cells[u * n : (u + 1) * n] for u in range(n)]
random.seed(int(sys.argv[2]))


def move_to_best_place(order: list[int], item: int) -> None:
    order.remove(item)
    earned = [0]
    for other in order:
        earned.append(earned[-1] + weight[other][item] - weight[item][other])
    order.insert(earned.index(max(earned)), item)


order = list(range(n))
for _ in range(20):
    for _ in range(3):  # Shake the order,
        item = order.pop(int(n * random.random()))
        order.insert(int(n * random.random()), item)
    for item in 3 * list(range(n)):  # and let it settle.
        move_to_best_place(order, item)
    print(*order, flush=True)  # lop scores it, and keeps the best.
