"""A frame keeps its header, its types and its missing cells, and a number keeps its value."""

import itertools
import pickle
import random
from collections import Counter
from datetime import timedelta
from decimal import Decimal

import igraph
import networkx
import numpy as np
import pandas
import polars
import pyarrow
import pytest
import scipy.sparse

import lop

pytestmark = pytest.mark.filterwarnings("ignore::lop.Notice")
FRAMES = [pandas.DataFrame, polars.DataFrame, pyarrow.table]
BIG = 2**53


def written(layout, width, filled, rng):
    """Gives the columns of a table, of which the last third begin late, and their weights."""
    weights = Counter()
    if layout in ("edges", "matches"):
        pairs = [rng.sample(["ash", "elm", "fir", "oak"], 2) for _ in range(20)]
        counts = [rng.randint(1, 9) for _ in pairs]
        for (u, v), count in zip(pairs, counts, strict=True):
            weights[u, v] += count
        ends = ("source", "target") if layout == "edges" else ("winner", "loser")
        columns = {end: [pair[i] for pair in pairs] for i, end in enumerate(ends)}
        columns["weight"] = counts
        for j in range(width - 3):
            columns[f"x{j}"] = [rng.random() if rng.random() < filled else None for _ in pairs]
        return columns, weights

    names = [f"c{j}" for j in range(width)]
    height = width if layout == "matrix" else 12
    rows = []
    for i in range(height):
        begun = width if i >= height - 2 else width - width // 3
        # The last two rows fill enough cells that no table is empty.
        forced = range(height - 1 - i, min(width, 40), 2) if i >= height - 2 else []
        chosen = [j for j in range(begun) if rng.random() < filled or j in forced]
        cells = dict(zip(chosen, rng.sample(range(1, len(chosen) + 1), len(chosen)), strict=True))
        rows.append([cells.get(j) for j in range(width)])
    columns = dict(zip(names, map(list, zip(*rows, strict=True)), strict=True))
    if layout == "matrix":
        for (u, row), (j, v) in itertools.product(zip(names, rows, strict=True), enumerate(names)):
            weights[u, v] += row[j] if row[j] and u != v else 0
        return {"item": names, **columns}, +weights

    items, voters = names, rows
    if layout == "scores":
        items, voters = [f"model {chr(97 + i)}" for i in range(height)], list(columns.values())
        columns = {"model": items, **columns}
    for voter in voters:
        marks = sorted((mark, item) for mark, item in zip(voter, items, strict=True) if mark)
        for (low, u), (high, v) in itertools.combinations(marks, 2):
            weights[(u, v) if layout == "ranks" else (v, u)] += low < high
    return columns, +weights


@pytest.mark.parametrize(
    "layout, width, filled",
    [
        *itertools.product(["edges", "matches", "scores"], [3, 40, 2000], [0.03, 1]),
        *itertools.product(["matrix", "ranks", "ratings"], [3, 40, 150], [0.03, 1]),
        ("ranks", 2000, 0.03),
        ("ratings", 2000, 0.03),
    ],
)
def test_a_named_layout_gives_the_written_weights(layout, width, filled):
    rng = random.Random(f"{layout} {width} {filled}")
    columns, weights = written(layout, width, filled, rng)
    data = lop.read(rng.choice(FRAMES)(columns), layout)
    order = lop.solve(data, mode="heuristic", method="borda", work_limit=1).order
    found = {}
    for each in (order, order[::-1]):
        arcs = lop.evaluate(data, each, mode="heuristic", method="borda", work_limit=1).removed_arcs
        found.update({(u, v): weight for u, v, weight in arcs})
    assert found == dict(weights)


@pytest.mark.parametrize("frame", FRAMES)
@pytest.mark.parametrize(
    "columns, layout, order",
    [
        ({"7": [1, 1], "8": [3, 3], "9": [2, 2]}, "ranks", ["7", "9", "8"]),
        ({"winner": ["# 1 seed", "b"], "loser": ["b", "c"]}, None, ["# 1 seed", "b", "c"]),
        ({"from": ["01", "1"], "to": ["1", "1.0"]}, None, ["01", "1", "1.0"]),
        ({"home": [*"aba"], "away": [*"bcc"], "result": [*"1X2"]}, None, ["c", "a", "b"]),
        ({"zip": ["4", "3"], "a": [1, 2], "b": [5, 3]}, "ratings", ["b", "a"]),
        ({"from": ["a"], "to": ["b"], "weight": [timedelta(seconds=2)]}, None, ["a", "b"]),
    ],
)
def test_nothing_is_guessed_again(frame, columns, layout, order):
    assert lop.solve(lop.read(frame(columns), layout)).order == order


@pytest.mark.parametrize("frame", FRAMES)
@pytest.mark.parametrize("ends", [("from", "to"), ("winner", "loser")])
def test_a_missing_weight_is_an_error(frame, ends):
    arcs = frame({ends[0]: ["a", "b"], ends[1]: ["b", "c"], "weight": [2.0, None]})
    with pytest.raises(lop.InputError):
        lop.solve(lop.read(arcs))


def test_text_is_no_weight():
    with pytest.raises(lop.InputError, match='the text "3" is not a number'):
        lop.solve(lop.read(pandas.DataFrame({"from": ["a"], "to": ["b"], "weight": ["3"]})))


