"""``resolution="auto"``: a ladder of quick searches, and the evidence that judges each.

Searches need only `with_resolution`. The other names are for what shows or reuses the choice.
"""

from .choice import (
    at_usual_resolution,
    choose,
    chosen_rung,
    evident_split,
    judged_rungs,
    warn_of_no_evidence,
    with_resolution,
)
from .ladder import between, open_ended, rounded

__all__ = [
    "at_usual_resolution",
    "between",
    "choose",
    "chosen_rung",
    "evident_split",
    "judged_rungs",
    "open_ended",
    "rounded",
    "warn_of_no_evidence",
    "with_resolution",
]
