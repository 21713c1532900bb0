"""What Spark costs and what it allows: paths, passes, start-up, scale and the stream engine."""

import json
import statistics
from collections.abc import Callable
from pathlib import Path

import numpy as np
from harness import HOME, WORK, Measured, figure, java, measure, publish, transship

PREGEL_CAP = 60
EDGES, SUPPLIES = HOME / "examples" / "roads.csv", HOME / "examples" / "stock.csv"


def paths() -> None:
    rows = []
    for label, name, size in [
        ("Grid 300², weights 1 to 100", "weighted-grid", 300),
        ("Minneapolis", "streets", 0),
    ]:
        ours, *peers = (
            measure(
                java("PathsRace", name, size, solver, WORK / "checkpoints"), PREGEL_CAP, "started"
            )
            for solver in ("transship", "graphx", "graphframes")
        )
        if any(not peer.capped and peer.fields["cost"] != ours.fields["cost"] for peer in peers):
            raise RuntimeError(f"The distances differ on {label}")
        times = [
            f"over {PREGEL_CAP}" if run.capped else figure(run.fields["solve"])
            for run in (ours, *peers)
        ]
        speedup = min(peer.fields.get("solve", PREGEL_CAP) for peer in peers) / ours.fields["solve"]
        at_least = "over " if all(peer.capped for peer in peers) else ""
        rows.append([label, *times, at_least + figure(speedup)])
    header = ["Instance", "Transship", "GraphX Pregel", "GraphFrames Pregel", "Speed-up"]
    publish("performance.md", "paths", header, rows)


def passes() -> None:
    report = WORK / "jmh.json"
    measure(
        java(
            "org.openjdk.jmh.Main",
            "-foe",
            "true",
            "-rf",
            "json",
            "-rff",
            report,
            "-jvmArgsAppend",
            "-XX:+UseParallelGC",
        )
    )
    score = {
        row["benchmark"].split(".")[-1]: row["primaryMetric"]["score"]
        for row in json.loads(report.read_text())
    }
    rows = []
    for kernel in ("softmax", "stretch"):
        ours, loop = score[kernel + "Pass"], score[kernel + "Loop"]
        rows.append([kernel, figure(ours), figure(loop), figure(ours / loop)])
    publish("performance.md", "passes", ["Kernel", "Pass on Spark", "Plain loop", "Ratio"], rows)


def startup() -> None:
    def median(run: Callable[[], Measured]) -> float:
        return statistics.median(run().seconds for _ in range(3))

    example = ("flow", "--edges", EDGES, "--supplies", SUPPLIES)
    plain = median(lambda: measure(java("PlainSparkJob", EDGES, SUPPLIES, WORK / "plain")))
    spark = median(lambda: transship(*example))
    stream = median(lambda: transship(*example, "--engine", "stream"))
    named = [
        ("A default Spark job that only reads and writes", plain),
        ("The README example", spark),
        ("The same with `--engine stream`", stream),
    ]
    rows = [[label, figure(seconds), figure(seconds / plain)] for label, seconds in named]
    publish("performance.md", "startup", ["Process", "Seconds", "Ratio"], rows)


def scale() -> None:
    folder = WORK / "random"
    measure(java("RandomEdges", 20_000, 100_000_000, folder))
    submit = [
        "spark-submit",
        "--master",
        "local-cluster[2,1,5120]",
        "--executor-memory",
        "5g",
        "--driver-memory",
        "1g",
        HOME / "job" / "target" / "transship.jar",
    ]
    run = transship(
        "flow", "--edges", folder / "edges", "--supplies", folder / "supplies", launcher=submit
    )
    header = ["Edges", "Read", "Solve", "Whole process", "Passes", "Edges on the driver", "Gap"]
    fields = run.fields
    times = map(figure, (fields["seconds"]["read"], fields["solve"], run.seconds))
    row = [
        f"{fields['edges']:,}",
        *times,
        fields["passes"],
        f"{fields['driver_edges']:,}",
        f"{fields['gap']:.2%}",
    ]
    publish("performance.md", "scale", header, [row])


def random_edges(file: Path, vertices: int, millions: int) -> None:
    random = np.random.default_rng(1)
    with file.open("w") as out:
        for _ in range(millions):
            block = random.integers([0, 0, 1], [vertices, vertices, 100_000], (1_000_000, 3))
            out.writelines(f"{src} {dst} {weight}\n" for src, dst, weight in block.tolist())


def stream() -> None:
    edges, supplies = WORK / "edges.txt", WORK / "supplies.txt"
    supplies.write_text("".join(f"{v} {1 - v % 2 * 2}\n" for v in range(4000)))
    rows = []
    for millions in (4, 40):
        random_edges(edges, 4000, millions)
        run = transship(
            "flow",
            "--edges",
            edges,
            "--supplies",
            supplies,
            "--engine",
            "stream",
            TRANSSHIP_OPTS="-Xmx48m",
        )
        fields = run.fields
        rows.append(
            [
                f"{fields['edges']:,}",
                fields["passes"],
                f"{fields['driver_edges']:,}",
                figure(run.seconds),
                figure(run.megabytes),
            ]
        )
    header = ["Edges", "Passes", "Edges held", "Seconds", "Peak MB of the process"]
    publish("methods.md", "stream", header, rows)
