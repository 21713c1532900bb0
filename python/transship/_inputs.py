"""An argument as one of the four things that the jar reads."""

import os
from collections.abc import Mapping, Sequence
from itertools import chain
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from transship import _kinds, _pandas
from transship._columns import Column, of_list
from transship._errors import InputError

# A local table (a list of columns), a matrix (an array), a path (a string) or a Spark DataFrame.
Source = Any


def table(given: Any, name: str, collect: bool) -> Source:
    """Any kind of table. With `collect`, the rows of a Spark DataFrame are brought here."""
    if isinstance(given, pd.DataFrame):
        return _pandas.columns(given)
    if _kinds.is_path(given):
        return _kinds.local_path(given) or os.fspath(given)
    if _kinds.is_spark(given) and hasattr(given, "schema"):
        if not collect and not _kinds.is_connect(given):
            return given
        from transship import _spark

        given = _spark.collected(given, name)
    if _kinds.is_arrow(given) or (_kinds.is_polars(given) and hasattr(type(given), "schema")):
        from transship import _arrow

        return _arrow.columns(given) if _kinds.is_arrow(given) else _arrow.polars_columns(given)
    if isinstance(given, np.ndarray) and given.dtype.names:
        return _pandas.columns(pd.DataFrame(given))
    if is_records(given):
        return records([row if isinstance(row, Mapping) else row._asdict() for row in given])
    raise InputError(f"{name} must be a DataFrame or a path, not {described(given)}.")


def is_records(given: Any) -> bool:
    """Whether this is a list of rows that name their cells: dicts or named tuples."""
    return (
        isinstance(given, list)
        and bool(given)
        and all(isinstance(row, Mapping) or hasattr(row, "_asdict") for row in given)
    )


def records(rows: Sequence[Mapping[Any, Any]]) -> list[Column]:
    return [of_list(str(name), cells) for name, cells in by_name(rows).items()]


def by_name(rows: Sequence[Mapping[Any, Any]]) -> dict[Any, list[Any]]:
    """The cells of each name that any row has. A row that lacks the name gives None."""
    names = dict.fromkeys(chain.from_iterable(rows))
    return {name: [row.get(name) for row in rows] for name in names}


def array(given: Any, name: str) -> NDArray[Any]:
    """An array of real numbers of any shape. A masked cell is NaN."""
    if np.ma.isMaskedArray(given):
        given = np.ma.filled(given.astype(float), np.nan)
    try:
        cells = np.asarray(given)
        if cells.dtype.kind in "OUS":
            cells = cells.astype(float)
    except (TypeError, ValueError, OverflowError):
        cells = None
    if cells is None or cells.dtype.kind not in "fiub":
        raise InputError(f"{name} must be an array of real numbers, with rows of one length.")
    return cells


def is_array(given: Any) -> bool:
    """Whether this is something that NumPy takes, and neither a table nor a Series."""
    if isinstance(given, np.ndarray):
        return not given.dtype.names
    if isinstance(given, list | tuple | range):
        return not is_records(given)
    return hasattr(type(given), "__array__") and not (
        isinstance(given, pd.DataFrame | pd.Series) or hasattr(type(given), "schema")
    )


def find(columns: Sequence[Column], name: str | None) -> Column | None:
    return next((column for column in columns if column.name == name), None)


def described(given: Any) -> str:
    if isinstance(given, np.ndarray):
        return f"an array of shape {given.shape}"
    return "None" if given is None else f"a value of type {type(given).__name__}"
