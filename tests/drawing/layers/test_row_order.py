import numpy as np
import pytest

from networkx_damm.drawing.layers.row_order import order_by_community


def test_those_who_change_sides_form_steps_along_the_border():
    # Label 2 trades with both of the others, so its band must lie between theirs.
    story = [
        "00000",
        "00000",
        "00002",
        "00022",
        "00222",
        "02222",
        "22222",
        "22221",
        "22111",
        "11111",
    ]
    table = np.array([list(map(int, row)) for row in story])
    shuffled = np.random.default_rng(1).permutation(table)
    assert shuffled[order_by_community(shuffled)[0]].tolist() == table.tolist()


@pytest.mark.parametrize("seed", range(10))
def test_each_main_community_is_one_band(seed):
    table = np.random.default_rng(seed).integers(-1, 9, (40, 4))
    table[:, 0] = np.abs(table[:, 0])
    order, homes = order_by_community(table)
    assert sorted(order) == list(range(40))
    assert np.count_nonzero(np.diff(homes[order])) == len(set(homes)) - 1
