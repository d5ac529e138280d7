"""Every kind of data gives the optimum, in the caller's own objects."""

import itertools

import igraph
import networkx
import numpy as np
import pandas
import polars
import pytest
import scipy.sparse
from hypothesis import given, settings
from hypothesis import strategies as st

import lop

pytestmark = pytest.mark.filterwarnings("ignore::lop.Notice")
settings.register_profile("quick", max_examples=30, deadline=None, derandomize=True, database=None)
settings.load_profile("quick")

AWKWARD = [1, "1", "a", "A", " a", ("a", 1), "two\nlines", "", "=1+1", "# x", "a,b", '"', "é", 2.5]
AWKWARD += ["e\u0301", "'=1+1", "before", "after", "a;b", "\ud800", "_", "a (2)", "\ufeffa"]
labels = st.lists(st.sampled_from(AWKWARD) | st.text(max_size=3), max_size=6, unique=True)
numbers = st.sampled_from([st.integers(-3, 5), st.integers(-40, 90).map(lambda k: k / 4)])


@st.composite
def tables(draw):
    items, cell = draw(labels), draw(numbers)
    return items, [[draw(cell) for _ in items] for _ in items]


def check(result, items, weights):
    index = {item: i for i, item in enumerate(items)}

    def value(order):
        return sum(weights[index[u]][index[v]] for u, v in itertools.combinations(order, 2))

    assert sorted(map(repr, result.order)) == sorted(map(repr, items))
    assert result.status == "optimal"
    assert result.value == value(result.order) == max(map(value, itertools.permutations(items)))
    against = {
        (v, u, weights[index[v]][index[u]]) for u, v in itertools.combinations(result.order, 2)
    }
    assert set(result.removed_arcs) == {arc for arc in against if arc[2] != 0}


def arcs_of(items, weights):
    return [
        (u, v, w)
        for u, row in zip(items, weights, strict=True)
        for v, w in zip(items, row, strict=True)
    ]


@given(tables(), st.sampled_from([list, np.array, np.asfortranarray, scipy.sparse.csr_array]))
def test_arrays(table, make):
    items, weights = table
    if items or make is list:
        check(lop.solve(make(weights)), range(len(items)), weights)


@given(tables())
def test_columns_of_a_frame_are_matched_to_its_rows(table):
    items, weights = table
    index = pandas.Index(items, dtype=object, tupleize_cols=False)
    frame = pandas.DataFrame(weights, index=index, columns=index)
    check(lop.solve(frame.iloc[:, ::-1]), items, weights)


def test_a_frame_of_polars_is_labelled_by_its_first_column_or_its_header():
    frame = polars.DataFrame({"row": ["a", "b"], "b": [1, 0], "a": [0, 5]})
    assert lop.solve(frame).order == ["b", "a"]
    assert lop.solve(polars.DataFrame({"x": [0, 3], "y": [1, 0]})).order == ["y", "x"]


@given(tables())
def test_graphs(table):
    items, weights = table
    arcs = arcs_of(items, weights)
    g = networkx.MultiDiGraph()
    g.add_weighted_edges_from(arcs, weight="cost")
    check(lop.solve(g, weight="cost"), items, weights)
    h = igraph.Graph(len(items), list(itertools.product(range(len(items)), repeat=2)), True)
    h.es["weight"] = [w for _, _, w in arcs]
    check(lop.solve(h), range(len(items)), weights)
    h.vs["name"] = items
    check(lop.solve(h), items, weights)
    check(lop.solve(lop.arcs(*([arc[i] for arc in arcs] for i in range(3)))), items, weights)


@given(labels.flatmap(lambda items: st.lists(st.permutations(items), min_size=1, max_size=3)))
def test_ballots_with_ties_and_counts(orders):
    items = orders[0]
    rankings = [[set(order[:2]), *order[2:]] for order in orders]
    counts = range(1, len(orders) + 1)
    weights = [[0] * len(items) for _ in items]
    for order, count in zip(orders, counts, strict=True):
        for u, v in list(itertools.combinations(order, 2))[1:]:
            weights[items.index(u)][items.index(v)] += count
    check(lop.solve(lop.ballots(rankings, counts)), items, weights)


