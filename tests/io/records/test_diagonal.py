import numpy as np
import pytest

from ..graphs import ties

ENTRIES = {(0, 1): 0.9, (0, 2): -0.4, (1, 2): 1.2}
MATRIX = "{} .9 -.4\n.9 {} 1.2\n-.4 1.2 {}"


@pytest.mark.parametrize(
    "diagonal",
    [
        ("inf", np.arctanh(1 - 2**-52), np.arctanh(1 - 2**-53)),
        np.arctanh([1 - 2**-52, 1 - 2**-53, 1 - 2**-51]),
        ("NaN", np.arctanh(1 - 2**-24), np.arctanh(1 - 2**-23)),
        np.arctanh([0.999] * 3),
        ("Inf", "0", "Inf"),
        np.nan_to_num([np.inf] * 3),
    ],
)
def test_fishers_z_of_one_is_dropped(read, diagonal):
    assert ties(read(MATRIX.format(*diagonal))) == ENTRIES


@pytest.mark.parametrize("diagonal", [(4.2, 4.5, 4.3), (10, 10, 10), (8.5, 12.1, 17.3)])
def test_variances_are_kept_aloud(read, diagonal):
    with pytest.warns(UserWarning, match="they count in the score"):
        assert read(MATRIX.format(*diagonal))[0][0] == {"weight": diagonal[0]}
