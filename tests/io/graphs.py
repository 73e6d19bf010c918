def ties(G):
    """Return a graph's weights by pair; an undirected pair is in sorted order."""
    order = tuple if G.is_directed() else sorted
    return {tuple(order((u, v))): weight for u, v, weight in G.edges(data="weight")}


AB_BC = {("a", "b"): 1.5, ("b", "c"): -2}
