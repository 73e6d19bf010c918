import networkx as nx
import pytest

from networkx_damm.io import read_signed_graph

from ..graphs import AB_BC, ties


def graphml(edges, keys="", default="undirected"):
    return (
        '<?xml version="1.0"?>\n<graphml xmlns="http://graphml.graphdrawing.org/xmlns">\n'
        f'<key id="w" for="edge" attr.name="Weight"/>{keys}<graph edgedefault="{default}">\n'
        f'<node id="a"/><node id="b"/><node id="c"/>\n{edges}</graph></graphml>'
    )


def edge(pair, data, more=""):
    return f'<edge source="{pair[0]}" target="{pair[1]}" {more}><data key="w">{data}</data></edge>'


GML = 'graph [\nnode [ id 1 label "a" ] node [ id 2 label "b" ] node [ id 3 label "c" ]\n'
PAJEK = '*Vertices 3\n1 "a" 0.1 0.2\n3 c\n2 b\n'


@pytest.mark.parametrize("write", [nx.write_graphml, nx.write_gml, nx.write_pajek])
@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph, nx.MultiGraph, nx.MultiDiGraph])
def test_what_networkx_writes(tmp_path, write, kind):
    G = kind()
    G.add_nodes_from(["007", "Zoë & Bo", "c", "alone"])
    G.add_edge("007", "Zoë & Bo", weight=1e-5, sign="negative")
    G.add_edge("Zoë & Bo", "c", weight=2)
    write(G, tmp_path / "ties.gz")
    H = read_signed_graph(tmp_path / "ties.gz")
    assert (H.is_directed(), list(H)) == (G.is_directed(), list(G))
    assert ties(H) == {("007", "Zoë & Bo"): -1e-5, ("Zoë & Bo", "c"): 2}


@pytest.mark.parametrize(
    "text",
    [
        graphml(edge("ab", 1, 'id="e"') + edge("ba", 0.5, 'id="e"') + edge("bc", " -2\n")),
        graphml(
            edge("ab", 1.5) + '<edge source="b" target="c"/>',
            keys='<key id="d" attr.name="Weight"><default>-2</default></key>',
        ),
        graphml('<edge source="a" target="b" weight="1.5"/>' + edge("bc", -2)).replace("We", "we"),
        graphml(edge("ab", 1.5) + edge("bc", -2)).replace(
            '<node id="c"/>', '<node id="c"><data key="y"><y:node id="z"/></data></node>'
        ),
        GML + "edge [ source 1 target 2 weight 15e-1 ] edge [ source 2 target 3 weight -2 ] ]",
        'Creator "x"\n# note\n' + GML + "edge [ source 1 target 2 value 1 ]\n"
        "edge [ source 2 target 1 value .5 ] edge [ source 2 target 3 value 2 sign -1 ] ]",
        PAJEK + "*Arcs\n*Edges\n1 2 c Red\n1 2 0.5\n2 3 -2 c Blue",
        PAJEK + "*Edgeslist\n1 2\n*Edges\n1 2 0,5\n2 3 -2\n*Partition x\n*Vertices 3\n1\n1\n2",
        PAJEK + "*Matrix\n0 1.5 0\n1.5 0\n-2\n0 -2 0",
        PAJEK + "*Matrix\n0 1.5 0\n1.5 0 0\n0 0 0\n*Edges\n2 3 -2",
    ],
)
def test_forms_of_one_graph(read, text):
    G = read(text)
    assert (G.is_directed(), list(G), ties(G)) == (False, list("abc"), AB_BC)


@pytest.mark.parametrize(
    "text",
    [
        graphml(edge("ab", 1, 'directed="true"') + edge("bc", -1)),
        graphml(edge("ab", 1) + edge("bc", -1, 'directed="false"'), default="directed"),
        GML + "edge [ source 1 target 2 directed 1 ] edge [ source 2 target 3 weight -1 ] ]",
        PAJEK + "*Arcs\n1 2\n*Edges\n2 3 -1",
    ],
)
def test_mixed_directions(read, text):
    assert ties(read(text)) == {("a", "b"): 1, ("b", "c"): -1, ("c", "b"): -1}


