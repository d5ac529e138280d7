"""The names in api/python.txt stay, and the Python in the docs runs."""

import dataclasses
import doctest
import inspect
import os
import re
from importlib import metadata
from pathlib import Path

import pytest

import lop

ROOT = Path(__file__).parents[2]


def offered():
    for thing in (getattr(lop, name) for name in lop.__all__):
        name = thing.__name__
        yield name
        if inspect.isfunction(thing):
            parameters = list(inspect.signature(thing).parameters)
            yield from (
                f"{name}: argument {i + 1} is {p}"
                for i, p in enumerate(parameters)
                if p != "options"
            )
        elif dataclasses.is_dataclass(thing):
            members = [*dir(thing), *(field.name for field in dataclasses.fields(thing))]
            yield from (f"{name}.{member}" for member in members if not member.startswith("_"))
        elif issubclass(thing, dict):
            yield from (f"{name}: {option}" for option in thing.__annotations__)


def test_no_promised_name_is_gone_and_each_new_one_is_promised():
    path = ROOT / "api" / "python.txt"
    promised, names = set(path.read_text().splitlines()), set(offered())
    if os.environ.get("LOP_UPDATE"):
        promised |= names
        path.write_text("".join(f"{line}\n" for line in sorted(promised)))
    assert promised - names == set()
    assert names - promised == set(), "LOP_UPDATE=1 would promise these"


def test_every_flag_of_solve_is_a_documented_option():
    promised = (ROOT / "api" / "command.txt").read_text()
    flags = set(re.findall(r"^lop solve --([\w-]+)", promised, re.MULTILINE))
    flags -= {"json", "help", "o"}
    # These submit jobs and give no result, so they are for the command alone, as in compare.
    flags -= {"slurm", "sbatch", "tasks", "max-running", "rounds", "dry-run", "after-round"}
    options = {{"from": "format"}.get(flag, flag.replace("-", "_")) for flag in flags}
    assert options <= set(lop.SolveOptions.__annotations__)
    assert all(f"{option}: " in lop.solve.__doc__ for option in options)


@pytest.mark.filterwarnings("ignore::lop.Notice")
@pytest.mark.parametrize("page", ["README.md", "docs/python.md"])
def test_the_python_in_the_docs_runs(page, monkeypatch):
    monkeypatch.chdir(ROOT)
    blocks = re.findall(r"```pycon\n(.*?)```", (ROOT / page).read_text(), re.DOTALL)
    test = doctest.DocTestParser().get_doctest("\n".join(blocks), {}, page, page, 0)
    outcome = doctest.DocTestRunner(optionflags=doctest.NORMALIZE_WHITESPACE).run(test)
    assert outcome.attempted > 0 and outcome.failed == 0


def test_the_wheel_carries_the_licences_of_what_it_links():
    (notices,) = [f for f in metadata.files("lop-solver") if f.name == "THIRD-PARTY-NOTICES.txt"]
    text = notices.read_binary().decode(errors="replace")
    assert "The Go Authors" in text and "######## github.com/urfave/cli" in text
