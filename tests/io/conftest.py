import pytest

from networkx_damm.io import read_signed_graph


@pytest.fixture
def save(tmp_path):
    """Write text or bytes to a file whose name says nothing of its format."""

    def save(content):
        path = tmp_path / "ties"
        path.unlink(missing_ok=True)  # Overwriting makes some file systems wait for the disk.
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    return save


@pytest.fixture
def read(save):
    return lambda content, **options: read_signed_graph(save(content), **options)


@pytest.fixture
def refused(read):
    """Check that a file is refused in one line that names it, the line, and the given words."""

    def refused(content, line, words, **options):
        with pytest.raises(ValueError, match=f"ties, line {line}: " if line else "ties: ") as error:
            read(content, **options)
        assert words in str(error.value)
        assert "\n" not in str(error.value)

    return refused
