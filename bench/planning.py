"""Planning problems and distance tables, beside SciPy and OR-Tools."""

import gzip
import math
import os
import sys
from pathlib import Path

import numpy as np
import pandas as pd
from harness import HOME, WORK, Measured, figure, java, measure, publish, transship
from numpy.typing import ArrayLike
from peers import cell

SCIPY = (sys.executable, HOME / "bench" / "scipy_peer.py")
DATA = Path(os.environ.get("TRANSSHIP_DATA", HOME.parent / "shared" / "data"))
MEMORY = ("--engine", "memory")
HEADER = ["Work", "Transship", "Beside it", "Speed-up"]


def table(name: str, **columns: ArrayLike) -> Path:
    pd.DataFrame(columns).to_csv(WORK / name, index=False)
    return WORK / name


def row(work: str, ours: Measured, peer: Measured, answer: float) -> list[str]:
    if not math.isclose(answer, peer.fields["cost"], rel_tol=1e-9):
        raise RuntimeError(f"{work}: our answer is {answer}, and the peer's {peer.fields['cost']}")
    return [work, cell(ours), cell(peer), figure(peer.fields["solve"] / ours.fields["solve"])]


def grid(side: int) -> tuple[np.ndarray, np.ndarray]:
    at = np.arange(side * side).reshape(side, side)
    tails = np.concatenate([at[:, :-1].ravel(), at[:-1].ravel()])
    return tails, np.concatenate([at[:, 1:].ravel(), at[1:].ravel()])


def groups(engine: str) -> list[str]:
    rng = np.random.default_rng(1)
    tails, heads = grid(12)
    edges = table("edges.csv", src=tails, dst=heads, weight=rng.integers(1, 100, len(tails)))
    runs = []
    for count in (1000, 1):
        amounts = rng.integers(-9, 10, (count, 144))
        amounts[:, 0] -= amounts.sum(axis=1)
        days, ids = np.indices(amounts.shape).reshape(2, -1)
        supplies = table("supplies.csv", day=days, id=ids, supply=amounts.ravel())
        files = ("--edges", edges, "--supplies", supplies)
        runs.append(transship("flow", *files, "--group-by", "day", "--engine", engine))
    many, one = runs
    work = f"1,000 groups on a 12 × 12 grid, {engine}; beside one group, by whole process"
    return [work, cell(many), cell(one), figure(one.seconds / many.seconds)]


def assignment(kind: str) -> list[str]:
    rng = np.random.default_rng(1)
    if kind == "uniform costs":
        costs = rng.integers(1, 1_000_000, (4000, 4000))
    else:
        rows, columns = rng.random((2, 4000)) + 1j * rng.random((2, 4000))
        costs = np.rint(1e6 * np.abs(rows[:, None] - columns)).astype(np.int64)
    file = WORK / "costs.csv"
    np.savetxt(file, costs, fmt="%d", delimiter=",")
    ours = transship("transport", "--costs", file, "--epsilon", 0, *MEMORY)
    work = f"Assignment, 4,000 × 4,000, {kind}, exact; beside SciPy"
    return row(work, ours, measure([*SCIPY, file]), ours.fields["cost"])


def maxflow(kind: str) -> list[str]:
    """A million arcs. One source feeds many vertices, and as many others feed one sink."""
    rng = np.random.default_rng(1)
    if kind == "grid":
        size = 500 * 500
        tails, heads = grid(500)
        tails, heads = np.concatenate([tails, heads]), np.concatenate([heads, tails])
        fed, drained = np.arange(0, size, 500), np.arange(499, size, 500)
    else:
        size = 125_000
        tails, heads = rng.integers(0, size, (2, 1_000_000))
        fed, drained = np.arange(1000), np.arange(size - 1000, size)
    capacities = np.concatenate([rng.integers(1, 1000, len(tails)), np.full(2 * len(fed), 10**6)])
    tails = np.concatenate([tails, np.full(len(fed), size), drained])
    heads = np.concatenate([heads, fed, np.full(len(fed), size + 1)])
    file = WORK / "network.max"
    top = f"p max {size + 2} {len(tails)}\nn {size + 1} s\nn {size + 2} t"
    arcs = np.column_stack([tails + 1, heads + 1, capacities])
    np.savetxt(file, arcs, fmt="a %d %d %d", header=top, comments="")
    ours = transship("maxflow", "--edges", file, *MEMORY)
    work = f"`maxflow`, a million arcs, {kind}; beside OR-Tools"
    return row(work, ours, measure(java("OrToolsMaxFlow", file)), ours.fields["value"])


def planning() -> None:
    rows = [groups("spark"), groups("memory")]
    rows += [assignment("uniform costs"), assignment("distances in the plane")]
    rows += [maxflow("random"), maxflow("grid")]
    publish("performance.md", "planning", HEADER, rows)


def minneapolis() -> Path:
    with gzip.open(DATA / "roads" / "minneapolis.ddsg.gz") as lines:
        streets = np.loadtxt(lines, skiprows=2, dtype=np.int64)
    arcs = np.vstack([streets, streets[streets[:, 3] != 1][:, [1, 0, 2, 3]]])
    return table("streets.csv", src=arcs[:, 0], dst=arcs[:, 1], weight=arcs[:, 2])


def ends(edges: Path, count: int) -> tuple[Path, Path]:
    vertices = pd.read_csv(edges)["src"].unique()
    origins, destinations = np.random.default_rng(1).choice(vertices, (2, count), replace=False)
    return table("origins.csv", id=origins), table("destinations.csv", id=destinations)


def distances(edges: Path, count: int, engine: str, **env: str) -> Measured:
    origins, destinations = ends(edges, count)
    files = ("--edges", edges, "--origins", origins, "--destinations", destinations)
    return transship("distances", *files, "--directed", "--engine", engine, launcher=(), **env)


def beside_scipy(work: str, edges: Path, count: int) -> list[list[str]]:
    peer = measure([*SCIPY, edges, *ends(edges, count)])
    rows = []
    for engine in ("memory", "spark"):
        ours = distances(edges, count, engine)
        folder = WORK / "result" / "pairs"
        pairs = pd.read_parquet(folder) if engine == "spark" else pd.read_csv(*folder.iterdir())
        total = float(pairs["distance"].replace(np.inf, 0).sum())
        rows.append(row(f"{work}, {engine}, by {ours.fields['method']}", ours, peer, total))
    return rows


def tables() -> None:
    streets = minneapolis()
    rows = beside_scipy("Minneapolis, 1,000 × 1,000", streets, 1000)
    rng = np.random.default_rng(1)
    tails, heads = rng.integers(0, 125_000, (2, 1_000_000))
    arcs = table("random.csv", src=tails, dst=heads, weight=rng.integers(1, 1000, len(tails)))
    rows += beside_scipy("A million random arcs, 200 × 200", arcs, 200)
    large = distances(streets, 10_000, "spark", TRANSSHIP_OPTS="-Xmx2g")
    rows.append(["Minneapolis, 10,000 × 10,000, spark, in a 2 GB heap", cell(large), "", ""])
    publish("performance.md", "tables", ["Work", "Transship", "SciPy", "Speed-up"], rows)