@given(tables())
def test_constraints_and_starts_are_in_the_callers_items(table):
    items, weights = table
    data = lop.arcs(*([arc[i] for arc in arcs_of(items, weights)] for i in range(3)))
    chain = list(itertools.pairwise(items))
    result = lop.solve(data, before=chain, start=items, optima=2)
    assert result.order == items and result.constraints == chain and result.optima.orders == [items]
    assert lop.evaluate(data, items).value == result.value


@pytest.mark.parametrize("series", [list, np.array, pandas.Series, polars.Series])
@pytest.mark.parametrize("a, b, c", [(7, 3, 5), (-1, 10**12, 0), ("x", "y", "z")])
def test_games_from_any_columns(series, a, b, c):
    order = lop.solve(lop.games(series([a, a, b]), series([b, c, c]))).order
    assert order == [a, b, c] and type(order[0]) is type(a)


def test_many_items_go_by_numbers():
    items = [("n", i) for i in range(1500)]
    result = lop.solve(lop.arcs(items, items[1:] + items[:1], [2] * 1499 + [1]))
    assert result.order == items and result.removed_arcs == [(items[-1], items[0], 1)]


@pytest.mark.parametrize("frame", [pandas.DataFrame, polars.DataFrame])
def test_a_frame_is_read_as_the_command_reads_it(frame):
    games = frame(
        {
            "a": ["X", "Y", "X"],
            "b": ["Y", "Z", "Z"],
            "p": [0, 2, 1],
            "q": [1, 2, 0],
            "year": [1, 1, 2],
        }
    )
    data = lop.read(games, "matches", columns=["a", "b", "p", "q"], where=["year>=1"])
    result = lop.solve(data, resample=20, resample_by="year")
    assert result.order == ["Y", "X", "Z"] and "1 draw" in result.reading
    assert result.resampling.unit == '"year" group'


def test_files_name_the_items_as_the_caller_does(tmp_path):
    items = ["C#", "C", "Smith, J", "भारत"]
    pairs, saved = tmp_path / "pairs.csv", tmp_path / "order.txt"
    pairs.write_text('"Smith, J",C\n')
    result = lop.solve(lop.games(items[:-1], items[1:]), constraints=pairs, output=saved)
    assert result.constraints == [("Smith, J", "C")]
    assert saved.read_text(encoding="utf-8").splitlines() == result.order


def test_many_items_keep_their_names_in_files_and_messages(tmp_path):
    items = [f"x{i}" for i in range(1500)]
    chain = lop.arcs(items[:-1], items[1:])
    lop.solve(chain, output=tmp_path / "saved.json")
    assert lop.solve(chain, start=tmp_path / "saved.json").order == items
    with pytest.raises(lop.InputError, match='"x5" before "x7"'):
        lop.solve(chain, before=[("x5", "x7"), ("x7", "x5")])


def test_a_pair_may_be_an_iterator():
    assert lop.solve(SQUARE, before=[reversed((1, 0))]).order == [0, 1]


@given(tables())
def test_data_in_memory_are_transposed(table):
    items, weights = table
    order = lop.solve(weights, transpose=True).order
    assert lop.evaluate(weights, order[::-1], transpose=False).status == "optimal"
    data = lop.arcs(*([arc[i] for arc in arcs_of(items, weights)] for i in range(3)))
    assert lop.evaluate(data, lop.solve(data, transpose=True).order[::-1]).status == "optimal"


def test_omitted_items_may_come_last():
    votes = lop.ballots([["a"], ["b", "c", "a"]], counts=[3, 2])
    assert lop.solve(votes).order == ["b", "c", "a"]
    assert lop.solve(votes, unranked="last", max_memory=10**9).order == ["a", "b", "c"]


CYCLE = [[0, 3, 1], [1, 0, 4], [2, 1, 0]]


