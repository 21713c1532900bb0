"""The origins and the destinations of a distance table."""

import os
from pathlib import Path
from typing import Any

from transship import _inputs, _kinds, _supplies
from transship._call import Call
from transship._columns import of_list
from transship._errors import InputError
from transship._graphs import Graph


def is_table(given: Any) -> bool:
    """Whether this is a table and not ids. A string is one id, unless it is plainly a path."""
    if isinstance(given, str):
        local = _kinds.local_path(given)
        is_there = local is None or Path(local.partition("#")[0]).exists()
        return is_there and any(mark in given for mark in "./:")
    return isinstance(given, os.PathLike) or _kinds.is_table(given) or _inputs.is_records(given)


def read(call: Call, graph: Graph, origins: Any, destinations: Any) -> None:
    for name, given in (("origins", origins), ("destinations", destinations)):
        if is_table(given):
            call.add(name, _supplies.with_ids(call, graph, given, name, ["id"]))
        else:
            column = call.options.get("id_column") or "id"
            call.add(name, [of_list(column, graph.ids(given))])


def read_pairs(call: Call, graph: Graph, given: Any) -> None:
    roles = ["origin", "destination"]
    if call.options.get("id_column"):
        raise InputError(
            "id_column is for origins and destinations. In pairs, name the columns origin and "
            "destination."
        )
    if is_table(given):
        call.add("pairs", _supplies.with_ids(call, graph, given, "pairs", roles))
        return
    try:
        rows = [(origin, destination) for origin, destination in given]
    except (TypeError, ValueError):
        raise InputError("pairs must be a table, or a list of (origin, destination).") from None
    sides = (graph.ids([row[at] for row in rows]) for at in (0, 1))
    call.add("pairs", [of_list(role, ids) for role, ids in zip(roles, sides, strict=True)])
