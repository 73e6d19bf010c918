import pickle

import numpy as np
import pytest

import networkx_damm as nxd
from networkx_damm.correlations.correlation import correlated_again

METHODS = ["pearson", "spearman"]


def table(seed=0, gaps=0.0, shape=(40, 50)):
    """Return observations with a common signal, ties, and gaps in every other variable."""
    rng = np.random.default_rng(seed)
    values = (rng.normal(size=shape) + rng.normal(size=(shape[0], 1))).round(1)
    values[:, ::2][rng.random(shape)[:, ::2] < gaps] = np.nan
    return values


def changed(column, values):
    observations = table(shape=(6, 3))
    observations[:, column] = values
    return observations


@pytest.mark.parametrize("shape", [(3, 2), (40, 50), (9, 700)])
def test_equals_numpy_and_is_exactly_symmetric(shape):
    matrix = np.asarray(nxd.correlate(table(shape=shape)))
    np.testing.assert_allclose(matrix, np.corrcoef(table(shape=shape).T), rtol=0, atol=1e-14)
    np.testing.assert_array_equal(matrix, matrix.T)
    assert np.abs(matrix).max() == matrix.diagonal().min() == 1


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("gaps", [0, 0.01, 0.3])
def test_equals_pandas(method, gaps):
    frame = pytest.importorskip("pandas").DataFrame(table(gaps=gaps)).add_prefix("v")
    for given in frame, frame.astype("Float64"), frame.astype(object):
        C = nxd.correlate(given, method=method)
        assert C.labels == list(frame)
        np.testing.assert_allclose(C, frame.corr(method), rtol=0, atol=1e-12)


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("gaps", [0, 0.2])
def test_remove_common_equals_least_squares(method, gaps):
    frame = pytest.importorskip("pandas").DataFrame(table(gaps=gaps) * np.arange(1, 51))
    common = ((frame - frame.mean()) / frame.std()).mean(axis=1)

    def residual(column):
        seen = column.notna()
        return column - np.polyval(np.polyfit(common[seen], column[seen], 1), common)

    C = nxd.correlate(frame, method=method, remove_common=True)
    np.testing.assert_allclose(C, frame.apply(residual).corr(method), rtol=0, atol=1e-12)


def test_variables_that_cancel_have_no_common_signal():
    C = nxd.correlate([[1, -1], [2, -2], [4, -4]], remove_common=True)
    assert np.asarray(C)[0, 1] == pytest.approx(-1)


@pytest.mark.parametrize("gaps", [0, 0.2])
@pytest.mark.parametrize(("scale", "offset"), [(1e-300, 0), (1e307, 0), (10, 2.0**48)])
def test_scale_and_offset_do_not_matter(gaps, scale, offset):
    with np.errstate(all="raise"):
        moved = nxd.correlate(table(gaps=gaps) * scale + offset)
    np.testing.assert_allclose(moved, nxd.correlate(table(gaps=gaps)), rtol=0, atol=1e-12)


def test_an_outlier_that_a_pair_does_not_share_costs_no_digits():
    C = nxd.correlate([[1, 6], [2, 4], [3, 5], [1e12, None]])
    assert np.asarray(C)[0, 1] == pytest.approx(-0.5, abs=1e-14)


def test_any_layout_is_copied_and_left_alone():
    given = np.asfortranarray(table(), "f4")
    C, expected = nxd.correlate(given), np.corrcoef(given.astype(float).T)
    np.testing.assert_array_equal(given, table().astype("f4"))
    given[:] = 0
    for same in C, pickle.loads(pickle.dumps(C)), nxd.correlate(C.observations):
        np.testing.assert_allclose(same, expected, rtol=0, atol=1e-14)
        assert not same.observations.flags.writeable
        assert not np.asarray(same).flags.writeable
        assert np.array(same).flags.writeable


def test_masked_values_are_missing():
    masked = np.ma.masked_equal([[1, 6], [2, 4], [3, 5], [9, -99]], -99)
    assert np.asarray(nxd.correlate(masked))[0, 1] == pytest.approx(-0.5)


def test_a_pickle_keeps_the_options_and_not_the_matrix():
    C = nxd.correlate(table(shape=(9, 700)), method="spearman", remove_common=True)
    stored = pickle.dumps(C)
    assert len(stored) < 2 * 8 * 9 * 700
    np.testing.assert_array_equal(pickle.loads(stored), C)


def test_other_observations_get_the_same_options_and_no_error():
    C = nxd.correlate(changed(0, range(6)), method="spearman")
    other = np.array([[1, 2, 3, 40, 5, 6], [1, 2, 3, 6, 4, 5], [1, 2, *[np.nan] * 4]]).T
    network = correlated_again(C, other)
    expected = [[0, 1, 0], [1, 0, 0], [0, 0, 0]]
    np.testing.assert_allclose(network.matrix.to_dense() * network.unit, expected)


