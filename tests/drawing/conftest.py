import pytest


@pytest.fixture
def ax():
    """Axes that pyplot does not know of, and so never shows."""
    return pytest.importorskip("matplotlib.figure").Figure(dpi=40).subplots()
