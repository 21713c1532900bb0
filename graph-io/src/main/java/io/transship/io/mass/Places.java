package io.transship.io.mass;

import io.transship.api.InputException;
import io.transship.io.table.Ids;
import io.transship.io.table.Role;
import java.util.List;
import java.util.Locale;

/** Reads the coordinates of points as latitude and longitude, in degrees. */
public final class Places {
  private static final String LATITUDE = ".*lat(itude)?";
  private static final String LONGITUDE = ".*(lon|lng|long|longitude)";

  private Places() {}

  /**
   * The same points with latitude first and longitude second. The names of the columns decide, with
   * y for latitude and x for longitude; where they say nothing, latitude stands first.
   */
  public static Points of(Points points) {
    List<String> names = points.axisNames();
    if (names.size() != 2) {
      throw new InputException(
          points.source()
              + " has the coordinates "
              + names
              + ", but --metric haversine needs a latitude and a longitude alone. Choose them with"
              + " --coordinate-columns.");
    }
    int latitude = isLongitude(names.get(0)) || isLatitude(names.get(1)) ? 1 : 0;
    checkRange(points, latitude, "latitude", 90);
    checkRange(points, 1 - latitude, "longitude", 360);
    return new Points(
        points.source(),
        points.ids(),
        List.of(names.get(latitude), names.get(1 - latitude)),
        new double[][] {points.axes()[latitude], points.axes()[1 - latitude]},
        points.mass(),
        points.usage(),
        points.warnings());
  }

  /** For the result of {@link #of}: a warning if the order of the columns had to decide. */
  public static List<String> warnings(Points places) {
    List<String> names = places.axisNames();
    return isLatitude(names.get(0)) || isLongitude(names.get(1))
        ? List.of()
        : List.of(
            "'"
                + names.get(0)
                + "' is read as latitude and '"
                + names.get(1)
                + "' as longitude. If that is not meant, give the latitude first to"
                + " --coordinate-columns.");
  }

  /** For a flat metric: a warning if the columns are named for latitude and longitude. */
  public static List<String> flatWarnings(Points points) {
    List<String> keys = points.axisNames().stream().map(Role::key).toList();
    return keys.stream().anyMatch(key -> key.matches(LATITUDE))
            && keys.stream().anyMatch(key -> key.matches(LONGITUDE))
        ? List.of(
            "Latitude and longitude are read as a flat plane, so distances are in degrees, and"
                + " those from east to west count too much away from the equator. For kilometres on"
                + " the ground, use --metric haversine.")
        : List.of();
  }

  private static boolean isLatitude(String name) {
    return Role.key(name).matches(LATITUDE + "|y");
  }

  private static boolean isLongitude(String name) {
    return Role.key(name).matches(LONGITUDE + "|x");
  }

  private static void checkRange(Points points, int axis, String what, int most) {
    double[] degrees = points.axes()[axis];
    for (int i = 0; i < degrees.length; i++) {
      if (Math.abs(degrees[i]) > most) {
        throw new InputException(
            String.format(
                Locale.ROOT,
                "%s: point %s has the %s %s in '%s'. It must be in degrees, from -%d to %d.",
                points.source(),
                Ids.quote(points.ids().get(i)),
                what,
                Ids.quote(degrees[i]),
                points.axisNames().get(axis),
                most,
                most));
      }
    }
  }
}
