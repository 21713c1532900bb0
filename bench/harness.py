"""Runs a program and measures it, and writes tables into the docs."""

import json
import os
import re
import subprocess
import threading
import time
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

HOME = Path(__file__).resolve().parent.parent
WORK = HOME / "bench" / "target" / "work"


@dataclass(frozen=True)
class Measured:
    """One process. Its `fields` are what it reported; `capped` says that it was stopped."""

    seconds: float
    megabytes: float
    output: str
    capped: bool
    fields: Mapping[str, Any]

    def rows(self) -> list[dict[str, Any]]:
        return [json.loads(line) for line in self.output.splitlines() if line.startswith("{")]

    def reporting(self, fields: Mapping[str, Any]) -> "Measured":
        return Measured(self.seconds, self.megabytes, self.output, self.capped, fields)


def measure(
    command: Sequence[object], cap: float = 3600, cap_from: str | None = None, **env: str
) -> Measured:
    """Runs a command for at most `cap` seconds, counted from its first line with `cap_from`."""
    start = time.perf_counter()
    process = subprocess.Popen(
        [str(word) for word in command],
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
        env=os.environ | env,
    )
    timer = threading.Timer(cap, process.kill)
    if cap_from is None:
        timer.start()
    lines = []
    for line in process.stdout or []:
        lines.append(line)
        if cap_from is not None and cap_from in line:
            timer.start()
    _, status, usage = os.wait4(process.pid, 0)
    capped = timer.finished.is_set() or (status != 0 and os.WTERMSIG(status) == 9)
    timer.cancel()
    output = "".join(lines)
    if status != 0 and not capped:
        raise RuntimeError(f"{command} failed:\n{output[-3000:]}")
    run = Measured(time.perf_counter() - start, usage.ru_maxrss / 1024, output, capped, {})
    return run.reporting(next(reversed(run.rows()), {}))


def java(main: str, *args: object, heap: str = "12g") -> list[object]:
    """The command for one of the benchmark programs."""
    target = HOME / "bench" / "target"
    classpath = f"{target / 'classes'}:{(target / 'bench.classpath').read_text()}"
    logging = f"-Dlog4j2.configurationFile={HOME / 'conf' / 'log4j2.properties'}"
    name = main if "." in main else f"io.transship.bench.{main}"
    return [
        "java",
        f"@{HOME}/conf/jvm.options",
        f"-Xmx{heap}",
        logging,
        "-cp",
        classpath,
        name,
        *args,
    ]


def transship(*args: object, launcher: Sequence[object] = (), **env: str) -> Measured:
    """Runs a command of ours. Its fields are the summary, with `solve` in seconds."""
    result = WORK / "result"
    start = launcher or [HOME / "bin" / "transship"]
    run = measure([*start, *args, "--output", result, "--overwrite"], 3600, None, **env)
    summary = json.loads((result / "summary.json").read_text())
    return run.reporting(summary | {"solve": summary["seconds"]["solve"]})


def publish(page: str, name: str, header: Sequence[str], rows: Sequence[Sequence[object]]) -> None:
    """Replaces the table between a page's two comments of that name."""
    lines = [header, ["---"] * len(header), *rows]
    table = "".join("| " + " | ".join(map(str, line)) + " |\n" for line in lines)
    print(table, flush=True)
    path = HOME / "docs" / page
    marked = re.compile(f"(<!-- {name} -->\n).*?(<!-- /{name} -->)", re.DOTALL)
    path.write_text(marked.sub(lambda found: found[1] + table + found[2], path.read_text()))


def figure(value: float) -> str:
    """Two significant digits, or the whole number from 100 up."""
    return f"{value:,.0f}" if value >= 99.5 else f"{float(f'{value:.2g}'):g}"
