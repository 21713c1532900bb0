package io.transship.io.table;

import io.transship.io.Limits;
import java.util.AbstractList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a graph format states beside its edges.
 *
 * @param directed whether each row is a one-way arc; null if the format does not say
 * @param vertices the vertices declared, which may have no edge
 * @param rows how many edges the file claims to hold, or -1
 * @param firstThrough TNTP's rule: no route passes through a vertex with a lower id
 * @param supplies the supplies, if the file holds them too
 */
public record GraphMetadata(
    @Nullable Boolean directed,
    List<Object> vertices,
    long rows,
    long firstThrough,
    @Nullable Table supplies) {
  public static final long NO_ZONES = Long.MIN_VALUE;
  public static final GraphMetadata NONE = of(null, List.of(), -1);

  public static GraphMetadata of(@Nullable Boolean directed, List<Object> vertices, long rows) {
    return new GraphMetadata(directed, vertices, rows, NO_ZONES, null);
  }

  /** The ids 1 to {@code count}, which take no memory. */
  public static List<Object> numbered(String source, long count) {
    Limits.checkVertices(source, count);
    return new AbstractList<>() {
      @Override
      public Object get(int index) {
        return index + 1L;
      }

      @Override
      public int size() {
        return (int) count;
      }
    };
  }
}
