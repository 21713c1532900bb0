"""Certified flows, earth mover's distances and shortest paths on Spark.

    import transship
    result = transship.flow(edges, supplies, epsilon=0.01)
    result.cost, result.gap, result.flows

Tables go in as PySpark or pandas DataFrames, a GraphFrame or a NetworkX graph. They come back as
PySpark DataFrames if they went in as such, and otherwise as pandas DataFrames. All solving happens
in the jar that this package carries.
"""

from transship._errors import InfeasibleError, InputError, TransshipError
from transship._operations import embed, emd, flow, paths
from transship._results import EmbedResult, FlowResult, PathsResult, Result

__all__ = [
    "EmbedResult",
    "FlowResult",
    "InfeasibleError",
    "InputError",
    "PathsResult",
    "Result",
    "TransshipError",
    "embed",
    "emd",
    "flow",
    "paths",
]
