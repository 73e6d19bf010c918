import pickle
import tracemalloc
import warnings

import numpy as np
import pytest

import networkx_damm as nxd
from networkx_damm.correlations import windows

TABLE = np.random.default_rng(1).normal(size=(23, 4))


@pytest.mark.parametrize(
    ("width", "step", "starts"),
    [(5, None, [0, 5, 10, 15]), (11, 4, [0, 4, 8, 12]), (3, 10, [0, 10, 20]), (23, 1, [0])],
)
def test_gives_every_whole_window(width, step, starts):
    found = nxd.correlate_windows(TABLE, iter("abcd"), width=width, step=step)
    for C, first in zip(found, starts, strict=True):
        assert C.labels == list("abcd")
        assert np.array_equal(C.observations, TABLE[first : first + width])
        assert np.allclose(C, np.corrcoef(TABLE[first : first + width].T))


@pytest.mark.parametrize("method", ["pearson", "spearman"])
def test_agrees_with_pandas_where_values_are_missing(method):
    pd = pytest.importorskip("pandas")
    frame = pd.DataFrame(TABLE.copy(), columns=list("wxyz"))
    frame.iloc[[2, 11], 1] = np.nan
    first, second = nxd.correlate_windows(frame, width=10, method=method)
    assert first.labels == list("wxyz")
    assert np.allclose(first, frame[:10].corr(method))
    assert np.allclose(second, frame[10:20].corr(method))


def test_the_common_signal_is_that_of_each_window():
    rows = TABLE[10:20]
    scores = (rows - rows.mean(axis=0)) / rows.std(axis=0)
    common = scores.mean(axis=1, keepdims=True)
    residuals = scores - common @ np.linalg.lstsq(common, scores, rcond=None)[0]
    found = nxd.correlate_windows(TABLE, width=10, remove_common=True)[1]
    assert np.allclose(found, np.corrcoef(residuals.T))


def test_windows_share_nothing_that_can_change_with_the_caller_or_each_other():
    table = TABLE.copy()
    first, second, *_ = nxd.correlate_windows(table, width=10, step=5)
    table[:], first.labels[0] = 0, "renamed"
    assert second.labels == [0, 1, 2, 3]
    assert np.allclose(pickle.loads(pickle.dumps(second)), np.corrcoef(TABLE[5:15].T))


@pytest.mark.parametrize(
    ("value", "cause"),
    [
        (7, "variable 'c' is constant, so it has no correlations"),
        (np.nan, "variable 'c' has too few observations: 0, where a correlation needs at least 3"),
    ],
)
def test_a_variable_that_fails_in_one_window_is_named_with_it(value, cause):
    table = TABLE.copy()
    table[10:15, 2] = value
    with pytest.raises(ValueError, match="in window") as caught:
        nxd.correlate_windows(table, "abcd", width=5)
    assert str(caught.value) == (
        f"in window 2 (rows 10 to 14), {cause}. Drop the variable or those rows, or make the "
        "windows wider. Or pass skip_undefined=True to give such pairs no edge."
    )


def test_skip_undefined_warns_once_for_all_windows():
    table = TABLE.copy()
    table[5:15, 2] = 7
    with pytest.warns(UserWarning, match=r"2 of 4 windows.*window 1 \(rows 5 to 9") as caught:
        found = nxd.correlate_windows(table, width=5, skip_undefined=True)
    assert len(caught) == 1
    expected = np.corrcoef(TABLE[5:10].T)
    expected[2, [0, 1, 3]] = expected[[0, 1, 3], 2] = 0
    assert np.allclose(found[1], expected)
    assert np.allclose(found[3], np.corrcoef(TABLE[15:20].T))


def test_a_window_is_named_by_the_labels_of_its_rows_too():
    pd = pytest.importorskip("pandas")
    frame = pd.DataFrame(TABLE.copy(), pd.date_range("2020-01-01", periods=23), list("abcd"))
    frame.iloc[5:7, 0] = frame.iloc[7:9, 1] = np.nan
    message = r"window 1 \(rows 5 to 9, labelled 2020-01-06.* 2020-01-10.*'a' and 'b' share too"
    with pytest.raises(ValueError, match=message):
        nxd.correlate_windows(frame, width=5)


def test_a_bad_cell_is_named_by_its_row_in_the_whole_table():
    table = TABLE.copy()
    table[17, 1] = np.inf
    with pytest.raises(ValueError, match="inf at row 17 of variable 1"):
        nxd.correlate_windows(table, width=5)


def test_a_likely_mistake_in_the_table_is_warned_of_once():
    matrix = np.corrcoef(np.random.default_rng(1).normal(size=(9, 20)))
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        nxd.correlate_windows(matrix, width=3)
    assert ["correlated again" in str(warning.message) for warning in caught] == [True]


@pytest.mark.parametrize(
    ("options", "error", "message"),
    [
        ({"width": 2}, ValueError, "width must be from 3, .* not 2"),
        ({"width": 24}, ValueError, "to the table's 23 rows, not 24"),
        ({"width": 5.0}, TypeError, "width must be a whole number"),
        ({"width": "30D"}, TypeError, "width must be a whole number"),
        ({"width": 5, "step": 0}, ValueError, "step must be a whole number, 1 or more"),
        ({"width": 5, "step": True}, TypeError, "step must be a whole number"),
        ({"width": 5, "method": "kendall"}, ValueError, "method must be one of"),
        ({"width": 5, "remove_common": "no"}, TypeError, "remove_common must be True or False"),
    ],
)
def test_bad_options_are_named(options, error, message):
    with pytest.raises(error, match=message):
        nxd.correlate_windows(TABLE, **options)


@pytest.mark.parametrize(
    ("shape", "message"),
    [
        ((100, 2000), "98 windows of 2,000 variables are too many.* step of 2 or more"),
        ((100_003, 2), "100,001 windows of 2 variables.* step of 2 or more, or keep fewer rows"),
        ((4, 16_000), "Use correlate, or keep fewer variables"),
    ],
)
def test_too_many_windows_are_refused_before_any_matrix_is_made(shape, message):
    table = np.random.default_rng(1).normal(size=shape)
    tracemalloc.start()
    try:
        with pytest.raises(ValueError, match=message):
            nxd.correlate_windows(table, width=3, step=1)
        assert tracemalloc.get_traced_memory()[1] < 20e6
    finally:
        tracemalloc.stop()


def test_the_step_that_is_advised_is_the_least_that_fits(monkeypatch):
    monkeypatch.setattr(windows, "MAX_CELLS", 5 * 4 * 4)
    with pytest.raises(ValueError, match=r"6 windows .* step of 5 or more"):
        nxd.correlate_windows(TABLE, width=3, step=4)
    assert len(nxd.correlate_windows(TABLE, width=3, step=5)) == 5
