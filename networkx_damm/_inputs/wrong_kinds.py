"""What callers pass in place of a graph, a matrix or layers, and what to do with each instead."""

from collections.abc import Mapping
from typing import Any

from .bad_entries import is_name
from .frames import Frame, listed

_ENDS = [{"source", "target"}, {"from", "to"}, {"src", "dst"}, {"node1", "node2"}, {"u", "v"}]
_LAYERS = "For layers, such as periods, use layered_communities or layered_modularity."


def refuse_edge_list(frame: Frame) -> None:
    """Refuse a frame that lists edges, to judge by its headings or two first columns of names."""
    if frame.columns is None:
        return
    headings = _in_lower_case(frame.columns)
    if frame.shape[0] == frame.shape[1] and headings == _in_lower_case(frame.rows):
        return
    if any(ends <= headings for ends in _ENDS) or _begins_with_two_names(frame):
        pandas = "frame" if frame.is_pandas else "frame.to_pandas()"
        raise TypeError(
            "G is a data frame that seems to list edges, not a square matrix. Make a graph with "
            f"nx.from_pandas_edgelist({pandas}, source, target, edge_attr=True)."
        )


def _begins_with_two_names(frame: Frame) -> bool:
    height, width = frame.shape
    if height == 0 or width < 2:
        return False
    return all(is_name(frame.column(i, rows=1)[0]) for i in (0, 1))


def refuse_anndata(table: Any, name: str) -> None:
    """Refuse an AnnData, which holds several tables, and whose cells or genes could be meant."""
    if all(hasattr(table, part) for part in ("obs", "var", "obsp")):
        raise TypeError(
            f"{name} is an AnnData, which holds several tables. To group its genes, use "
            "correlate(adata.to_df()), and for its cells correlate(adata.to_df().T). A square "
            "matrix in adata.obsp can be passed as G."
        )


def holds_layers(given: Any) -> bool:
    """Tell several graphs or matrices from one, and from a list of rows or of edges."""
    if not isinstance(given, list | tuple | Mapping):
        return len(getattr(given, "shape", ())) == 3
    first = next(iter(given.values() if isinstance(given, Mapping) else given), None)
    sides: Any = getattr(first, "shape", ())
    is_graph = hasattr(type(first), "nodes")
    is_matrix = len(sides) == 2 and sides[0] == sides[1] and sides[0] > 1
    return is_graph or is_matrix


def refuse_layers(given: Any, name: str) -> None:
    """Refuse several graphs or matrices where one is needed."""
    if not holds_layers(given):
        return
    if hasattr(given, "shape"):
        raise ValueError(
            f"{name} must be one square matrix, but has 3 dimensions, of shape "
            f"{tuple(given.shape)}. {_LAYERS} They take the layers on the first axis. "
            "Or pass one layer, or their mean."
        )
    raise TypeError(
        f"{name} must be one graph or matrix, not a {type(given).__name__} of them. "
        f"{_LAYERS} Or pass one of them."
    )


def no_graph(G: object) -> TypeError:
    """Say how to make a graph of what is neither a graph nor a matrix."""
    kind = f"{type(G).__module__.partition('.')[0]}.{type(G).__name__}".removeprefix("builtins.")
    advice = "To load a file, use read_signed_graph."
    if hasattr(G, "to_networkx"):
        # igraph would otherwise number the nodes, and the numbers of two graphs need not agree.
        by_name = 'vertex_attr_hashable="name"' if hasattr(G, "vs") else ""
        advice = f"Convert it with G.to_networkx({by_name})."
    elif isinstance(G, list | tuple):
        # Three weighted edges would pass for a matrix.
        advice = (
            "Pass a matrix as numpy.array(rows) or from_correlation(rows), and edges to "
            "nx.Graph().add_weighted_edges_from."
        )
    return TypeError(f"G must be a NetworkX graph or a square matrix, not {kind}. {advice}")


def _in_lower_case(labels: Any) -> set[str]:
    return set() if labels is None else {str(label).lower() for label in listed(labels)}
