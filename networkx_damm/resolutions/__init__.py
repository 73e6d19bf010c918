"""The scale of the communities: a profile across resolutions, the choice of one, and levels."""

from .find import find_resolution
from .nested import nested_communities
from .profile import resolution_profile

__all__ = ["find_resolution", "nested_communities", "resolution_profile"]
