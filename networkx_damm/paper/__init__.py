"""Kaplan and Forrest's three experiments."""

from .experiments import EXPERIMENTS
from .reports import comparison_markdown, draw_figure, points_csv
from .run import run_experiment

__all__ = ["EXPERIMENTS", "comparison_markdown", "draw_figure", "points_csv", "run_experiment"]
