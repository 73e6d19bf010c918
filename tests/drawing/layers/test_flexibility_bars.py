import numpy as np
import pytest

from networkx_damm.drawing import draw_layers
from tests.drawing.reading import overlapping, pixels, render

# Each node's community in five layers; it is absent at a dash.
STORIES = {"a": "00000", "b": "00011", "c": "01010", "d": "11100", "e": "1-010", "f": "--1--"}
PARTITIONS = [{n: int(s[i]) for n, s in STORIES.items() if s[i] != "-"} for i in range(5)]
SYSTEMS = {"a": "calm", "b": "calm", "c": "wild", "d": "wild", "f": "wild"}


def names(ax):
    return [label.get_text() for label in ax.get_yticklabels()]


def test_the_most_flexible_groups_and_nodes_come_first_with_their_bars(ax):
    (bars,) = draw_layers(PARTITIONS, ax=ax, known=SYSTEMS).child_axes
    # c changes at 4 ties of 4, b and d at 1, and e at 2 of 2. f has no ties, and is in no mean.
    assert names(bars) == ["unknown (1.00)", "wild (0.62)", "calm (0.12)"]
    assert names(ax) == list("ecdfba")
    assert ax.images[0].get_array()[1].tolist() == [0, 1, 0, 1, 0]
    outlines = bars.collections[0].get_paths()
    lengths = [
        sum(
            outline.contains_point((x, row))
            for outline in outlines
            for x in np.arange(0.1, 1, 0.25)
        )
        / 4
        for row in range(6)
    ]
    assert lengths == [1, 1, 0.25, 0, 0.25, 0]
    assert bars.get_ylim() == ax.get_ylim()


def test_a_dict_of_colours_marks_even_a_group_that_never_changes(page):
    ax = draw_layers(PARTITIONS, ax=page(), known={"a": 1, "c": 2}, colors={1: "red", 2: "blue"})
    assert {(1, 0, 0, 1), (0, 0, 1, 1)} <= pixels(ax)


@pytest.mark.parametrize("layout", ["compressed", None])
def test_among_many_rows_all_groups_and_the_most_flexible_nodes_are_named(layout):
    ax = pytest.importorskip("matplotlib.figure").Figure((7, 7), layout=layout).subplots()
    table = np.zeros((300, 5), dtype=int)
    table[[3, 150, 151], 1::2] = 1
    table[200:240, 4] = 1  # Too many to name, and none more flexible than the others.
    draw_layers(table.T.tolist(), ax=ax, known=[f"system {i // 12}" for i in range(300)])
    render(ax)
    (bars,) = ax.child_axes
    assert names(ax) == ["150", "151", "3"]
    assert len(names(bars)) == 25
    assert not overlapping(bars.get_yticklabels())
    assert all(name.get_window_extent().x1 < ax.figure.bbox.x1 for name in bars.get_yticklabels())


def test_one_layer_has_groups_but_no_flexibility(ax):
    draw_layers(PARTITIONS[:1], ax=ax, known=[{"a", "b"}, {"c", "d", "e"}])
    render(ax)
    assert names(ax.child_axes[0]) == ["group 0", "group 1"]


@pytest.mark.parametrize("layer_names", [None, [1990, 1991]])
@pytest.mark.parametrize("inches", [3, 7])
def test_the_legend_lies_below_the_labels_of_the_bars(inches, layer_names, page):
    ax = draw_layers(PARTITIONS[1:3], ax=page(inches), known=SYSTEMS, layer_names=layer_names)
    render(ax)
    (bars,) = ax.child_axes
    assert bars.get_xlabel() == "flexibility"
    assert ax.get_legend().get_window_extent().y1 < bars.xaxis.label.get_window_extent().y0
