"""Edge lists as `nx.write_edgelist` saves them by default: ``a b {'weight': -1}``."""

import re

from ..edges.records import Edges, Records
from ..options_and_limits import Source
from ..text.lines import numbered_lines

_ITEM = re.compile(r"""'(\w+)': ('[^']*'|"[^"]*"|[^,{}]+)""")


def read_dicts(source: Source, text: str) -> Edges:
    for name, column in ("source_field", 1), ("target_field", 2):
        if getattr(source, name) != column:
            source.refuse([name], "a list from nx.write_edgelist, whose ends come first")
    records = Records(source)
    for number, line in numbered_lines(source, text):
        match = re.fullmatch(r"(\S+) (\S+) \{('[^{}]*)?\}", line.strip())
        if match is None:
            if not line.strip() or (line.startswith("#") and "{" not in line):
                continue
            raise source.error(
                number,
                "expected two names without spaces, then attributes in one pair of braces. "
                "Save the graph as GraphML instead.",
            )
        for name in match[1], match[2]:
            if name not in records.nodes:
                records.add_node(number, name, {})
        attributes = {key: value.strip("'\"") for key, value in _ITEM.findall(match[3] or "")}
        records.add_edge(number, match[1], match[2], None, attributes)
    return records.edges()
