package io.transship.api;

/** The cost of moving a unit of mass from one point to another. */
public enum Metric {
  L1,
  L2,
  /** The square of {@link #L2}. Only the method sift serves it. */
  SQEUCLIDEAN,
  /** Kilometres along a great circle between latitudes and longitudes, at a radius of 6371.0088. */
  HAVERSINE
}
