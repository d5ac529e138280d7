import itertools
import pickle

import numpy as np
import pytest

import lop

CYCLE = lop.arcs(["a", "b", "<c>"], ["b", "<c>", "a"], [3, 2, 1])


def test_a_result_prints_and_pickles():
    result = pickle.loads(pickle.dumps(lop.solve(CYCLE)))
    assert repr(result).startswith("Proved optimal.\nValue    5\n")
    assert repr(result).endswith("   3      3  <c>")
    page = result._repr_html_()
    assert "&lt;c&gt;" in page and "<c>" not in page and "data:image/svg+xml" in page
    assert "Reordered" in result.to_svg()
    assert result.to_frame().to_dict("list") == {
        "rank": [1, 2, 3],
        "item": ["a", "b", "<c>"],
        "layer": [1, 2, 3],
    }


def test_resampling_has_its_columns_and_its_picture():
    result = lop.solve(lop.ballots([[1, 2], [2, 1]], [30, 2]), resample=50, confidence=0.9)
    assert result.resampling.unit == "ballot" and result.resampling.ranks[0].item == 1
    assert " ".join(result.to_frame()) == "rank item best worst low high mean first strength"
    assert "90% interval" in result.to_svg()


def test_evaluate_finds_the_best_move():
    e = lop.evaluate(CYCLE, ["b", "<c>", "a"])
    assert (e.value, e.bound, e.status, e.best.order[0]) == (3, 5, "feasible", "a")
    assert (e.violations[0].above, e.violations[0].below) == ("b", "a")
    assert e.best_move.gain == 2 and e.removed_arcs == [("a", "b", 3)]


def test_compare_has_a_row_for_each_run(tmp_path):
    path = tmp_path / "small.lop"
    path.write_text("2\n0 1\n4 0\n")
    runs = lop.compare([CYCLE, path], methods=["borda", "exact"])
    assert len(runs) == 4 and set(runs.instance) == {0, "small.lop"}
    assert sorted(runs[runs.method == "exact"].value) == [4, 5]
    assert set(lop.compare({"x": np.eye(3), "y": path}, ["borda"]).instance) == {"x", "y"}


def test_compare_takes_its_seeds_and_known_values_by_name(tmp_path):
    known, path = tmp_path / "known.csv", tmp_path / "small.lop"
    known.write_text("instance,value\nmine,5\na,4\nb,4\n")
    path.write_text("2\n0 1\n4 0\n")
    instances = {"mine": CYCLE, "a": path, "b": path}
    runs = lop.compare(instances, ["exact"], seeds=[3], best_known=known, reference="known")
    assert list(runs.instance) == ["mine", "a", "b"] and set(runs.seed) == {3}
    assert list(runs.reference) == [5, 4, 4]
    assert len(lop.compare(np.eye(3), ["borda"], reference="run")) == 1


def test_transposing_applies_to_the_instances_that_ask_for_it(tmp_path):
    path = tmp_path / "small.lop"
    path.write_text("2\n0 1\n4 0\n")
    turned = lop.read(path, transpose=True)
    assert lop.solve(turned).order == ["1", "2"]
    assert lop.solve(turned, transpose=False).order == ["2", "1"]
    with pytest.raises(lop.InputError, match="equal options"):
        lop.compare([turned, CYCLE], ["exact"])
    votes = lop.ballots([["a"], ["b", "a"]], [3, 2])
    assert list(lop.compare([votes], ["exact"]).value) == [2]
    assert list(lop.compare([votes], ["exact"], unranked="last").value) == [3]


def test_uncross_finds_the_fewest_crossings():
    edges = [(int(a), f"v{b}") for a, b in np.random.default_rng(1).integers(0, 5, (12, 2))]
    fixed = [4, 2, 0, 1, 3]

    def crossings(order):
        places = [(fixed.index(a), order.index(b)) for a, b in edges]
        return sum((a - c) * (b - d) < 0 for (a, b), (c, d) in itertools.combinations(places, 2))

    drawing = lop.uncross([edges[0][::-1], *edges[1:]], fixed)
    fewest = min(map(crossings, itertools.permutations(drawing.order)))
    assert drawing.status == "optimal" and drawing.crossings == crossings(drawing.order) == fewest


def test_a_file_that_cannot_be_written_is_an_error(tmp_path):
    with pytest.raises((lop.InputError, lop.SolverError), match="missing"):
        lop.solve(CYCLE, certificate=tmp_path / "missing" / "proof.vipr")


def test_a_proof_is_kept_shared_and_gathered(tmp_path):
    weights = np.random.default_rng(1).integers(0, 100, (36, 36))
    plain = lop.solve(weights, mode="exact")
    assert plain.checkpoint is None
    begun = lop.solve(weights, checkpoint=tmp_path, work_limit=1000)
    assert begun.status == "feasible" and begun.checkpoint.open > 0
    assert "open in the checkpoint" in repr(begun)
    for shard in ("1/2", (2, 2)):
        lop.solve(weights, checkpoint=tmp_path, shard=shard)
    done = lop.solve(weights, checkpoint=tmp_path, work_limit=1)
    assert (done.status, done.value) == ("optimal", plain.value)
    assert (done.checkpoint.open, done.checkpoint.done) == (0, 1.0)
    with pytest.raises(lop.InputError, match="another instance"):
        lop.solve(CYCLE, checkpoint=tmp_path)
    with pytest.raises(lop.InputError, match="shard needs checkpoint"):
        lop.solve(CYCLE, shard="1/2")
