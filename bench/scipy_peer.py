"""SciPy on a matrix of costs, or on arcs with origins and destinations. Prints its solve time."""

import json
import sys
import time

import numpy as np
import pandas as pd
from scipy.optimize import linear_sum_assignment
from scipy.sparse import csr_array
from scipy.sparse.csgraph import dijkstra

# SciPy returns the distance to every vertex, so its origins go in batches that fit in memory.
BATCH = 100


def assignment(file: str) -> tuple[float, float]:
    costs = pd.read_csv(file, header=None).to_numpy(dtype=float)
    start = time.perf_counter()
    rows, columns = linear_sum_assignment(costs)
    return float(costs[rows, columns].sum()), time.perf_counter() - start


def distances(edges: str, origins: str, destinations: str) -> tuple[float, float]:
    arcs = pd.read_csv(edges).groupby(["src", "dst"], as_index=False).min()
    size = int(arcs[["src", "dst"]].to_numpy().max()) + 1
    graph = csr_array((arcs["weight"].astype(float), (arcs["src"], arcs["dst"])), (size, size))
    starts, ends = (pd.read_csv(file)["id"].to_numpy() for file in (origins, destinations))
    start = time.perf_counter()
    batches = (starts[i : i + BATCH] for i in range(0, len(starts), BATCH))
    table = np.vstack([dijkstra(graph, indices=batch)[:, ends] for batch in batches])
    return float(table[np.isfinite(table)].sum()), time.perf_counter() - start


total, seconds = assignment(sys.argv[1]) if len(sys.argv) == 2 else distances(*sys.argv[1:])
print(json.dumps({"cost": total, "solve": seconds}))