@pytest.mark.parametrize(
    "frame, layout, order",
    [
        (pandas.DataFrame(CYCLE, [10, 20, 30], [10, 20, 30]), None, "10 20 30"),
        (pandas.DataFrame(CYCLE), None, "0 1 2"),
        (pandas.DataFrame([["a", "b"], ["b", "c"]]), "edges", "a b c"),
        (pandas.DataFrame([list("abc"), list("bac"), list("acb")]), "choices", "a b c"),
        (pandas.DataFrame([[1, 3, 2], [1, 3, 2]], columns=[7, 8, 9]), "ranks", "7 9 8"),
        (pandas.DataFrame({"source": [1.0, 2.0], "target": [2, 3]}), None, "1 2 3"),
        (polars.DataFrame({"source": [1.0, 2.0], "target": [2, 3]}), None, "1 2 3"),
    ],
)
def test_a_frame_keeps_its_meaning_as_text(frame, layout, order):
    assert lop.solve(lop.read(frame, layout)).order == order.split()


def test_a_result_outlives_its_file(tmp_path):
    path = tmp_path / "-arcs.csv"
    path.write_text("from,to,weight\n=a,b,2\nb,c,2\nc,=a,1.5\n")
    result = lop.solve(path)
    path.unlink()
    assert result.removed_arcs == [("c", "=a", 1.5)]


def test_only_rounded_floats_warn(recwarn):
    assert lop.solve([[0, 0.1], [0.25, 0]]).value == 0.25 and not recwarn
    with pytest.warns(lop.Notice, match="rounded") as caught:
        lop.solve([[0, 1 / 3], [0.25, 0]])
    assert caught[0].filename == __file__


SQUARE = [[0, 1], [2, 0]]


@pytest.mark.parametrize(
    "make, cause",
    [
        (lambda: lop.solve([[0, np.nan], [1, 0]]), r"\[0, 1\] is NaN"),
        (lambda: lop.solve([[0, "1"], [1, 0]]), "'1', which is not a number"),
        (lambda: lop.solve([[0, 1], [1]]), "ragged: row 1"),
        (lambda: lop.solve(np.ones((2, 3))), r"not square: its shape is \(2, 3\)"),
        (lambda: lop.solve([[0, 2**70], [1, 0]]), "overflow"),
        (lambda: lop.solve([[0, 1e300], [1, 0]]), "overflow"),
        (lambda: lop.solve(pandas.DataFrame(SQUARE, ["a", "b"], ["a", "c"])), "row 'b' has no"),
        (lambda: lop.solve(networkx.path_graph(3)), "undirected"),
        (lambda: lop.solve(igraph.Graph.Ring(3)), "undirected"),
        (lambda: lop.solve(networkx.DiGraph([(1, 2)]), weight="w"), "no arc has"),
        (lambda: lop.solve({"a": 1}), "cannot take dict"),
        (lambda: lop.solve("missing.csv"), "missing.csv"),
        (lambda: lop.solve(SQUARE, timelimit=1), "did you mean time_limit"),
        (lambda: lop.solve(SQUARE, time_limit=-1), "time_limit"),
        (lambda: lop.solve(np.ones((400, 400)), mode="fast"), "mode"),
        (lambda: lop.solve(SQUARE, columns="a"), "columns is for a file"),
        (lambda: lop.solve(SQUARE, before=[(0, 2)]), "2 is not one of the items"),
        (lambda: lop.solve(SQUARE, before=[(0, 1), (1, 0)]), "^before: "),
        (lambda: lop.evaluate(SQUARE, [0]), "^order"),
        (lambda: lop.arcs([1], [2, 3]), "1 sources, but 2 targets"),
        (lambda: lop.games(["a", None], ["b", "a"]), r"winners\[1\] is missing"),
        (lambda: lop.ballots([["a"], ["b", None]]), r"rankings\[1\] is missing"),
        (lambda: lop.games(pandas.DataFrame({"w": ["a"]}), ["b"]), "not DataFrame"),
        (lambda: lop.games({"a", "b"}, ["c", "d"]), "not set"),
        (lambda: lop.solve(polars.DataFrame(SQUARE).lazy()), "cannot take LazyFrame"),
        (lambda: lop.ballots([["a", {"a", "b"}]]), "names 'a' twice"),
        (lambda: lop.ballots(["abc"]), "not str"),
        (lambda: lop.uncross([("x", "y")], ["a"]), "no vertex of the fixed layer"),
    ],
)
def test_wrong_input_names_its_cause(make, cause):
    with pytest.raises(lop.InputError, match=cause):
        make()
