cimport cython

from .level cimport Level


@cython.final
cdef class LabelSums:
    cdef double[::1] sums
    cdef int[::1] listed, keys
    cdef Py_ssize_t count

    cdef void add(self, Py_ssize_t label, double amount) noexcept nogil

    @cython.locals(first=Py_ssize_t, shift=Py_ssize_t, entry=Py_ssize_t,
                   count=Py_ssize_t, label=Py_ssize_t)
    cdef void add_links(self, Level level, Py_ssize_t node) noexcept nogil

    @cython.locals(index=Py_ssize_t, label=Py_ssize_t, count=Py_ssize_t, kept=int)
    cdef void keep_friends(self, Level level, int zone) noexcept nogil

    @cython.locals(index=Py_ssize_t, label=Py_ssize_t)
    cdef void clear(self) noexcept nogil
