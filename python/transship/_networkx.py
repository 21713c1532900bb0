"""NetworkX graphs as tables of edges and supplies."""

import re
from collections.abc import Hashable, Iterable, Mapping
from typing import Any

import pandas as pd

# The reader takes text such as 2.0 for the integer 2.
_WHOLE_DECIMAL = re.compile(r"(-?\d+)\.0+")


def is_graph(graph: Any) -> bool:
    return hasattr(graph, "is_directed")


def labels(graph: Any) -> dict[Hashable, str]:
    """A different text for each node, or none if the nodes can serve as ids as they are.

    Nodes are told apart as NetworkX does it, by equality. Two of them may have the same repr, and
    one may be written in several ways, such as 1 and numpy.int64(1).
    """
    kinds = {type(node) for node in graph}
    if kinds == {int} or (
        kinds == {str} and all(node and not _WHOLE_DECIMAL.fullmatch(node) for node in graph)
    ):
        return {}
    found: dict[Hashable, str] = {}
    taken = set()
    for position, node in enumerate(graph):
        whole = _WHOLE_DECIMAL.fullmatch(repr(node))
        label = whole[1] if whole else repr(node)
        while not label or label in taken:
            label += f" #{position}"
        taken.add(label)
        found[node] = label
    return found


def edges(graph: Any, ids: Mapping[Hashable, str]) -> pd.DataFrame:
    """A row for each edge, with a column for each of its attributes."""
    listed = list(graph.edges(data=True))
    ends = {
        "src": [ids.get(src, src) for src, _, _ in listed],
        "dst": [ids.get(dst, dst) for _, dst, _ in listed],
    }
    return _table(ends, [data for _, _, data in listed])


def with_isolated_nodes(
    table: pd.DataFrame, graph: Any, ids: Mapping[Hashable, str], weight: str | None
) -> pd.DataFrame:
    """Adds a loop, which carries nothing, for each node that would otherwise be missing."""
    alone = [ids.get(node, node) for node, degree in graph.degree if degree == 0]
    loops = {"src": alone, "dst": alone} | ({weight: [0] * len(alone)} if weight else {})
    return pd.concat([table, pd.DataFrame(loops, dtype=object)], ignore_index=True)


def supplies(graph: Any, ids: Mapping[Hashable, str], amounts: list[str]) -> pd.DataFrame:
    """A row for each node, with a column for each of its attributes. A missing amount is 0."""
    nodes = {"id": [ids.get(node, node) for node in graph]}
    table = _table(nodes, [data for _, data in graph.nodes(data=True)])
    names = [str(name) for name in table]
    present = [name for name in names if name in amounts or name.lower() in ("supply", "demand")]
    for name in present or ["supply"]:
        table[name] = filled(table[name], 0) if present else 0
    return table


def filled(column: "pd.Series[Any]", value: int) -> "pd.Series[Any]":
    return column.where(column.notna(), value)


def _table(keys: dict[str, list[Any]], rows: Iterable[Mapping[Any, Any]]) -> pd.DataFrame:
    """The key columns, and then every attribute that does not have the name of one of them."""
    listed = list(rows)
    names = dict.fromkeys(name for data in listed for name in data)
    attributes = {
        str(name): [data.get(name) for data in listed]
        for name in names
        if str(name).lower() not in keys
    }
    return pd.DataFrame(
        {name: pd.Series(cells, dtype=object) for name, cells in (keys | attributes).items()}
    )
