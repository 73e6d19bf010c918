cimport cython

from .contraction cimport Contractor
from .kicker cimport Kicker
from .level cimport Level
from .mover cimport Mover
from .sweeper cimport Sweeper

cdef long long TABLE_WORK


@cython.final
cdef class Leiden:
    cdef readonly Mover mover
    cdef Contractor contractor
    cdef Kicker kicker
    cdef readonly Sweeper sweeper
    cdef double began, span, hot, cold

    @cython.locals(until=double, node=Py_ssize_t, step=Py_ssize_t, count=Py_ssize_t)
    cpdef improve(self, Level level, double kicks)

    @cython.locals(last=double)
    cpdef anneal(self, Level level, double hot, double cold, double work)

    @cython.locals(until=double, share=double, temperature=double, count=Py_ssize_t)
    cdef _heat(self, Level level, long long sweeps, double factor)

    @cython.locals(node=Py_ssize_t, groups=Py_ssize_t)
    cdef Py_ssize_t _refine(self, Level level, Py_ssize_t count) except -1

    cpdef Level contract(self, Level level, Py_ssize_t count)

    @cython.locals(node=Py_ssize_t)
    cpdef expand(self, Level level)

    @cython.locals(moved=bint)
    cpdef bint polish(self, Level level) except -1

    @cython.locals(stack="int[::1]", count=int, height=Py_ssize_t, root=Py_ssize_t, node=Py_ssize_t,
                   first=Py_ssize_t, entry=Py_ssize_t, other=Py_ssize_t)
    cpdef split_pieces(self, Level level)

    @cython.locals(node=Py_ssize_t, worths="double[::1]")
    cpdef attachments(self, Level level)

    @cython.locals(node=Py_ssize_t, losses="double[::1]")
    cpdef margins(self, Level level)

    cdef Py_ssize_t _result(self) noexcept
