import io

import pytest

from networkx_damm.drawing import draw_layers
from tests.drawing.reading import collections, legend

PARTITIONS = [
    [{"Ana", "Bo"}, set(), {"Cy"}],
    [{"Ana", "Bo"}, set(), {"Cy", "Di"}],
    [{"Ana"}, set(), {"Bo", "Di"}],
]


def texts(labels):
    return [label.get_text() for label in labels]


def test_a_cell_has_its_community_s_colour_and_is_blank_where_the_node_is_absent(ax):
    draw_layers(PARTITIONS, ax=ax, colors=["red", "lime", "blue"], names=["left", "none", "right"])
    (image,) = ax.images
    rows = dict(zip(texts(ax.get_yticklabels()), image.to_rgba(image.get_array()), strict=True))
    red, blue, blank = [1, 0, 0, 1], [0, 0, 1, 1], [0, 0, 0, 0]
    assert {node: row.tolist() for node, row in rows.items()} == {
        "Ana": [red, red, red],
        "Bo": [red, red, blue],
        "Cy": [blue, blue, blank],
        "Di": [blank, blue, blue],
    }
    assert texts(ax.get_legend().get_texts()) == ["absent", "left", "right"]


def test_thousands_of_nodes_get_named_bands_and_some_of_the_years(ax):
    layer = [set(range(2000)), set(range(2000, 3000))]
    draw_layers([layer] * 51, ax=ax, names=["west", "east"], layer_names=range(1950, 2001))
    assert ax.images[0].get_array().shape == (3000, 51)
    assert texts(ax.get_yticklabels()) == ["west", "east"]
    assert 3 < len(ax.get_xticks()) < 15
    assert texts(ax.get_xticklabels()) == [str(1950 + int(x)) for x in ax.get_xticks()]


@pytest.mark.parametrize("known", [None, [0, 1] * 150])
@pytest.mark.parametrize(
    ("labels", "named"), [(None, []), (False, []), ([9, 8, 7], [7, 8, 9]), (True, range(300))]
)
def test_labels_choose_the_nodes_to_name(labels, named, known, ax):
    draw_layers([dict.fromkeys(range(300), "a")] * 2, ax=ax, labels=labels, known=known)
    assert sorted(int(name) for name in texts(ax.get_yticklabels()) if name != "a") == list(named)


def test_false_names_no_node_although_there_is_room(ax):
    draw_layers(PARTITIONS, ax=ax, labels=False)
    assert texts(ax.get_yticklabels()) == ["0", "2"]


def test_small_communities_share_one_entry(ax):
    draw_layers([[{node} for node in range(20)]], ax=ax)
    assert texts(ax.get_legend().get_texts())[-1] == "8 more"


@pytest.mark.parametrize(
    "partitions", [[], [[]], [[set()], [{1}]], [[{1, "a", (2, 3)}], [set(), {1}]]], ids=str
)
def test_odd_layers_render(partitions, ax):
    assert draw_layers(iter(partitions), ax=ax) is ax
    ax.figure.savefig(io.BytesIO(), format="svg")


@pytest.mark.parametrize(
    ("partitions", "options", "message"),
    [
        (3, {}, "partitions must be a list with a partition for each layer"),
        ([{"ab", "cd"}, {"ef"}], {}, r"partitions\[0\] must be a list"),
        ([[{1}], [{1}, {1}]], {}, r"node 1 appears more than once in partitions\[1\]"),
        ([PARTITIONS] * 2, {}, r"list of runs. Pass one, such as partitions\[0\]"),
        (PARTITIONS, {"known": list("DRRD")}, r"no order.*dict\(zip\(G, labels\)\)"),
        (PARTITIONS, {"known": {"Zed": "R"}}, "known covers no node"),
        (PARTITIONS, {"known": {"Ana": "D"}, "colors": {"R": "red"}}, "no colour for 'D'"),
        (PARTITIONS, {"labels": ["Zed"]}, "labels holds 'Zed', which is not a node"),
        (PARTITIONS, {"labels": {"Ana": "D"}}, "use known"),
        (PARTITIONS, {"layer_names": [1990]}, "one name for each layer.*3, not 1"),
        (PARTITIONS, {"names": ["a", "b"]}, "one name for each community.*3, not 2"),
    ],
)
def test_bad_arguments(partitions, options, message):
    with pytest.raises((TypeError, ValueError), match=message):
        draw_layers(partitions, **options)


def test_known_is_read_once(ax):
    with pytest.warns(UserWarning, match="differ only in case") as caught:
        draw_layers([[{"a"}, {"b"}]] * 2, ax=ax, known={"a": "red", "b": "Red"})
    assert len(caught) == 1


def test_a_community_is_hatched_where_it_has_drifted_to_other_nodes(ax):
    # Community 0 gives up one of its four nodes a layer, and keeps 3, 2, 1 and then none of them.
    starts = [0, 0, 0, 0, 0, 0, 1, 2, 3, 4]
    layers = [{node: int(not 0 <= node - start < 4) for node in range(20)} for start in starts]
    draw_layers(layers, ax=ax)
    (hatching,) = collections(ax, "PolyCollection")
    hatched = {
        (int(name.get_text()), layer)
        for row, name in enumerate(ax.get_yticklabels())
        for layer in range(10)
        if any(box.contains_point((layer, row)) for box in hatching.get_paths())
    }
    assert hatched == {(node, 8) for node in range(3, 7)} | {(node, 9) for node in range(4, 8)}
    assert hatching.get_hatch()
    assert legend(ax)[0] == "unlike its usual members"


def test_nodes_that_enter_or_leave_the_network_are_no_drift(ax):
    draw_layers([[{0, 1}], [set(range(20))], [set(range(20))], [{19, 20, 21}]], ax=ax)
    assert not collections(ax, "PolyCollection")
    assert legend(ax) == ["absent", "community 0"]
