import multiprocessing
import operator
import os
import signal
import subprocess
import sys
import threading
import time
from concurrent.futures import CancelledError, ThreadPoolExecutor
from pathlib import Path

import numpy as np
import pytest

import networkx_damm
from networkx_damm._support.workers import check_workers, map_tasks
from tests.support import run_python

ROOTS = [Path(__file__).parents[2], Path(networkx_damm.__file__).parents[1]]
ENVIRONMENT = {**os.environ, "PYTHONPATH": os.pathsep.join(map(str, ROOTS))}
posix_only = pytest.mark.skipif(os.name != "posix", reason="needs signals and fork")

SCRIPT = """
import multiprocessing, operator, threading
from networkx_damm._support.workers import map_tasks
print("side effect", flush=True)
multiprocessing.set_start_method({method!r}, force=True)
threading.Thread(target=threading.Event().wait, daemon=True).start()
if {condition}:
    print(map_tasks(operator.getitem, "abc" * 100_000, [2, 1, 0], 2))
"""
# IPython's %run -i leaves a main module that has the script's __file__, and no __spec__.
AFTER_RUN = "__file__ = 'script.py'; del __spec__; exec(__import__('sys').stdin.read())"


def python(*arguments, **options):
    command = [sys.executable, "-W", "error", *arguments]
    return subprocess.run(
        command, env=ENVIRONMENT, capture_output=True, text=True, timeout=120, **options
    )


def fail_or_hang(ballast, task):
    if task == "raise":
        raise KeyError("from the worker")
    if task == "die":
        os._exit(3)
    time.sleep(600)


def announce_and_hang(shared, task):
    os.write(1, b"working\n")
    time.sleep(600)


@pytest.mark.parametrize("workers", [1, 2])
def test_results_come_in_order_with_rising_progress(workers):
    shares = []
    results = map_tasks(operator.mul, 3, range(1000), workers, shares.append)
    assert results == list(range(0, 3000, 3))
    assert shares == sorted(shares)
    assert shares[-1] == 1
    assert map_tasks(operator.mul, 3, [], workers) == []


@pytest.mark.parametrize("bytes_to_send", [1, 2**29], ids=["large data", "small data"])
def test_an_executor_gets_batches_and_stays_open(bytes_to_send, monkeypatch):
    monkeypatch.setattr("networkx_damm._support.workers.BYTES_TO_SEND", bytes_to_send)

    class Counting(ThreadPoolExecutor):
        calls = 0

        def submit(self, function, /, *arguments):
            self.calls += 1
            return super().submit(function, *arguments)

    with Counting(2) as executor:
        assert map_tasks(operator.mul, 2, range(5000), executor) == list(range(0, 10000, 2))
        assert 10 < executor.calls < 500
        assert map_tasks(operator.mul, 2, [], executor) == []
        assert executor.submit(abs, -1).result() == 1


def test_interrupt_cancels_pending_work_on_an_executor():
    begun, release = [], threading.Event()

    def task(shared, index):
        begun.append(index)
        release.wait()

    def interrupt(share):
        raise KeyboardInterrupt

    with ThreadPoolExecutor(1) as executor:
        with pytest.raises(KeyboardInterrupt):
            map_tasks(task, None, range(20), executor, interrupt)
        release.set()
        assert executor.submit(abs, -1).result() == 1
    assert begun == [0]


def test_an_executor_shut_down_by_its_owner_ends_the_wait():
    release = threading.Event()
    with ThreadPoolExecutor(1) as executor:

        def shut_down(share):
            executor.shutdown(wait=False, cancel_futures=True)
            release.set()

        with pytest.raises(CancelledError, match=r"given as workers.*shut down"):
            map_tasks(lambda *_: release.wait(), None, range(5), executor, shut_down)


@pytest.mark.parametrize(
    ("task", "error", "message"),
    [("raise", KeyError, "from the worker"), ("die", RuntimeError, "worker process died")],
)
def test_a_failure_reaches_the_caller_and_stops_the_other_workers(task, error, message):
    before = set(multiprocessing.active_children())
    with pytest.raises(error, match=message):
        map_tasks(fail_or_hang, np.zeros(100_000), ["hang", task, *["hang"] * 6], 2)
    assert set(multiprocessing.active_children()) <= before


