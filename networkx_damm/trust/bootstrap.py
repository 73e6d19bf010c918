"""Searches of bootstrap samples: rows drawn again from a table, or edges from a network."""

from typing import NamedTuple

import numpy as np

from .._inputs.networks import Input, holds_correlations, read_network
from .._model.matrix import sum_entries
from .._model.network import Network
from .._support.messages import Argument, InPython, Message
from .._support.progress import Report
from .._support.seeds import Streams
from .._support.types import Ints
from .._support.warnings import warn
from .._support.workers import Workers, map_tasks
from ..correlations.correlation import Correlation, undefined_pairs, unlabelled
from ..correlations.random_tables import block_length, resampled
from ..search import Request
from ..search.auto_resolution import choose, warn_of_no_evidence


class Bootstrap(NamedTuple):
    """All that a worker needs. The rows of a table are drawn in runs of `block`."""

    data: Network | Correlation
    block: int
    request: Request
    streams: Streams

    @classmethod
    def of(cls, G: Input, network: Network, request: Request, streams: Streams) -> "Bootstrap":
        """Draw from the observations behind the network, if there are any."""
        if network.correlation is not None:
            table = unlabelled(network.correlation)
            return cls(table, block_length(table), request, streams)
        if holds_correlations(G, network):
            warn(
                Message(
                    "the weights seem to be correlations, but there are no rows to draw, so ",
                    Argument("resample"),
                    " only varies each edge alone. That says little about other observations. ",
                    InPython(
                        "Pass correlate(observations) as G.",
                        Message("Give the table itself, with ", Argument("observations"), "."),
                    ),
                )
            )
        return cls(network, 1, request, streams)


class _SampleResult(NamedTuple):
    labels: Ints
    has_undefined_pairs: bool
    lacks_evidence: bool


def search_samples(bootstrap: Bootstrap, runs: int, workers: Workers, report: Report) -> list[Ints]:
    """Search so many samples, and then give each kind of warning once."""
    outcomes = map_tasks(_search_sample, bootstrap, range(runs), workers, report)
    if count := sum(outcome.has_undefined_pairs for outcome in outcomes):
        warn(
            f"in {count:,} of {runs:,} samples, some pairs of variables had no correlation and got "
            "no edge, because one of them was constant or they shared too few rows."
        )
    if count := sum(outcome.lacks_evidence for outcome in outcomes):
        warn_of_no_evidence(bootstrap.request.measure, f"in {count:,} of {runs:,} samples, ")
    return [outcome.labels for outcome in outcomes]


def _search_sample(bootstrap: Bootstrap, run: int) -> _SampleResult:
    data, block, request, streams = bootstrap
    rng, undefined = streams.numbered(run), None
    if isinstance(data, Network):
        network = _with_edges_redrawn(data, rng)
    else:
        sample = resampled(data, block, rng)
        network, undefined = read_network(sample, "weight"), undefined_pairs(sample)
    request, lacks_evidence = choose(request, [network], Streams.of(rng))
    return _SampleResult(request.run(network, rng), undefined is not None, lacks_evidence)


def _with_edges_redrawn(network: Network, rng: np.random.Generator) -> Network:
    """Multiply each edge by a Poisson count of mean 1."""
    sources, targets, weights = network.edges()
    # In the order of the cells, so that the order in which edges were added changes no draw.
    sources, targets, weights = sum_entries(sources, targets, weights, network.size)
    weights *= rng.poisson(size=len(weights))
    if not network.directed:
        sources, targets = np.r_[sources, targets], np.r_[targets, sources]
        weights = np.tile(weights, 2)
    return network.with_entries(*sum_entries(sources, targets, weights, network.size))
