"""A SciPy sparse matrix that a caller passes: its entries, checked, and mirrored if symmetric."""

from typing import Any

import numpy as np

from .._model.matrix import Matrix, sort_in_place
from .._support.numbers import to_floats
from .._support.types import Floats, Ints, Node
from .._support.vectors import view
from .bad_entries import bad_entry
from .kernels.mirror import mirror_entries
from .weights import agree, changed_only_by_rounding


def read_sparse(matrix: Any, name: str, nodes: list[Node]) -> tuple[Matrix, tuple[int, int] | None]:
    """Return the weights off the diagonal, and a place where they are not symmetric, if any."""
    size, matrix = len(nodes), _intact_copy(matrix, name).tocsr()
    matrix.sum_duplicates()
    own = matrix.indptr.astype(np.int64), matrix.indices, to_floats(matrix.data)
    if _mirror(Matrix(*own, dense=False)):
        return Matrix.from_rows(*own), None
    del own  # Its lower triangle has been overwritten.
    stored = matrix.tocoo()
    kept = stored.row != stored.col
    rows, columns = stored.row[kept].astype(np.int64), stored.col[kept].astype(np.int64)
    weights = to_floats(stored.data[kept])
    bad = np.flatnonzero(~np.isfinite(weights))
    if len(bad):
        gaps = np.bincount(np.concatenate([rows[bad], columns[bad]]))
        raise bad_entry(name, nodes, rows[bad[0]], columns[bad[0]], stored.data[kept][bad[0]], gaps)

    asymmetry = _sparse_asymmetry(size, rows, columns, weights)
    if asymmetry is None:  # Both triangles take the upper one's values.
        upper = rows < columns
        rows, columns = np.r_[rows[upper], columns[upper]], np.r_[columns[upper], rows[upper]]
        order = sort_in_place(rows * size + columns, size * size)
        rows, columns, weights = rows[order], columns[order], np.tile(weights[upper], 2)[order]
    return Matrix.from_entries(size, rows, columns, weights), asymmetry


def _mirror(rows: Matrix) -> bool:
    """Copy the upper triangle to the lower, and tell whether that plainly changed only rounding."""
    starts, places = view(rows.starts, np.longlong), view(rows.starts.copy(), np.longlong)
    vectors = starts, view(rows.neighbours, np.intc), view(rows.weights, float), places
    bands = [mirror_entries(*vectors, block.first, block.last) for block in rows.blocks()]
    return changed_only_by_rounding(bands)


def _intact_copy(matrix: Any, name: str) -> Any:
    """Copy a sparse matrix and check its indices, which SciPy follows blindly, even to a crash."""
    try:
        copy = matrix.copy()
        if hasattr(copy, "check_format"):
            copy.check_format(full_check=True)
    except ValueError as error:
        raise ValueError(
            f"{name} is a malformed sparse matrix: {error}. Its indices must count from 0."
        ) from None
    return copy


def _sparse_asymmetry(
    size: int, rows: Ints, columns: Ints, weights: Floats
) -> tuple[int, int] | None:
    """Return the first cell that disagrees with its mirror image, if any does."""
    cells, mirrored = rows * size + columns, columns * size + rows
    # Searching for cells in order is many times faster, and NumPy ignores Ctrl-C meanwhile.
    order = sort_in_place(mirrored, size * size)
    found = np.minimum(cells.searchsorted(mirrored), len(cells) - 1)
    mirror = np.where(cells[found] == mirrored, weights[found], 0)
    unequal = ~agree(weights[order], mirror, np.abs(weights).max(initial=0))
    if not unequal.any():
        return None
    return divmod(int(np.minimum(cells[order], mirrored)[unequal].min()), size)
