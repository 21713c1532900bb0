package io.transship.solver;

/**
 * A solver that works in steps and offers its bounds as it goes, so that it can race another. Work
 * is counted, in units of about the time that the simplex takes to price one edge.
 */
public interface Contender {
  /** What a solver can still do. */
  enum State {
    WORKING,

    /** Its own arithmetic can take it no nearer. */
    EXHAUSTED,
    /** It has found no flow, and there may be none. */
    STUCK
  }

  /** About how much work the next step will take. */
  long nextStepWork();

  /** Takes one step, towards a gap of epsilon. */
  State step(double epsilon);

  /** The best that it has found. */
  Bounds bounds();

  /** The gap from which its flow is a good start for the simplex. */
  double handOverGap();
}
