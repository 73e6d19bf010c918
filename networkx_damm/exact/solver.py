"""Linear programs, solved by HiGHS within a deadline."""

import time
from typing import Any

import numpy as np

from .._support.messages import Argument, InPython, Message
from .._support.types import Floats, Mask
from .worker import Worker

USUAL_SEARCH = InPython("damm_communities", otherwise=Argument("method", "damm"))

# HiGHS cannot be interrupted, so it runs in this process only on programs with this few entries,
# and only for this many seconds. That spares small graphs the start of a worker.
SMALL = 50_000
BRIEF = 1.0

OPTIMAL, OUT_OF_TIME, INFEASIBLE = 0, 1, 2


class Solver:
    """Solves programs until a deadline on ``time.monotonic``. Close it after use."""

    def __init__(self, deadline: float) -> None:
        self._deadline = deadline
        self._worker: Worker | None = None

    def close(self) -> None:
        """Stop whatever is still running."""
        if self._worker:
            self._worker.close()

    def maximise(
        self, values: Floats, matrix: Any, ones: Mask, free: Mask
    ) -> tuple[Floats, Floats] | None:
        """Maximise ``values @ x`` subject to ``matrix @ x <= 1``, for a matrix of 0, 1 and -1.

        x is 1 at `ones`, from 0 to 1 where `free`, and otherwise 0. Returns x and a price of 0 or
        more for each row, or None if there is no such x. Raises `TimeoutError` at the deadline.
        """
        self._seconds_left()  # Even a program that needs no solving must heed the deadline.
        room = 1 - matrix @ ones.astype(np.float64)
        # The least and the most that the free variables can add to each row.
        least = -((matrix < 0) @ free.astype(np.float64))
        most = (matrix > 0) @ free.astype(np.float64)
        if (least > room).any():
            return None
        # Only rows that can be broken go to the solver. Variables in none take their best value.
        rows = np.flatnonzero(most > room)
        x = np.where(ones | (free & (values > 0)), 1.0, 0.0)
        prices = np.zeros(len(room))
        if len(rows) == 0:
            return x, prices
        matrix = matrix[rows]
        columns = np.unique(matrix.indices[free[matrix.indices]])
        result = self._solve(c=-values[columns], A_ub=matrix[:, columns], b_ub=room[rows])
        if result.status == INFEASIBLE:
            return None
        x[columns], prices[rows] = result.x, np.maximum(-result.ineqlin.marginals, 0)
        return x, prices

    def _solve(self, **program: Any) -> Any:
        """Run `linprog` briefly in this process if the program is small, or else in the worker."""
        from scipy.optimize import linprog

        def arguments(seconds: float) -> dict[str, Any]:
            options = {"presolve": False, "time_limit": seconds}
            return {**program, "bounds": (0, 1), "method": "highs-ds", "options": options}

        result = None
        if self._worker is None and program["A_ub"].nnz <= SMALL:
            result = linprog(**arguments(min(BRIEF, self._seconds_left())))
        if result is None or result.status == OUT_OF_TIME:
            seconds = self._seconds_left()
            self._worker = self._worker or Worker()
            result = self._worker.call(self._deadline, linprog, **arguments(seconds))
        if result.status == OUT_OF_TIME:
            raise TimeoutError
        if result.status not in (OPTIMAL, INFEASIBLE):
            raise RuntimeError(
                Message(f"HiGHS failed: {result.message} Use ", USUAL_SEARCH, " instead.")
            )
        return result

    def _seconds_left(self) -> float:
        """Return the time to the deadline, or raise `TimeoutError` if it has passed."""
        seconds = self._deadline - time.monotonic()
        if seconds <= 0:
            raise TimeoutError
        return seconds
