"""Which of the variables in a .mat or .npz file is the network, and which names its nodes."""

from collections.abc import Mapping
from dataclasses import replace
from itertools import islice
from typing import Any

import numpy as np

from ..._support.messages import Argument, Message, function_or_flag
from ..matrices.arrays import Array, MatrixStack, could_be_stack, layers_first
from ..matrices.square import check_distinct
from ..options_and_limits import Source, parsing, shortened, show, show_several
from ..periods.order import order_periods
from ..tables.rows import TextTable, table_of

_Columns = list[tuple[str, np.ndarray]]  # Each with its heading.


def is_matrix(value: Any) -> bool:
    """Tell a variable that could hold a network from a scalar, a vector or a list of names."""
    return bool(value.dtype.names) or sum(length > 1 for length in value.shape) > 1


def chosen_variable(source: Source, variables: Mapping[str, Any]) -> Array | TextTable:
    """Return the one matrix among a file's variables, labelled by a list of names if one fits."""
    if source.layers:
        return _chosen_stack(source, variables)
    names = [name for name, value in variables.items() if is_matrix(value)]
    vectors = _vectors(variables)
    if not names and len(vectors) > 1 and len({len(vector) for _, vector in vectors}) == 1:
        source.refuse(["part"], "vectors, which are read as the columns of one table")
        return _table_of_columns(source, vectors)
    names = names or [name for name, value in variables.items() if value.ndim == 2]
    if not names:
        held = show_several(variables) or "none"
        raise source.error(None, f"no variable is a matrix or a table. The file holds {held}.")
    chosen = variables[names[source.choose("variable", names)]]
    if columns := _edge_columns(source, chosen, vectors):
        return _table_of_columns(source, columns)
    content = as_content(source, chosen)
    if isinstance(content, TextTable):
        return content
    return _with_labels(source, content, variables)


def _with_labels(source: Source, array: Array, variables: Mapping[str, Any]) -> Array:
    """Label the columns and the rows with lists of their length. `name_field` labels one side."""
    height, width = array.values.shape
    named = variables.get(source.name_field or "")
    label_rows = height != width and (named is None or named.size == height)
    row_labels = _labels(source, variables, height) if label_rows else []
    labels = [] if row_labels and named is not None else _labels(source, variables, width)
    for names in labels, row_labels:
        check_distinct(source, names, [None] * len(names))
    return array._replace(labels=labels, row_labels=labels if height == width else row_labels)


def as_content(source: Source, value: Any) -> Array | TextTable:
    """Return the only array of a file as what it holds."""
    return _stack_of_array(source, value, {}) if source.layers else _matrix_or_table(source, value)


def _matrix_or_table(source: Source, value: Any) -> Array | TextTable:
    """Return records or text as a table, and real numbers as an array. Refuse all else."""
    if value.dtype.names and value.ndim == 1:
        return table_of(source, [value.dtype.names, *value.tolist()])
    value = value.squeeze() if value.ndim > 2 else value
    if value.ndim != 2 or 0 in value.shape:
        cause = f"the array has the shape {value.shape}, but it must have just rows and columns"
        fix = "Save one matrix, such as the mean of a stack."
        if could_be_stack(value.shape):
            layers = function_or_flag("layered_communities", "layers")
            fix = Message(fix, " To keep the layers apart, use ", layers, ".")
        raise source.error(None, f"{cause}. ", fix)
    if value.dtype.kind in "OSU":
        return table_of(source, value.tolist())
    if value.dtype.kind not in "biuf":
        raise source.error(None, f"the array holds {value.dtype.name}. Save it as real numbers.")
    if hasattr(value, "check_format"):  # SciPy trusts a file's indices unless asked to check.
        with parsing(source, "SciPy"):
            value.check_format(full_check=True)
    return Array(value.tocoo() if hasattr(value, "tocoo") else value)


def _chosen_stack(source: Source, variables: Mapping[str, Any]) -> MatrixStack:
    """Return the one array of three dimensions, or else the square matrices, as layers."""
    matrices = {name: value for name, value in variables.items() if is_matrix(value)}
    stacks = {name: value for name, value in matrices.items() if np.ndim(value) > 2}
    groups = _groups_of_squares(matrices)
    if stacks:  # Loose matrices beside a stack are not layers.
        groups.pop("", None)
    names = [*stacks, *groups]
    if not names:
        held = ", ".join(
            f"{show(name)} {value.shape}" for name, value in islice(matrices.items(), 5)
        )
        cause = " needs an array of three dimensions, or several square matrices"
        raise source.error(
            None, Argument("layers", True), cause, f". The file holds {held or 'no matrix'}."
        )
    name = names[source.choose("stack", names)]
    if name in stacks:
        return _stack_of_array(source, stacks[name], variables)
    return _stack_of_group(source, groups[name], variables)


def _groups_of_squares(matrices: Mapping[str, Any]) -> dict[str, dict[str, Any]]:
    """Return the square matrices of each cell array or struct that has several, by its name.

    MATLAB's come as A.1, A.2 or as A.pre, A.post. Loose matrices form the group named "".
    """
    groups: dict[str, dict[str, Any]] = {}
    for name, matrix in matrices.items():
        if len(matrix.shape) == 2 and matrix.shape[0] == matrix.shape[1]:
            whole, _, member = name.rpartition(".")
            groups.setdefault(whole, {})[member] = matrix
    return {name: group for name, group in groups.items() if len(group) > 1}


