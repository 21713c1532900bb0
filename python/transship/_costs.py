"""The costs and the amounts of a transport problem."""

import re
from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from transship import _graphs, _inputs, _kinds, _pandas, _supplies, _transfer
from transship._call import Call
from transship._columns import Column, integers, numbers, of_list, of_series, restored, text_of
from transship._errors import InputError

_NAME_OF_LABELS = re.compile(r"(?i)(.*[ _])?(id|index|name|label|row)|unnamed: 0|")


def read(call: Call, costs: Any) -> None:
    """Adds the costs to a call. Where they are a matrix, the call learns the order of its axes."""
    if isinstance(costs, Mapping | pd.Series):
        source = _of_lanes(list(costs.items()))
    elif _kinds.is_sparse(costs):
        source = _of_sparse(call, costs)
    elif _inputs.is_array(costs):
        source = _of_array(call, costs)
    else:
        source = call.table(costs, "costs")
        if isinstance(source, list) and not _is_long(call, source):
            source = _of_matrix(call, costs, source)
    call.add("costs", source)


def read_amounts(call: Call, supply: Any, demand: Any) -> None:
    """Adds the amounts. If those of one side are given, each on the other side has 1."""
    rows, columns = (_graphs.Graph(None, labels) for labels in call.axes or (None, None))
    sides = {"supply": (rows, supply), "demand": (columns, demand)}
    both = supply is not None and demand is not None
    for name, (side, given) in sides.items():
        for each in _supplies.listed(given):
            table = _supplies.table(call, side, each, name)
            call.add("supplies", table)
            if not isinstance(each, Mapping | pd.Series) and not _inputs.is_array(each):
                continue
            amounts = _inputs.find(table, name)
            if amounts is None or amounts.coding.kind == "texts":
                continue
            # Alone, a dict may hold both sides, as it does for flow.
            if (amounts.cells < 0).any() and (both or _inputs.is_array(each)):
                raise InputError(f"{name} must be 0 or more, not {np.nanmin(amounts.cells):g}.")
            if not both and each is given and not (amounts.cells < 0).any():
                other = "demand" if name == "supply" else "supply"
                _add_ones(call, sides[other][0], other)


def _add_ones(call: Call, side: _graphs.Graph, name: str) -> None:
    if side.nodes is not None:
        call.add("supplies", _supplies.table(call, side, np.ones(len(side.nodes)), name))
        call.options["unbalanced"] = call.options.get("unbalanced") or "partial"


def _of_array(call: Call, costs: Any) -> _inputs.Source:
    is_tuples = isinstance(costs, list) and bool(costs) and isinstance(costs[0], tuple)
    kind = call.options.get("kind")
    if kind == "table" or (is_tuples and kind is None and len(costs[0]) == 3):
        if kind is None and not any(isinstance(end, str) for row in costs for end in row[:2]):
            raise InputError(
                "costs could be a matrix of three columns, or tuples of row, column and cost. Add "
                "kind='matrix' or kind='table'."
            )
        return _of_lanes([(tuple(row[:-1]), row[-1]) for row in costs])
    if np.ma.isMaskedArray(costs):
        costs = np.ma.filled(costs.astype(float), np.inf)
    cells = _inputs.array(costs, "costs")
    if cells.ndim != 2:
        raise InputError(f"costs must have two dimensions, not the shape {cells.shape}.")
    if kind == "tableau":
        return _of_matrix(call, frame := pd.DataFrame(cells), _pandas.columns(frame))
    call.axes = (range(cells.shape[0]), range(cells.shape[1]))
    return cells


def _of_lanes(lanes: list[tuple[Any, Any]]) -> list[Column]:
    if not all(isinstance(ends, tuple) and len(ends) == 2 for ends, _ in lanes):
        raise InputError("Each cost must belong to a pair of a row and a column.")
    return [
        of_list("row", [ends[0] for ends, _ in lanes]),
        of_list("column", [ends[1] for ends, _ in lanes]),
        of_list("cost", [cost for _, cost in lanes]),
    ]


def _of_sparse(call: Call, costs: Any) -> list[Column]:
    """Each stored entry is a lane. A row or a column without any is named by a closed lane."""
    if costs.ndim != 2 or 0 in costs.shape:
        raise InputError(f"costs must have rows and columns, not the shape {costs.shape}.")
    rows, columns, values = _graphs.entries(costs, "costs")
    call.axes = (range(costs.shape[0]), range(costs.shape[1]))
    no_rows = np.flatnonzero(np.bincount(rows, minlength=costs.shape[0]) == 0)
    no_columns = np.flatnonzero(np.bincount(columns, minlength=costs.shape[1]) == 0)
    closed = np.full(len(no_rows) + len(no_columns), np.inf)
    return [
        integers("row", np.concatenate([rows, no_rows, np.zeros_like(no_columns)])),
        integers("column", np.concatenate([columns, np.zeros_like(no_rows), no_columns])),
        numbers("cost", np.concatenate([values, closed])),
    ]


def _is_long(call: Call, columns: list[Column]) -> bool:
    kind = call.options.get("kind")
    if kind is not None or call.options.get("src_column") is not None:
        return kind in (None, "table")
    names = _transfer.packed([column.name for column in columns])
    return bool(call.engine.java("ArrayTable").isLongTable(names))


def _of_matrix(call: Call, given: Any, columns: list[Column]) -> list[Column]:
    """A table whose first column holds the labels of its rows, as the jar takes a matrix."""
    if not columns or not len(columns[0].cells):
        raise InputError("costs must have at least one row and one column.")
    labels: list[Any] = [column.name for column in columns]
    rows = integers("id", np.arange(len(columns[0].cells)))
    has_index = False
    if isinstance(given, pd.DataFrame):
        labels = given.columns.tolist()
        columns = columns[len(columns) - len(labels) :]
        rows = of_series("id", given.index.to_series())
        has_index = any(given.index.names) or rows.coding.kind != "integers"
    if not has_index and _holds_labels(call, columns[0]):
        rows, columns, labels = columns[0].named("id"), columns[1:], labels[1:]
    call.axes = (restored(rows, [rows.coding]).tolist(), labels)
    call.sides = ([rows.coding], [of_list("", labels).coding])
    return [rows, *(cells.named(text_of(at)) for cells, at in zip(columns, labels, strict=True))]


def _holds_labels(call: Call, first: Column) -> bool:
    if first.coding.kind == "texts" or _NAME_OF_LABELS.fullmatch(first.name):
        return True
    ascends = first.coding.kind == "integers" and (np.diff(first.cells) > 0).all()
    if ascends and len(first.cells) > 1 and not first.name.isdigit():
        call.warnings.append(
            f"costs: the column {first.name!r} was taken for costs. If it holds the labels of the "
            "rows, make it the index or call it id."
        )
    return False
