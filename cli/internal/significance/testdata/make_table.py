"""Writes the table of SciPy's answers. With SciPy 1.17: python make_table.py > scipy.jsonl"""

import json

import numpy as np
from scipy import stats

random = np.random.default_rng(1)
# SciPy changes its method after 13 and after 50.
for instances in (2, 3, 6, 12, 13, 14, 30, 50, 51, 120):
    for kind in ("plain", "far apart", "zero", "ties", "ties and zeros"):
        methods = 3 + instances % 3
        table = random.integers(0, 3 if "ties" in kind else 10**6, (instances, methods))
        if kind == "far apart":
            table += 700_000 * np.arange(methods)
        if kind == "zero":
            table[0, 1] = table[0, 0]
        if kind == "ties":
            table[:, 1] = table[:, 0] + random.choice([-1, 1, 2], instances)
        friedman = stats.friedmanchisquare(*table.T)
        wilcoxon = stats.wilcoxon(table[:, 0], table[:, 1])
        row = {
            "kind": kind,
            "statistic": friedman.statistic,
            "friedman": friedman.pvalue,
            "wilcoxon": wilcoxon.pvalue,
        }
        print(json.dumps(row | {"table": table.tolist()}, separators=(",", ":"), allow_nan=False))
