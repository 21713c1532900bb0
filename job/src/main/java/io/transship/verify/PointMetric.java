package io.transship.verify;

/** The metrics of an earth mover's distance, written apart from the solver's. */
enum PointMetric {
  L1,
  L2,
  SQEUCLIDEAN,
  HAVERSINE;

  private static final double EARTH_RADIUS = 6371.0088;

  /** The distance between two points as the input gives them. */
  double between(double[] one, double[] other) {
    if (this == HAVERSINE) {
      return greatCircle(one, other);
    }
    double sum = 0;
    for (int d = 0; d < one.length; d++) {
      sum += term(other[d] - one[d]);
    }
    return this == L2 ? Math.sqrt(sum) : sum;
  }

  /** Where a point lies in a space in which boxes can be drawn: for a place, on the unit sphere. */
  double[] position(double[] point) {
    if (this != HAVERSINE) {
      return point;
    }
    double latitude = Math.toRadians(point[0]);
    double longitude = Math.toRadians(point[1]);
    return new double[] {
      Math.cos(latitude) * Math.cos(longitude),
      Math.cos(latitude) * Math.sin(longitude),
      Math.sin(latitude)
    };
  }

  /** Safely less than the distance from a position to any position in a box. */
  double below(double[] position, double[] low, double[] high) {
    double sum = 0;
    for (int d = 0; d < position.length; d++) {
      double x = position[d];
      sum += term(x < low[d] ? low[d] - x : x > high[d] ? x - high[d] : 0);
    }
    if (this == HAVERSINE) {
      // The first terms of the arc over a chord, all of whose terms are positive.
      double arc = Math.sqrt(sum) * (1 + sum / 24 + 3 * sum * sum / 640);
      return Math.max(0, EARTH_RADIUS * (arc - 1e-13));
    }
    return (1 - 1e-12) * (this == L2 ? Math.sqrt(sum) : sum);
  }

  private double term(double apart) {
    return this == L1 ? Math.abs(apart) : apart * apart;
  }

  private static double greatCircle(double[] one, double[] other) {
    double west = Math.min(Math.IEEEremainder(one[1], 360), Math.IEEEremainder(other[1], 360));
    double east = Math.max(Math.IEEEremainder(one[1], 360), Math.IEEEremainder(other[1], 360));
    double half = Math.min(east - west, (180 - east) + (west + 180)) / 2;
    double cosines = sin(90 - Math.abs(one[0])) * sin(90 - Math.abs(other[0]));
    double near = Math.pow(sin((one[0] - other[0]) / 2), 2) + cosines * Math.pow(sin(half), 2);
    double far = Math.pow(sin((one[0] + other[0]) / 2), 2) + cosines * Math.pow(sin(90 - half), 2);
    return 2 * EARTH_RADIUS * Math.atan2(Math.sqrt(near), Math.sqrt(far));
  }

  private static double sin(double degrees) {
    return Math.sin(Math.toRadians(degrees));
  }
}
