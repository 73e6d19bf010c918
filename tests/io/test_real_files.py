import csv
import gzip

import pytest

from networkx_damm.io import read_signed_graph
from networkx_damm.io.labels import read_labels


@pytest.mark.parametrize(
    ("name", "directed", "expected"),
    [
        ("GAMA.NET", None, (16, 58, 29, -29)),
        ("GAMA.NET", True, (16, 116, 58, -58)),
        ("Stranke94.net", None, (10, 45, 2327, -4171)),
        ("out.moreno_sampson_sampson", None, (18, 171, 96, -75)),
        ("out.moreno_sampson_sampson", False, (18, 112, 86, -65)),
        ("sampson.graphml", None, (18, 112, 86, -65)),
        ("HCP_144125_maximum_schaefer_100.csv", None, (100, 4950, 982.1031, -77.7380)),
        ("spearman.gml", None, (107, 5668, 496.0337, -324.8313)),
        ("WT_spiec-easi.filtered.annotated.gml", None, (1990, 2090, 319.1331, -2.2556)),
    ],
)
def test_files_as_published(data, name, directed, expected):
    G = read_signed_graph(data / "files" / name, directed=directed)
    weights = [weight for *_, weight in G.edges(data="weight")]
    totals = sum(w for w in weights if w > 0), sum(w for w in weights if w < 0)
    assert (len(G), len(weights), *totals) == pytest.approx(expected, abs=1e-4)


@pytest.mark.parametrize("folder", ["networks", "directed"])
def test_edge_lists_equal_the_csv_modules_reading(data, folder):
    paths = [path for path in (data / folder).glob("*.gz") if path.stat().st_size < 50_000]
    assert paths
    for path in paths:
        G = read_signed_graph(path, directed=folder == "directed" or None)
        expected = type(G)()
        with gzip.open(path, "rt", encoding="utf-8") as file:
            for u, v, text in list(csv.reader(file))[1:]:
                before = expected.get_edge_data(u, v, {"weight": 0})["weight"]
                expected.add_edge(u, v, weight=before + float(text))
        assert G.is_directed() == (folder == "directed")
        assert (list(G), G.adj) == (list(expected), expected.adj), path.name


def test_parties_cover_the_house(data):
    G = read_signed_graph(data / "networks" / "us_house_115.csv.gz")
    labels = read_labels(data / "labels" / "us_house_115.csv", G)
    assert labels.keys() == set(G)
    assert list(labels.values()).count("R") == 245
