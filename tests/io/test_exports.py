"""Small files in the shapes that tools and databases export, with their known results."""

import json
import warnings

import networkx as nx

from networkx_damm.io import read_signed_graph

from .graphs import ties


def faults(path, case):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        try:
            G = read_signed_graph(path, **case.get("options", {}))
        except ValueError as error:
            if "refuses" not in case or case.get("mentions", "") not in str(error):
                yield str(error)
            return
    said = [str(each.message) for each in caught if "read as directed" not in str(each.message)]
    if "refuses" in case or bool(said) != ("warns" in case):
        yield f"was read, with the warnings {said}"
    if G.is_directed() != case.get("directed", G.is_directed()):
        yield "has the wrong direction"
    if "edges" in case:
        expected = nx.create_empty_copy(G)
        expected.add_weighted_edges_from(case["edges"])
        if ties(G) != ties(expected):
            yield f"has the edges {ties(G)}"
    negative = sum(weight < 0 for weight in ties(G).values())
    counts = {"nodes": len(G), "edges": len(G.edges), "negative": negative}
    if counts != case.get("counts", counts):
        yield f"has {counts}"


def test_every_expected_result_holds(data):
    cases = json.loads((data / "reading" / "expected.json").read_text(encoding="utf-8"))
    assert cases
    found = [(c["file"], fault) for c in cases for fault in faults(data / "reading" / c["file"], c)]
    assert found == []


def test_other_ends_are_refused_for_a_list_of_dicts(read, refused):
    text = "a b {'weight': -1}\n"
    refused(text, None, "source_field=2 does not apply", source_field=2, target_field=1)
    assert list(read(text, source_field=1, target_field=2).edges) == [("a", "b")]
