"""Runs every example in the README, the manual and the docstrings.

A page's blocks run in order, in an empty folder. A ``text`` block below the comment
``<!-- file NAME -->`` is saved there. The output in a ``pycon`` or ``console`` block must match.
Output that depends on a seeded search goes in a ``text`` block below ``<!-- printed -->``. It
must match too, apart from times. To renew those blocks and the pages' pictures, run this file
with ``DAMM_REMAKE=1``.
"""

import doctest
import gzip
import inspect
import os
import re
import shlex
import shutil
import sys
from pathlib import Path

import pytest

import networkx_damm as nxd
from networkx_damm._support.builds import compiled
from networkx_damm.cli import main

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
OPTIONAL = {"bct", "distributed", "igraph", "leidenalg", "matplotlib", "pandas", "scipy"}
OPTIONAL |= {"openpyxl", "sklearn"}
BLOCK = re.compile(r"^(?:<!-- (printed|file \S+) -->\n)?```(\w*)\n(.*?)^```$", re.M | re.S)
TIME = re.compile(r"\b\d[\d,.]* ?(?:ms|s|seconds?|minutes?)\b")
NUMBER = re.compile(r"\d[\d.]*(?:e[+-]\d+)?")
REMAKE = bool(os.environ.get("DAMM_REMAKE"))
# The files of docs/data.md, and their places under DAMM_DATA.
REAL_FILES = {
    "sp500_prices.csv": "series/sp500_prices.csv.gz",
    "sp500_sectors.csv": "labels/sp500_prices.csv",
    "fmri_200.csv": "series/fmri_200.csv.gz",
    "fmri_systems.csv": "labels/fmri_200.csv",
    "bitcoin_otc.csv": "directed/bitcoin_otc.csv.gz",
}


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


def fetch_real_files(block, request):
    for name, place in REAL_FILES.items():
        if f'"{name}"' in block or f" {name}" in block:
            source = request.getfixturevalue("data") / place
            if not compiled():
                pytest.skip("real data would take too long without the compiled kernels")
            content = source.read_bytes()
            Path(name).write_bytes(gzip.decompress(content) if place.endswith(".gz") else content)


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


def run_script(text, names, capsys):
    capsys.readouterr()
    try:
        exec(text, names)
    except ImportError as error:
        skip_or_raise(error)
    return capsys.readouterr().out


def run_commands(text, capsys):
    printed = ""
    lines = text.replace("\\\n", "")
    for command, shown in re.findall(r"^\$ networkx-damm (.*)\n((?:[^$].*\n)*)", lines, re.M):
        capsys.readouterr()
        status = main(shlex.split(command))
        out, err = capsys.readouterr()
        if status and "pip install" in err:
            pytest.skip(err)
        assert status == 0, err
        assert not shown or (out + err).split() == shown.split()
        printed += out + err
    return printed


def without_times(output):
    """Return each line's words and figures, less times with a unit and a last column of seconds."""
    lines, under_seconds = [], False
    for line in TIME.sub("TIME", output).splitlines():
        words = line.split()
        last = words[-1] if words else ""
        if under_seconds and NUMBER.fullmatch(last):
            words[-1] = "TIME"
        else:
            under_seconds = last == "seconds"
        lines.append(" ".join(words))
    return lines


@pytest.mark.parametrize(
    ("old", "new", "same"),
    [
        ("0.0193", "5.461e-05", True),
        ("0.2 s", "31 s", True),
        ("0.4141", "0.4142", False),
        ("3 sets", "4 sets", False),
        ("seed 1", "seed 2", False),
    ],
)
def test_printed_output_may_differ_only_in_its_times(old, new, same):
    output = "method  damm  seconds\neo  0.4141  0.0193\nFound 3 sets in 0.2 s.\nseed 1\n"
    assert (without_times(output.replace(old, new)) == without_times(output)) == same


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_examples_of_a_page_run_in_order(page, capsys, request):
    names, printed = {"__name__": "__main__"}, ""

    def run(match):
        nonlocal printed
        marker, language, block = match.groups()
        if marker == "printed":
            assert printed
            if not REMAKE:
                assert without_times(printed) == without_times(block), "renew with DAMM_REMAKE=1"
            return f"<!-- printed -->\n```text\n{printed}```"
        if marker:
            Path(marker.split()[1]).write_text(block, encoding="utf-8")
        if language in ("r", "sh", "text"):
            return match[0]
        fetch_real_files(block, request)
        if language == "pycon":
            run_session(block, names)
        elif language == "console":
            printed = run_commands(block, capsys)
        else:
            assert language == "python"
            printed = run_script(block, names, capsys)
        return match[0]

    renewed = BLOCK.sub(run, page.read_text(encoding="utf-8"))
    if REMAKE:
        page.write_text(renewed, encoding="utf-8")
        for picture in Path().glob("*.png"):
            if (ROOT / "docs/images" / picture).exists():
                shutil.copy(picture, ROOT / "docs/images")


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    text = page.read_text(encoding="utf-8")
    for target, anchor in re.findall(r'(?:\]\(|src=")(?!http)([^)#"]*)#?([^)"]*)', text):
        linked = page.parent / target if target else page
        assert linked.is_file(), target
        if anchor:
            headings = re.findall(r"^#+ (.*)", linked.read_text(encoding="utf-8"), re.M)
            assert anchor in [re.sub(r"[^\w -]", "", h).lower().replace(" ", "-") for h in headings]


def test_the_reference_lists_every_public_name_once():
    text = (ROOT / "docs/reference.rst").read_text(encoding="utf-8")
    assert sorted(re.findall(r"^   (\w+)$", text, re.M)) == sorted(nxd.__all__)


@pytest.mark.parametrize("name", nxd.__all__)
def test_docstring_has_a_running_example(name):
    text = inspect.getdoc(getattr(nxd, name))
    assert "Examples\n--------\n>>> " in text
    run_session(text, {})
