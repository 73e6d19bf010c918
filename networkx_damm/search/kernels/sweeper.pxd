cimport cython

from .level cimport Level
from .mover cimport Mover

cdef Py_ssize_t STRETCH, WORTH_RELEASING, QUANTILES, SWEEP_WORK, NODE_WORK


@cython.final
cdef class Sweeper:
    cdef Mover mover
    cdef public object report
    cdef double[::1] noise
    cdef double tolerance, temperature
    cdef long long state, next_report, noise_start, noise_step
    cdef Py_ssize_t left, node, run, span, jump

    @cython.locals(moves="long long")
    cdef bint sweep_until_stable(self, Py_ssize_t n_offers, Py_ssize_t enough) except -1

    @cython.locals(level=Level, moves="long long")
    cdef Py_ssize_t sweep(self, double temperature, Py_ssize_t n_offers, bint shuffled) except -1

    cdef pause(self)

    @cython.locals(runs=Py_ssize_t, stride=Py_ssize_t)
    cdef _order(self, Py_ssize_t size, bint shuffled)

    @cython.locals(work=Py_ssize_t)
    cdef void _tabulate(self) noexcept

    @cython.locals(node=Py_ssize_t, size=Py_ssize_t, left=Py_ssize_t, slack=double, noise=double)
    cdef void _sweep_to_pause(self, Level level) noexcept nogil

    cdef Py_ssize_t below(self, long long limit) noexcept
