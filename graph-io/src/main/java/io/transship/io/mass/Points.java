package io.transship.io.mass;

import io.transship.api.InputException;
import io.transship.io.table.ColumnUsage;
import io.transship.io.table.Role;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Weighted points of any dimension.
 *
 * @param axes for each dimension, the coordinate of every point
 * @param usage the columns of the ids and the masses, and those that were left out
 */
public record Points(
    String source,
    List<Object> ids,
    List<String> axisNames,
    double[][] axes,
    double[] mass,
    ColumnUsage usage,
    List<String> warnings)
    implements Masses {
  @Override
  public Points points() {
    return this;
  }

  /** The same points with their coordinates in the order of another set's, matched by name. */
  public Points alignedWith(Points other) {
    List<String> keys = axisNames.stream().map(Role::key).toList();
    int[] order = other.axisNames.stream().map(Role::key).mapToInt(keys::indexOf).toArray();
    if (order.length != axes.length
        || IntStream.of(order).filter(d -> d >= 0).distinct().count() != order.length) {
      throw new InputException(
          other.source
              + " has the coordinates "
              + other.axisNames
              + ", but "
              + source
              + " has "
              + axisNames
              + ". Give both the same numeric columns, or choose them with --coordinate-columns.");
    }
    return new Points(
        source,
        ids,
        other.axisNames,
        IntStream.of(order).mapToObj(d -> axes[d]).toArray(double[][]::new),
        mass,
        usage,
        warnings);
  }
}
