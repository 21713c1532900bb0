package io.transship.io.bind;

import io.transship.io.table.ColumnChoices;
import io.transship.io.table.Columns;
import io.transship.io.table.Role;
import io.transship.io.table.Table;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Where vertices lie on a map, with y pointing up. */
public record VertexCoordinates(String source, Function<Object, Optional<double[]>> lookup) {
  private static final Pattern PIXEL = Pattern.compile("(?:from:|to:)?(\\d+):(\\d+)");

  public Optional<double[]> of(Object id) {
    return lookup.apply(id);
  }

  /** The places of the pixels of a picture, whose ids have the form {@code row:column}. */
  public static VertexCoordinates ofPixels() {
    return new VertexCoordinates(
        "the picture",
        id ->
            Optional.of(PIXEL.matcher(id.toString()))
                .filter(Matcher::matches)
                .map(
                    pixel ->
                        new double[] {
                          Double.parseDouble(pixel.group(2)), -Double.parseDouble(pixel.group(1))
                        }));
  }

  /**
   * Reads the columns {@code id, x, y}. Longitudes are multiplied by the cosine of the mean
   * latitude, so that a map is not stretched sideways.
   */
  public static VertexCoordinates read(Table table) {
    Columns columns = new Columns(table.heading(), ColumnChoices.DETECT);
    boolean plain = table.heading().unnamedColumns() == 3;
    int id = plain ? 0 : columns.find(Role.ID);
    int x = plain ? 1 : columns.find(Role.X);
    int y = plain ? 2 : columns.find(Role.Y);
    if (id < 0 || x < 0 || y < 0) {
      throw columns.error(
          "is not a table of coordinates", "It needs id, x and y, or id, lon and lat.");
    }
    Map<Object, double[]> places = new HashMap<>();
    table.forEach(
        row -> places.put(row.id(id, "id"), new double[] {row.number(x, "x"), row.number(y, "y")}));
    if (Role.key(columns.name(y)).startsWith("lat")) {
      double narrowing =
          Math.cos(
              Math.toRadians(
                  places.values().stream().mapToDouble(place -> place[1]).average().orElse(0)));
      places.values().forEach(place -> place[0] *= narrowing);
    }
    return new VertexCoordinates(
        table.heading().source(), vertex -> Optional.ofNullable(places.get(vertex)));
  }
}
