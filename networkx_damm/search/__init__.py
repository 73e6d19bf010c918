"""The recommended search."""

from .communities import damm_communities
from .request import Request

__all__ = ["Request", "damm_communities"]