@posix_only
@pytest.mark.parametrize(
    ("send", "name"), [("killpg", "SIGINT"), ("kill", "SIGINT"), ("kill", "SIGKILL")]
)
def test_workers_stop_with_their_caller(send, name):
    code = (
        "import signal; signal.signal(signal.SIGINT, signal.default_int_handler)\n"
        "from tests.plumbing.test_workers import announce_and_hang, map_tasks\n"
        "map_tasks(announce_and_hang, bytes(10**6), range(9), 2)"
    )
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    command = [sys.executable, "-c", code]
    with subprocess.Popen(command, env=ENVIRONMENT, start_new_session=True, **pipes) as caller:
        assert [caller.stdout.readline() for _ in range(2)] == ["working\n"] * 2
        getattr(os, send)(caller.pid, getattr(signal, name))
        try:
            # The pipes close only when every worker has gone too.
            _, errors = caller.communicate(timeout=60)
        except subprocess.TimeoutExpired:
            os.killpg(caller.pid, signal.SIGKILL)
            raise
    assert errors.count("Traceback") == errors.count("\nKeyboardInterrupt") == (name == "SIGINT")


@pytest.mark.parametrize(
    ("method", "condition", "command"),
    [
        pytest.param("spawn", "__name__ == '__main__'", ["script.py"], id="guarded"),
        pytest.param("spawn", "True", ["script.py"], id="unguarded"),
        pytest.param("spawn", "True", ["-m", "script"], id="module"),
        pytest.param("spawn", "True", ["-"], id="stdin"),
        pytest.param("spawn", "True", ["-c", AFTER_RUN], id="notebook"),
        pytest.param("forkserver", "True", ["script.py"], id="forkserver", marks=posix_only),
        pytest.param("fork", "True", ["script.py"], id="fork with threads", marks=posix_only),
    ],
)
def test_workers_never_import_the_script(tmp_path, method, condition, command):
    code = SCRIPT.format(method=method, condition=condition)
    (tmp_path / "script.py").write_text(code)
    result = python(*command, input=code, cwd=tmp_path)
    assert (result.stdout, result.stderr) == ("side effect\n['c', 'b', 'a']\n", "")


@posix_only
def test_forked_workers_inherit_the_shared_data_and_get_no_copy():
    code = (
        "import multiprocessing, operator; multiprocessing.set_start_method('fork')\n"
        "from networkx_damm._support.workers import map_tasks\n"
        "print(map_tasks(operator.getitem, memoryview(b'cannot be pickled'), [0, 1], 2))"
    )
    assert python("-c", code).stdout == "[99, 97]\n"


def test_a_pools_worker_is_told_that_it_cannot_start_others(monkeypatch):
    monkeypatch.setattr(multiprocessing.current_process(), "daemon", True)
    with pytest.raises(ValueError, match="workers must be 1 here"):
        map_tasks(operator.mul, 2, range(3), 2)


def test_minus_one_means_the_cores_that_this_process_may_use(monkeypatch):
    monkeypatch.setattr(os, "sched_getaffinity", lambda pid: {0, 4, 5}, raising=False)
    assert check_workers(np.int8(-1)) == 3


@pytest.mark.parametrize(
    ("workers", "error"),
    [(0, ValueError), (-2, ValueError), (2.0, TypeError), (True, TypeError), (None, TypeError)],
)
def test_bad_workers_are_refused(workers, error):
    with pytest.raises(error, match="workers must be"):
        check_workers(workers)


@pytest.mark.parametrize("threads", [0, 1])
def test_the_caller_can_still_choose_the_start_method(threads):
    code = f"""
import multiprocessing, operator, threading
from networkx_damm._support.progress import reporting
from networkx_damm._support.workers import map_tasks
for _ in range({threads}):
    threading.Thread(target=threading.Event().wait, daemon=True).start()
with reporting("work", True) as report:
    print(map_tasks(operator.mul, 2, [1, 2], 2, report))
print(multiprocessing.get_start_method(allow_none=True))
multiprocessing.set_start_method("spawn")
print(map_tasks(operator.mul, 2, [1, 2], 2), multiprocessing.get_start_method(allow_none=True))
"""
    assert python("-c", code).stdout.splitlines() == ["[2, 4]", "None", "[2, 4] spawn"]


def test_workers_start_inside_a_worker_of_joblib():
    pytest.importorskip("joblib")
    script = """
        import joblib, multiprocessing, operator
        from networkx_damm._support.workers import map_tasks

        def inner():
            return map_tasks(operator.mul, 10, [1, 2], 2), multiprocessing.get_start_method()

        print(*joblib.Parallel(2)([joblib.delayed(inner)()]))
    """
    assert run_python(script) == "([10, 20], 'loky')"
