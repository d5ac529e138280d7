"""Sets lop.solve beside other Python packages, and prints the tables in Markdown.

    pip install . pandas igraph corankco evalica
    python bench/python/peers.py FOLDER [TABLE...]

FOLDER holds lolib/, graphs/ and published/, as for the benchmarks in Go. Each solver has one
thread. A time is that of the whole call, from data in memory.
"""

import multiprocessing
import os
import signal
import sys
import time
import warnings
from collections.abc import Callable, Sequence
from functools import partial
from importlib.metadata import version
from pathlib import Path
from typing import Any

import corankco
import evalica
import igraph
import numpy as np
import pandas
from corankco.algorithms.exact.exactalgorithmpulp import ExactAlgorithmPulp
from numpy.typing import NDArray

import lop

LIMIT = 10  # seconds for each instance
Solver = Callable[[Any], float]  # It gives the weight that its order goes against.


def row(*cells: object) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def header(*cells: str) -> None:
    row(*cells)
    print("|---|" + "--:|" * (len(cells) - 1))


def timed(solve: Callable[[], float]) -> tuple[float, float]:
    began = time.perf_counter()
    return solve(), time.perf_counter() - began


def race(name: str, instances: Sequence[object], solvers: dict[str, Solver]) -> None:
    """The first solver proves the optimum. One that is out of time counts the limit."""
    optima: list[float] = []
    for label, solve in solvers.items():
        optimal, seconds = 0, 0.0
        for i, instance in enumerate(instances):
            with multiprocessing.get_context("fork").Pool(1, os.setpgrp) as pool:
                group = pool.apply(os.getpid)
                try:
                    removed, spent = pool.apply_async(timed, [partial(solve, instance)]).get(LIMIT)
                except multiprocessing.TimeoutError:
                    removed, spent = np.inf, LIMIT
                    os.killpg(group, signal.SIGKILL)  # PuLP's solver would run on.
            if i == len(optima):
                optima.append(removed)
            if removed < optima[i]:
                raise AssertionError(f"{label} removes {removed}, below the optimum {optima[i]}")
            optimal += removed == optima[i]
            seconds += spent
        row(name, label, f"{optimal} of {len(instances)}", f"{seconds:.3g} s")


def ours(data: object) -> float:
    result = lop.solve(data, mode="exact", threads=1)
    assert result.status == "optimal"
    return result.removed


def ours_on_ballots(rankings: list[list[int]]) -> float:
    return ours(lop.ballots(rankings))


def feedback_arcs(method: str, g: Any) -> float:  # noqa: ANN401
    return float(sum(g.es[g.feedback_arc_set(weights="weight", method=method)]["weight"]))


def kemeny(rankings: list[list[int]]) -> float:
    """corankco's default needs CPLEX unless its reductions suffice. PuLP is its free engine."""
    dataset = corankco.Dataset.from_raw_list([[{item} for item in order] for order in rankings])
    # A tie in the consensus costs as much as a disagreement, so that it has none to gain from.
    costs = corankco.ScoringScheme([[0, 1, 1, 0, 0, 0], [1, 1, 0, 0, 0, 0]])
    try:
        consensus = corankco.ExactAlgorithm().compute_consensus_rankings(dataset, costs, True)
    except NameError:
        consensus = ExactAlgorithmPulp().compute_consensus_rankings(dataset, costs, True)
    return float(round(consensus.kemeny_score))


def table_as_graph(path: Path) -> Any:  # noqa: ANN401
    lines = [line for line in path.read_text().splitlines() if line.strip()]
    numbers = " ".join(lines if lines[0].strip().isdigit() else lines[1:]).split()
    n = int(numbers[0])
    weights = np.array(numbers[1:], dtype=int).reshape(n, n)
    np.fill_diagonal(weights, 0)
    return igraph.Graph.Weighted_Adjacency(weights.tolist())


def arcs_as_graph(path: Path) -> Any:  # noqa: ANN401
    arcs = pandas.read_csv(path)
    g = igraph.Graph.TupleList(arcs.iloc[:, :2].values.tolist(), directed=True)
    g.es["weight"] = arcs["weight"].tolist() if "weight" in arcs else 1
    return g.simplify(multiple=False, combine_edges="sum")


def graphs(data: Path) -> None:
    header("Set", "Solver", "Optimal", "Time")
    for_graphs: dict[str, Solver] = {
        "`lop`": ours,
        "igraph, exact": partial(feedback_arcs, "ip"),
        "igraph, greedy": partial(feedback_arcs, "eades"),
    }
    tables = [table_as_graph(path) for path in sorted(data.glob("lolib/IO/*"))]
    race("LOLIB's tables", tables, for_graphs)
    circuits = [arcs_as_graph(path) for path in sorted(data.glob("graphs/circuits/*"))]
    race("ISCAS circuits", circuits, for_graphs)


