"""How often each node changes community between layers."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from .._inputs.layered_partitions import ABSENT, read_runs
from .._model.labels import common_groups
from .._support import arguments
from .._support.types import Floats, Ints, Node, Partition
from ..layers.ties import kept_ties
from .table import Table


class Flexibility(NamedTuple):
    """A row of :func:`describe_layers`."""

    node: Node
    layers: int
    flexibility: float
    spread: float


def describe_layers(
    partitions: Iterable[Partition] | Iterable[Iterable[Partition]], *, ordered: bool = True
) -> Table:
    """Return how often each node changes community between layers.

    That rate is called the node's flexibility [1]_. A *tie* joins a node's copies in two layers,
    and flexibility is the share of its ties across which its community changes.

    Parameters
    ----------
    partitions : sequence of partitions, or sequence of such sequences
        One result of :func:`layered_communities`, or the runs of
        :func:`sample_layered_partitions`. A layer may also be a dict from node to label, or a
        list of labels for the nodes 0, 1, 2, ... Lists of lists of plain values are read as a
        layer's communities, unless a value recurs in them, as only a run's labels can.
    ordered : bool
        Whether a node's copies are tied in consecutive layers only, or in any two. Pass what
        the search was given. If ordered, a node has no tie across a layer that lacks it.

    Returns
    -------
    Table
        A row for each node, sorted by node, with these fields:

        ``node``, ``layers``
            The node, and the number of layers that hold it.
        ``flexibility``
            From 0 for a node that never changes to 1 for one that always does, as a mean over the
            runs. It is NaN for a node with no ties, such as one that is in a single layer.
        ``spread``
            The standard deviation of its flexibility over the runs, as ``numpy.std`` gives it: 0
            for one run. It shows how far searches disagree, and not the noise in the data.

    Raises
    ------
    ValueError
        If runs differ in their number of layers, or in the nodes of a layer.

    Notes
    -----
    Windows of series whose correlations never change still show some flexibility, by chance.
    :func:`correlate_windows` says how to see how much.

    References
    ----------
    .. [1] D. S. Bassett, N. F. Wymbs, M. A. Porter, P. J. Mucha, J. M. Carlson and S. T.
       Grafton, "Dynamic reconfiguration of human brain networks during learning", 2011.

    Examples
    --------
    >>> import networkx_damm as nxd
    >>> partitions = [[{"a", "b"}, {"c"}], [{"a", "b"}, {"c"}], [{"a"}, {"b", "c"}]]
    >>> nxd.describe_layers(partitions)
    node  layers  flexibility  spread
    a          3       0.0000  0.0000
    b          3       0.5000  0.0000
    c          3       0.0000  0.0000
    """
    ordered = arguments.flag("ordered", ordered)
    runs = read_runs(partitions)
    shares = np.array([flexibility(run.table, ordered) for run in runs])
    # Measured from the first run, runs that agree have a spread of exactly 0.
    offsets = shares - shares[0]
    layers = (runs[0].table != ABSENT).sum(axis=1)
    means, spreads = shares[0] + offsets.mean(axis=0), offsets.std(axis=0)
    return Table(map(Flexibility, runs[0].nodes, layers.tolist(), means.tolist(), spreads.tolist()))


def flexibility(table: Ints, ordered: bool) -> Floats:
    """Return the share of each row's ties at which its label changes, or NaN if it has none."""
    present = table != ABSENT
    rows, columns = present.nonzero()
    # A layer that lacks a node breaks its chain, if the layers are ordered.
    gaps = (~present).cumsum(axis=1)[rows, columns]
    chains = common_groups(rows, gaps) if ordered else rows

    def count_kept(labels: Ints) -> np.ndarray:
        return np.bincount(rows, kept_ties(chains, labels, ordered), minlength=len(table))

    ties = count_kept(chains)  # With its chain as its label, a copy keeps every tie.
    kept = count_kept(table[present])
    return np.divide(ties - kept, ties, out=np.full(len(table), np.nan), where=ties > 0)