def test_default_numbers_and_levels_are_a_header():
    ranks = pandas.DataFrame([[1, 3, 2], [1, 3, 2]])
    assert lop.solve(lop.read(ranks, "ranks")).order == ["0", "2", "1"]
    ranks.columns = pandas.MultiIndex.from_tuples([("x", "a"), ("x", "b"), ("y", "a")])
    assert lop.solve(lop.read(ranks, "ranks")).order == ["x / a", "y / a", "x / b"]
    square = pandas.DataFrame(np.tri(3), ranks.columns, ranks.columns)
    assert lop.solve(lop.read(square)).order == ["y / a", "x / b", "x / a"]


@pytest.mark.parametrize("frame", FRAMES)
@pytest.mark.parametrize(
    "columns",
    [
        {"u": [1, 2, 3], "v": [2, 3, 1], "w": [5, 5, 1]},
        {"source": [0, 1, 2], "target": [1, 0, 1], "weight": [5, 5, 0]},
        {"team": [1, 2, 3, 4, 5], **{str(j): [0, 1, 0, 1, 0] for j in range(2, 6)}},
    ],
)
def test_a_square_shape_does_not_make_a_matrix(frame, columns):
    with pytest.raises(lop.InputError):
        lop.solve(frame(columns))


def test_margins_are_left_out():
    games = pandas.crosstab(np.array(list("aabbc")), np.array(list("bbcca")), margins=True)
    with pytest.warns(lop.Notice, match="'All' is a total") as caught:
        assert lop.solve(games).order == ["a", "b", "c"]
    assert caught[0].filename == __file__


@pytest.mark.parametrize("frame", FRAMES[1:])
def test_transposing_keeps_the_items(frame):
    labelled = frame({"row": [1, 2], "1": [0, 1], "2": [5, 0]})
    assert lop.solve(labelled, transpose=True).order == [2, 1]
    assert lop.solve(frame({"x": [0, 3], "y": [1, 0]}), transpose=True).order == ["x", "y"]


def test_a_question_holds_its_readings():
    marks = np.random.default_rng(1).integers(1, 6, (12, 4))
    frame = pandas.DataFrame(marks, columns=["tea", "mate", "cocoa", "coffee"])
    with pytest.raises(lop.Question) as caught:
        lop.solve(lop.read(frame))
    question = pickle.loads(pickle.dumps(caught.value))
    assert isinstance(question, lop.InputError) and question.readings
    for reading in question.readings:
        assert f"format={reading['format']!r}" in str(question)
        assert lop.solve(lop.read(frame, **reading)).n > 1


@pytest.mark.parametrize(
    "data",
    [
        [[0.0, BIG], [BIG + 1, 0]],
        [[0, Decimal(BIG)], [Decimal(BIG + 1), 0]],
        pandas.DataFrame({0: np.array([0, BIG + 1], "i8"), 1: np.array([BIG, 0], "u8")}),
        polars.DataFrame({"0": [0, BIG + 1], "1": [BIG, 0]}).cast(polars.Int128),
        lop.arcs([0, 1], [1, 0], polars.Series([BIG, BIG + 1], dtype=polars.Int128)),
    ],
)
def test_large_integers_are_exact(data):
    assert lop.solve(data).value == BIG + 1


def test_a_large_integer_beside_a_fraction_warns():
    with pytest.warns(lop.Notice, match=r"\[1, 0\] was rounded"):
        lop.solve([[0, 0.5], [BIG + 1, 0]])


@pytest.mark.parametrize("series", [np.asarray, list, pandas.Series, polars.Series, pyarrow.array])
def test_narrow_floats_tie(series):
    weights = series(np.array([0.1, 0.2, 0.3], dtype=np.float32))
    result = lop.solve(lop.arcs(["a", "a", "b"], ["b", "b", "a"], weights))
    assert result.value == result.removed == 0.3


def test_a_sparse_matrix_is_its_dense_form():
    twice = scipy.sparse.coo_array(([True, True], ([0, 0], [1, 1])), shape=(2, 2))
    assert lop.solve(twice).value == 1
    assert lop.solve(scipy.sparse.csr_array([[1e17, 0.25], [0.125, 0]])).value == 0.25


def test_halves_round_away_from_zero():
    assert lop.solve(lop.arcs([0, 1, 2], [1, 2, 3], [2.5, 5e11, 1 / 3])).value == 5e11 + 3
    assert lop.solve(lop.arcs([0, 1], [1, 2], [1.005, 5e9 + 1 / 3])).value == 5000000001.34


def test_a_matrix_of_igraph():
    assert lop.solve(igraph.Graph([(1, 0)], directed=True).get_adjacency()).order == [1, 0]


MASKED = np.ma.array([0, 1], mask=[False, True])


@pytest.mark.parametrize(
    "make, cause",
    [
        (lambda: lop.arcs(MASKED, [1, 0]), "masked"),
        (lambda: lop.solve([MASKED, [1, 0]]), "masked"),
        (lambda: lop.solve([list(MASKED), [1, 0]]), "missing"),
        (lambda: lop.solve(networkx.DiGraph([(1, np.nan)])), "node 1 is missing"),
        (lambda: lop.solve(igraph.Graph(2, [], True, vertex_attrs={"name": ["a", None]})), "None"),
        (lambda: lop.solve(networkx.DiGraph([(1, 2)]).edges), "cannot take"),
        (lambda: lop.arcs([1], [2], polars.Series([timedelta(1)])), "not a number"),
        (lambda: lop.solve(np.ones((2, 2), dtype="m8[ns]")), "not a number"),
    ],
)
def test_what_is_not_there_is_an_error(make, cause):
    with pytest.raises(lop.InputError, match=cause):
        make()


def test_an_evaluation_says_that_the_optimum_is_proved():
    assert "50% below the proved optimum" in repr(lop.evaluate([[0, 1], [2, 0]], [0, 1]))
