"""Time read_signed_graph against nx.read_weighted_edgelist on the same edges.

Run as: python -m tests.benchmarks.reading FILE

NetworkX gets the edges as plain, space-separated text without a header, its easiest form.
"""

import argparse
import tempfile
from functools import partial
from pathlib import Path

import networkx as nx

from networkx_damm.io import read_signed_graph

from .harness import with_cost


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("file", help="an edge list")
    parser.add_argument("--repeats", type=int, default=3)
    arguments = parser.parse_args()

    with tempfile.TemporaryDirectory() as folder:
        plain = Path(folder, "edges.txt")
        G = read_signed_graph(arguments.file)
        # Names may hold spaces, which NetworkX's reader would split.
        safe = {node: "_".join(str(node).replace("#", "_").split()) for node in G}
        lines = (f"{safe[u]} {safe[v]} {weight}\n" for u, v, weight in G.edges(data="weight"))
        plain.write_text("".join(lines), encoding="utf-8")
        print(G)
        kind = type(G)
        del G, safe
        runs = [
            (
                with_cost(read_signed_graph, arguments.file)[1],
                with_cost(partial(nx.read_weighted_edgelist, create_using=kind), plain)[1],
            )
            for _ in range(arguments.repeats)
        ]
    ours, theirs = map(min, zip(*runs, strict=True))
    print(f"read_signed_graph          {ours:6.2f} s of CPU time, best of {len(runs)}")
    print(f"nx.read_weighted_edgelist  {theirs:6.2f} s")
    print(f"ratio                      {ours / theirs:6.2f}")


if __name__ == "__main__":
    main()
