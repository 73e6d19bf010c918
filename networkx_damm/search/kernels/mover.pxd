cimport cython

from .level cimport Level
from .partition cimport Partition
from .label_sums cimport LabelSums

cdef double INF
cdef Py_ssize_t VISIT_WORK


@cython.final
cdef class Rules:
    cdef readonly Py_ssize_t least, most
    cdef public bint keep_count
    cdef public double price

    @cython.locals(away="long long")
    cdef long long breach(self, Py_ssize_t members) noexcept nogil

    @cython.locals(moving=Py_ssize_t, index=Py_ssize_t, label=Py_ssize_t, others=Py_ssize_t)
    cdef void charge(
        self, Partition partition, Py_ssize_t node, LabelSums tally, Py_ssize_t first) noexcept nogil


@cython.final
cdef class Mover:
    cdef Level level
    cdef Rules rules
    cdef Partition partition
    cdef LabelSums tally
    cdef readonly double[::1] margins, losses
    cdef bint refining
    cdef long long moves, work
    cdef Py_ssize_t target
    cdef double best, second
    cdef public double gain

    cdef void load(self, Level level, bint refining) noexcept

    @cython.locals(node=Py_ssize_t)
    cdef void forget_margins(self) noexcept

    @cython.locals(own=Py_ssize_t, alone=bint, keep_count=bint, watching=bint, stay=double,
                   leaving=double)
    cdef double visit(self, Py_ssize_t node, double slack) noexcept nogil

    @cython.locals(target=Py_ssize_t)
    cdef void undo(self, Py_ssize_t node, Py_ssize_t source) noexcept

    cdef bint _watching(self) noexcept nogil

    @cython.locals(own=Py_ssize_t, first=Py_ssize_t, stay=double, floor=double)
    cdef double _choose(self, Py_ssize_t node, double slack) noexcept nogil

    @cython.locals(index=Py_ssize_t, label=Py_ssize_t)
    cdef void _apply_rules(self, Py_ssize_t node, Py_ssize_t first) noexcept nogil

    @cython.locals(index=Py_ssize_t, label=Py_ssize_t, target=Py_ssize_t, worth=double,
                   lesser=double, best=double, second=double)
    cdef void _rank(self, Py_ssize_t first) noexcept nogil

    @cython.locals(target=Py_ssize_t, shift=Py_ssize_t, first=Py_ssize_t, last=Py_ssize_t,
                   entry=Py_ssize_t, other=Py_ssize_t, label=Py_ssize_t, weight=double,
                   side=int)
    cdef void _lower_margins(self, Py_ssize_t node, Py_ssize_t source) noexcept nogil
