"""Rows of cells, and whether they are an edge list or a matrix."""
