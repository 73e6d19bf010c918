"""Runs every example in the README, the manual and the docstrings."""

import doctest
import inspect
import re
import shlex
import sys
from pathlib import Path

import pytest

import networkx_damm as nxd
from networkx_damm.cli import main

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
OPTIONAL = {"bct", "distributed", "igraph", "leidenalg", "matplotlib", "pandas", "scipy"}
OPTIONAL |= {"openpyxl", "sklearn"}


@pytest.fixture(autouse=True)
def scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("MPLBACKEND", "agg")
    yield
    if "matplotlib.pyplot" in sys.modules:
        sys.modules["matplotlib.pyplot"].close("all")


def skip_or_raise(error):
    """Skip the rest of an example that needs a package which is not installed."""
    missing = error.__cause__ or error
    if isinstance(missing, ImportError) and str(missing.name).partition(".")[0] in OPTIONAL:
        pytest.skip(f"needs {missing.name}")
    raise error


def run_session(text, names):
    session = doctest.DocTestParser().get_doctest(text, {}, "example", None, 0)
    session.globs = names
    runner = doctest.DebugRunner(optionflags=doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE)
    try:
        runner.run(session, clear_globs=False)
    except doctest.UnexpectedException as failure:
        skip_or_raise(failure.exc_info[1])
    except doctest.DocTestFailure as failure:
        pytest.fail(f"{failure.example.source}shows\n{failure.example.want}gave\n{failure.got}")


def run_commands(text, capsys):
    for command, shown in re.findall(r"^\$ networkx-damm (.*)\n((?:[^$].*\n)*)", text, re.M):
        capsys.readouterr()
        status = main(shlex.split(command))
        out, err = capsys.readouterr()
        if status and "pip install" in err:
            pytest.skip(err)
        assert status == 0, err
        assert not shown or (out + err).split() == shown.split()


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_examples_of_a_page_run_in_order(page, capsys):
    names = {"__name__": "__main__"}
    text = page.read_text(encoding="utf-8")
    for language, block in re.findall(r"^```(\w*)\n(.*?)^```$", text, re.M | re.S):
        assert language in ("pycon", "python", "console", "sh", "text")
        if language == "pycon":
            run_session(block, names)
        elif language == "console":
            run_commands(block, capsys)
        elif language == "python":
            try:
                exec(block, names)
            except ImportError as error:
                skip_or_raise(error)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    text = page.read_text(encoding="utf-8")
    for target, anchor in re.findall(r'(?:\]\(|src=")(?!http)([^)#"]*)#?([^)"]*)', text):
        linked = page.parent / target if target else page
        assert linked.is_file(), target
        if anchor:
            headings = re.findall(r"^#+ (.*)", linked.read_text(encoding="utf-8"), re.M)
            assert anchor in [re.sub(r"[^\w -]", "", h).lower().replace(" ", "-") for h in headings]


@pytest.mark.parametrize("name", nxd.__all__)
def test_docstring_has_a_running_example(name):
    text = inspect.getdoc(getattr(nxd, name))
    assert "Examples\n--------\n>>> " in text
    run_session(text, {})
