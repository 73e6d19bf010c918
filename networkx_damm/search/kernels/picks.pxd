cimport cython


@cython.final
cdef class Picks:
    cdef long long[::1] starts, lots, places
    cdef int[::1] neighbours
    cdef double[::1] weights, strengths
    cdef readonly double[::1] excesses
    cdef readonly int[::1] targets
    cdef double total
    cdef bint dense

    @cython.locals(row=Py_ssize_t)
    cpdef choose(self, Py_ssize_t first, Py_ssize_t last)

    @cython.locals(entry=Py_ssize_t, column=Py_ssize_t, weakest=Py_ssize_t, share=double,
                   excess=double, draw=cython.longlong)
    cdef void _choose_for(self, Py_ssize_t row) noexcept

    @cython.locals(place=Py_ssize_t)
    cdef inline void _insert(self, Py_ssize_t row, Py_ssize_t column, double excess) noexcept
