"""The loops of rewiring: plain Python, which Cython compiles with the types in each .pxd."""
