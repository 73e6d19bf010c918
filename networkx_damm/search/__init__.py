"""The recommended search, and the choice of its resolution."""

from .auto_resolution import with_resolution
from .communities import damm_communities
from .constraints import Start
from .request import Request

__all__ = ["Request", "Start", "damm_communities", "with_resolution"]
