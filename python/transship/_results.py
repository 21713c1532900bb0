"""What the operations return."""

import html
import json
import math
import os
from functools import cached_property
from typing import TYPE_CHECKING, Any

import pandas as pd
from py4j.protocol import Py4JJavaError
from typing_extensions import Self

from transship import _plots
from transship._errors import TransshipError
from transship._tables import Table, Tables

if TYPE_CHECKING:
    from matplotlib.axes import Axes


class Result:
    """A result. Closing it frees the edges that a gradient or boost flow is computed from."""

    def __init__(self, java: Any, tables: Tables) -> None:
        self._java = java
        self._tables = tables
        self._text: str = java.toString()
        self.summary: dict[str, Any] = json.loads(java.summary())

    @property
    def status(self) -> str:
        """`certified`, or `limit` if it stopped early."""
        return str(self.summary["status"])

    @property
    def gap(self) -> float:
        """How far from the best the answer can be: 0.01 is 1%. Infinite without a bound."""
        return self._number("gap")

    @property
    def history(self) -> pd.DataFrame:
        """The bounds by iteration."""
        return pd.DataFrame(self.summary["history"], dtype=float)

    def plot_convergence(self, ax: "Axes | None" = None, label: str | None = None) -> "Axes":
        """Draws the proven gap against the passes over the edges."""
        return _plots.convergence(self.history, label or self.summary["method"], ax)

    def write(self, folder: str | os.PathLike[str], overwrite: bool = False) -> None:
        """Writes the tables as Parquet with the summary, for verify, report and warm starts."""
        self._call("write", str(folder), overwrite)

    def close(self) -> None:
        self._java.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *failure: object) -> None:
        self.close()

    def __repr__(self) -> str:
        return self._text

    def _repr_html_(self) -> str:
        headline, *lines = self._text.splitlines()
        cell = "<td style='text-align:left'>{}</td>".format
        rows = "".join(
            f"<tr>{cell(html.escape(line[:15]))}{cell(html.escape(line[15:]))}</tr>"
            for line in lines
        )
        return f"<p><b>{html.escape(headline)}</b></p><table>{rows}</table>"

    def _number(self, name: str) -> float:
        return math.inf if self.summary[name] is None else float(self.summary[name])

    def _table(self, name: str) -> Table:
        return self._tables.from_java(self._call(name))

    def _call(self, method: str, *arguments: object) -> Any:
        try:
            return getattr(self._java, method)(*arguments)
        except Py4JJavaError as failure:
            raise TransshipError(failure.java_exception.getMessage()) from None


class FlowResult(Result):
    """A flow, and the potentials that prove how near the cheapest it is."""

    @property
    def cost(self) -> float:
        return self._number("cost")

    @property
    def lower_bound(self) -> float:
        return self._number("lower_bound")

    @cached_property
    def flows(self) -> Table:
        """`src, dst, flow, weight`: positive flows, in the direction of travel."""
        return self._table("flows")

    @cached_property
    def potentials(self) -> Table:
        """`id, potential`: the price of a unit at each vertex."""
        return self._table("potentials")

    @cached_property
    def leftover(self) -> Table:
        """`id, supply`: with `unbalanced="partial"`, what stayed unshipped or unmet."""
        return self._table("leftover")

    def plot(self, coordinates: Any = None, ax: "Axes | None" = None) -> "Axes":
        """Draws flows over potentials. Coordinates are a table of `id, x, y`, or a dict of pairs.

        The distance between two pictures needs none.
        """
        flows, potentials = (
            self._tables.to_pandas(table) for table in (self.flows, self.potentials)
        )
        if coordinates is None and "picture" in self.summary:
            return _plots.picture_flow(flows, potentials, self.summary["picture"], ax)
        links = list(zip(flows["src"], flows["dst"], flows["flow"], strict=True))
        return _plots.network(self._tables.places(coordinates), potentials, "potential", links, ax)


class PathsResult(Result):
    """Routes from the sources, and a lower bound for every vertex."""

    @cached_property
    def distances(self) -> Table:
        """`id, distance, lower_bound, parent, source`. Out of reach is infinity."""
        return self._table("distances")

    @cached_property
    def routes(self) -> Table:
        """`target, step, id, distance`: the way to each target."""
        return self._table("routes")

    def plot(self, coordinates: Any, ax: "Axes | None" = None) -> "Axes":
        """Draws the tree of routes over the distances, with those to targets thick."""
        distances = self._tables.to_pandas(self.distances)
        stops = set(self._tables.to_pandas(self.routes)["id"]) if self.summary["targets"] else set()
        reached = distances.dropna(subset="parent")
        links = [
            (parent, to, float(to in stops))
            for parent, to in zip(reached["parent"], reached["id"], strict=True)
        ]
        return _plots.network(self._tables.places(coordinates), distances, "distance", links, ax)


class EmbedResult(Result):
    """A vector for every vertex."""

    @cached_property
    def embedding(self) -> Table:
        """`id, x0, x1, ...`."""
        return self._table("embedding")

    @property
    def distortion(self) -> float:
        """Embedded over true distance on sampled pairs: its 99th percentile over its 1st."""
        return self._number("distortion")

    def plot(self, ax: "Axes | None" = None, **scatter: Any) -> "Axes":
        """Draws the vectors along their two principal axes."""
        return _plots.vectors(self._tables.to_pandas(self.embedding), ax, scatter)
