import contextlib
import functools
import signal
import sys
import threading
import warnings
from concurrent.futures import ThreadPoolExecutor

import pytest

import networkx_damm as nxd
from networkx_damm.search import engine, request

from ..support import MEASURES, random_graph, random_partition, run_python, usual_ctrl_c


@pytest.fixture
def fresh(monkeypatch):
    """Forget the compiled engine for the length of the test."""
    monkeypatch.setattr(engine, "_load", functools.cache(engine._load.__wrapped__))


def stand_in_numba(monkeypatch, on_import=lambda: None, on_compile=lambda: None):
    """Replace numba with a module that compiles nothing, and calls back at each stage."""

    class Numba:
        @property
        def njit(self):
            on_import()
            return lambda *_, **__: lambda kernel: on_compile() or kernel

    monkeypatch.setitem(sys.modules, "numba", Numba())


@pytest.mark.parametrize("measure", MEASURES)
def test_both_engines_give_the_same_partition(measure, monkeypatch):
    pytest.importorskip("numba")
    assert engine.compiled() is not None
    for seed in range(4):
        G = random_graph(seed, 50)
        G.remove_edges_from(list(G.edges)[::2])
        pinned = {"initial": random_partition(G, 1), "fixed": range(5)}
        options = [{}, {"n_communities": 3}, pinned, {"n_communities": 9, **pinned}][seed]
        # An effort of 4 is enough to cool slowly.
        options["effort"] = 4 if (measure, seed) == ("damm", 0) else 0.3
        results = []
        for chosen in (engine.INTERPRETED, engine.compiled()):
            monkeypatch.setattr(request, "engine_for", lambda work, chosen=chosen: chosen)
            results.append(
                nxd.damm_communities(G, resolution=0.04, seed=seed, measure=measure, **options)
            )
        assert results[0] == results[1]


def test_a_small_job_never_loads_numba_and_a_large_one_does():
    pytest.importorskip("numba")
    code = """
        import sys, networkx_damm as nxd
        for size in (20, 3000):
            nxd.damm_communities(nxd.planted_signed_graph([size] * 4, seed=1), seed=1)
            print("numba" in sys.modules)
    """
    assert run_python(code).split() == ["False", "True"]


def test_a_numba_that_fails_to_import_does_not_stop_the_call(tmp_path):
    (tmp_path / "numba.py").write_text("raise SystemError('built for another NumPy')")
    code = f"""
        import sys
        sys.path.insert(0, {str(tmp_path)!r})
        import networkx_damm as nxd
        nxd.search.expect_many()
        G = nxd.planted_signed_graph(seed=1)
        print(nxd.damm_communities(G, seed=1) == G.graph["partition"])
    """
    assert run_python(code) == "True"


@pytest.mark.usefixtures("fresh")
def test_compiles_when_numba_has_nowhere_to_cache(monkeypatch):
    caching = pytest.importorskip("numba.core.caching")

    def sweep(a, b, c, d, e, f, g, h, i, j, k, vacant, m):
        return 0.0, 0, vacant

    # The real kernels would take seconds to compile.
    monkeypatch.setattr(engine, "sweep", sweep)
    monkeypatch.setattr(engine, "aggregate", lambda a, b, c, d, e, f: 0)
    # This is what numba is left with in a read-only install with a read-only home.
    monkeypatch.setattr(caching.CacheImpl, "_locator_classes", [])
    with pytest.raises(RuntimeError, match="no locator available"):
        engine._compile(cache=True)
    assert engine.engine_for(1e12).sweep.nopython_signatures


@pytest.mark.usefixtures("fresh")
def test_ctrl_c_that_the_compiler_swallows_is_still_raised(monkeypatch):
    def swallow():
        with contextlib.suppress(KeyboardInterrupt):
            signal.raise_signal(signal.SIGINT)
            pytest.fail("Ctrl-C was held back")

    stand_in_numba(monkeypatch, on_compile=swallow)
    with usual_ctrl_c():
        with pytest.raises(KeyboardInterrupt):
            engine.compiled()
        assert signal.getsignal(signal.SIGINT) is signal.default_int_handler


@pytest.mark.usefixtures("fresh")
def test_ctrl_c_lets_the_import_of_numba_finish(monkeypatch):
    stages = []

    def interrupted_import():
        signal.raise_signal(signal.SIGINT)
        stages.append("imported")

    stand_in_numba(monkeypatch, interrupted_import, lambda: stages.append("compiled"))
    with usual_ctrl_c(), pytest.raises(KeyboardInterrupt):
        engine.compiled()
    assert stages == ["imported"]


@pytest.mark.usefixtures("fresh")
def test_threads_load_numba_once_and_leave_warnings_as_they_were(monkeypatch):
    imports, second = [], threading.Event()

    def slow_import():
        imports.append(None)
        if len(imports) > 1:
            second.set()
        second.wait(0.2)

    stand_in_numba(monkeypatch, slow_import)
    filters = list(warnings.filters)
    with ThreadPoolExecutor(2) as threads:
        first, other = threads.map(lambda _: engine.compiled(), range(2))
    assert first is other is not None
    assert warnings.filters == filters