def test_graphml_in_its_declared_encoding(read):
    text = graphml("").replace('"1.0"', '"1.0" encoding="windows-1250"').replace('"a"', '"Łódź"')
    assert list(read(text.encode("cp1250"))) == ["Łódź", "b", "c"]


def test_igraph_keeps_names_in_an_attribute(read):
    text = '<graphml><key id="k" attr.name="name"/><graph><node id="n0"><data key="k">Ana</data>'
    assert list(read(text + "</node></graph></graphml>")) == ["Ana"]


def test_gephis_colours_are_not_correlations(read):
    with pytest.warns(UserWarning, match="every edge weighs 1"):
        G = read(graphml('<edge source="a" target="b" r="9" g="0" b="0"/>'))
    assert ties(G) == {("a", "b"): 1}


def test_pajek_vertices_need_no_labels_and_may_be_of_two_modes(read):
    assert ties(read("*Vertices 3 1\n*Matrix\n2 -1")) == {("1", "2"): 2, ("1", "3"): -1}


def test_pajek_relations_are_added_aloud(read):
    with pytest.warns(UserWarning, match="line 7: a second relation"):
        assert ties(read(PAJEK + "*Edges :1\n1 2\n*Edges :2\n1 2")) == {("a", "b"): 2}


@pytest.mark.parametrize(
    "text",
    [
        'graph [ node [ id 1 label "x" ] node [ id 2 label "x" ] edge [ source 1 target 2 ] ]',
        "*Vertices 2\n1 x\n2 x\n*Edges\n1 2",
    ],
)
def test_nodes_that_share_a_label_stay_apart(read, text):
    with pytest.warns(UserWarning, match="share a label"):
        assert ties(read(text)) == {("x (1)", "x (2)"): 1}


@pytest.mark.parametrize(
    ("text", "line", "words"),
    [
        (graphml(edge("ab", "NaN")), 5, "'NaN' is not a number"),
        (graphml(edge("az", 1)), 5, "'z', which is no node"),
        (graphml('<node id="a"/>'), 5, "repeated"),
        (graphml("<hyperedge/>"), 5, "hyperedge"),
        (graphml("</graph><graph>"), 5, "second graph"),
        (graphml("", default="both"), 3, "neither directed"),
        (graphml("")[:-9], 5, "XML is broken"),
        ('<!DOCTYPE g [<!ENTITY x "xx">]>\n<graphml>&x;</graphml>', 1, "entity 'x'"),
        ('<?xml version="1.0"?>\n<svg/>', 2, "not GraphML"),
        (GML + "edge [ source 1 target 2 weight NAN ] ]", 3, "not a number"),
        (GML + "edge [ source 1 ] ]", 3, "lacks its source or its target"),
        (GML + "edge [ source 1 target 2", 3, "cut short"),
        (GML + "] edge [ source 1 target 2 ]", 3, "outside the graph"),
        (GML + "edge [ source 1 target 2\nedge [ source 2 target 3 ] ] ]", 3, "not closed"),
        (GML + "edge [ source 1 target 2 weight 1 weight 2 ] ]", 3, "twice"),
        (GML + 'node [ id 4 label "d ] ]', 3, "quotes"),
        (PAJEK + "*Edges\n1 2 x", 6, "'x' is not a number"),
        (PAJEK + "*Edges\n1 4", 6, "no node"),
        (PAJEK + "*Matrix\n0 1 0\n1 0 0", 5, "3 rows of 3"),
        (PAJEK + PAJEK, 5, "second network"),
        (PAJEK + "4 d", 1, "do not fit"),
        ("*Vertices 2\n1 New York\n2 Boston", 2, "double quotes"),
    ],
)
def test_broken(refused, text, line, words):
    refused(text, line, words)


@pytest.mark.parametrize(
    ("labels", "nodes"),
    [({0: "Ana", 1: "Bo"}, ["Ana", "Bo"]), ({0: "x", 1: "x"}, ["0", "1"]), ({7: "Ana"}, ["7"])],
)
def test_graphml_labels_name_nodes_that_are_only_counted(read, labels, nodes):
    G = nx.Graph()
    G.add_nodes_from((node, {"label": label}) for node, label in labels.items())
    assert list(read("\n".join(nx.generate_graphml(G)))) == nodes
