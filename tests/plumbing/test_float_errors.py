import inspect
import pickle
import re
import sys
import traceback
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from types import ModuleType

import numpy as np
import pytest

import networkx_damm as nxd
from networkx_damm._support.float_errors import guard_exports, usual_floats
from networkx_damm._support.warnings import warn
from networkx_damm._support.workers import map_tasks


def square(x: float, power: int = 2) -> float:
    """Underflows for a tiny number."""
    return np.float64(x) ** power


def test_a_call_may_underflow_and_leaves_the_settings_alone():
    with np.errstate(all="raise"):
        assert usual_floats(square)(1e-200) == 0
        with pytest.raises(FloatingPointError):
            square(1e-200)


def test_a_generator_is_guarded_only_while_it_runs():
    squares = usual_floats(lambda: (square(x) for x in (1e-200, 3, 1e-300)))
    with np.errstate(all="raise"):
        steps = [(value, np.geterr()["under"]) for value in squares()]
    assert steps == [(0, "raise"), (9, "raise"), (0, "raise")]


def test_exports_keep_their_signature_and_text_and_pickle(monkeypatch):
    package = ModuleType("package")
    monkeypatch.setitem(sys.modules, "package", package)
    vars(package).update(square=square, Kind=dict, __all__=["square", "Kind"])
    guard_exports(vars(package))
    with np.errstate(all="raise"):
        assert package.square(1e-200) == 0
    assert package.Kind is dict
    assert inspect.signature(package.square) == inspect.signature(square)
    assert inspect.getdoc(package.square) == "Underflows for a tiny number."
    assert pickle.loads(pickle.dumps(package.square)) is package.square


def test_warnings_still_point_at_the_caller():
    with pytest.warns(UserWarning, match="look") as caught:
        usual_floats(warn)("look")
    assert [warning.filename for warning in caught] == [__file__]


def test_the_settings_of_an_executors_workers_break_nothing():
    with ThreadPoolExecutor(1, initializer=np.seterr, initargs=["raise"]) as executor:
        assert map_tasks(square, 1e-200, [2, 3], executor) == [0, 0]


@pytest.mark.parametrize("name", nxd.__all__)
def test_a_public_name_leads_to_its_source_and_pickles(name):
    public = getattr(nxd, name)
    definition = re.compile(rf"^(def|class) {name}\b", re.M)
    assert definition.search(Path(inspect.getsourcefile(public)).read_text(encoding="utf-8"))
    assert definition.search(inspect.getsource(public))
    assert pickle.loads(pickle.dumps(public)) is public


def test_a_traceback_through_the_guard_shows_the_functions_first_line():
    with pytest.raises(ValueError, match="could not convert") as caught:
        usual_floats(square)("text")
    guard = traceback.extract_tb(caught.tb)[1]
    assert (guard.filename, guard.name) == (__file__, "square")
    assert guard.line.startswith("def square(")
