"""The exact solvers that flows are measured against, each on a DIMACS file."""

from pathlib import Path

from harness import HOME, Measured, figure, java, measure

PEERS = ["LEMON simplex", "LEMON scaling", "OR-Tools"]
LEMON = HOME / "bench" / "target" / "lemon_peer"


def run_peer(name: str, file: Path, cap: float) -> Measured:
    """A peer that is stopped counts as having taken the time that it was given."""
    command = java("OrToolsPeer", file) if name == "OR-Tools" else [LEMON, name.split()[1], file]
    run = measure(command, cap, "started")
    return run.reporting({"solve": cap}) if run.capped else run


def race(file: Path, first: str, cap: float) -> dict[str, Measured]:
    """Runs every peer. Only the fastest counts, so none runs longer than the best before it."""
    runs: dict[str, Measured] = {}
    for name in sorted(PEERS, key=lambda name: name != first):
        runs[name] = run_peer(name, file, min([cap, *(r.fields["solve"] for r in runs.values())]))
    return runs


def fastest(runs: dict[str, Measured]) -> tuple[float, str]:
    """The best solve time, and "over " if that is only the time at which all were stopped."""
    at_least = "over " if all(run.capped for run in runs.values()) else ""
    return min(run.fields["solve"] for run in runs.values()), at_least


def cell(run: Measured) -> str:
    if run.capped:
        return f"over {figure(run.fields['solve'])}"
    return f"{figure(run.fields['solve'])} / {figure(run.seconds)} / {figure(run.megabytes)}"
