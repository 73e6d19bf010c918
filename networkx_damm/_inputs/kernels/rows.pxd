cimport cython

cdef object _ABSENT


@cython.final
cdef class RowReader:
    cdef dict position
    cdef object weight, kind, size
    cdef bint directed, numbered
    cdef int[::1] targets, picks
    cdef double[::1] values
    cdef readonly bint other_attributes
    cdef long long[::1] starts, owed, table
    cdef readonly long long[::1] filled
    cdef readonly int[::1] neighbours
    cdef readonly double[::1] weights

    @cython.locals(listed="long long", target=Py_ssize_t, index=Py_ssize_t, count=Py_ssize_t,
                   later=Py_ssize_t, neighbours=list, edges=list)
    cpdef bint read(self, Py_ssize_t source, dict row) except -1

    @cython.locals(place="long long", target=Py_ssize_t)
    cpdef bint mirror(self, Py_ssize_t source) except -1

    @cython.locals(code="long long", mask="long long", found="long long")
    cdef Py_ssize_t _position(self, node) except -1

    @cython.locals(attributes=dict)
    cdef double _weight(self, data) except? -1.5

    cdef double _number(self, value) except? -1.5

    @cython.locals(place="long long")
    cdef bint _put(self, Py_ssize_t source, Py_ssize_t target, double value) except -1


@cython.locals(mixed="long long")
cdef long long _mark(long long position) noexcept
