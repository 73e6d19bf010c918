"""The search's inner loops: plain Python, which Cython compiles with the types in each .pxd.

They use only integers, comparisons, sums, products and square roots, so the interpreter and the
compiler give the same bits. Their arrays are memoryviews, whose bounds compiled code does not
check.
"""

from ..._support.builds import choose_kernels

choose_kernels(__path__[0])
