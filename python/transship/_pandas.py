"""pandas tables as plain columns, with their indexes where those hold data."""

from typing import Any

import pandas as pd

from transship._columns import Column, of_series, text_of

_AXES = {"x", "y", "z", "lat", "latitude", "lon", "lng", "longitude"}


def columns(frame: pd.DataFrame) -> list[Column]:
    return [of_series(text_of(name), series) for name, series in flattened(frame).items()]


def flattened(frame: pd.DataFrame) -> pd.DataFrame:
    """The table with one row of column names, and with its named index levels as columns."""
    if isinstance(frame.columns, pd.MultiIndex):
        frame = frame.set_axis(_joined_names(frame.columns), axis="columns")
    levels = [
        level
        for level, name in enumerate(frame.index.names)
        if name not in frame.columns and (name is not None or frame.index.nlevels > 1)
    ]
    return frame.reset_index(level=levels) if levels else frame


def points(frame: pd.DataFrame, chosen: list[Any]) -> pd.DataFrame:
    """A table of points whose index cannot be taken for a coordinate.

    A named index becomes the id if it can be one. An index level stays a column only if it is
    called x, y or the like, if it is the mass, or if the caller chose it.
    """
    plain = flattened(frame.reset_index(drop=True))
    labels = []
    for level, name in enumerate(frame.index.names):
        if name is None or name in plain.columns:
            continue
        values = frame.index.get_level_values(level)
        if name in chosen or str(name).lower() in {*_AXES, "id", "mass"}:
            plain[name] = values
        else:
            labels.append(values)
    has_id = any(str(name).lower() in ("id", "name", "node", "vertex") for name in plain.columns)
    if len(labels) == 1 and labels[0].is_unique and not labels[0].hasnans and not has_id:
        plain["id"] = labels[0]
    return plain


def _joined_names(columns: pd.MultiIndex) -> list[str]:
    """The first level whose names tell the columns apart, or else the names of all levels."""
    for level in range(columns.nlevels):
        names = [str(name) for name in columns.get_level_values(level)]
        if all(names) and len(set(names)) == len(names):
            return names
    return ["_".join(str(part) for part in parts if part != "") for parts in columns]
