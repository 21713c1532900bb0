"""The tables of docs/methods.md: iterations against the gap and against n, and rounds."""

from typing import Any

from harness import WORK, figure, java, measure, publish, transship

GAPS = ["20%", "10%", "5%", "2%", "1%"]
ROADS = WORK / "oldenburg.csv"
SUPPLIES = WORK / "oldenburg-supplies.csv"


def counts(row: dict[str, Any]) -> list[object]:
    iterations = [f"{count:,}" if count else "" for count in row["iterations"]]
    return [*iterations, f"{row['passes']:,}", figure(row["seconds"])]


def methods() -> None:
    rows = measure(java("MethodCounts", ROADS, SUPPLIES)).rows()

    def of(table: str) -> list[dict[str, Any]]:
        return [row for row in rows if row["table"] == table]

    tail = [*GAPS, "Passes", "CPU seconds"]
    by_method = sorted(
        of("methods"), key=lambda row: ["sift", "gradient", "boost", "sherman"].index(row["method"])
    )
    publish(
        "methods.md",
        "methods",
        ["Method", "Family", "n", "m", *tail],
        [
            [row["method"], row["label"], f"{row['vertices']:,}", f"{row['edges']:,}", *counts(row)]
            for row in by_method
        ],
    )
    publish(
        "methods.md",
        "variants",
        ["Method", "Flag", *tail],
        [[row["method"], f"`{row['label']}`", *counts(row)] for row in of("variants")],
    )
    publish(
        "methods.md",
        "grids",
        ["Dimensions, grids, growth", "Inner iterations", "κ", "CPU seconds"],
        [
            [row["label"], row["inner_iterations"], figure(row["kappa"]), figure(row["seconds"])]
            for row in of("grids")
        ],
    )
    publish(
        "methods.md",
        "recursion",
        ["`--recursion-base`", "Depth", "κ", "Inner iterations at the top", "CPU seconds"],
        [
            [
                row["label"],
                row["recursion_depth"],
                figure(row["kappa"]),
                f"{row['inner_iterations']:,}",
                figure(row["seconds"]),
            ]
            for row in of("recursion")
        ],
    )
    publish_models(of("models"))
    publish_pair(of("pair"))
    publish_on_spark()


def publish_on_spark() -> None:
    """The whole process of sift and of sherman. They take turns, so both meet the same load."""
    names = ("sift", "sherman")
    flow = ("flow", "--edges", ROADS, "--supplies", SUPPLIES, "--epsilon", 0.05)
    turns = [[transship(*flow, "--method", name) for name in names] for _ in range(3)]
    best = [min(runs, key=lambda run: run.seconds) for runs in zip(*turns, strict=True)]
    rows = [
        [
            name,
            figure(run.fields["solve"]),
            figure(run.seconds),
            figure(run.seconds / best[0].seconds),
        ]
        for name, run in zip(names, best, strict=True)
    ]
    publish("methods.md", "spark", ["Method", "Solve, seconds", "Process, seconds", "Ratio"], rows)


def publish_models(rows: list[dict[str, Any]]) -> None:
    header = [
        "Graph",
        "n",
        "Gradient: passes",
        "edges held",
        "Skeleton: neighbour rounds",
        "broadcast rounds",
        "Bellman-Ford rounds",
    ]
    pairs = zip(rows[::2], rows[1::2], strict=True)
    rounds = ("neighbour_rounds", "broadcast_rounds", "bellman_ford_rounds")
    publish(
        "methods.md",
        "models",
        header,
        [
            [
                gradient["label"],
                f"{gradient['vertices']:,}",
                f"{gradient['passes']:,}",
                f"{gradient['driver_edges']:,}",
            ]
            + [f"{skeleton[name]:,}" for name in rounds]
            for gradient, skeleton in pairs
        ],
    )


def publish_pair(rows: list[dict[str, Any]]) -> None:
    header = [
        "Graph",
        "n",
        "Gradient: passes",
        "clique rounds",
        "broadcast rounds",
        "Skeleton: vertices",
        "neighbour rounds",
        "broadcast rounds",
    ]
    of_gradient = ("vertices", "passes", "clique_rounds", "broadcast_rounds")
    of_skeleton = ("skeleton_vertices", "neighbour_rounds", "broadcast_rounds")
    publish(
        "methods.md",
        "pair",
        header,
        [
            [gradient["label"]]
            + [f"{gradient[name]:,}" for name in of_gradient]
            + [f"{skeleton[name]:,}" for name in of_skeleton]
            for gradient, skeleton in zip(rows[::2], rows[1::2], strict=True)
        ],
    )
