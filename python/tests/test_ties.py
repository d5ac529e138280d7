"""Ties, the nearest order, layers and diffs."""

import hashlib
import itertools
import pickle

import numpy as np
import pandas
import pytest

import lop

CYCLE = lop.games([1, 2, 3, 3], [2, 3, 1, "<last>"])


def test_games_show_their_tied_winners_and_ranges():
    result = lop.solve(CYCLE)
    assert result.unique is False and sorted(result.winners) == [1, 2, 3] and result.work > 0
    assert result.layers is None and result.input is None and result.near is None
    assert result.strengths[0] == max(result.strengths)
    frame = result.to_frame().set_index("item")
    assert (frame.best["<last>"], frame.worst["<last>"], frame.best[2]) == (2, 4, 1)
    for shown in repr(result), result._repr_html_():
        assert "first place is tied: " in shown and "2-4" in shown


def test_ballots_with_one_optimum_say_so():
    result = lop.solve(lop.ballots([["a", "b"], ["b", "a"]], [2, 1]))
    assert result.unique and result.winners == ["a"]
    assert repr(result).startswith("Proved optimal.\n")


def test_skip_ties_leaves_them_unknown():
    with pytest.warns(lop.Notice, match="without skip_ties"):
        result = lop.solve(CYCLE, skip_ties=True)
    assert result.winners is None and result.optima is None and result.strengths is None


def test_near_takes_an_order_or_a_result():
    for order in [1, 2, 3, "<last>"], [2, 3, "<last>", 1]:
        result = lop.solve(CYCLE, near=order)
        assert result.order == order and result.near == lop.Nearness(0, True)
        assert lop.solve(CYCLE, near=result).order == order


def test_near_may_have_other_items_even_if_they_print_alike():
    with pytest.warns(lop.Notice) as heard:
        result = lop.solve(CYCLE, near=["1", 2, 3, 1])
    assert [item for item in result.order if item != "<last>"] == [2, 3, 1]
    assert [str(notice.message)[:14] for notice in heard] == ["near lacks 1 i", "near has 1 ite"]


def test_a_file_is_named_by_its_hash(tmp_path):
    path = tmp_path / "table.lop"
    path.write_bytes(b"2\n0 1\n2 0\n")
    assert lop.solve(path).input.sha256 == hashlib.sha256(path.read_bytes()).hexdigest()


def test_a_graph_has_layers_a_drawing_and_a_page(tmp_path):
    graph = lop.arcs([0, 0, 1, 2, 3], [1, 2, 3, 3, 0], [2, 2, 2, 2, 1])
    result = lop.solve(graph, plot=tmp_path / "g.dot", output=tmp_path / "g.html")
    assert [sorted(layer) for layer in result.layers] == [[0], [1, 2], [3]]
    assert result.removed_arcs == [(3, 0, 1)]
    assert "digraph" in (tmp_path / "g.dot").read_text()
    assert "Proved optimal" in (tmp_path / "g.html").read_text()


def test_max_removed_raises_and_names_the_new_arc():
    before = lop.solve(lop.arcs([*"aba"], [*"bac"], [2, 1, 2]), max_removed=1)
    with pytest.raises(lop.TooMuchRemoved) as caught:
        lop.solve(lop.arcs([*"abac"], [*"baca"], [2, 1, 2, 1]), near=before, max_removed=1)
    assert caught.value.result.removed == 2
    assert "c -> a" in str(caught.value) and "b -> a" not in str(caught.value)


def optimal_orders(weights):
    orders = list(itertools.permutations(range(len(weights))))
    values = [np.triu(weights[np.ix_(order, order)], 1).sum() for order in orders]
    return [order for order, value in zip(orders, values, strict=True) if value == max(values)]


def reversed_pairs(first, second):
    return len(set(itertools.combinations(first, 2)) - set(itertools.combinations(second, 2)))


@pytest.mark.filterwarnings("ignore::lop.Notice")
@pytest.mark.parametrize("seed", range(5))
def test_diff_agrees_with_brute_force(seed):
    a, b = np.random.default_rng(seed).integers(0, 3, (2, 5, 5))
    change = lop.diff(a, b)
    least = min(reversed_pairs(p, q) for p in optimal_orders(a) for q in optimal_orders(b))
    assert change.distance == reversed_pairs(change.a.order, change.b.order) >= least
    assert change.distance == least or not change.proved
    assert list(change.to_frame().sort_values("to")["item"]) == change.b.order


def test_diff_matches_equal_items_and_not_those_that_print_alike():
    with pytest.warns(lop.Notice, match="that only [AB] has"):
        change = lop.diff(lop.ballots([[1, "<b>", (2, 3)]]), lop.ballots([[(2, 3), "<b>", "1"]]))
    change = pickle.loads(pickle.dumps(change))
    assert (change.shared, change.distance, change.tau, change.proved) == (2, 1, -1, True)
    assert change.moves == [lop.RankChange("<b>", 1, 2), lop.RankChange((2, 3), 2, 1)]
    assert change.b.order == [(2, 3), "<b>", "1"] and "Reordered" in change.b.to_svg()
    assert repr(change).startswith("Proved") and "&lt;b&gt;" in change.to_svg()
    assert "<b>" not in change._repr_html_()


def test_diff_reads_each_side_in_its_own_way(tmp_path):
    frame = pandas.DataFrame({"year": [1, 1, 2, 2], "winner": [*"abcb"], "loser": [*"bcba"]})
    frame.to_csv(tmp_path / "games.csv", index=False)
    sides = lop.read(frame, where="year=1"), lop.read(tmp_path / "games.csv", where=["year=2"])
    change = lop.diff(*sides, output=tmp_path / "ranks.csv")
    assert change.distance == 3 and change.a.input is None and "year=2" in change.b.input.flags
    assert pandas.read_csv(tmp_path / "ranks.csv").equals(change.to_frame())
    assert lop.diff(*sides, before=[("a", "c")]).distance == 1


def test_diff_needs_two_shared_items():
    with pytest.raises(lop.InputError, match=r"^a and b share 1 item"):
        lop.diff(lop.games(["x"], ["y"]), lop.games(["x"], ["z"]))