def greedy(data: Path) -> None:
    """Sets igraph's default method beside lop's default run."""
    header("Graphs", "`lop` removes", "Time", "igraph removes", "Time")
    folders = ("circuits", "circuits-weighted", "families")
    sets = {name: sorted(data.glob(f"graphs/{name}/*")) for name in folders}
    sets |= {path.name: [path] for path in sorted(data.glob("graphs/large/*"))}
    for name, paths in sets.items():
        sums = np.zeros(4)
        for g in map(arcs_as_graph, paths):
            result = lop.solve(g, threads=1)
            sums += [result.removed, result.seconds, *timed(partial(feedback_arcs, "eades", g))]
        row(name, f"{sums[0]:.0f}", f"{sums[1]:.3g} s", f"{sums[2]:.0f}", f"{sums[3]:.3g} s")


def ballots(_: Path) -> None:
    header("Set", "Solver", "Optimal", "Time")
    rng = np.random.default_rng(1)
    for n in (5, 20, 50):  # Each voter sees standard normal strengths through Gumbel noise.
        likings = rng.normal(size=(10, 1, n)) + rng.gumbel(size=(10, 15, n))
        solvers: dict[str, Solver] = {"`lop`": ours_on_ballots, "corankco": kemeny}
        race(f"15 ballots on {n} items", np.argsort(-likings).tolist(), solvers)


def decided(first: Any, second: Any, first_won: Any, drawn: Any) -> NDArray[Any]:  # noqa: ANN401
    """Gives a winner and a loser a row."""
    pairs = np.where(first_won, [first, second], [second, first]).T
    return np.asarray(pairs[~np.asarray(drawn)])


def bradley_terry(winners: list[str], losers: list[str]) -> dict[str, float]:
    """Each team also beats a phantom once and loses to it once: an unbeaten one has no fit."""
    teams = sorted({*winners, *losers})
    phantom = [""] * len(teams)
    winners, losers = winners + teams + phantom, losers + phantom + teams
    fit = evalica.bradley_terry(winners, losers, [evalica.Winner.X] * len(winners), limit=10_000)
    return dict(fit.scores.rank(ascending=False))


def calling(data: Path) -> None:
    """Ten-fold cross-validation, five times over, on the games that have a winner."""
    league = pandas.read_csv(data / "published/matches-premier-1819.csv")
    votes = pandas.read_csv(data / "published/battles-llmfao.csv")
    sets = {
        "Premier League 2018–19": decided(
            league.HomeTeam, league.AwayTeam, league.FTR == "H", league.FTR == "D"
        ),
        "LLMFAO": decided(votes.left, votes.right, votes.winner == "left", votes.winner == "tie"),
    }
    header("Unseen games called right", "Optimal order", "Mean rank of 100 draws", "Bradley–Terry")
    rng = np.random.default_rng(1)
    for name, games in sets.items():
        right = np.zeros(3)
        for _ in range(5):
            folds = rng.permutation(len(games)) % 10
            for fold in range(10):
                winners, losers = games[folds != fold].T.tolist()
                result = lop.solve(lop.games(winners, losers), resample=100, threads=1)
                assert result.resampling is not None
                ranks: list[dict[str, float]] = [
                    {item: rank for rank, item in enumerate(result.order)},
                    {interval.item: interval.mean for interval in result.resampling.ranks},
                    bradley_terry(winners, losers),
                ]
                right += [sum(r[w] < r[v] for w, v in games[folds == fold]) for r in ranks]
        row(name, *(f"{share:.1%}" for share in right / 5 / len(games)))


def handover(_: Path) -> None:
    """The time of a call beyond that of its solve, as the median of some calls."""
    rng = np.random.default_rng(1)
    small = np.triu(rng.integers(0, 100, (50, 50))) + rng.integers(0, 20, (50, 50))
    tails, heads = rng.integers(0, 300_000, (2, 2_000_000))
    whole, floats = rng.integers(0, 100, (5000, 5000)), rng.random((5000, 5000))
    cases: dict[str, tuple[int, Callable[[], lop.Result]]] = {
        "50 × 50": (101, lambda: lop.solve(small)),
        "Two million arcs": (5, lambda: lop.solve(lop.arcs(tails, heads), method="borda")),
        "5,000 × 5,000 integers": (5, lambda: lop.solve(whole, method="borda")),
        "5,000 × 5,000 floats": (5, lambda: lop.solve(floats, method="borda")),
    }
    header("NumPy data", "Beyond the solve")
    for name, (calls, solve) in cases.items():
        extra = []
        for _call in range(calls):
            began = time.perf_counter()
            solving = solve().seconds
            extra.append(time.perf_counter() - began - solving)
        row(name, f"{np.median(extra):.3g} s")


def main() -> None:
    warnings.simplefilter("ignore", lop.Notice)
    tables = {table.__name__: table for table in (graphs, greedy, ballots, calling, handover)}
    names = ("lop-solver", "igraph", "corankco", "pulp", "evalica")
    print(", ".join(f"{name} {version(name)}" for name in names))
    for name in sys.argv[2:] or tables:
        print()
        tables[name](Path(sys.argv[1]))


if __name__ == "__main__":
    main()
