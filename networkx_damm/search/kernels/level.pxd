cimport cython

cdef bint _INTERPRETED
cdef Py_ssize_t CACHED_NODES


@cython.final
cdef class Level:
    cdef readonly Py_ssize_t size, entries, parts, n_layers
    cdef Py_ssize_t node_room, entry_room, part_room
    cdef readonly bint dense, massive, attracts
    cdef bint measured
    cdef readonly long long[::1] starts
    cdef readonly int[::1] neighbours, part_starts, layers, members, anchored, labels, zones
    cdef readonly double[::1] weights, masses, scales, heaviest
    cdef double sum_read
    cdef Level coarser

    cdef reserve(self, Py_ssize_t nodes, Py_ssize_t entries, Py_ssize_t parts)

    cdef bint outgrows_cache(self) noexcept nogil

    @cython.locals(first=Py_ssize_t, last=Py_ssize_t, part=Py_ssize_t, total=double)
    cdef void read_ahead(self, Py_ssize_t node) noexcept nogil

    @cython.locals(node=Py_ssize_t, entry=Py_ssize_t, strength=double, squares=double,
                   heaviest=double, weight=double, norm=double)
    cpdef measure_scales(self)
