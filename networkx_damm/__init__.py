"""Communities in signed networks, for NetworkX."""

__version__ = "1.0.0"
