cimport cython

from .level cimport Level
from .label_sums cimport LabelSums

cdef Py_ssize_t BATCH


@cython.final
cdef class Contractor:
    cdef LabelSums tally
    cdef int[::1] firsts, order, slots

    @cython.locals(coarse=Level, layer=Py_ssize_t, group=Py_ssize_t)
    cpdef Level contract(self, Level fine, Py_ssize_t count)

    @cython.locals(group=Py_ssize_t, node=Py_ssize_t)
    cdef void _sort_members(self, Level fine, Py_ssize_t count) noexcept nogil

    @cython.locals(place=Py_ssize_t, node=Py_ssize_t, part=Py_ssize_t, index=Py_ssize_t,
                   other=Py_ssize_t, ahead=Py_ssize_t)
    cdef void _add_group(self, Level fine, Level coarse, Py_ssize_t group) noexcept nogil

    @cython.locals(layer=Py_ssize_t, new=bint, at=Py_ssize_t, mass=Py_ssize_t, before=double)
    cdef void _add_part(
        self, Level fine, Level coarse, Py_ssize_t group, Py_ssize_t part) noexcept nogil