NAN = np.nan
APART = [[1, 1, NAN], [2, 3, NAN], [3, 2, 1], [4, 5, 2], [5, NAN, 4], [7, NAN, 3]]
FLAT = [[1, 0.1, 2], [2, 0.1, 1], [3, 0.1, 3], [4, 5, NAN]]


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize(
    ("arguments", "error", "words"),
    [
        ({"observations": changed(1, 0.1)}, ValueError, "variable 'b' is constant"),
        ({"observations": changed(2, NAN)}, ValueError, "'c' has too few observations: 0"),
        ({"observations": changed(2, np.inf)}, ValueError, "inf at row 0 of variable 'c'"),
        ({"observations": [[1, 2, 3], [3, "4", 1], [5, 1, 2]]}, ValueError, "'4' at row 1 .* 'b'"),
        ({"observations": APART}, ValueError, "'b' and 'c' share too few observations: 2"),
        ({"observations": FLAT}, ValueError, "'b' and 'c' is constant on the rows"),
        ({"observations": np.eye(2, 3)}, ValueError, "too few observations"),
        ({"observations": np.ones(5)}, ValueError, r"shape \(5,\)"),
        ({"observations": [[1, 2], [1]]}, ValueError, "differ in length"),
        ({"observations": np.broadcast_to(0.0, (10**6, 40_001))}, ValueError, "transposed"),
        ({"observations": "table.csv"}, TypeError, "array or a data frame"),
        ({"observations": nxd.correlate(np.eye(3))}, TypeError, "Correlation already"),
        (
            {"observations": np.outer([1, 2, 4], [1, 3, 7]), "remove_common": True},
            ValueError,
            "remove_common leaves nothing of variable 'a'",
        ),
        ({"labels": "aba"}, ValueError, "columns 0 and 2 are both 'a'"),
        ({"labels": "abcdef"}, ValueError, "6 entries, but there are 3 columns"),
        ({"method": "kendall"}, ValueError, "method must be one of"),
        ({"remove_common": "no"}, TypeError, "remove_common"),
    ],
)
def test_bad_input(method, arguments, error, words):
    usual = {"observations": table(shape=(6, 3)), "labels": "abc", "method": method}
    with pytest.raises(error, match=words):
        nxd.correlate(**usual | arguments)


UNDEFINED = [(changed(1, 0.1), 2), (changed(2, NAN), 2), (APART, 1), (FLAT, 1)]


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize(("observations", "pairs"), UNDEFINED)
def test_skip_undefined_gives_no_edge_and_one_warning(method, observations, pairs):
    frame = pytest.importorskip("pandas").DataFrame(observations)
    expected = np.where(np.eye(3), 1, frame.corr(method, min_periods=3).fillna(0))
    with pytest.raises(ValueError, match="pass skip_undefined=True"):
        nxd.correlate(frame, method=method)
    with pytest.warns(UserWarning, match=rf"no edge \({pairs} of 3\)") as caught:
        C = nxd.correlate(frame, method=method, skip_undefined=True)
    assert len(caught) == 1
    for same in C, pickle.loads(pickle.dumps(C)):
        np.testing.assert_allclose(same, expected, rtol=0, atol=1e-12)
        assert nxd.from_correlation(same).number_of_edges() == 3 - pairs


@pytest.mark.parametrize("value", [7, NAN])
def test_a_skipped_variable_has_no_part_in_the_common_signal(value):
    others = table(shape=(20, 4))
    scores = (others - others.mean(axis=0)) / others.std(axis=0)
    common = scores.mean(axis=1, keepdims=True)
    residuals = scores - common @ np.linalg.lstsq(common, scores, rcond=None)[0]
    observations = np.column_stack([others, np.full(20, value)])
    with pytest.warns(UserWarning, match=r"\(4 of 10\)"):
        C = nxd.correlate(observations, remove_common=True, skip_undefined=True)
    np.testing.assert_allclose(np.asarray(C)[:4, :4], np.corrcoef(residuals.T), atol=1e-12)
    with pytest.warns(UserWarning, match=r"\(3 of 3\)"):
        C = nxd.correlate(np.full((5, 3), value), remove_common=True, skip_undefined=True)
    np.testing.assert_array_equal(C, np.eye(3))


def test_roll_calls_of_members_who_never_sat_together(data):
    votes = np.load(data / "labelled" / "eu_parliament_1979.npz")["observations"]
    expected = pytest.importorskip("pandas").DataFrame(votes).corr(min_periods=3).fillna(0)
    with pytest.warns(UserWarning, match="no edge") as caught:
        C = nxd.correlate(votes, skip_undefined=True)
    assert len(caught) == 1
    np.testing.assert_allclose(C, np.where(np.eye(len(expected)), 1, expected), atol=1e-9)


def test_a_column_of_dates_is_named():
    pd = pytest.importorskip("pandas")
    frame = pd.DataFrame(np.eye(3), list("xyz")).assign(day=pd.date_range("2020", periods=3))
    with pytest.raises(ValueError, match=r"row 'x' of variable 'day'.*make it the index"):
        nxd.correlate(frame)


def test_a_matrix_of_correlations_as_observations_gives_a_warning():
    table = np.random.default_rng(0).normal(size=(5, 5))
    nxd.correlate(table)
    with pytest.warns(UserWarning, match="correlated again. Pass that matrix as G"):
        nxd.correlate(np.corrcoef(table))
