"""The pictures of a result. Matplotlib is imported only when one is drawn."""

from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from transship._errors import InputError

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_LINK = "#d9480f"
_MOST_LABELS = 60
_ARROWS_ACROSS = 20


def _axes(ax: "Axes | None") -> "Axes":
    import matplotlib.pyplot as plt

    return ax or plt.subplots(figsize=(7, 5.5), layout="constrained")[1]


def convergence(history: pd.DataFrame, label: str, ax: "Axes | None") -> "Axes":
    ax = _axes(ax)
    known = history.dropna(subset="gap")
    # A gap of 0 has no place on this scale, so anything under a thousandth of a percent sits there.
    gaps = np.maximum(100 * known["gap"], 1e-3)
    ax.plot(known["passes"], gaps, marker="o" if len(known) <= 30 else None, label=label)
    ax.set(yscale="log", xlabel="passes over the edges", ylabel="proven gap (%)")
    ax.legend()
    return ax


def network(
    places: dict[Any, tuple[float, float]],
    vertices: pd.DataFrame,
    value: str,
    links: list[tuple[Any, Any, float]],
    ax: "Axes | None",
) -> "Axes":
    """Vertices coloured by a value, and links as thick as their amounts."""
    from matplotlib.collections import LineCollection

    shown = vertices[[vertex in places for vertex in vertices["id"]]]
    if shown.empty:
        raise InputError("The coordinates have no id in common with the result.")
    ax = _axes(ax)
    few = len(shown) <= _MOST_LABELS
    spots = np.array([places[vertex] for vertex in shown["id"]])
    size = 70 if few else np.clip(20_000 / len(shown), 1, 30)
    dots = ax.scatter(
        spots[:, 0], spots[:, 1], c=shown[value], s=size, linewidths=0, zorder=3 if few else 1
    )
    ax.figure.colorbar(dots, ax=ax, label=value, shrink=0.8)

    drawn = [
        (places[src], places[dst], amount)
        for src, dst, amount in links
        if src in places and dst in places
    ]
    largest = max((amount for *_, amount in drawn), default=0) or 1
    widths = [(0.7 if few else 0.3) + 4 * amount / largest for *_, amount in drawn]
    ax.add_collection(
        LineCollection(
            [link[:2] for link in drawn], linewidths=widths, colors=_LINK, capstyle="round"
        )
    )
    if few:
        for (start, end, _), width in zip(drawn, widths, strict=True):
            tip = np.average([start, end], axis=0, weights=[0.4, 0.6])
            head = {
                "arrowstyle": "-|>",
                "color": _LINK,
                "linewidth": 0,
                "mutation_scale": 12 + 3 * width,
            }
            ax.annotate("", tuple(tip), start, arrowprops=head)
        for vertex, spot in zip(shown["id"], spots, strict=True):
            ax.annotate(str(vertex), spot, (6, 4), textcoords="offset points", parse_math=False)
    ax.set_aspect("equal")
    ax.set_axis_off()
    return ax


def picture_flow(
    flows: pd.DataFrame, potentials: pd.DataFrame, size: dict[str, int], ax: "Axes | None"
) -> "Axes":
    """Potentials as a picture, under arrows for the mass that leaves each block of pixels."""
    ax = _axes(ax)
    prices = np.full((size["rows"], size["columns"]), np.nan)
    prices[tuple(_pixels(potentials["id"]).T)] = potentials["potential"]
    ax.figure.colorbar(ax.imshow(prices), ax=ax, label="potential", shrink=0.8)

    block = max(1, max(prices.shape) // _ARROWS_ACROSS)
    start = _pixels(flows["src"])
    moved = np.zeros((-(-size["rows"] // block), -(-size["columns"] // block), 2))
    np.add.at(
        moved,
        tuple((start // block).T),
        (_pixels(flows["dst"]) - start) * flows[["flow"]].to_numpy(),
    )
    length = np.hypot(moved[..., 0], moved[..., 1])
    rows, columns = np.nonzero(length > 0.03 * length.max())
    if len(rows):
        down, across = moved[rows, columns].T
        centres = ((columns + 0.5) * block - 0.5, (rows + 0.5) * block - 0.5)
        scale = length.max() / (1.4 * block)
        ax.quiver(
            *centres,
            across,
            down,
            angles="xy",
            scale_units="xy",
            scale=scale,
            color="white",
            pivot="middle",
        )
    ax.set_axis_off()
    return ax


def vectors(embedding: pd.DataFrame, ax: "Axes | None", style: dict[str, Any]) -> "Axes":
    ax = _axes(ax)
    points = embedding.drop(columns="id").to_numpy()
    centred = np.pad(points - points.mean(axis=0), ((0, 1), (0, 1)))
    flat = (centred @ np.linalg.svd(centred, full_matrices=False)[2][:2].T)[:-1]
    ax.scatter(flat[:, 0], flat[:, 1], **{"s": 10, **style})
    ax.set(xlabel="first principal axis", ylabel="second principal axis", aspect="equal")
    return ax


def _pixels(ids: "pd.Series[Any]") -> "np.ndarray[Any, Any]":
    return np.array([pixel.split(":")[-2:] for pixel in ids], dtype=int).reshape(-1, 2)
