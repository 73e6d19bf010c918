"""The recommended search, and the choice of its resolution."""

from .auto_resolution.choice import chosen_rung, judged_rungs, with_resolution
from .communities import damm_communities
from .constraints import Start
from .request import Request

__all__ = ["Request", "Start", "chosen_rung", "damm_communities", "judged_rungs", "with_resolution"]
