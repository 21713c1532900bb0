"""Runs on separate executors: a billion edges, and the sizes that docs/cluster.md gives."""

import json
import math
import os
import statistics
from collections import Counter
from dataclasses import dataclass
from pathlib import Path

from flows import instance
from harness import HOME, WORK, Measured, figure, java, measure, publish, transship

MB = 1 << 20


def submit(driver_mb: int, executor_mb: int, *flags: object) -> Measured:
    """Solves a flow on two executors of one core, and leaves Spark's event log in WORK."""
    events = WORK / "events"
    events.mkdir(exist_ok=True)
    settings = {
        "spark.executor.memory": f"{executor_mb}m",
        "spark.ui.enabled": "false",
        "spark.eventLog.enabled": "true",
        "spark.eventLog.dir": events,
        "spark.eventLog.logBlockUpdates.enabled": "true",
        "spark.task.maxFailures": 1,
    }
    launcher: list[object] = ["spark-submit", "--master", f"local-cluster[2,1,{executor_mb}]"]
    launcher += ["--driver-memory", f"{driver_mb}m"]
    launcher += [word for name, value in settings.items() for word in ("--conf", f"{name}={value}")]
    return transship("flow", *flags, launcher=[*launcher, HOME / "job/target/transship.jar"])


def random_graph(vertices: int, edges: int) -> list[object]:
    folder = WORK / "random"
    measure(java("RandomEdges", vertices, edges, folder))
    return ["--edges", folder / "edges", "--supplies", folder / "supplies"]


def load() -> None:
    """Ours and plain Spark take turns, each in a fresh JVM with a heap of the same size."""
    flags = random_graph(10_000, 20_000_000)
    ours, plain = [], []
    for _ in range(3):
        ours.append(transship("flow", *flags, "--epsilon", 0, TRANSSHIP_OPTS="-Xmx6g").fields)
        peer = java("PlainLoad", flags[1], os.cpu_count(), heap="6g")
        plain.append(measure([peer[0], "-XX:+UseParallelGC", *peer[1:]]).fields["read"])
    read = statistics.median(run["seconds"]["read"] for run in ours)
    solve = statistics.median(run["solve"] for run in ours)
    baseline = statistics.median(plain)
    row = [ours[0]["passes"], *map(figure, (solve, read, baseline, read / baseline))]
    publish("performance.md", "load", ["Passes", "Solve", "Read", "Plain Spark", "Ratio"], [row])


@dataclass(frozen=True)
class Traffic:
    """Bytes from an event log: the cached blocks, the shuffle, and one stage's most results."""

    cached: int
    shuffled: int
    results: int

    @staticmethod
    def of(log: Path) -> "Traffic":
        blocks: dict[tuple[int, int], int] = {}
        results: Counter[int] = Counter()
        shuffled = 0
        for event in map(json.loads, log.read_text().splitlines()):
            if task := event.get("Task Metrics"):
                results[event["Stage ID"]] += task["Result Size"]
                shuffled += task["Shuffle Write Metrics"]["Shuffle Bytes Written"]
            block = event.get("Block Updated Info", {})
            if block.get("Block ID", "").startswith("rdd_"):
                _, rdd, part = block["Block ID"].split("_")
                key = int(rdd), int(part)
                blocks[key] = max(blocks.get(key, 0), block["Memory Size"], block["Disk Size"])
        last = max(rdd for rdd, _ in blocks)
        cached = sum(size for (rdd, _), size in blocks.items() if rdd == last)
        return Traffic(cached, shuffled, max(results.values()))


def last_traffic() -> Traffic:
    (log,) = (WORK / "events").glob("app-*")
    seen = Traffic.of(log)
    log.unlink()
    return seen


def scale() -> None:
    run = submit(2048, 4096, *random_graph(50_000, 1_000_000_000))
    fields, seen = run.fields, last_traffic()
    times = map(figure, (fields["seconds"]["read"], fields["solve"], run.seconds))
    counts = [fields["passes"], f"{fields['driver_edges']:,}", f"{fields['gap']:.2%}"]
    sizes = [figure(size / MB / 1024) for size in (seen.cached, seen.shuffled)]
    header = ["Read", "Solve", "Whole process", "Passes", "Edges on the driver", "Gap"]
    header += ["GB cached", "GB shuffled"]
    publish("performance.md", "scale", header, [[*times, *counts, *sizes]])


def sizing() -> None:
    """Gives each run exactly the heaps that the page asks for. A task that fails ends the suite."""
    rows = []
    for label, n, m in [
        ("Unit grid", 1_000_000, 1_998_000),
        ("Random", 100_000, 20_000_000),
        ("Random, directed", 20_000, 10_000_000),
    ]:
        directed = "directed" in label
        flags = ["--edges", instance("unit-grid", 1000)] if "grid" in label else random_graph(n, m)
        gathered = min(m, 2 * n * math.log2(n))
        driver = math.ceil(500 + (500 * n + 300 * gathered) / MB)
        executor = math.ceil(700 + 64 * n / MB)
        submit(driver, executor, *flags, *(["--directed"] if directed else []))
        seen = last_traffic()
        pairs = [
            (seen.results, max(100 * n, 40 * gathered)),
            (seen.cached, (41 if directed else 25) * m + 8 * n),
            (seen.shuffled, (48 if directed else 32) * m),
        ]
        sizes = [f"{figure(measured / MB)} of {figure(stated / MB)}" for measured, stated in pairs]
        rows.append([label, f"{n:,}", f"{m:,}", f"{driver:,}", f"{executor:,}", *sizes])
    header = ["Graph", "n", "m", "Driver", "Executor", "Results", "Cached", "Shuffle"]
    publish("cluster.md", "sizing", header, rows)
