"""The recommended search."""

from .communities import damm_communities
from .constraints import Start
from .request import Request

__all__ = ["Request", "Start", "damm_communities"]
