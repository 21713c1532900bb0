class TransshipError(Exception):
    """A job failed."""


class InputError(TransshipError, ValueError):
    """The input or a setting cannot be used. The message names the cause and the way out."""


class InfeasibleError(TransshipError):
    """No flow meets the supplies. The message names the part of the graph and its imbalance."""
