package io.transship.api;

/** How a spanner is built. */
public enum SpannerKind {
  BASWANA_SEN,
  /** Baswana-Sen with a greedy hitting set in place of random sampling. */
  DETERMINISTIC,
  /** Little more than a spanning tree, at a much larger stretch. */
  ULTRA
}
