"""The module paths that stored pickles name, for classes that live elsewhere."""

import sys

from ._core import grouping
from .analysis import table
from .analysis.trust import p_values, profile

sys.modules.update(
    {
        "networkx_damm._partition": grouping,
        "networkx_damm._table": table,
        "networkx_damm.analysis.p_values": p_values,
        "networkx_damm.analysis.profile": profile,
    }
)
