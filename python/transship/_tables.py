"""Tables and graphs into Spark, and result tables back in the caller's kind."""

from collections.abc import Hashable
from dataclasses import dataclass, field
from typing import Any

import pandas as pd
from pyspark.sql import DataFrame, SparkSession

from transship._errors import InputError
from transship._jvm import Jvm, default_session

Table = DataFrame | pd.DataFrame

_ID_COLUMNS = {"id", "src", "dst", "parent", "source", "target"}
_SPARK_TYPES = {"integer": "BIGINT", "floating": "DOUBLE", "mixed-integer-float": "DOUBLE"}


@dataclass
class Tables:
    """How one job's tables cross to Spark and back."""

    jvm: Jvm
    as_pandas: bool
    # NetworkX nodes that are neither all integers nor all strings, by the text standing for them.
    nodes: dict[str, Hashable] = field(default_factory=dict)

    @staticmethod
    def like(given: Any) -> "Tables":
        """For a job whose main input is the given table or graph."""
        table = given.edges if _is_graph_frame(given) else given
        spark = table.sparkSession if _is_spark(table) else default_session()
        return Tables(Jvm(spark), as_pandas=not _is_spark(table))

    def to_java(self, table: Any) -> Any:
        if isinstance(table, pd.DataFrame):
            table = _to_spark(self.jvm.spark, table)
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
        columns = {}
        for position, (name, kind) in enumerate(table.dtypes):
            cells = [row[position] for row in rows]
            if name in _ID_COLUMNS and self.nodes:
                cells = [self.nodes.get(cell) for cell in cells]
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
        return repr(node) if self.nodes else node

    def edges(self, graph: Any, weight: str | None) -> tuple[Any, bool | None]:
        """The edge table of any kind of graph, and its direction if that kind has one."""
        if _is_graph_frame(graph):
            return graph.edges, True
        if not hasattr(graph, "is_directed"):
            return graph, None
        if {type(node) for node in graph} not in ({int}, {str}):
            self.nodes = {repr(node): node for node in graph}
        attribute = weight or "weight"
        if (
            weight
            and weight != "none"
            and not any(weight in data for *_, data in graph.edges(data=True))
        ):
            raise InputError(f"No edge of the graph has the attribute {weight!r}.")
        rows = [
            (src, dst, data.get(attribute, 1), data.get("capacity"))
            for src, dst, data in graph.edges(data=True)
        ]
        rows += [(node, node, 0, None) for node, degree in graph.degree if degree == 0]
        named = [(self.vertex(src), self.vertex(dst), *rest) for src, dst, *rest in rows]
        return pd.DataFrame(
            named, columns=["src", "dst", attribute, "capacity"]
        ), graph.is_directed()

    def supplies(self, graph: Any, given: Any) -> Any:
        """The given supplies as a table; without any, those on the graph's vertices."""
        if isinstance(given, dict | pd.Series):
            return pd.DataFrame(
                [(self.vertex(node), amount) for node, amount in given.items()],
                columns=["id", "supply"],
            )
        if given is not None:
            return given
        if _is_graph_frame(graph):
            return graph.vertices.fillna(0)
        if not hasattr(graph, "is_directed"):
            raise InputError("flow needs supplies: a table of id and supply, or a dict.")
        amounts = {
            node: data.get("supply", 0) - data.get("demand", 0)
            for node, data in graph.nodes(data=True)
        }
        return self.supplies(graph, amounts)


def _is_spark(table: Any) -> bool:
    return type(table).__module__.startswith("pyspark.sql")


def _is_graph_frame(graph: Any) -> bool:
    return type(graph).__module__.startswith("graphframes")


def _to_spark(spark: SparkSession, frame: pd.DataFrame) -> DataFrame:
    """In pandas NaN means an empty cell, and so it does here. Other kinds of value become text."""
    if frame.index.name is not None and frame.index.name not in frame.columns:
        frame = frame.reset_index()
    fields, columns = [], []
    for name, column in frame.items():
        kind = _SPARK_TYPES.get(pd.api.types.infer_dtype(column), "STRING")
        if kind == "BIGINT" and len(column) and column.max() >= 2**63:
            kind = "STRING"
        convert = {"BIGINT": int, "DOUBLE": float, "STRING": str}[kind]
        fields.append(f"`{str(name).replace('`', '``')}` {kind}")
        columns.append(
            [
                None if empty else convert(cell)
                for cell, empty in zip(column, column.isna(), strict=True)
            ]
        )
    return spark.createDataFrame(list(zip(*columns, strict=True)), ", ".join(fields))
