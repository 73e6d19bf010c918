"""Independent tasks, run in this process, in worker processes, or on the caller's executor."""

import multiprocessing
import os
import pickle
import signal
import sys
import threading
import uuid
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import (
    FIRST_COMPLETED,
    CancelledError,
    Executor,
    Future,
    ProcessPoolExecutor,
    wait,
)
from concurrent.futures.process import BrokenProcessPool
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial
from importlib.machinery import ModuleSpec
from itertools import pairwise
from numbers import Integral
from typing import Any, TypeAlias, TypeVar

from .arguments import must_be
from .float_errors import usual_floats
from .messages import InPython, Message
from .progress import Report, silent
from .warnings import ignoring_warnings

Workers: TypeAlias = int | Executor
Shared = TypeVar("Shared")
Task = TypeVar("Task")
Result = TypeVar("Result")

# Every batch carries the shared data, so large data travels in fewer batches.
FEWEST_BATCHES, MOST_BATCHES, BYTES_TO_SEND = 16, 256, 2**29
BATCHES_PER_PROCESS = 4
MOST_ON_WINDOWS = 61  # ProcessPoolExecutor's limit there

# Starting workers changes global state for a moment, so threads must take turns.
_STARTING = threading.Lock()
# In a forked worker, the shared data that it was born with.
_inherited: Any = None


def check_workers(workers: object) -> Workers:
    """Return a caller's `workers` as an executor, or as a number that is at least 1."""
    if isinstance(workers, Executor):
        return workers
    executor = InPython(" or a concurrent.futures.Executor")
    problem = must_be(
        "workers", Message("a number of processes (-1 for all cores)", executor), workers
    )
    if hasattr(workers, "get_executor"):
        raise TypeError(Message(problem, " For a Dask client, pass client.get_executor()."))
    if isinstance(workers, bool) or not isinstance(workers, Integral):
        raise TypeError(problem)
    if workers == -1:
        return _usable_cores()
    if workers < 1:
        raise ValueError(problem)
    return int(workers)


def _usable_cores() -> int:
    """Count the cores that this process may run on, where the system tells."""
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def map_tasks(
    function: Callable[[Shared, Task], Result],
    shared: Shared,
    tasks: Iterable[Task],
    workers: Workers,
    report: Report = silent,
) -> list[Result]:
    """Return ``[function(shared, task) for task in tasks]``, computed by `workers`.

    `function` must be defined at the top of an importable module, and must not change `shared`.
    Each task carries its own seed, so that no result depends on where or how often it runs.
    """
    workers, todo = check_workers(workers), list(tasks)
    if isinstance(workers, Executor):
        return _on_executor(_batches(function, shared, todo, FEWEST_BATCHES), workers, report)
    if min(workers, len(todo)) > 1:
        return _on_processes(function, shared, todo, min(workers, len(todo)), report)
    results = []
    for task in todo:
        results.append(function(shared, task))
        report(len(results) / len(todo))
    return results


@dataclass(repr=False, eq=False)
class _Batch:
    """Tasks that travel together. Dask would search plain lists and tuples for its own keys."""

    function: Callable[[Any, Any], Any]
    shared: Any
    tasks: list[Any]

    def __dask_tokenize__(self) -> str:
        # The effect of pure=False, which other executors would refuse: Dask neither hashes the
        # arrays nor confuses this batch with an equal one that was cancelled.
        return uuid.uuid4().hex


@usual_floats
def _run_batch(batch: _Batch) -> list[Any]:
    return [batch.function(batch.shared, task) for task in batch.tasks]


