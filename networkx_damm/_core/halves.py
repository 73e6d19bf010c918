"""The weights of one sign."""

import numpy as np

from .matrix import Matrix


def half_of(matrix: Matrix, sign: int) -> Matrix:
    """Return a new matrix of the positive weights, or of the negative ones, which stay negative."""
    keep = np.maximum if sign > 0 else np.minimum
    if matrix.dense:
        return Matrix.from_dense(keep(matrix.to_dense(), 0))
    rows, columns, weights = matrix.entries()
    return Matrix.from_entries(matrix.size, rows, columns, keep(weights, 0))
