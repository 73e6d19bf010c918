cimport cython

from .mover cimport Mover

cdef Py_ssize_t LONGEST
cdef double ANY_LOSS


@cython.final
cdef class Kicker:
    cdef Mover mover
    cdef int[::1] nodes, sources
    cdef Py_ssize_t length
    cdef double tolerance, loss

    @cython.locals(done=Py_ssize_t, step=Py_ssize_t, gain=double)
    cdef void kick(self, Py_ssize_t node) noexcept

    @cython.locals(first=Py_ssize_t, last=Py_ssize_t, entry=Py_ssize_t, other=Py_ssize_t,
                   restless=bint)
    cdef void _answer(self, Py_ssize_t node) noexcept

    @cython.locals(source=Py_ssize_t, loss=double)
    cdef void _try(self, Py_ssize_t node, double slack) noexcept
