cimport cython

from .partition cimport Partition
from .tally cimport Tally


@cython.final
cdef class Rules:
    cdef readonly Py_ssize_t least, most
    cdef public bint keep_count
    cdef public double price

    @cython.locals(away="long long")
    cdef long long breach(self, Py_ssize_t members) noexcept nogil

    @cython.locals(moving=Py_ssize_t, index=Py_ssize_t, label=Py_ssize_t, others=Py_ssize_t)
    cdef void charge(
        self, Partition partition, Py_ssize_t node, Tally tally, Py_ssize_t first) noexcept nogil
