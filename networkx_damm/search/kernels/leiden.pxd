cimport cython

from .contraction cimport Contractor
from .kicker cimport Kicker
from .level cimport Level
from .mover cimport Mover
from .sweeper cimport Sweeper

cdef double GROUP_OVER_EDGE


@cython.final
cdef class Leiden:
    cdef readonly Mover mover
    cdef Contractor contractor
    cdef Kicker kicker
    cdef readonly Sweeper sweeper
    cdef double began, span, hot, cold

    @cython.locals(node=Py_ssize_t, groups=Py_ssize_t, size=Py_ssize_t, members="int[::1]",
                   base=Level)
    cpdef build(self, Level level, double kicks, Level finer)

    @cython.locals(count=Py_ssize_t, base=Level)
    cpdef improve(self, Level level, double kicks, Level finer)

    @cython.locals(until=double, node=Py_ssize_t, step=Py_ssize_t)
    cdef Py_ssize_t _move(self, Level level, double kicks) except -1

    @cython.locals(stage=double)
    cpdef anneal(self, Level level, double hot, double cold, double work)

    @cython.locals(share=double, sweeps=Py_ssize_t, count=Py_ssize_t, base=Level)
    cdef _heat(self, Level level, double until, bint upwards, Level finer)

    @cython.locals(node=Py_ssize_t)
    cdef Level _coarsen(self, Level level, Py_ssize_t count, Level finer)

    @cython.locals(node=Py_ssize_t, groups=Py_ssize_t)
    cdef Py_ssize_t _group(self, Level level, Py_ssize_t count) except -1

    @cython.locals(node=Py_ssize_t, joined=Py_ssize_t, bond=double)
    cdef Py_ssize_t _refine(self, Level level, Py_ssize_t count) except -1

    cpdef Level contract(self, Level level, Py_ssize_t count)

    @cython.locals(node=Py_ssize_t)
    cpdef expand(self, Level level)

    @cython.locals(moved=bint)
    cpdef bint polish(self, Level level) except -1

    @cython.locals(queue="int[::1]", count=int, waiting=int, joins=int, root=Py_ssize_t,
                   node=Py_ssize_t, done=Py_ssize_t, length=Py_ssize_t, first=Py_ssize_t,
                   last=Py_ssize_t, entry=Py_ssize_t, other=Py_ssize_t)
    cpdef split_pieces(self, Level level)

    @cython.locals(node=Py_ssize_t, worths="double[::1]")
    cpdef attachments(self, Level level)

    @cython.locals(node=Py_ssize_t, losses="double[::1]")
    cpdef margins(self, Level level)

    cdef Py_ssize_t _result(self) noexcept