def _stack_of_group(
    source: Source, group: dict[str, Any], variables: Mapping[str, Any]
) -> MatrixStack:
    """Make layers of separate matrices, in the order that their names give."""
    if len({matrix.shape for matrix in group.values()}) > 1:
        sizes = show_several(matrix.shape[0] for matrix in group.values())
        cause = f"the matrices {show_several(group)} have {sizes} rows"
        raise source.error(None, f"{cause}, but layers must have the same nodes.")
    source.limit(sum(matrix.shape[0] for matrix in group.values()), "nodes")
    source.limit(sum(matrix.size for matrix in group.values()), "edges")
    return _stack(
        source, {name: group[name] for name in order_periods(source, list(group))}, variables
    )


def _stack_of_array(source: Source, value: Any, variables: Mapping[str, Any]) -> MatrixStack:
    """Make layers of an array of three dimensions, named by a list in the file or from 1."""
    layers = layers_first(source, value.squeeze() if value.ndim > 3 else value)
    count, size, _ = layers.shape
    source.limit(count * size, "nodes")
    names = _labels(replace(source, name_field=None, held=[]), variables, count)
    if not names or count == size:  # A list as long as a matrix is wide names the nodes.
        names = [str(number) for number in range(1, count + 1)]
    matrices = dict(zip(names, layers, strict=True))
    order = order_periods(source, list(matrices), ordered=True)
    return _stack(source, {name: matrices[name] for name in order}, variables)


def _stack(source: Source, matrices: dict[str, Any], variables: Mapping[str, Any]) -> MatrixStack:
    """Check that each layer holds numbers, and label the nodes."""
    size = next(iter(matrices.values())).shape[0]
    values = {}
    for name, matrix in matrices.items():
        content = _matrix_or_table(source, matrix)
        if isinstance(content, TextTable):
            raise source.error(None, f"layer {show(name)} holds text. Save it as real numbers.")
        values[name] = content.values
    labels = _labels(source, variables, size)
    check_distinct(source, labels, [None] * len(labels))
    return MatrixStack(values, labels)


def _vectors(variables: Mapping[str, Any]) -> _Columns:
    """Return the variables that could be columns of a table."""
    return [
        (name.rpartition(".")[2], value.ravel())
        for name, value in variables.items()
        if isinstance(value, np.ndarray) and value.size > 1 and not is_matrix(value)
    ]


def _edge_columns(source: Source, array: Any, vectors: _Columns) -> _Columns:
    """Join a list of edges to the vectors that hold a number for each, such as their signs."""
    if source.format in ("matrix", "biadjacency") or not isinstance(array, np.ndarray):
        return []
    if array.ndim != 2 or array.dtype.kind not in "iufOSU":
        return []
    edges = array.T if len(array) == 2 else array  # PyTorch Geometric has an edge a column.
    count, width = edges.shape
    beside = [(name, v) for name, v in vectors if len(v) == count and v.dtype.kind in "biuf"]
    if not beside or width not in (2, 3) or count == width:
        return []
    if array.dtype.kind == "f" and (edges[:, :2] != np.floor(edges[:, :2])).any():
        return []
    return [*zip(("source", "target", "value"), edges.T, strict=False), *beside]


def _table_of_columns(source: Source, columns: _Columns) -> TextTable:
    source.refuse(["name_field"], "a table")
    source.limit(len(columns[0][1]), "lines")
    rows = zip(*([heading, *column.tolist()] for heading, column in columns), strict=True)
    return table_of(replace(source, header=True), rows)


def _labels(source: Source, variables: Mapping[str, Any], size: int) -> list[str]:
    """Return the list that `name_field` chooses, or else the first of `size` distinct names."""
    wanted, lists = source.name_field, _lists_of_names(source, variables, size)
    if wanted is not None:
        if wanted not in lists:
            cause = Message(
                Argument("name_field", shortened(wanted)),
                f" is not among the lists of {size:,} names",
            )
            raise source.error(None, cause, f": {show_several(lists) or 'none'}.")
        return lists[wanted]
    # A list with repeats gives classes, such as each region's system.
    distinct = {name: labels for name, labels in lists.items() if len(set(labels)) == size}
    if len(set(map(tuple, distinct.values()))) > 1:
        first = shortened(next(iter(distinct)))
        source.warn(
            None,
            f"of {show_several(distinct)}, the first names the nodes, as ",
            Argument("name_field", first),
            ".",
        )
    return next(iter(distinct.values()), [])


def _lists_of_names(
    source: Source, variables: Mapping[str, Any], size: int
) -> dict[str, list[str]]:
    """Return the vectors of `size` texts, and the one that `name_field` names even if numeric."""
    lists = {}
    for name, value in variables.items():
        if not isinstance(value, np.ndarray) or value.size != size or is_matrix(value):
            continue
        holds_names = value.dtype.kind in "OSU" and all(map(_is_name, value.flat))
        if holds_names or name == source.name_field:
            rows = table_of(source, value.reshape(-1, 1).tolist()).rows
            if len(rows) == size:
                lists[name] = [row[0] for row in rows]
    return lists


def _is_name(value: object) -> bool:
    return isinstance(value, str | bytes) and bool(value.strip())
