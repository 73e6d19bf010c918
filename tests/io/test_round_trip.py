"""Random signed graphs, written by each format's own library where it has one, and read back."""

import csv
import gzip
import random

import networkx as nx
import numpy as np
import pytest

from networkx_damm.io import read_signed_graph

from .graphs import ties
from .test_fuzz import ROUNDS

PLAIN = ["a", "B2", "007", "7", "NA", "Zoë", "李", "x-1", "p.53", "O'Neil", "R&D"]
SPACED = [*PLAIN, "New York", "Lee, A", "a;b", "<c>"]


def random_graph(rng, names):
    """Return a graph with both signs. If it is directed, a pair of opposed arcs shows that."""
    G = rng.choice([nx.Graph, nx.DiGraph])()
    nodes = rng.sample(names, rng.randint(5, len(names)))
    scale = rng.choice([1, 1, 1e-3, 1e6])
    weigh = rng.choice([lambda: rng.choice([-1, 1]), lambda: scale * rng.uniform(-1, 1)])
    pairs = [*nx.utils.pairwise(nodes), *(rng.sample(nodes, 2) for _ in range(12))]
    G.add_weighted_edges_from((u, v, weigh()) for u, v in pairs)
    G.add_weighted_edges_from([(nodes[0], nodes[1], 2), (nodes[1], nodes[0], -3)])
    return G


def edge_rows(G):
    return [("source", "target", "weight"), *G.edges(data="weight")]


def matrix_rows(G):
    rows = nx.to_numpy_array(G).tolist()
    return [["", *G], *([node, *row] for node, row in zip(G, rows, strict=True))]


def text_of(rows):
    def write(G, path, rng):
        with open(path, "w", newline="", encoding=rng.choice(["utf-8-sig", "utf-16"])) as file:
            quoting = rng.choice([csv.QUOTE_MINIMAL, csv.QUOTE_ALL])
            csv.writer(file, delimiter=rng.choice(",;\t"), quoting=quoting).writerows(rows(G))

    return write


def sheet_of(rows):
    def write(G, path, rng):
        book = pytest.importorskip("openpyxl").Workbook()
        for row in rows(G):
            book.active.append(row)
        book.save(path)

    return write


def sif(G, path, rng):
    lines = (f"{u}\t{weight}\t{v}\n" for u, v, weight in G.to_directed().edges(data="weight"))
    path.write_text("".join(lines), encoding="utf-8")


def by_networkx(write):
    return lambda G, path, rng: write(G, path)


def binary(write):
    def write_array(G, path, rng):
        with open(path, "wb") as file:
            write(file, nx.to_numpy_array(G, sorted(G)), np.array(sorted(G), object))

    return write_array


def scipy(module):
    return pytest.importorskip(f"scipy.{module}")


def sparse(matrix):
    return scipy("sparse").csr_matrix(matrix)


NUMBERS = list(range(9))
FORMATS = {
    "edges.csv": (SPACED, text_of(edge_rows)),
    "matrix.csv": (SPACED, text_of(matrix_rows)),
    "edges.xlsx": (SPACED, sheet_of(edge_rows)),
    "matrix.xlsx": (SPACED, sheet_of(matrix_rows)),
    "x.sif": (SPACED, sif),
    "x.graphml": (SPACED, by_networkx(nx.write_graphml)),
    "x.gml": (SPACED, by_networkx(nx.write_gml)),
    "x.gexf": (SPACED, by_networkx(nx.write_gexf)),
    "x.net": (SPACED, by_networkx(nx.write_pajek)),
    "x.edgelist": (PLAIN, by_networkx(nx.write_edgelist)),
    "x.txt": (PLAIN, by_networkx(nx.write_weighted_edgelist)),
    "x.npy": (NUMBERS, binary(lambda file, A, _: np.save(file, A))),
    "x.npz": (SPACED, binary(lambda file, A, names: np.savez(file, A, names.astype(str)))),
    "sparse.npz": (NUMBERS, binary(lambda file, A, _: scipy("sparse").save_npz(file, sparse(A)))),
    "x.mat": (
        SPACED,
        binary(lambda file, A, names: scipy("io").savemat(file, {"A": A, "n": names})),
    ),
    "x.mtx": (NUMBERS, binary(lambda file, A, _: scipy("io").mmwrite(file, sparse(A)))),
}


@pytest.mark.filterwarnings("ignore:.*so the graph was read as directed")
@pytest.mark.parametrize("name", FORMATS)
def test_a_random_graph_comes_back_equal(tmp_path, name):
    rng, (names, write) = random.Random(name), FORMATS[name]
    for round in range(ROUNDS // 15):
        G, path = random_graph(rng, names), tmp_path / f"{round}-{name}"
        if names is NUMBERS:
            G = nx.convert_node_labels_to_integers(G)
        write(G, path, rng)
        if rng.random() < 0.3:
            path.write_bytes(gzip.compress(path.read_bytes()))
        H = read_signed_graph(path)
        assert (type(H), set(H)) == (type(G), set(G))
        assert ties(H) == pytest.approx(ties(G), rel=1e-15)  # A workbook keeps 16 digits.
