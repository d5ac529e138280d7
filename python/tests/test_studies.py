"""The caller's own methods in a study."""

import functools
import html
import importlib
import re
import sys
import threading
import time

import numpy as np
import pandas
import pytest

import lop

# The orders 0 1 2, 2 1 0 and 1 2 0 have the values 13, 17 and 20, which is the optimum.
MATRIX = np.array([[0, 1, 5], [8, 0, 7], [5, 4, 0]])


def values(runs):
    return dict(zip(runs.method, runs.value, strict=True))


def test_a_function_returns_or_yields_and_windows_polish_it(tmp_path):
    def plain(matrix, seed, seconds):
        assert (matrix == MATRIX).all() and matrix.dtype == np.int64
        assert seed == 7 and 0 < seconds < 60
        print("1 2 0")  # This is no answer.
        return np.arange(3)

    def several(matrix, seed, seconds):
        yield from ([0, 1, 2], (2, 1, 0), [0, 1, 2])

    methods = [plain, several, "plain+windows", lambda *_: reversed(range(3))]
    runs = lop.compare(
        [MATRIX], methods, time_limit=60, seeds=[7], target=0, plot=tmp_path / "f.svg"
    )
    assert values(runs) == {"plain": 13, "several": 17, "plain+windows": 20, "lambda": 17}
    assert list(runs.seconds_to_target.notna()) == [False, False, True, False]
    assert runs.trace[1][-1]["value"] == 17
    assert len(runs.attrs["tests"]["pairs"]) == 6
    assert list(tmp_path.glob("f-*.svg"))


def test_a_function_gets_fractions_as_they_are():
    def check(matrix, seed, seconds):
        assert (matrix == MATRIX / -4).all()
        return range(3)

    assert values(lop.compare([MATRIX / -4], [check], time_limit=60)) == {"check": -3.25}


def test_a_function_that_fails_gets_a_note_and_the_other_runs_are_kept():
    programs = {
        "raises": lambda *_: 1 / 0,
        "repeats": lambda *_: [0, 0, 1],
        "from one": lambda *_: [1, 2, 3],
        "forgets": lambda *_: None,
    }
    with pytest.warns(lop.Notice) as caught:
        runs = lop.compare([MATRIX], ["exact"], programs=programs, time_limit=60)
    assert values(runs) == {"exact": 20}
    said = "\n".join(str(warning.message) for warning in caught)
    assert re.search("raises failed .*ZeroDivisionError: division by zero .*test_studies", said)
    assert re.search(r"repeats failed .*\[0, 0, 1\], which is no permutation of 0 to 2", said)
    assert re.search("from one failed .* no permutation", said)
    assert re.search("forgets failed .* gave None", said)


def test_a_function_that_hangs_is_killed():
    def hangs(matrix, seed, seconds):
        time.sleep(600)

    with pytest.raises(lop.SolverError, match="hangs failed .* within the time limit"):
        lop.compare([MATRIX], [hangs], time_limit=0.2)


def test_a_function_that_cannot_run_is_refused():
    with pytest.raises(lop.InputError, match="needs time_limit"):
        lop.compare([MATRIX], [lambda *_: range(3)])
    with pytest.raises(lop.InputError, match="two methods are called lambda"):
        lop.compare([MATRIX], [lambda *_: 0, lambda *_: 1], time_limit=1)
    with pytest.raises(lop.InputError, match="print cannot be sent"):
        lop.compare([MATRIX], [functools.partial(print, threading.Lock())], time_limit=1)


@pytest.mark.filterwarnings("ignore::lop.Notice")
def test_a_saved_run_is_made_again_only_once_its_module_has_changed(tmp_path, monkeypatch):
    source = tmp_path / "my_heuristic.py"
    source.write_text("def mine(*_): return [0, 1, 2]")
    monkeypatch.syspath_prepend(tmp_path)
    mine = importlib.import_module("my_heuristic").mine
    study = functools.partial(lop.compare, [MATRIX], [mine], time_limit=60, results=tmp_path / "r")
    assert study().seconds[0] == study().seconds[0]
    source.write_text("def mine(*_): return [2, 1, 0]  # mended")
    assert values(study()) == {"mine": 17}


def test_programs_and_imports_join_a_study(tmp_path):
    script = tmp_path / "it's a script.py"
    script.write_text("print(3, 2, 1)")
    paper = pandas.DataFrame({"instance": ["small"], "method": ["paper"], "value": [19]})
    programs = {"script": [sys.executable, script]}
    runs = lop.compare(
        {"small": MATRIX}, ["exact"], programs=programs, imports=paper, time_limit=60
    )
    assert values(runs) == {"exact": 20, "script": 17, "paper": 19}
    assert any("Unchecked" in note for note in runs.attrs["notes"])


def test_a_result_has_its_trace():
    result = lop.solve(MATRIX, method="windows", start=[0, 1, 2])
    assert result.trace[-1] == lop.TracePoint(result.seconds, 20, 20)


@pytest.mark.parametrize(
    "data", [MATRIX, lop.read(pandas.DataFrame({"from": [0, 1], "to": [1, 2]}), format="edges")]
)
def test_the_call_on_a_page_repeats_a_run_on_data_in_memory(data, tmp_path):
    page = tmp_path / "page.html"
    start = lop.solve(data).order
    before = [(start[-1], start[0])]
    with pytest.warns(lop.Notice):
        first = lop.solve(data, mode="exact", start=start, before=before, seed=3, output=page)
        call = html.unescape(re.search('class="command"><code>(.*?)</code>', page.read_text())[1])
        again = eval(call, {"lop": lop, "data": data, "start": start, "before": before})
    assert (again.order, again.seed, again.mode) == (first.order, 3, "exact")
