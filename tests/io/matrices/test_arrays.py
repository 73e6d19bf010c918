import io

import networkx as nx
import numpy as np
import pytest

from networkx_damm.io import Source, read_layers, read_signed_graph
from networkx_damm.io.options_and_limits import LIMITS


def stack_of(count, size=3, symmetric=True):
    """Return layers whose entries all differ, but for symmetry, and have both signs."""
    values = np.random.default_rng(0).uniform(-1, 1, (count, size, size)) * (1 - np.eye(size))
    return values + values.transpose(0, 2, 1) if symmetric else values


def saved(save, *arrays, **variables):
    buffer = io.BytesIO()
    save(buffer, *arrays, **variables)
    return buffer.getvalue()


@pytest.fixture
def layers(save):
    def layers(content, **options):
        content = saved(np.save, content) if isinstance(content, np.ndarray) else content
        found = read_layers(Source(str(save(content)), layers=True, **options))
        return {name: layer.graph() for name, layer in found.items()}

    return layers


def matrices(found):
    return np.array([nx.to_numpy_array(G) for G in found.values()])


@pytest.mark.parametrize("axis", [0, 2])
@pytest.mark.parametrize("count", [1, 2, 3, 5])
def test_the_shape_or_else_symmetry_tells_the_axis(layers, count, axis):
    stack = stack_of(count)
    found = layers(np.moveaxis(stack + np.eye(3), 0, axis))
    assert list(found) == ["1", "2", "3", "4", "5"][:count]
    assert matrices(found) == pytest.approx(stack)


@pytest.mark.parametrize("axis", [0, 2])
def test_rows_are_sources_and_all_layers_are_directed_if_one_is(layers, axis):
    stack = np.concatenate([stack_of(1), stack_of(1, symmetric=False)])
    with pytest.warns(UserWarning, match="read as directed"):
        found = layers(np.moveaxis(stack, 0, axis))
    assert all(G.is_directed() for G in found.values())
    assert matrices(found) == pytest.approx(stack)


@pytest.mark.parametrize("diagonal", [np.nan, np.inf])
def test_a_cube_may_have_no_numbers_on_its_diagonals(layers, diagonal):
    stack = stack_of(3)
    cube = np.where(np.eye(3, dtype=bool), diagonal, stack)
    assert matrices(layers(np.moveaxis(cube, 0, 2))) == pytest.approx(stack)


def test_lists_name_the_nodes_and_the_layers_which_keep_the_axis_order(layers):
    stack = stack_of(2)
    content = saved(np.savez, fc=stack, mean=stack[0], rois=list("abc"), when=["t2", "t1"])
    found = layers(content)
    assert (list(found), list(found["t2"])) == (["t2", "t1"], ["a", "b", "c"])
    assert matrices(layers(content, layer_order=["t1", "t2"])) == pytest.approx(stack[::-1])


def test_a_variable_for_each_layer(layers):
    stack = stack_of(2)
    with pytest.warns(UserWarning, match="another order than the file's"):
        found = layers(saved(np.savez, week10=stack[1], week9=stack[0]))
    assert list(found) == ["week9", "week10"]
    assert matrices(found) == pytest.approx(stack)


def test_matlabs_cells_of_sparse_matrices_beside_an_array(layers):
    scipy = pytest.importorskip("scipy")
    stack, cells = stack_of(2), np.empty(2, object)
    cells[0], cells[1] = map(scipy.sparse.csc_matrix, stack)
    content = saved(pytest.importorskip("scipy.io").savemat, {"A": cells, "B": -stack.T})
    assert matrices(layers(content, part="A")) == pytest.approx(stack)
    assert matrices(layers(content, part="B")) == pytest.approx(-stack)
    with pytest.raises(ValueError, match="a second stack; the file holds 'B', 'A'"):
        layers(content)


def test_a_gap_names_its_layer_and_a_blank_node_is_told_once(layers):
    stack = stack_of(4)
    stack[:, 0] = stack[:, :, 0] = np.nan
    with pytest.warns(UserWarning, match="layer '1', row 1: 0 has no values") as caught:
        layers(stack)
    assert len(caught) == 1
    stack = stack_of(4)
    stack[2, 1, 0] = np.nan
    with pytest.raises(ValueError, match="layer '3', row 2: row 1, column 0 has no number"):
        layers(stack)


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (stack_of(3, symmetric=False), "either could hold the layers"),
        (np.ones((3, 2, 3)), r"shape \(3, 2, 3\), but layers=True needs square matrices"),
        (np.ones((3, 3)), r"shape \(3, 3\)"),
        (np.ones((0, 3, 3)), r"shape \(0, 3, 3\)"),
        (np.ones((2, 2, 3, 3)), r"shape \(2, 2, 3, 3\)"),
        (np.ones((2, 3, 3), complex), "holds complex128"),
        (np.full((2, 2, 2), "a"), "holds text"),
        (saved(np.savez, a=np.eye(2)), r"The file holds 'a' \(2, 2\)"),
        (saved(np.savez, a=np.eye(2), b=np.eye(3)), "'a', 'b' have 2, 3 rows"),
        ("when,from,to\n1,a,b", "For a list of edges with a column of periods"),
    ],
    ids=range(10),
)
def test_what_is_no_stack_is_refused(layers, content, words):
    with pytest.raises(ValueError, match=words):
        layers(content)


@pytest.mark.parametrize(("unit", "limit"), [("edges", 17), ("nodes", 5)])
def test_the_limits_count_all_layers(layers, monkeypatch, unit, limit):
    monkeypatch.setitem(LIMITS, unit, limit)
    for content in stack_of(2), saved(np.savez, *stack_of(2)):
        with pytest.raises(ValueError, match=f"more than {limit} {unit}"):
            layers(content)


def test_read_as_one_graph_a_stack_names_the_flag(save):
    with pytest.raises(ValueError, match="the command's --layers"):
        read_signed_graph(save(saved(np.save, stack_of(2))))
