"""Kaplan and Forrest's three experiments."""

from .experiments import EXPERIMENTS
from .figures import draw_figure
from .run import run_experiment
from .tables import comparison_markdown, points_csv

__all__ = ["EXPERIMENTS", "comparison_markdown", "draw_figure", "points_csv", "run_experiment"]
