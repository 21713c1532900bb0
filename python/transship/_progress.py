"""One line on standard error that shows how near a solve is to its goal."""

import math
import sys
import time

_WIDTH = 20
_QUIET_SECONDS = 1.0


class Bar:
    """By default it shows in a terminal or a notebook after a second, and is erased at the end.

    If it was asked for, it shows anywhere from the start, and its last state stays.
    """

    def __init__(self, wanted: bool | None, epsilon: float) -> None:
        self._wanted = wanted
        self._goal = max(epsilon, 1e-9)
        self._start = time.monotonic()
        self._drawn = 0

    def is_due(self) -> bool:
        if self._wanted is not None:
            return self._wanted
        return time.monotonic() - self._start > _QUIET_SECONDS and _is_watched()

    def draw(self, step: str) -> None:
        """The step is the iteration, the passes and the gap, or empty before the first."""
        state, done = "starting", 0.0
        if step:
            iteration, passes, gap = map(float, step.split())
            proven = f"gap {100 * gap:.3g}%" if math.isfinite(gap) else "no bound yet"
            state = f"iteration {iteration:.0f}, pass {passes:.0f}, {proven}"
            done = self._share_done(gap)
        filled = round(_WIDTH * done)
        seconds = time.monotonic() - self._start
        line = f"[{'#' * filled}{'.' * (_WIDTH - filled)}] {state}, {seconds:.1f} s"
        self._write(line.ljust(self._drawn))
        self._drawn = len(line)

    def erase(self) -> None:
        if self._drawn:
            self._write(" " * self._drawn + "\r")
            self._drawn = 0

    def finish(self) -> None:
        if self._wanted and self._drawn:
            print(file=sys.stderr, flush=True)
        else:
            self.erase()

    def _share_done(self, gap: float) -> float:
        """Gaps shrink by factors, so the way from 100% to the goal is on a logarithmic scale."""
        if gap <= self._goal:
            return 1
        return math.log(gap) / math.log(self._goal) if gap < 1 else 0

    def _write(self, text: str) -> None:
        print("\r" + text, end="", file=sys.stderr, flush=True)


def _is_watched() -> bool:
    in_notebook = type(sys.stderr).__module__.startswith("ipykernel")
    return in_notebook or (sys.stderr is not None and sys.stderr.isatty())
