cimport cython

from .level cimport Level
from .label_sums cimport LabelSums
from .totals cimport Totals

cdef Py_ssize_t TABLE


@cython.final
cdef class LinkTable:
    cdef double[::1] cells
    cdef Py_ssize_t room, rows

    @cython.locals(node=Py_ssize_t)
    cdef void load(self, Level level, Py_ssize_t rows) noexcept nogil

    @cython.locals(cell=Py_ssize_t)
    cdef void extend(self, Level level, Py_ssize_t rows) noexcept nogil

    cdef void move(self, Level level, Py_ssize_t node, Py_ssize_t source) noexcept nogil


@cython.locals(row=Py_ssize_t, first=Py_ssize_t, other=Py_ssize_t, entry=Py_ssize_t)
cdef void _add(
    LinkTable table, Level level, Py_ssize_t node, Py_ssize_t label, double sign) noexcept nogil


@cython.final
cdef class Partition:
    cdef Level level
    cdef Totals totals
    cdef LinkTable table
    cdef int[::1] roster, places, members, anchors, offers
    cdef Py_ssize_t count, first_offer, last_offer

    @cython.locals(label=Py_ssize_t, node=Py_ssize_t)
    cdef Py_ssize_t load(self, Level level) noexcept

    @cython.locals(node=Py_ssize_t)
    cdef void close_gaps(self) noexcept

    @cython.locals(work=Py_ssize_t)
    cdef Py_ssize_t tabulate(self) noexcept

    @cython.locals(work=Py_ssize_t, parts=Py_ssize_t, index=Py_ssize_t, label=Py_ssize_t)
    cdef Py_ssize_t weigh(self, Py_ssize_t node, LabelSums tally, bint refining) noexcept nogil

    @cython.locals(reach=double, first=Py_ssize_t, part=Py_ssize_t, index=Py_ssize_t,
                   label=Py_ssize_t)
    cdef Py_ssize_t weigh_offers(self, Py_ssize_t node, LabelSums tally, double floor) noexcept nogil

    @cython.locals(index=Py_ssize_t, best=int)
    cdef Py_ssize_t offer(self, Py_ssize_t limit) noexcept

    @cython.locals(label=int, child=Py_ssize_t)
    cdef void _sink(self, Py_ssize_t index) noexcept

    cdef double _pull(self, Py_ssize_t index) noexcept

    @cython.locals(source=Py_ssize_t, work=Py_ssize_t, degree=Py_ssize_t)
    cdef Py_ssize_t move(self, Py_ssize_t node, Py_ssize_t target) noexcept nogil

    @cython.locals(place=int, last=int)
    cdef void _vacate(self, Py_ssize_t label) noexcept nogil
