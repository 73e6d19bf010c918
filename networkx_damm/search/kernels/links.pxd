cimport cython

from .level cimport Level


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
