import sys
from pathlib import Path
from typing import NamedTuple

import pytest

from networkx_damm.cli import find, main

TIES = "source,target,weight\nAna,Bo,2\nBo,Cy,1\nAna,Cy,1\nDi,Ed,3\nCy,Di,-2\nAna,Ed,-1.5\n"


class Outcome(NamedTuple):
    status: int
    out: str
    err: str

    def error(self, status=1):
        """Return the message of a failure, which must be one line and nothing else."""
        assert (self.status, self.out) == (status, "")
        (line,) = self.err.splitlines()
        assert line.startswith("networkx-damm: error: ")
        return line.removeprefix("networkx-damm: error: ")


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    """Run the command in a folder that holds ties.csv: Ana, Bo and Cy against Di and Ed."""
    monkeypatch.chdir(tmp_path)
    Path("ties.csv").write_text(TIES)
    return lambda *argv: Outcome(main(argv), *capsys.readouterr())


@pytest.fixture
def search(monkeypatch):
    """Put another function in the place of the default search."""

    def replace(function):
        monkeypatch.setitem(find.METHODS, "damm", find.METHODS["damm"]._replace(search=function))

    return replace


@pytest.fixture
def no_search(search):
    search(lambda *_, **__: pytest.fail("the search began before the fault was found"))


@pytest.fixture
def hide(monkeypatch):
    """Make a package and its loaded submodules impossible to import."""

    def hide(package):
        for name in [package, *(name for name in sys.modules if name.startswith(f"{package}."))]:
            monkeypatch.setitem(sys.modules, name, None)

    return hide
