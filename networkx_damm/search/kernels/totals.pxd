cimport cython

from .level cimport Level
from .label_sums cimport LabelSums


@cython.final
cdef class Totals:
    cdef bint hashed, directed
    cdef double[::1] sums, skews, pulls
    cdef long long[::1] keys
    cdef Py_ssize_t room, used

    @cython.locals(index=Py_ssize_t, node=Py_ssize_t)
    cdef void load(self, Level level) noexcept nogil

    cdef void move(self, Level level, Py_ssize_t node, Py_ssize_t source) noexcept nogil

    @cython.locals(part=Py_ssize_t, layer=Py_ssize_t, index=Py_ssize_t, label=Py_ssize_t,
                   at=Py_ssize_t, p=double, p_skew=double, n=double, n_skew=double,
                   affinity=double, directed=bint)
    cdef void add_affinities(
        self, Level level, Py_ssize_t node, LabelSums tally, Py_ssize_t first) noexcept nogil

    @cython.locals(part=Py_ssize_t, slot=Py_ssize_t)
    cdef void _add(self, Level level, Py_ssize_t node, long long label, double sign) noexcept nogil

    @cython.locals(key="long long", slot=Py_ssize_t)
    cdef Py_ssize_t _slot(self, Level level, long long label, Py_ssize_t layer) noexcept nogil

    cdef Py_ssize_t _room_for(self, Level level) noexcept nogil
