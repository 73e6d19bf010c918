import os
from pathlib import Path

import pytest

from networkx_damm._support.builds import compiled
from networkx_damm._support.messages import Message


def pytest_addoption(parser):
    parser.addoption(
        "--kernels", choices=["compiled", "interpreted"], help="fail unless the kernels run so"
    )


def pytest_sessionstart(session):
    # An install falls back to the interpreter without failing, and the tests pass either way.
    expected, found = session.config.option.kernels, "compiled" if compiled() else "interpreted"
    if expected not in (None, found):
        raise pytest.UsageError(f"the kernels should be {expected}, but are {found}")


def pytest_runtest_setup(item):
    if item.get_closest_marker("compiled") and not compiled():
        pytest.skip("it tests the compiled kernels, or would take too long without them")


@pytest.fixture(scope="session")
def data():
    """The folder of real networks that DAMM_DATA names; tests that need it skip without it."""
    folder = os.environ.get("DAMM_DATA")
    if not folder:
        pytest.skip("set DAMM_DATA to a folder of real networks")
    return Path(folder)


@pytest.fixture(autouse=True)
def messages_keep_their_parts(monkeypatch):
    """Fail where code makes plain text of a message, whose arguments the command must word."""

    def fail(message, _):
        pytest.fail(f"join this with Message, and not with an f-string or +: {message!r}")

    for method in ("__format__", "__add__", "__radd__"):
        monkeypatch.setattr(Message, method, fail, raising=False)
