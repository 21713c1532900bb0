"""Minimum-cost flow beside LEMON and OR-Tools, and the earth mover's distance beside POT."""

from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np
from harness import HOME, WORK, Measured, figure, java, measure, publish, transship
from peers import cell, run_peer

CAP = 120

# The label, the instance and its size, and the gaps to certify.
CASES = [
    ("Unit grid 512², photographs", "classic", 512, [0.01, 0]),
    ("Unit grid 512², shapes", "shapes", 512, [0.01, 0]),
    ("Unit grid 512², smooth supplies", "unit-grid", 512, [0.01, 0]),
    ("Grid 256², weights 1 to 100", "weighted-grid", 256, [0.01]),
    ("Minneapolis, undirected", "streets", 0, [0.01]),
    ("Minneapolis, one-way streets", "one-way-streets", 0, [0.01]),
    ("Minneapolis, 200 demands", "streets", 200, [0.01]),
    ("Power law, 2M unit edges", "power-law", 2_000_000, [0.01]),
    ("Bipartite, 4M arcs", "bipartite", 2000, [0.01]),
    ("Bipartite, 25M arcs", "bipartite", 5000, [0.01]),
]


def instance(name: str, size: int) -> Path:
    file = WORK / "instance.min"
    measure(java("Instances", name, size, file))
    return file


def check(ours: Measured, peer: Measured) -> None:
    low, high = ours.fields["lower_bound"], ours.fields["cost"]
    if not peer.capped and not low * (1 - 1e-9) <= peer.fields["cost"] <= high * (1 + 1e-9):
        raise RuntimeError(f"A peer found {peer.fields['cost']}, outside {low} to {high}")


def flows() -> None:
    rows, bars = [], []
    for label, name, size, gaps in CASES:
        file = instance(name, size)
        first = run_peer("LEMON simplex", file, CAP)
        # Only the faster peer counts, so the second need not run much longer than the first.
        cap = min(CAP, max(10, first.fields["solve"]))
        second = run_peer("OR-Tools", file, cap)
        fastest = min(first.fields["solve"], second.fields["solve"])
        at_least = "over " if first.capped and second.capped else ""
        for gap in gaps:
            ours = transship("flow", "--edges", file, "--epsilon", gap)
            check(ours, first)
            check(ours, second)
            speedup = fastest / ours.fields["solve"]
            rows.append([label, gap, cell(ours), cell(first), cell(second)])
            rows[-1].append(f"{at_least}{figure(speedup)}")
            bars.append((label + (", exact" if gap == 0 else ""), speedup, at_least))
            print(rows[-1], flush=True)
    header = ["Instance", "ε", "Transship", "LEMON", "OR-Tools", "Speed-up"]
    publish("performance.md", "flows", header, rows)
    plot(bars)


def plot(bars: list[tuple[str, float, str]]) -> None:
    picture, axes = plt.subplots(figsize=(8.5, 5), layout="constrained")
    colours = ["#2a7f62" if speedup >= 1 else "#b5533c" for _, speedup, _ in bars]
    drawn = axes.barh([bar[0] for bar in bars], [bar[1] - 1 for bar in bars], left=1, color=colours)
    axes.bar_label(
        drawn, [f"{at_least}{figure(speedup)}×" for _, speedup, at_least in bars], padding=3
    )
    axes.axvline(1, color="black", linewidth=0.8)
    axes.set(xscale="log", xlim=(0.02, 200), title="Solve time to a certified 1%, or exact")
    axes.set_xticks([0.1, 1, 10, 100], ["0.1×", "1×", "10×", "100×"])
    axes.set_xlabel("Speed-up over the faster of LEMON and OR-Tools")
    axes.invert_yaxis()
    axes.spines[["top", "right"]].set_visible(False)
    picture.savefig(HOME / "docs" / "images" / "speed.png", dpi=110)


def growth() -> None:
    runs = [transship("flow", "--edges", instance("unit-grid", side)) for side in (316, 1000)]
    rows = [[f"{run.fields['vertices']:,}", cell(run)] for run in runs]
    small, large = runs
    ratios = (
        large.fields["solve"] / small.fields["solve"],
        large.seconds / small.seconds,
        large.megabytes / small.megabytes,
    )
    rows.append(["Ratio", " / ".join(map(figure, ratios))])
    publish("performance.md", "growth", ["Vertices of a unit grid", "Transship"], rows)


def warm() -> None:
    """Solves an instance, moves one supply in a hundred, and solves again cold and warm."""
    rows = []
    for label, name, size, gap in [
        ("Minneapolis, one-way streets", "one-way-streets", 0, 0),
        ("Grid 256², weights 1 to 100", "weighted-grid", 256, 0.01),
        ("Bipartite, 4M arcs", "bipartite", 2000, 0),
    ]:
        file, yesterday = instance(name, size), WORK / name
        transship("flow", "--edges", file, "--epsilon", gap)
        (WORK / "result").rename(yesterday)
        with file.open() as lines:
            stated = np.array([line.split()[1:] for line in lines if line[0] == "n"], dtype=float)
        moved = np.random.default_rng(1).permutation(len(stated))[: len(stated) // 100]
        stated[moved, 1] *= 1.5
        supplies = WORK / "today.txt"
        np.savetxt(supplies, stated, fmt=["%d", "%g"])
        today = (
            "flow",
            "--edges",
            file,
            "--supplies",
            supplies,
            "--unbalanced",
            "scale",
            "--epsilon",
            gap,
        )
        runs = [transship(*today), transship(*today, "--warm-start", yesterday)]
        rows.append(
            [
                label,
                gap,
                *(
                    f"{figure(run.fields['solve'])} s, {run.fields['passes']} passes"
                    for run in runs
                ),
            ]
        )
    publish("pipelines.md", "warm", ["Instance", "ε", "Cold", "Warm"], rows)
