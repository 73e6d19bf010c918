"""The schedule of the 2005 NFL season, built from the league's scheduling rule."""

from itertools import combinations, product

import networkx as nx
import numpy as np

# Teams are in their 2004 finishing order.
DIVISIONS = {
    "AFC East": ("NE", "NYJ", "BUF", "MIA"),
    "AFC North": ("PIT", "BAL", "CIN", "CLE"),
    "AFC South": ("IND", "JAX", "HOU", "TEN"),
    "AFC West": ("SD", "DEN", "KC", "OAK"),
    "NFC East": ("PHI", "NYG", "DAL", "WAS"),
    "NFC North": ("GB", "MIN", "DET", "CHI"),
    "NFC South": ("ATL", "NO", "CAR", "TB"),
    "NFC West": ("SEA", "STL", "ARI", "SF"),
}
MET_WITHIN_CONFERENCE = (
    ("AFC East", "AFC West"),
    ("AFC North", "AFC South"),
    ("NFC East", "NFC West"),
    ("NFC North", "NFC South"),
)
MET_ACROSS_CONFERENCES = (
    ("AFC East", "NFC South"),
    ("AFC North", "NFC North"),
    ("AFC South", "NFC West"),
    ("AFC West", "NFC East"),
)


def nfl_2005_graph() -> nx.Graph:
    """Return the correlations between the schedules of the 32 NFL teams in 2005.

    This is the graph of Kaplan and Forrest's third experiment. An edge's weight is the Pearson
    correlation of two teams' 0/1 vectors of opponents.

    Returns
    -------
    networkx.Graph
        Complete, with 176 positive and 320 negative edges. Nodes are teams' abbreviations,
        with the attributes ``conference`` and ``division``.

    Examples
    --------
    >>> import networkx_damm as nxd
    >>> G = nxd.nfl_2005_graph()
    >>> G.nodes["NE"]["division"], round(G["NE"]["NYJ"]["weight"], 3)
    ('AFC East', 0.611)
    """
    games = schedule()
    teams = list(games)
    played = nx.to_numpy_array(games, dtype=np.int64)
    # Pearson's r in whole numbers, as all teams have equally many opponents: equal schedules
    # then get exactly equal weights, on any machine.
    opponents = played.sum(axis=0)
    covariance = len(teams) * (played @ played) - np.outer(opponents, opponents)
    G = nx.create_empty_copy(games)
    for i, j in combinations(range(len(teams)), 2):
        G.add_edge(teams[i], teams[j], weight=float(covariance[i, j] / covariance[i, i]))
    return G


def schedule() -> nx.Graph:
    """Return the graph of teams that met."""
    games = nx.Graph()
    for division, teams in DIVISIONS.items():
        games.add_nodes_from(teams, conference=_conference(division), division=division)
        games.add_edges_from(combinations(teams, 2))
    for pair in combinations(DIVISIONS, 2):
        first, second = (DIVISIONS[division] for division in pair)
        if pair in MET_WITHIN_CONFERENCE + MET_ACROSS_CONFERENCES:
            games.add_edges_from(product(first, second))
        elif _conference(pair[0]) == _conference(pair[1]):
            # Teams that finished in the same place meet.
            games.add_edges_from(zip(first, second, strict=True))
    return games


def _conference(division: str) -> str:
    return division.split()[0]
