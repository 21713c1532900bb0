"""The exceptions and warnings, and the jar's messages in Python's terms."""

import re
import sys
import warnings
from types import FrameType


class TransshipError(Exception):
    """A job failed."""


class InputError(TransshipError, ValueError):
    """The input or a setting cannot be used. The message names the cause and the way out."""


class InfeasibleError(TransshipError):
    """No flow meets the supplies. The message names the part of the graph and its imbalance."""


# The flags whose keyword has another name, or that stand for a value of their keyword.
_KEYWORDS = {
    "undirected": "directed=False",
    "no-header": "header=False",
    "output": "folder",
    "as": "kind",
}
_SWITCHES = {
    "capacity-per-group",
    "deliveries",
    "deterministic",
    "directed",
    "header",
    "maximize",
    "overwrite",
    "textbook",
}
_VALUES = (
    "refuse|scale|partial|most|sift|gradient|boost|sherman|skeleton|spanner|tree|grid|l1|l2"
    "|sqeuclidean|haversine|spark|memory|matrix|tableau|table|points|none"
)
# Text in quotes is the user's own, and stays as it is even if it looks like a flag.
_FLAG = re.compile(rf"(?<!\w)'[^']*'|(?<![^\s(])--([a-z][a-z-]*)(?: ({_VALUES}|0)\b)?")


def in_python_terms(message: str) -> str:
    """The jar names settings by their flags, and here those are keyword arguments."""
    message = _FLAG.sub(_keyword, message)
    return message.replace(" is empty. Fill it in", " is missing (NaN or None). Fill it in")


def _keyword(found: re.Match[str]) -> str:
    flag, value = found.groups()
    if flag is None:
        return found[0]
    keyword = _KEYWORDS.get(flag, flag.replace("-", "_"))
    if flag in _SWITCHES:
        keyword += "=True"
    if value is None or "=" in keyword:
        return f"{keyword} {value}" if value else keyword
    return f"{keyword}={value}" if value == "0" else f"{keyword}={value!r}"


def failure(event: str) -> TransshipError:
    """The exception for a failure that the jar reports as `kind:text`."""
    kind, _, text = event.partition(":")
    if kind == "input":
        return InputError(in_python_terms(text))
    if kind == "infeasible":
        return InfeasibleError(in_python_terms(text))
    if kind == "memory":
        return TransshipError(
            "Out of memory. Raise -Xmx in the environment variable TRANSSHIP_OPTS before the first "
            "call, or on Spark raise spark.driver.memory; or lower driver_edges."
        )
    return TransshipError(text)


def warn(message: str) -> None:
    """Gives a warning that points at the caller's own line."""
    level = 1
    frame: FrameType | None = sys._getframe()
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        level, frame = level + 1, frame.f_back
    warnings.warn(message, stacklevel=level)
