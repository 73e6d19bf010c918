"""The network, drawn community by community."""

import reprlib
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np

from ..._inputs.networks import read_network
from ..._inputs.partition_forms import is_collection
from ..._inputs.partitions import named_labels
from ..._model.labels import members_by_label
from ..._support.numbers import finite_float
from ..._support.seeds import random_stream
from ..._support.types import GraphLike, Node, Partition, Seed, Weight
from ..common.arguments import Colors, Labels, Names, read_options
from ..common.axes import apply_layout, axes, scale_of
from .captions import write_caption
from .edge_paths import routes, visible_parts
from .edges import choose_edges, draw_edges
from .layout import Points
from .nodes_and_discs import Marks
from .sizing import degrees_of
from .text_placement import LEGEND_GAP, PageFitter

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_MOST_NODES = 10_000
# A new figure has this size in inches, and grows in step with any more names than it holds.
_WIDTH, _HEIGHT = 7, 6.4
_NAMES_HELD, _MOST_GROWTH = 90, 4
_ARROW_LENGTH = 0.13  # of the distance between nodes


def draw_communities(
    G: GraphLike,
    communities: Partition,
    weight: Weight = "weight",
    *,
    ax: "Axes | None" = None,
    pos: Mapping[Node, Any] | None = None,
    seed: Seed = None,
    names: Names = None,
    colors: Colors = None,
    known: Partition | None = None,
    labels: Labels = None,
) -> "Axes":
    """Draw a signed network with each community in a numbered disc of its own.

    Positive edges are solid blue and negative ones dashed orange; stronger ones are wider. Of a
    dense graph only the strongest edges of each sign are drawn, and the legend says how many. An
    edge that passes another community's disc breaks off short of it, so the edges that touch a disc
    are its own. Self-loops are not drawn. A node with more than twice the median number of edges is
    drawn larger.

    A disc's name or number is bold, on a filled box that covers no disc. If the names have no
    room there, the discs get numbers and the legend gives the names. Text follows matplotlib's
    ``rcParams``, and is never smaller than 6 points.

    Parameters
    ----------
    G, communities, weight
        As in :func:`damm`.
    ax : matplotlib.axes.Axes or None
        Where to draw. None makes a new figure.
    pos : mapping from nodes to (x, y), or None
        Your own place for every node, instead of the discs.
    seed : int, random generator or None
        Decides the nodes' places within the discs, and the choice among equally strong edges.
    names, colors : sequence or None
        One for each community, in order. By default communities are numbered by their position,
        and the six largest are coloured, or twelve if they have names. With `known`, `colors` may
        instead be a dict from its labels to their colours.
    known : partition or None
        Other groups, such as parties, which may leave nodes out. They colour the nodes, and
        their labels go in the legend.
    labels : bool, iterable of nodes, or None
        The nodes to name: all, none, or those given. None names up to 50, where they fit.

    Returns
    -------
    matplotlib.axes.Axes

    Raises
    ------
    ValueError
        If `G` has more than 10,000 nodes.

    Examples
    --------
    >>> import matplotlib.pyplot as plt, networkx_damm as nxd
    >>> G = nxd.planted_signed_graph([4, 3], z_in=3, z_out=2, seed=1)
    >>> ax = nxd.draw_communities(G, G.graph["partition"], seed=1)
    >>> [text.get_text() for text in ax.get_legend().get_texts()]
    ['positive', 'negative', 'community 0 (4)', 'community 1 (3)']
    >>> plt.close(ax.figure)
    """
    rng = random_stream(seed)
    network = read_network(G, weight)
    if network.size > _MOST_NODES:
        raise ValueError(
            f"G has {network.size:,} nodes, and more than {_MOST_NODES:,} cannot be told apart. "
            "Use draw_matrix, or draw a part, such as G.subgraph of a few communities."
        )
    nodes = network.nodes
    options = read_options(nodes, named_labels(nodes, communities), names, colors, known, labels)
    given = None if pos is None else _read_positions(nodes, pos)
    growth = min(max(1, len(options.node_names) / _NAMES_HELD), _MOST_GROWTH)
    ax = axes(ax, (_WIDTH * growth, _HEIGHT * growth))
    ax.set_axis_off()
    if not nodes:
        return ax

    apply_layout(ax)
    scale = scale_of(ax)
    # The edges have their own stream, so that the nodes' places are the same in any panel.
    edge_rng = np.random.default_rng(rng.integers(2**63))
    edges = choose_edges(network, options.labels, scale, edge_rng)
    groups = members_by_label(options.labels)
    marks = Marks(options, groups, discs=given is None)
    fitter = PageFitter(ax, marks, edges, degrees_of(network))
    page = fitter.in_discs(network, rng) if given is None else fitter.at(given)
    scene = page.scene

    marks.draw(ax, scene, crowd=np.count_nonzero(~edges.inside) / scale)
    for caption in page.captions:
        write_caption(ax, caption)
    paths = routes(edges, network.directed, scene, page.obstacles)
    arrow = _ARROW_LENGTH * fitter.scenes.spacing if network.directed else 0
    draw_edges(ax, edges, visible_parts(edges, paths, scene), scale, arrow)
    shown = scene.viewport.around(page.obstacles.join(scene.discs()), paths)
    shown.show(ax, page.below)
    # The legend hangs from the picture, so that it cannot cover it if the panel later shrinks.
    top = (0.5, (shown.low.imag - LEGEND_GAP) / shown.zoom)
    page.legend.draw(
        loc="upper center", bbox_to_anchor=top, bbox_transform=ax.get_yaxis_transform()
    )
    return ax


def _read_positions(nodes: Sequence[Node], pos: Mapping[Node, Any]) -> Points:
    """Check `pos`, and return each node's place as a complex number."""
    if not isinstance(pos, Mapping):
        raise TypeError(f"pos must be a mapping from nodes to (x, y), not {reprlib.repr(pos)}.")
    points = []
    for node in nodes:
        if node not in pos:
            raise ValueError(f"pos has no place for node {node!r}. Give every node an (x, y).")
        place = list(pos[node]) if is_collection(pos[node]) else []
        x, y = map(finite_float, place) if len(place) == 2 else (None, None)
        if x is None or y is None:
            raise ValueError(
                f"pos[{node!r}] must be two finite numbers, not {reprlib.repr(pos[node])}."
            )
        points.append(complex(x, y))
    return np.array(points)
