package io.transship.geometry;

import io.transship.graph.Vectors;

/** Great-circle distances in kilometres, between places given in degrees. */
final class Sphere {
  static final double RADIUS = 6371.0088;

  /** Far more than rounding can move a distance that is worked out from a chord. */
  static final double CHORD_ERROR = 1e-9;

  /** The arc is a convex function of its chord, so these tangents to it all lie below it. */
  private static final int TANGENTS = 1024;

  private static final double[] SLOPE =
      Vectors.of(TANGENTS, i -> 1 / Math.sqrt(1 - square((double) i / TANGENTS)));
  private static final double[] INTERCEPT =
      Vectors.of(
          TANGENTS,
          i -> 2 * RADIUS * (StrictMath.asin((double) i / TANGENTS) - SLOPE[i] * i / TANGENTS));

  private Sphere() {}

  /**
   * The haversine formula, in a form that keeps its digits at the poles, across the date line and
   * between antipodes. Longitudes are from -180 to 180. It gives the same bits on every machine.
   */
  static double distance(double lat1, double lon1, double lat2, double lon2) {
    double apart = Math.abs(lon1 - lon2);
    if (apart > 180) {
      apart = (180 - Math.abs(lon1)) + (180 - Math.abs(lon2));
    }
    double cosines = cos(lat1) * cos(lat2);
    double haversine = square(sin(Math.abs(lat1 - lat2) / 2)) + cosines * square(sin(apart / 2));
    if (haversine <= 0.5) {
      return 2 * RADIUS * StrictMath.asin(Math.sqrt(haversine));
    }
    double complement = square(sin(Math.abs(lat1 + lat2) / 2)) + cosines * square(cos(apart / 2));
    return 2 * RADIUS * StrictMath.acos(Math.sqrt(complement));
  }

  /** A little less than the arc over a chord, and far cheaper to compute. */
  static double arcBelow(double chord) {
    return Math.max(0, arcBelow(chord, chord));
  }

  /** The same by the tangent that suits another chord. It is linear in the first. */
  static double arcBelow(double chord, double near) {
    return INTERCEPT[tangent(near)] + slope(near) * chord - CHORD_ERROR;
  }

  static double slope(double chord) {
    return SLOPE[tangent(chord)];
  }

  static double sin(double degrees) {
    return StrictMath.sin(Math.toRadians(degrees));
  }

  /** Exactly 0 at a pole. */
  static double cos(double degrees) {
    return sin(90 - Math.abs(degrees));
  }

  private static int tangent(double chord) {
    return Math.min(TANGENTS - 1, (int) (chord * (TANGENTS / (2 * RADIUS))));
  }

  private static double square(double x) {
    return x * x;
  }
}
