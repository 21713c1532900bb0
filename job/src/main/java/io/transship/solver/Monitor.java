package io.transship.solver;

/** How a long solve keeps in touch with its caller. Either call may throw, to stop the solve. */
public interface Monitor {
  /** Is called now and then. */
  void poll();

  /** Takes better bounds than before. The flow is empty if there is none yet. */
  default void report(FlowSolver.Solution improved) {}
}
