"""What Spark costs and what it allows: paths, passes, start-up and the stream engine."""

import json
import statistics
from collections.abc import Callable
from pathlib import Path

import numpy as np
from harness import HOME, WORK, Measured, figure, java, measure, publish, transship

PREGEL_CAP = 120
EDGES, SUPPLIES = HOME / "examples" / "roads.csv", HOME / "examples" / "stock.csv"


def race(name: str, size: int, solver: str, cap: float) -> Measured:
    return measure(java("PathsRace", name, size, solver, WORK / "checkpoints"), cap, "started")


def paths() -> None:
    rows = []
    for label, name, size in [
        ("Grid 300², weights 1 to 100", "weighted-grid", 300),
        ("Minneapolis", "streets", 0),
    ]:
        ours, graphx = (race(name, size, solver, PREGEL_CAP) for solver in ("transship", "graphx"))
        # Only the faster peer counts, so the second need not run longer than the first.
        cap = graphx.fields.get("solve", PREGEL_CAP)
        frames = race(name, size, "graphframes", cap)
        peers = (graphx, frames)
        if any(not peer.capped and peer.fields["cost"] != ours.fields["cost"] for peer in peers):
            raise RuntimeError(f"The distances differ on {label}")
        first, *later = (row["solve"] for row in ours.rows() if "solve" in row)
        times = (first, statistics.median(later))
        fastest = min(peer.fields.get("solve", cap) for peer in peers)
        at_least = "over " if graphx.capped and frames.capped else ""
        rows.append(
            [
                label,
                " / ".join(map(figure, times)),
                *(
                    ("over " if p.capped else "") + figure(p.fields.get("solve", cap))
                    for p in peers
                ),
                at_least + " / ".join(figure(fastest / seconds) for seconds in times),
            ]
        )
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
            "-XX:+UseParallelGC -XX:+UseTransparentHugePages",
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
