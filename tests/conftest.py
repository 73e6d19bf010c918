import os
from pathlib import Path

import pytest


@pytest.fixture(scope="session")
def data():
    """The folder of real networks that DAMM_DATA names; tests that need it skip without it."""
    folder = os.environ.get("DAMM_DATA")
    if not folder:
        pytest.skip("set DAMM_DATA to a folder of real networks")
    return Path(folder)
