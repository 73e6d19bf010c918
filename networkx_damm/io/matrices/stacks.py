"""Several square matrices over the same nodes, in one array or as a file's variables."""

from typing import Any

import numpy as np

from ..._inputs.symmetry import is_symmetric
from ..._support.messages import Argument
from ..options_and_limits import Source
from .arrays import Array


class Stack(Array):
    """An array file read as layers. Its `values` map the name of each layer to its matrix."""


def could_be_stack(shape: tuple[int, ...]) -> bool:
    return len(shape) == 3 and shape[1] in (shape[0], shape[2]) and 0 not in shape


def layers_first(source: Source, array: Any) -> Any:
    """Return a stack with its layers on the first axis, where it had them or on the last."""
    has = f"the array has the shape {array.shape}"
    if not could_be_stack(array.shape):
        raise source.error(
            None,
            f"{has}, but ",
            Argument("layers", True),
            " needs square matrices: (layers, nodes, nodes) or (nodes, nodes, layers).",
        )
    source.limit(array.size, "edges")
    # The same view that MATLAB's A(:, :, k) gives, so that rows stay the sources.
    last = np.moveaxis(array, 2, 0)
    fitting = [stack for stack in (array, last) if stack.shape[1] == stack.shape[2]]
    if len(fitting) > 1 and array.dtype.kind in "biuf":
        fitting = [stack for stack in fitting if all(map(is_symmetric, stack))]
    # If both are symmetric, the two ways give the same layers.
    if not fitting:
        raise source.error(
            None,
            f"{has}, and its matrices are symmetric along neither the first axis nor the last, so "
            "either could hold the layers. Save each layer as a variable of its own, in a .npz or "
            ".mat file.",
        )
    return fitting[0]
