"""Flows with capacities and one-way arcs, in the shapes that the field benchmarks."""

import statistics
import sys

from flows import check, instance
from harness import HOME, WORK, Measured, figure, measure, publish, transship
from peers import PEERS, cell, fastest, race

CAP = 90
GENERATOR = HOME.parent / "shared" / "field.py"

# The family, its size, and the peer to run first, whose time then caps the others.
FAMILIES = [
    ("random_sparse", 131_072, "LEMON scaling"),
    ("torus", 32_768, "LEMON scaling"),
    ("congested_grid", 256, "LEMON simplex"),
    ("evacuation", 100, "LEMON simplex"),
    ("open_streets", 0, "LEMON simplex"),
    ("open_grid", 512, "LEMON simplex"),
    ("weekly_plan", 5000, "LEMON simplex"),
    ("matching", 50_000, "OR-Tools"),
]


def solve(family: str, size: int, first: str) -> tuple[dict[str, Measured], list[Measured]]:
    file = WORK / "instance.min"
    measure([sys.executable, GENERATOR, family, size, file])
    peers = race(file, first, CAP)
    ours = [
        transship("flow", "--edges", file, "--engine", "memory", "--epsilon", gap)
        for gap in (0.01, 0)
    ]
    for run in ours:
        for peer in peers.values():
            check(run, peer)
    return peers, ours


def field() -> None:
    rows, products = [], [1.0, 1.0]
    for family, size, first in FAMILIES:
        peers, ours = solve(family, size, first)
        best, at_least = fastest(peers)
        ratios = [best / run.fields["solve"] for run in ours]
        products = [a * b for a, b in zip(products, ratios, strict=True)]
        rows.append(
            [
                f"{family} {size or ''}".strip(),
                *(cell(peers[name]) for name in PEERS),
                *map(cell, ours),
                *(at_least + figure(speedup) for speedup in ratios),
            ]
        )
        print(rows[-1], flush=True)
    means = [figure(product ** (1 / len(FAMILIES))) for product in products]
    rows.append(["Geometric mean", "", "", "", "", "", *means])
    header = ["Instance", *PEERS, "Transship, 1%", "Exact", "Speed-up, 1%", "Exact"]
    publish("performance.md", "field", header, rows)


def others() -> None:
    """A dense graph, the whole process from a file to files, and two sizes in small heaps."""
    file = instance("bipartite", 2000)
    turns = [
        (
            fastest(race(file, "LEMON simplex", CAP))[0],
            transship("flow", "--edges", file, "--engine", "memory").fields["solve"],
        )
        for _ in range(3)
    ]
    medians = map(statistics.median, zip(*turns, strict=True))
    rows = [["Complete bipartite, 4M arcs, to 1%: solve time, median of 3", ratio(*medians)]]
    peers, (_, exact) = solve("random_sparse", 65_536, "LEMON simplex")
    lemon = min(run.seconds for name, run in peers.items() if "LEMON" in name and not run.capped)
    rows.append(["random_sparse 65536, exact: whole process", ratio(lemon, exact.seconds)])
    for vertices, heap in ((65_536, 480), (131_072, 960)):
        measure([sys.executable, GENERATOR, "random_sparse", vertices, file])
        command = ("flow", "--edges", file, "--engine", "memory", "--epsilon", 0)
        run = transship(*command, TRANSSHIP_OPTS=f"-Xmx{heap}m")
        label = (
            f"random_sparse {vertices}, exact: {run.fields['edges']:,} arcs in {heap} MB of heap"
        )
        rows.append([label, f"{cell(run)}, by {run.fields['solver']}"])
    publish("performance.md", "others", ["Work", "Measured"], rows)


def ratio(peer: float, ours: float) -> str:
    return f"{figure(peer)} s over {figure(ours)} s: {figure(peer / ours)}"
