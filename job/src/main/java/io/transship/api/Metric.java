package io.transship.api;

/** The distance between two points. */
public enum Metric {
  L1,
  L2
}
