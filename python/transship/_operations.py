"""The four operations. Each only sets up a Java job and runs it."""

import os
from collections.abc import Sequence
from typing import Any, Literal, TypedDict

import numpy as np
import pandas as pd
from typing_extensions import Unpack

from transship import _pandas
from transship._errors import InputError
from transship._jvm import Jvm
from transship._results import EmbedResult, FlowResult, PathsResult
from transship._tables import Tables

Unbalanced = Literal["refuse", "scale", "partial"]


class Options(TypedDict, total=False):
    """Each is the flag of the same name. The time limit is in seconds."""

    epsilon: float
    method: Literal["sift", "gradient", "boost", "sherman", "skeleton"]
    oracle: Literal["spanner", "tree", "grid"]
    textbook: bool
    deterministic: bool
    max_passes: int
    time_limit: float
    driver_edges: int
    seed: int
    dimensions: int
    recursion_base: int
    checkpoint_dir: str | os.PathLike[str]
    progress: bool


class EdgeOptions(Options, total=False):
    """Tables are undirected by default. A GraphFrame or a NetworkX graph keeps its direction."""

    directed: bool
    src_column: str
    dst_column: str
    weight_column: str
    reverse_weight_column: str
    oneway_column: str
    warm_start: str | os.PathLike[str]


class FlowOptions(EdgeOptions, total=False):
    """The columns of the bounds and of the supplies. "none" switches a detected column off."""

    capacity_column: str
    reverse_capacity_column: str
    min_flow_column: str
    edge_id_column: str
    id_column: str
    supply_column: str
    demand_column: str


class EmdOptions(Options, total=False):
    """The columns of two tables of points."""

    id_column: str
    coordinate_columns: Sequence[str]
    from_mass: str
    to_mass: str


_KEYWORDS = {*FlowOptions.__annotations__, *EmdOptions.__annotations__, "metric"}


def flow(
    edges: Any,
    supplies: Any = None,
    *,
    unbalanced: Unbalanced = "refuse",
    **options: Unpack[FlowOptions],
) -> FlowResult:
    """The cheapest way to move supplies to demands.

    The supplies are a table of `id` and `supply` (positive ships out) or `demand`, or a dict from
    id to supply, or a list of those, which add up. A graph may carry `supply` or `demand` on its
    vertices instead.
    """
    tables = Tables.like(edges)
    table, directed = tables.edges(edges, options.get("weight_column"), flow=True)
    first, *more = [
        tables.to_java(tables.supplies(edges, given, options))
        for given in (supplies if isinstance(supplies, list) and supplies else [supplies])
    ]
    job = tables.jvm.classes.Transship.flow(tables.to_java(table), first)
    for other in more:
        job.supplies(other)
    job.unbalanced(tables.jvm.choice("Unbalanced", unbalanced))
    return FlowResult(_run(tables, job, {"directed": directed, **options}), tables)


def paths(
    edges: Any, source: Any, target: Any = None, **options: Unpack[EdgeOptions]
) -> PathsResult:
    """How far every vertex is from the nearest source. Sources and targets may be lists."""
    tables = Tables.like(edges)
    table, directed = tables.edges(edges, options.get("weight_column"))
    job = tables.jvm.classes.Transship.paths(tables.to_java(table))
    for setter, given in (("from", source), ("to", [] if target is None else target)):
        several = not isinstance(given, str | tuple) and hasattr(given, "__iter__")
        getattr(job, setter)(
            tables.jvm.ids([tables.vertex(node) for node in (given if several else [given])])
        )
    return PathsResult(_run(tables, job, {"directed": directed, **options}), tables)


def emd(
    source: Any,
    target: Any,
    *,
    metric: Literal["l1", "l2", "sqeuclidean", "haversine"] | None = None,
    unbalanced: Unbalanced = "refuse",
    **options: Unpack[EmdOptions],
) -> FlowResult:
    """The earth mover's distance between two pictures, or two tables of points.

    A picture is a two-dimensional array, or the path of a PNG or CSV. A table may have `id` and
    `mass`; its other numeric columns are coordinates, unless they are named like ids.
    """
    tables = Tables.like(source)
    jvm = tables.jvm
    if isinstance(source, str | os.PathLike):
        job = jvm.classes.Transship.emd(jvm.spark._jsparkSession, str(source), str(target))
    elif isinstance(source, np.ndarray | list):
        job = jvm.classes.Transship.emd(
            jvm.spark._jsparkSession, _matrix(jvm, source), _matrix(jvm, target)
        )
        tables.warnings += _samples_warning(*np.shape(source))
    else:
        chosen = [options.get(name) for name in ("id_column", "from_mass", "to_mass")]
        chosen += _names(options.get("coordinate_columns") or [])
        sides = [
            _pandas.points(side, chosen) if isinstance(side, pd.DataFrame) else side
            for side in (source, target)
        ]
        job = jvm.classes.Transship.emd(*map(tables.to_java, sides))
    job.unbalanced(jvm.choice("Unbalanced", unbalanced))
    return FlowResult(_run(tables, job, {"metric": metric, **options}), tables)


def embed(edges: Any, **options: Unpack[EdgeOptions]) -> EmbedResult:
    """A vector for every vertex of an undirected graph, whose l1 distances follow the graph's."""
    tables = Tables.like(edges)
    table, directed = tables.edges(edges, options.get("weight_column"))
    job = tables.jvm.classes.Transship.embed(tables.to_java(table))
    return EmbedResult(_run(tables, job, {"directed": directed, **options}), tables)


def _matrix(jvm: Jvm, picture: Any) -> Any:
    cells = np.ascontiguousarray(picture, dtype="<f8")
    if cells.ndim != 2:
        raise InputError(f"A picture must have two dimensions, not {cells.ndim}.")
    return jvm.classes.python.BackgroundJob.matrix(cells.tobytes(), *cells.shape)


def _samples_warning(rows: int, columns: int) -> list[str]:
    """Other libraries take a tall, narrow array for samples, one in each row."""
    if rows <= columns or (columns > 4 and rows < 3 * columns):
        return []
    return [
        f"An array of {rows} x {columns} is read as a picture, with a mass in each cell. If its "
        "rows are points, pass pandas.DataFrame(array) instead."
    ]


def _names(columns: Sequence[Any]) -> list[Any]:
    return list(columns.split(",") if isinstance(columns, str) else columns)


def _run(tables: Tables, job: Any, options: dict[str, Any]) -> Any:
    jvm = tables.jvm
    for warning in tables.warnings:
        job.addWarning(warning)
    progress = options.pop("progress", True)
    offered = {method.getName() for method in job.getClass().getMethods()}
    for name, value in options.items():
        first, *rest = name.split("_")
        setter = first + "".join(word.title() for word in rest)
        if setter not in offered or name not in _KEYWORDS:
            raise TypeError(f"unexpected keyword argument {name!r}")
        if value is None:
            continue
        if name == "directed":
            job.directed() if value else job.undirected()
        else:
            getattr(job, setter)(_argument(jvm, name, value))
    return jvm.run(job, progress)


def _argument(jvm: Jvm, name: str, value: Any) -> Any:
    if name in ("method", "oracle", "metric"):
        return jvm.choice(name.title(), value)
    if name == "coordinate_columns":
        return jvm.strings(_names(value))
    if name == "time_limit":
        return jvm.seconds(value)
    if name in ("max_passes", "driver_edges", "seed", "dimensions", "recursion_base"):
        return int(value)
    return {"epsilon": float, "textbook": bool, "deterministic": bool}.get(name, str)(value)
