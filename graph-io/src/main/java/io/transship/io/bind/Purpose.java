package io.transship.io.bind;

/** What a table of edges is read for. That decides which columns count, and what they may hold. */
public enum Purpose {
  /** A flow at least cost, which honours bounds and allows negative weights on arcs. */
  FLOW,
  /** A flow from rows to columns. Each row is an arc, and an empty cost means no lane. */
  TRANSPORT,
  /** A maximum flow. A weight tells only whether there is an arc. */
  MAX_FLOW,
  /** Shortest routes, which ignore bounds and allow negative weights on arcs. */
  ROUTES,
  /** A spanner or an embedding, which needs weights of 0 or more. */
  METRIC;

  boolean hasBounds() {
    return this != ROUTES && this != METRIC;
  }
}
