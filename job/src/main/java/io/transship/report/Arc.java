package io.transship.report;

/** An arc between two {@link Vertices}. Parallel arcs of one cost count as one. */
record Arc(int tail, int head, double cost) {
  Arc {
    cost += 0.0; // A record tells -0.0 from 0.0.
  }

  /** What this arc has in common with all its parallel arcs. */
  Arc ends() {
    return new Arc(tail, head, 0);
  }
}
