"""What each experiment varies, the graphs that it searches, and what the paper reports of it."""

import random
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple, TypeAlias

import networkx as nx
import numpy as np

from .._support.types import Floats, Partition
from ..generators import (
    DIVISIONS,
    MET_ACROSS_CONFERENCES,
    MET_WITHIN_CONFERENCE,
    negative_part,
    nfl_2005_graph,
    planted_signed_graph,
    positive_part,
)

Setting: TypeAlias = dict[str, float]

SIGNS = ("both signs", "positive only", "negative only")
_PLANTED_DEGREE = 16  # z_in + z_out, in experiment I


class Sample(NamedTuple):
    """One graph for each curve, and the partitions that count as right."""

    graphs: list[nx.Graph]
    known: Sequence[Partition]


class Finding(NamedTuple):
    """A quantity, as the paper prints it and as we measure it."""

    name: str
    published: str
    measured: float


@dataclass(frozen=True)
class Experiment:
    """A grid of settings, with a row for each panel of the paper's figure.

    `findings` takes the experiment and one search's mean overlaps, by panel, setting and curve.
    """

    number: int
    title: str
    panels: list[list[Setting]]
    networks: int
    sample: Callable[..., Sample]
    curves: tuple[str, ...]
    findings: Callable[["Experiment", Floats], list[Finding]]
    axis: str
    axis_label: str
    # The label of a second axis that falls as the first rises.
    opposite_label: str | None = None

    def quick(self) -> "Experiment":
        """Return the experiment cut to one network at each end of its range and in the middle."""
        panels = [panel[:: len(panel) // 2] for panel in self.panels]
        return replace(self, panels=panels, networks=1)

    @property
    def steps(self) -> list[float]:
        """The values along the axis, which all panels share."""
        return [setting[self.axis] for setting in self.panels[0]]


def _by_sign(G: nx.Graph) -> list[nx.Graph]:
    """Return the graph for each curve of `SIGNS`."""
    return [G, positive_part(G), negative_part(G)]


def _planted(rng: random.Random, z_in: float, z_out: float) -> Sample:
    """Draw a sample of experiment I."""
    G = planted_signed_graph(z_in=z_in, z_out=z_out, seed=rng)
    return Sample(_by_sign(G), [G.graph["partition"]])


def _with_false_edges(rng: random.Random, z_in: float, z_out: float, false_edges: float) -> Sample:
    """Draw a sample of experiment II: one graph with false positives, one with false negatives."""
    graphs = [
        planted_signed_graph(z_in=z_in, z_out=z_out, false_positives=false_edges, seed=rng),
        planted_signed_graph(z_in=z_in, z_out=z_out, false_negatives=false_edges, seed=rng),
    ]
    return Sample(graphs, [graphs[0].graph["partition"]])


def _partial_nfl(rng: random.Random, p_positive: float, p_negative: float) -> Sample:
    """Draw a sample of experiment III, which keeps each edge with the chance for its sign."""
    G = nfl_2005_graph()
    for u, v, weight in list(G.edges(data="weight")):
        if rng.random() >= (p_positive if weight > 0 else p_negative):
            G.remove_edge(u, v)
    return Sample(_by_sign(G), nfl_alignments())


def nfl_alignments() -> list[list[list[str]]]:
    """Return the four optimal alignments, then divisions paired within and across conferences."""
    optimal = [_optimal_alignment(pair) for pair in MET_WITHIN_CONFERENCE]
    return [_teams(groups) for groups in (*optimal, MET_WITHIN_CONFERENCE, MET_ACROSS_CONFERENCES)]


def _optimal_alignment(kept: tuple[str, str]) -> list[tuple[str, ...]]:
    """Group the divisions so that the pair `kept` is the community of eight teams.

    Each division met two others in full, which joins all eight in a ring. Without `kept` the
    ring is a path of six, and its halves are the two communities of twelve.
    """
    within, across = _partners(MET_WITHIN_CONFERENCE), _partners(MET_ACROSS_CONFERENCES)
    groups: list[tuple[str, ...]] = []
    for division in kept:
        first = across[division]
        second = within[first]
        groups.append((first, second, across[second]))
    return [*groups, kept]


def _partners(pairs: Iterable[tuple[str, str]]) -> dict[str, str]:
    """Map each division to the other of its pair."""
    partners = {}
    for one, other in pairs:
        partners[one], partners[other] = other, one
    return partners


def _teams(groups: Iterable[Iterable[str]]) -> list[list[str]]:
    """Turn groups of divisions into groups of teams."""
    # Lists, so that no sum over the teams depends on the order of a set of strings.
    return [[team for division in group for team in DIVISIONS[division]] for group in groups]


def _gaps(curves: Floats, over_positive: str, over_negative: str) -> list[Finding]:
    """Return how far the curve of both signs lies above the others, beside the paper's figures."""
    both, positive, negative = curves.mean(axis=0)
    return [
        Finding("Mean gap, both signs over positive only", over_positive, both - positive),
        Finding("Mean gap, both signs over negative only", over_negative, both - negative),
    ]


def _planted_findings(experiment: Experiment, means: Floats) -> list[Finding]:
    """Return what the paper says of experiment I."""
    both, positive, negative = means[0].T
    z_in = np.array(experiment.steps)
    z_out = _PLANTED_DEGREE - z_in
    return [
        *_gaps(means[0], "0.084", "0.50"),
        Finding("Both signs, lowest overlap", "> 0.95", both.min()),
        Finding("Positive only, lowest at z_in >= 4", "> 0.95", positive[z_in >= 4].min()),
        Finding("Negative only, at z_out = 16", "> 0.95", negative[0]),
        Finding("Negative only, highest at z_out <= 10", "< 0.5", negative[z_out <= 10].max()),
    ]


# The paper's table: Ω⁺, Ω⁻, δ and M for each (z_in, z_out).
_FALSE_EDGE_TABLE: dict[tuple[float, float], tuple[str, ...]] = {
    (5, 16): ("0.70", "0.64", "0.058", "0.67"),
    (7, 16): ("0.88", "0.77", "0.113", "0.82"),
    (5, 22): ("0.83", "0.76", "0.069", "0.79"),
}


def _false_edge_findings(experiment: Experiment, means: Floats) -> list[Finding]:
    """Return the paper's table for experiment II."""
    names = ("false positives", "false negatives", "their gap, delta", "their mean, M")
    findings: list[Finding] = []
    for panel, (plus, minus) in zip(experiment.panels, means.mean(axis=1), strict=True):
        z_in, z_out = panel[0]["z_in"], panel[0]["z_out"]
        values = (plus, minus, plus - minus, (plus + minus) / 2)
        titles = (f"z_in {z_in}, z_out {z_out}: {name}" for name in names)
        findings += map(Finding, titles, _FALSE_EDGE_TABLE[z_in, z_out], values)
    return findings


def _nfl_findings(experiment: Experiment, means: Floats) -> list[Finding]:
    """Return what the paper says of experiment III."""
    both, positive, negative = means[0].T
    lead = (both - np.maximum(positive, negative))[1:-1]
    return [
        *_gaps(means[0], "0.20", "0.34"),
        Finding("Both signs, least lead at 0 < p+ < 1", "> 0", lead.min()),
        Finding("Positive only, at p+ = 1", "1", positive[-1]),
        Finding("Negative only, at p- = 1", "< 1", negative[0]),
    ]


EXPERIMENTS = {
    1: Experiment(
        number=1,
        title="Experiment I: positive and negative edges apart",
        panels=[
            [{"z_in": z_in, "z_out": _PLANTED_DEGREE - z_in} for z_in in range(_PLANTED_DEGREE + 1)]
        ],
        networks=100,
        sample=_planted,
        curves=SIGNS,
        findings=_planted_findings,
        axis="z_in",
        axis_label="positive edges per node, z_in",
        opposite_label="negative edges per node, z_out",
    ),
    2: Experiment(
        number=2,
        title="Experiment II: false positives and false negatives",
        panels=[
            [{"z_in": z_in, "z_out": z_out, "false_edges": count} for count in range(9)]
            for z_in, z_out in _FALSE_EDGE_TABLE
        ],
        networks=40,
        sample=_with_false_edges,
        curves=("false positives", "false negatives"),
        findings=_false_edge_findings,
        axis="false_edges",
        axis_label="false edges per node",
    ),
    3: Experiment(
        number=3,
        title="Experiment III: the 2005 NFL schedule",
        panels=[[{"p_positive": i / 10, "p_negative": (10 - i) / 10} for i in range(11)]],
        networks=40,
        sample=_partial_nfl,
        curves=SIGNS,
        findings=_nfl_findings,
        axis="p_positive",
        axis_label="share of positive edges kept, p+",
        opposite_label="share of negative edges kept, p−",
    ),
}
