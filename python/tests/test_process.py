"""The package as a guest in a Python process: its imports, its output, threads and interrupts."""

import multiprocessing
import os
import re
import signal
import threading
import time
from concurrent.futures import ThreadPoolExecutor

import jpype
import numpy as np
import pandas as pd
import pytest

import transship

LINE = [(1, 2, 4), (2, 3, 5)]


def cost(amount):
    return transship.flow(LINE, {1: amount, 3: -amount}).cost


def test_the_readme_example_runs_as_printed_without_spark_or_noise(home, new_process):
    (example,) = re.findall(r"```python\n(.*?)```", (home / "README.md").read_text(), re.DOTALL)
    out, err = new_process(example + "import sys; assert 'pyspark' not in sys.modules")

    assert out.splitlines()[0] == "50.0"
    assert "Hub" in out
    assert err == ""


def test_progress_is_one_line_that_updates(capfd):
    transship.flow(LINE, {1: 1, 3: -1}, progress=True)
    err = capfd.readouterr().err

    assert err.count("\n") == 1
    assert err.split("\r")[-1].startswith("[" + "#" * 20 + "] iteration")


def test_threads_solve_side_by_side():
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(cost, range(1, 21))) == list(range(9, 189, 9))


def test_a_forked_process_is_told_why_it_cannot_solve():
    cost(1)
    forks = multiprocessing.get_context("fork")
    with forks.Pool(1) as pool, pytest.raises(transship.TransshipError, match="spawn"):
        pool.apply_async(cost, [1]).get(30)


def busy_threads():
    """The threads that are in the jar's code. Processor time would count Java's compiler too."""
    stacks = jpype.JClass("java.lang.Thread").getAllStackTraces().values()
    frames = ([str(frame) for frame in stack if "io.transship" in str(frame)] for stack in stacks)
    return [ours[0] for ours in frames if ours]


def slow_calls():
    random = np.random.default_rng(1)
    side = 500
    ids = np.arange(side * side).reshape(side, side)
    edges = pd.DataFrame(
        {"src": np.r_[ids[:, :-1].flat, ids[:-1].flat], "dst": np.r_[ids[:, 1:].flat, ids[1:].flat]}
    )
    edges["weight"] = random.random(len(edges))
    supply = random.normal(size=ids.size)
    supplies = pd.DataFrame({"id": ids.ravel(), "supply": supply - supply.mean()})
    return {
        "flow": lambda: transship.flow(edges.assign(capacity=3), supplies, epsilon=0),
        "gradient": lambda: transship.flow(edges, supplies, method="gradient", epsilon=1e-4),
        "points": lambda: transship.emd(*random.random((2, 30_000, 30)), kind="points", epsilon=0),
        "distances": lambda: transship.distances(edges, range(0, ids.size, 9), range(500)),
    }


@pytest.mark.parametrize(
    "name",
    [
        "distances",
        *(pytest.param(name, marks=pytest.mark.full) for name in ("flow", "gradient", "points")),
    ],
)
def test_an_interrupt_stops_the_solve(name):
    call = slow_calls()[name]
    cost(1)
    timer = threading.Timer(3, os.kill, [os.getpid(), signal.SIGINT])
    timer.start()
    start = time.monotonic()
    try:
        with pytest.raises(KeyboardInterrupt):
            call()
    finally:
        timer.cancel()
    while (busy := busy_threads()) and time.monotonic() - start < 7:
        time.sleep(0.05)

    assert busy == []
    assert time.monotonic() - start < 7
    assert cost(2) == 18
