"""A second Python process for calls that cannot be interrupted, because it can be killed.

A thread would go on computing after Ctrl-C. `multiprocessing` would import the caller's script
again, and refuses to start from a pool's worker.
"""

import contextlib
import os
import pickle
import signal
import subprocess
import sys
import threading
import time
from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor, wait
from queue import SimpleQueue
from typing import IO, Any, cast

# The pipe for replies is set aside before anything is imported, since HiGHS and others print.
_START = (
    "import os, sys; replies = os.dup(1); os.dup2(2, 1); sys.path[:] = sys.argv[1:];"
    f"from {__name__} import serve; serve(replies)"
)
_READY = b"\0ready\n"


class Worker:
    """Runs one call at a time, until it is closed or this process ends."""

    def __init__(self) -> None:
        self._process = subprocess.Popen(
            [sys.executable, "-c", _START, *map(str, sys.path)],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
        )
        self._requests = cast(IO[bytes], self._process.stdin)
        self._replies = cast(IO[bytes], self._process.stdout)
        self._thread = ThreadPoolExecutor(1)
        self._started = False

    def call(self, deadline: float, function: Callable[..., Any], **arguments: Any) -> Any:
        """Return the function's result, or raise `TimeoutError` at a ``time.monotonic``."""
        return _result(self._thread.submit(self._exchange, (function, arguments)), deadline)

    def close(self) -> None:
        """End the process, whatever it is doing."""
        self._process.kill()
        self._process.wait()
        self._thread.shutdown()
        self._replies.close()
        with contextlib.suppress(OSError):
            self._requests.close()

    def _exchange(self, request: object) -> Any:
        """Send one request to the process, and wait for its reply."""
        pickle.dump(request, self._requests)
        self._requests.flush()
        if not self._started:
            # Skip whatever Python's start-up hooks have printed.
            self._started = any(line.endswith(_READY) for line in self._replies)
        reply = pickle.load(self._replies)
        if isinstance(reply, Exception):
            raise reply
        return reply


def _result(future: Future[Any], deadline: float) -> Any:
    """Wait for a reply until the deadline."""
    # Windows delivers Ctrl-C only between waits.
    while not wait([future], timeout=0.1).done:
        if time.monotonic() > deadline:
            raise TimeoutError
    try:
        return future.result()
    except (EOFError, OSError, pickle.UnpicklingError) as error:
        raise RuntimeError(
            f"the solver's process ({sys.executable}) ended early. It may have run out of "
            "memory; the recommended search needs no second process."
        ) from error


def serve(descriptor: int) -> None:
    """Answer the calls that arrive on standard input."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    requests: SimpleQueue[Any] = SimpleQueue()
    threading.Thread(target=_listen, args=(requests,), daemon=True).start()
    with open(descriptor, "wb") as replies:
        replies.write(_READY)
        while True:
            replies.flush()
            function, arguments = requests.get()
            try:
                reply = function(**arguments)
            except Exception as error:
                reply = error
            pickle.dump(reply, replies)


def _listen(requests: SimpleQueue[Any]) -> None:
    """Queue the requests from standard input, and end the process when that closes."""
    try:
        while True:
            requests.put(pickle.load(sys.stdin.buffer))
    finally:
        # The pipe closes when the caller dies, even if it is killed outright.
        os._exit(0)
