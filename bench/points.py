"""The earth mover's distance between large sets of points, beside POT."""

import sys
from pathlib import Path

import numpy as np
from harness import HOME, WORK, Measured, figure, measure, publish, transship
from numpy.typing import NDArray
from peers import cell

Cloud = NDArray[np.float64]
FILES = (WORK / "from.csv", WORK / "to.csv")
LARGE = 100_000
COLUMNS = ["Transship", "Seconds of reading", "Seconds of `verify`"]


def save(file: Path, cloud: Cloud, names: list[str] | None = None) -> None:
    header = ",".join(names or [f"x{axis}" for axis in range(cloud.shape[1])])
    np.savetxt(file, cloud, delimiter=",", header=header, comments="", fmt="%.17g")


def save_uniform(points: int, dimensions: int) -> None:
    for seed, file in enumerate(FILES):
        save(file, np.random.default_rng(seed).random((points, dimensions)))


def solve(*flags: object, heap: str = "2g", engine: str = "memory") -> Measured:
    sides = ["--from", FILES[0], "--to", FILES[1]]
    return transship("emd", *sides, "--engine", engine, *flags, TRANSSHIP_OPTS=f"-Xmx{heap}")


def beside_pot(label: str, metric: str, epsilons: list[float]) -> list[list[str]]:
    """Our bounds must enclose POT's cost. In many dimensions its matrix has lost some digits."""
    peer = measure([sys.executable, HOME / "bench" / "pot_peer.py", metric, *FILES])
    rows = []
    for epsilon in epsilons:
        ours = solve("--metric", metric, "--epsilon", epsilon)
        least = peer.fields["cost"]
        if not ours.fields["lower_bound"] * (1 - 1e-8) <= least <= ours.fields["cost"] * (1 + 1e-8):
            raise RuntimeError(f"POT's cost {least} is outside our bounds: {ours.fields}")
        ratio = figure(peer.fields["solve"] / ours.fields["solve"])
        rows.append([label, f"`{metric}`", f"{epsilon:g}", cell(ours), cell(peer), ratio])
    return rows


def emd() -> None:
    rows = []
    save_uniform(10_000, 2)
    for metric in ("l2", "sqeuclidean"):
        rows += beside_pot("10,000 in the plane", metric, [0.01, 0])
    save_uniform(5000, 64)
    rows += beside_pot("5,000 in 64 dimensions", "l2", [0.01])
    header = ["Points a side", "Metric", "ε", "Transship", "POT", "Speed-up"]
    publish("points.md", "emd", header, rows)


def tenfold() -> None:
    rows = []
    for metric in ("l2", "sqeuclidean"):
        runs = []
        for points in (LARGE // 10, LARGE):
            save_uniform(points, 2)
            runs.append(solve("--metric", metric))
        ratio = figure(runs[1].fields["solve"] / runs[0].fields["solve"])
        rows.append([f"`{metric}`", *map(cell, runs), ratio])
    publish("points.md", "tenfold", ["Metric", "10,000 a side", "100,000 a side", "Ratio"], rows)


def verified(label: str, ours: Measured, heap: str = "2g") -> list[str]:
    """A row for the last solve, which `verify` must accept."""
    sides = ["--from", FILES[0], "--to", FILES[1]]
    command = [HOME / "bin" / "transship", "verify", *sides, "--result", WORK / "result"]
    recheck = measure(command, TRANSSHIP_OPTS=f"-Xmx{heap}")
    row = [label, cell(ours), figure(ours.fields["seconds"]["read"]), figure(recheck.seconds)]
    print(row, flush=True)
    return row


def shapes() -> None:
    rows = []

    def add(label: str, *flags: object, engine: str = "memory") -> None:
        rows.append(verified(label, solve(*flags, engine=engine)))

    save_uniform(LARGE, 2)
    add("Uniform, on Spark", engine="spark")
    random = np.random.default_rng(2)
    one, other = random.random((2, LARGE, 2))
    centres = random.random((50, 2))
    places, masses = ["lat", "lon"], ["x", "y", "mass"]
    cases: list[tuple[str, list[Cloud], list[str] | None, list[str]]] = [
        (
            "Log-normal masses",
            [np.c_[side, random.lognormal(size=LARGE)] for side in (one, other)],
            masses,
            ["--unbalanced", "scale"],
        ),
        ("`partial`, to 80,000", [one, other[:80_000]], None, ["--unbalanced", "partial"]),
        (
            "Each place about 20 times",
            [side[random.integers(LARGE // 20, size=LARGE)] for side in (one, other)],
            None,
            [],
        ),
        (
            "50 tight clumps",
            [centres[random.integers(50, size=LARGE)] + 1e-4 * side for side in (one, other)],
            None,
            [],
        ),
        ("A shifted copy", [one, random.permutation(one) + np.array([0.3, 0.1])], None, []),
        (
            "The whole globe, `haversine`",
            [side * [180, 360] - [90, 180] for side in (one, other)],
            places,
            ["--metric", "haversine"],
        ),
    ]
    for label, clouds, names, flags in cases:
        for file, cloud in zip(FILES, clouds, strict=True):
            save(file, cloud, names)
        add(label, *flags)
    save_uniform(2 * LARGE, 1)
    add("200,000 a side on a line, exact", "--epsilon", 0)
    publish("points.md", "shapes", ["Points", *COLUMNS], rows)


def million() -> None:
    save_uniform(1_000_000, 2)
    row = verified("1,000,000", solve(heap="6g"), "6g")
    publish("points.md", "million", ["Points a side", *COLUMNS], [row])
