import networkx as nx
import pytest

from ..graphs import AB_BC, ties
from .test_graph_formats import edge, graphml


def written(nodes):
    G = nx.Graph()
    G.add_nodes_from(nodes.items())
    return "\n".join(nx.generate_graphml(G))


def test_cytoscapes_names(read):
    assert list(read(written({74: {"SUID": 74, "name": "TP53"}}))) == ["TP53"]
    assert list(read(written({74: {"name": "TP53"}}))) == ["74"]


def test_yeds_labels_name_nodes_and_may_sign_edges(read):
    def drawn(kind, text):
        label = f"<y:{kind}Label>{text}<y:LabelModel><y:Smart/></y:LabelModel>\n</y:{kind}Label>"
        return f'<data key="d6"><y:Shape><y:Fill color="#FC0"/>\n{label}</y:Shape></data>'

    nodes = "".join(
        f'<node id="n{i}">{drawn("Node", x)}</node>' for i, x in enumerate(["a\nz", *"bc"])
    )
    edges = f'<edge source="n0" target="n1">{drawn("Edge", "+")}</edge>'
    edges += f'<edge source="n1" target="n2">{drawn("Edge", "-")}</edge>'
    G = read(f'<graphml><graph edgedefault="directed">{nodes}{edges}</graph></graphml>')
    assert ties(G) == {("a z", "b"): 1, ("b", "c"): -1}


def test_name_field(read, refused):
    text = written({1: {"symbol": "TP53"}, 2: {}})
    with pytest.warns(UserWarning, match="1 of 2 nodes have no 'symbol'"):
        assert list(read(text, name_field="symbol")) == ["TP53", "2"]
    refused(text, None, "attributes: 'id', 'symbol'", name_field="gene")


def test_a_weight_may_be_wrapped_or_written_by_numpy(read):
    assert ties(read(graphml(edge("ab", "<v>1.5</v>") + edge("bc", "np.int64(-2)")))) == AB_BC


def test_weights_that_igraph_wrote_as_nan_are_left_out(read):
    with pytest.warns(UserWarning, match="1 of 3 rows has no weight"):
        assert ties(read(graphml(edge("ab", 1.5) + edge("bc", -2) + edge("ac", "NaN")))) == AB_BC


def test_a_correlation_named_r_is_no_colour(read):
    G = read(graphml('<edge source="a" target="b" r="-0.5" g="1" b="3"/>'))
    assert ties(G) == {("a", "b"): -0.5}


def test_one_graph_of_several(read):
    assert list(read(graphml('</graph><graph id="h"><node id="z"/>'), part="h")) == ["z"]