def _batches(
    function: Callable[[Any, Any], Any], shared: Any, tasks: list[Any], fewest: int
) -> list[_Batch]:
    """Divide the tasks evenly, into as many batches as sending `shared` with each allows."""
    affordable = min(BYTES_TO_SEND // _pickled_size(shared), MOST_BATCHES)
    count = min(len(tasks), max(fewest, affordable))
    bounds = [len(tasks) * index // max(count, 1) for index in range(count + 1)]
    return [_Batch(function, shared, tasks[first:last]) for first, last in pairwise(bounds)]


def _pickled_size(value: object) -> int:
    """Count bytes without copying the arrays."""
    arrays: list[pickle.PickleBuffer] = []
    rest = pickle.dumps(value, protocol=5, buffer_callback=arrays.append)
    return len(rest) + sum(array.raw().nbytes for array in arrays)


def _gather(futures: list[Future], report: Report) -> list[Any]:
    """Join the batches' results in order, raising an error as soon as any batch has one."""
    pending = set(futures)
    while pending:
        # An endless wait would miss Ctrl-C on Windows, and futures that others have cancelled.
        wait(pending, timeout=0.2, return_when=FIRST_COMPLETED)
        for future in [future for future in pending if future.done()]:
            future.result()
            pending.remove(future)
        report(1 - len(pending) / len(futures))
    return [result for future in futures for result in future.result()]


def _on_executor(batches: list[_Batch], executor: Executor, report: Report) -> list[Any]:
    """Run the batches on the caller's executor, and leave none waiting there after an error."""
    futures = []
    try:
        for batch in batches:
            futures.append(executor.submit(_run_batch, batch))
        return _gather(futures, report)
    except CancelledError:
        raise CancelledError(
            "the executor given as workers cancelled the runs: it was shut down, or its Dask "
            "client was closed, restarted or cut off. Keep it open until the call returns."
        ) from None
    finally:
        # Last first, or each cancelled batch would make room for the next to start.
        for future in reversed(futures):
            future.cancel()


def _on_processes(
    function: Callable[[Any, Any], Any], shared: Any, tasks: list[Any], count: int, report: Report
) -> list[Any]:
    """Run the tasks on `count` new processes, which end before this returns."""
    if multiprocessing.current_process().daemon:
        raise ValueError(
            "workers must be 1 here: this is itself a pool's worker, which may not start others."
        )
    method, inherited = _start_method(), None
    if method == "fork":
        # A forked worker is born with the shared data, so the batches need not carry it.
        inherited, shared = shared, None
        function = partial(_on_inherited, function)
    if sys.platform == "win32":
        count = min(count, MOST_ON_WINDOWS)
    batches = _batches(function, shared, tasks, max(FEWEST_BATCHES, BATCHES_PER_PROCESS * count))
    context = multiprocessing.get_context(method)
    pool = ProcessPoolExecutor(count, context, initializer=_prepare_worker, initargs=(inherited,))
    try:
        with _STARTING, _starting_workers(method):
            futures = [pool.submit(_run_batch, batch) for batch in batches]
        return _gather(futures, report)
    except BrokenProcessPool as error:
        raise RuntimeError(
            "a worker process died. It may have been unable to start, or short of memory. "
            "Try fewer workers, or only one."
        ) from error
    finally:
        _kill(pool)


def _start_method() -> str:
    """Fork where that is usual and safe, else spawn. A fork server would outlive the call."""
    usual = multiprocessing.get_start_method(allow_none=True)
    forks = (usual or multiprocessing.get_all_start_methods()[0]) == "fork"
    # Forking saves each worker its imports, but copies any lock that another thread holds.
    return "fork" if forks and threading.active_count() == 1 else "spawn"


@contextmanager
def _starting_workers(method: str) -> Iterator[None]:
    """Keep new workers from importing the caller's script, or the caller's start method."""
    chosen = multiprocessing.get_start_method(allow_none=True)
    main = sys.modules["__main__"]
    spec = getattr(main, "__spec__", None)
    try:
        # multiprocessing leaves alone a main module of this name.
        main.__spec__ = ModuleSpec("__main__", None)
        # A new worker takes on the default method, and would not know one such as joblib's.
        multiprocessing.set_start_method(method, force=True)
        # We fork only when Python has one thread. From 3.12 the idle native threads of
        # libraries that the workers never call, such as Arrow, are counted too.
        with ignoring_warnings(DeprecationWarning, ".*multi-threaded.*fork"):
            yield
    finally:
        main.__spec__ = spec
        multiprocessing.set_start_method(chosen, force=True)


def _prepare_worker(inherited: Any) -> None:
    """Leave Ctrl-C to the parent, and do not outlive it."""
    global _inherited
    _inherited = inherited
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_exit_with_parent, daemon=True).start()


def _on_inherited(function: Callable[[Any, Any], Any], _: None, task: Any) -> Any:
    """Run a task on the shared data that this worker inherited."""
    return function(_inherited, task)


def _exit_with_parent() -> None:
    """Wait for the parent process to end, and then end this one."""
    parent = multiprocessing.parent_process()
    if parent is not None:
        parent.join()
        os._exit(1)


def _kill(pool: Any) -> None:
    """Stop a ProcessPoolExecutor in mid-task, for which it has no public way before Python 3.14."""
    for process in list(pool._processes.values()):
        process.kill()
    # While our ends of its pipes are open, the pool waits forever on a half-sent message.
    pool._result_queue._writer.close()
    if sys.version_info < (3, 11, 5):
        pool._call_queue._reader.close()
    pool.shutdown()
