"""Several searches on one graph, side by side."""

from .scores import chosen_scores, compare, run_comparison

__all__ = ["chosen_scores", "compare", "run_comparison"]
