"""The exact earth mover's distance between two tables of points, by POT. Costs count as solving."""

import json
import sys
import time

import numpy as np
import ot

metric, *files = sys.argv[1:]
sources, sinks = (np.loadtxt(file, delimiter=",", skiprows=1) for file in files)
start = time.perf_counter()
costs = ot.dist(sources, sinks, metric={"l2": "euclidean"}.get(metric, metric))
cost = ot.emd2(np.ones(len(sources)), np.ones(len(sinks)), costs, numItermax=10**9)
print(json.dumps({"cost": float(cost), "solve": time.perf_counter() - start}))
