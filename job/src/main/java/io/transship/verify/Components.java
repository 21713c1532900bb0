package io.transship.verify;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;

/**
 * The connected components of a table of edges, by a union-find in each partition and then on the
 * driver.
 */
final class Components {
  private final Map<String, String> parent = new HashMap<>();

  private Components() {}

  /** The first two columns of the edges are their ends. */
  static Components of(Dataset<Row> edges) {
    Components all = new Components();
    edges
        .javaRDD()
        .mapPartitions(
            rows -> {
              Components some = new Components();
              rows.forEachRemaining(row -> some.join(row.getString(0), row.getString(1)));
              return some.rows().iterator();
            })
        .toLocalIterator()
        .forEachRemaining(row -> all.join(row.getString(0), row.getString(1)));
    return all;
  }

  /** Each vertex that has an edge, with the vertex that names its component. */
  List<Row> rows() {
    return List.copyOf(parent.keySet()).stream()
        .map(id -> RowFactory.create(id, find(id)))
        .toList();
  }

  private void join(String one, String other) {
    String root = find(other);
    parent.put(find(one), root);
  }

  private String find(String id) {
    String at = id;
    for (String above = parent.computeIfAbsent(at, self -> self);
        !above.equals(at);
        above = parent.getOrDefault(at, at)) {
      String next = parent.getOrDefault(above, above);
      parent.put(at, next);
      at = next;
    }
    return at;
  }
}
