"""Compiles the kernels at install. Not part of the wheel."""
