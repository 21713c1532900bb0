"""The Python package on local data, beside the tools that its users know."""

import json
import statistics
import sys
import time
from collections.abc import Callable
from typing import Any

from harness import HOME, figure, measure, publish

FIRST_ANSWER = """
import pandas as pd, transship
edges = pd.DataFrame({"src": ["a", "b"], "dst": ["b", "c"], "weight": [1, 2]})
assert transship.flow(edges, {"a": 1, "c": -1}).cost == 3
"""
PACKAGE = {"PYTHONPATH": str(HOME / "python")}


def python() -> None:
    rows = [first_answer()]
    for work in (grids, transport, conversion):
        run = measure([sys.executable, __file__, work.__name__], 900, None, **PACKAGE)
        rows += [row["cells"] for row in run.rows()]
    header = ["Work", "Transship", "Peer", "Peer's time", "Speed-up"]
    publish("python.md", "python", header, rows)


def compared(work: str, ours: float, peer: str, theirs: float) -> list[str]:
    times = [f"{figure(1000 * seconds)} ms" for seconds in (ours, theirs)]
    return [work, times[0], peer, times[1], figure(theirs / ours)]


def first_answer() -> list[str]:
    pairs = [
        [
            measure([sys.executable, "-c", program], 120, None, **PACKAGE).seconds
            for program in (FIRST_ANSWER, "import pandas")
        ]
        for _ in range(7)
    ]
    ours, theirs = map(statistics.median, zip(*pairs, strict=True))
    return compared("A new process, to its first answer", ours, "`import pandas`", theirs)


def timed(work: Callable[[], Any]) -> tuple[float, Any]:
    start = time.perf_counter()
    answer = work()
    return time.perf_counter() - start, answer


def in_turns(ours: Callable[[], float], theirs: Callable[[], float]) -> tuple[float, float]:
    """The seconds of each, which must find the same cost."""
    (our_time, our_cost), (their_time, their_cost) = timed(ours), timed(theirs)
    if abs(our_cost - their_cost) > 1e-9 * abs(their_cost):
        raise RuntimeError(f"The costs differ: {our_cost} and {their_cost}.")
    return our_time, their_time


def grids() -> list[list[str]]:
    """Exact flows on grids with random weights and capacities, and six sources and sinks each."""
    import networkx as nx
    import numpy as np

    import transship

    random = np.random.default_rng(1)

    def solve_one() -> tuple[float, float]:
        graph = nx.grid_2d_graph(12, 12).to_directed()
        for *_, data in graph.edges(data=True):
            data.update(weight=int(random.integers(1, 100)), capacity=int(random.integers(15, 30)))
        nodes = list(graph)
        for order, at in enumerate(random.choice(len(nodes), 12, replace=False)):
            graph.nodes[nodes[at]]["demand"] = 10 if order < 6 else -10
        return in_turns(
            lambda: transship.flow(graph, epsilon=0).cost, lambda: nx.min_cost_flow_cost(graph)
        )

    pairs = [solve_one() for _ in range(1001)]
    rows = []
    for first, last in ((2, 20), (21, 100), (101, 1001)):
        ours, theirs = map(statistics.mean, zip(*pairs[first - 1 : last], strict=True))
        work = f"A flow on a 12 × 12 NetworkX grid, calls {first} to {last}"
        rows.append(compared(work, ours, "`min_cost_flow_cost`", theirs))
    return rows


def transport() -> list[list[str]]:
    """Exact plans between random amounts. The JVM has started, and each array is new."""
    import numpy as np
    import ot

    import transship

    random = np.random.default_rng(1)
    size = 2000

    def solve_one(costs: Any) -> tuple[float, float]:
        supply, demand = random.dirichlet(np.full(size, 5), 2)
        return in_turns(
            lambda: (transship.transport(costs, supply, demand, epsilon=0).matrix() * costs).sum(),
            lambda: np.vdot(ot.emd(supply, demand, costs, numItermax=10**9), costs),
        )

    families: dict[str, Callable[[], Any]] = {
        "random costs": lambda: random.random((size, size)),
        "squared distances": lambda: ot.dist(*random.random((2, size, 2))),
    }
    transship.transport([[1]])
    rows: list[list[str]] = []
    for name, costs in families.items():
        pairs = [solve_one(costs()) for _ in range(5)]
        work = f"`transport`, 2,000 × 2,000 {name}"
        if not rows:
            rows.append(compared(f"{work}, first call", pairs[0][0], "POT's `emd`", pairs[0][1]))
        ours, theirs = map(statistics.median, zip(*pairs, strict=True))
        rows.append(compared(f"{work}, median of 5", ours, "POT's `emd`", theirs))
    return rows


def conversion() -> list[list[str]]:
    """All of a call that is outside the engine's own clock counts as conversion, both ways."""
    import numpy as np
    import pandas as pd

    import transship

    random = np.random.default_rng(1)
    vertices, size = 10_000, 2_000_000
    ends = random.integers(vertices, size=(2, size))
    sites = random.choice(vertices, 1000, replace=False)
    numbers = np.arange(vertices)
    transship.transport([[1]])

    def solve_one(kind: str, ids: Any) -> list[str]:
        edges = pd.DataFrame({"src": ids[ends[0]], "dst": ids[ends[1]]})
        edges["weight"] = random.random(size)
        supplies = pd.DataFrame({"id": ids[sites], "supply": np.resize([1, -1], len(sites))})
        solving, result = timed(lambda: transship.flow(edges, supplies))
        whole = solving + timed(lambda: (result.flows, result.potentials))[0]
        outside = whole - sum(result.summary["seconds"].values())
        work = f"Converting 2 million pandas edges with {kind} ids"
        return [
            *compared(work, outside, "the whole call", whole)[:-1],
            f"{outside / whole:.0%} of it",
        ]

    return [
        solve_one("integer", numbers),
        solve_one("text", numbers.astype(str).astype(object) + "v"),
    ]


if __name__ == "__main__":
    for cells in globals()[sys.argv[1]]():
        print(json.dumps({"cells": cells}))
