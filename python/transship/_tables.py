"""Tables and graphs into Spark, and result tables back in the caller's kind."""

from collections.abc import Hashable, Mapping
from dataclasses import dataclass, field
from typing import Any

import pandas as pd
from pyspark.sql import DataFrame

from transship import _networkx, _pandas
from transship._errors import InputError
from transship._jvm import Jvm, default_session

Table = DataFrame | pd.DataFrame

_ID_COLUMNS = {"id", "src", "dst", "parent", "source", "target"}


@dataclass
class Tables:
    """How one job's tables cross to Spark and back."""

    jvm: Jvm
    as_pandas: bool
    # The text that stands for each NetworkX node, unless the nodes serve as ids themselves.
    labels: dict[Hashable, str] = field(default_factory=dict)
    # How the input was read, where the caller may not have meant it so.
    warnings: list[str] = field(default_factory=list)

    @staticmethod
    def like(given: Any) -> "Tables":
        """For a job whose main input is the given table or graph."""
        table = given.edges if _is_graph_frame(given) else given
        spark = table.sparkSession if _is_spark(table) else default_session()
        return Tables(Jvm(spark), as_pandas=not _is_spark(table))

    def to_java(self, table: Any) -> Any:
        if isinstance(table, pd.DataFrame):
            table = _pandas.to_spark(self.jvm.spark, table)
        if not _is_spark(table):
            raise InputError(f"Expected a PySpark or pandas DataFrame, not {type(table).__name__}.")
        return table._jdf

    def from_java(self, java: Any) -> Table:
        frame = DataFrame(java, self.jvm.spark)
        return self.to_pandas(frame) if self.as_pandas else frame

    def to_pandas(self, table: Table) -> pd.DataFrame:
        """Unlike toPandas, this keeps 64-bit ids whole in a column with gaps."""
        if isinstance(table, pd.DataFrame):
            return table
        rows = table.collect()
        nodes = {label: node for node, label in self.labels.items()}
        columns = {}
        for position, (name, kind) in enumerate(table.dtypes):
            cells = [row[position] for row in rows]
            if name in _ID_COLUMNS and nodes:
                cells = [nodes.get(cell) for cell in cells]
            whole = "Int64" if None in cells else "int64"
            columns[name] = pd.Series(
                cells,
                dtype=whole
                if kind.endswith("int")
                else "float64"
                if kind == "double"
                else "object",
            )
        return pd.DataFrame(columns)

    def places(self, coordinates: Any) -> dict[Any, tuple[float, float]]:
        """Coordinates by id, from a dict of pairs or a table of id, x and y."""
        if isinstance(coordinates, dict):
            return coordinates
        if coordinates is None or len(coordinates.columns) < 3:
            raise InputError("A map needs coordinates: a table of id, x and y, or a dict of pairs.")
        table = self.to_pandas(coordinates)
        named = table[["id", "x", "y"]] if {"id", "x", "y"} <= set(table) else table.iloc[:, :3]
        return {vertex: (x, y) for vertex, x, y in named.itertuples(index=False)}

    def vertex(self, node: Any) -> Any:
        """The id of a node. One that the graph lacks gets an id that no vertex has."""
        if not self.labels:
            return node
        if node in self.labels:
            return self.labels[node]
        return f"{node!r} (not a node)"

    def edges(self, graph: Any, weight: str | None, flow: bool = False) -> tuple[Any, bool | None]:
        """The edge table of any kind of graph, and its direction if that kind has one."""
        if _is_graph_frame(graph):
            return graph.edges, True
        if not _networkx.is_graph(graph):
            return graph, None
        self.labels = _networkx.labels(graph)
        table = _networkx.edges(graph, self.labels)
        if weight not in (None, "none", *table):
            raise InputError(f"No edge of the graph has the attribute {weight!r}.")
        column = weight if weight in table else None if weight else self._detect("WEIGHT", table)
        missing = len(table) if column is None else int(table[column].isna().sum())
        # NetworkX's path functions also take a missing weight for 1, but its flow functions do not.
        if missing and weight != "none" and (flow or missing < len(table)):
            self.warnings.append(
                f"{missing} of the graph's {len(table)} edges have no attribute "
                f"{column or 'weight'!r}, and weigh 1. NetworkX's flow functions give them 0."
            )
        if column is not None:
            table[column] = _networkx.filled(table[column], 1)
        return _networkx.with_isolated_nodes(table, graph, self.labels, column), graph.is_directed()

    def supplies(self, graph: Any, given: Any, columns: Mapping[str, Any]) -> Any:
        """The given supplies as a table, or else those on the graph's vertices.

        The columns are the caller's choices for id_column, supply_column and demand_column.
        """
        if isinstance(given, dict | pd.Series):
            given = _pandas.amounts(given, tuples_are_ids=bool(self.labels))
            return given.assign(id=given["id"].map(self.vertex)) if self.labels else given
        if isinstance(given, pd.DataFrame) and self.labels:
            table = _pandas.flattened(given)
            ids = columns.get("id_column") or self._detect("ID", table) or table.columns[0]
            if ids in table:
                return table.assign(**{ids: [self.labels.get(node, node) for node in table[ids]]})
        if given is not None:
            return given
        amounts = [columns.get(name) or "" for name in ("supply_column", "demand_column")]
        if _is_graph_frame(graph):
            return graph.vertices.fillna(0)
        if not _networkx.is_graph(graph):
            raise InputError("flow needs supplies: a table of id and supply, or a dict.")
        return _networkx.supplies(graph, self.labels, amounts)

    def _detect(self, role: str, table: pd.DataFrame) -> str | None:
        """The column that the reader would find for a role."""
        names = [str(name) for name in table]
        found = getattr(self.jvm.classes.io.table.Role, role).candidates(names)
        return names[found[0]] if len(found) else None


def _is_spark(table: Any) -> bool:
    return type(table).__module__.startswith("pyspark.sql")


def _is_graph_frame(graph: Any) -> bool:
    return type(graph).__module__.startswith("graphframes")
