package io.transship.operation;

import com.google.gson.JsonObject;
import io.transship.api.InputException;
import io.transship.graph.EdgeList;
import io.transship.io.result.ResultFolder;
import io.transship.io.table.Cells;
import io.transship.io.table.Ids;
import io.transship.method.Snapshot;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;

/** An earlier result as a place to begin. What it says of ids that are gone is passed over. */
final class WarmStart {
  private WarmStart() {}

  static Snapshot read(Backend backend, String path, String operation, VertexIds ids) {
    ResultFolder folder = new ResultFolder(backend.storage(path), path);
    JsonObject summary = folder.summary();
    if (!summary.get("operation").getAsString().equals(operation)) {
      throw new InputException(
          "--warm-start needs a result of "
              + operation
              + ", and "
              + path
              + " is one of "
              + summary.get("operation").getAsString()
              + ".");
    }
    EdgeList edges = new EdgeList();
    DoubleArrayList flow = new DoubleArrayList();
    double[] potentials = new double[ids.size()];
    if (operation.equals("paths")) {
      backend
          .resultTable(folder, "distances")
          .forEach(row -> join(edges, vertex(ids, row, 3), vertex(ids, row, 0)));
      return new Snapshot(edges, new double[0], potentials, 0, false);
    }
    backend
        .resultTable(folder, "potentials")
        .forEach(
            row -> {
              if (vertex(ids, row, 0) >= 0) {
                potentials[vertex(ids, row, 0)] = row.optionalNumber(1, "potential");
              }
            });
    // A softmax method's flow lies on all edges, and the driver does not take those.
    if (!summary.get("cost").isJsonNull() && !summary.has("oracle")) {
      backend
          .resultTable(folder, "flows")
          .forEach(
              row -> {
                if (join(edges, vertex(ids, row, 0), vertex(ids, row, 1))) {
                  flow.add(row.number(2, "flow"));
                }
              });
    }
    return new Snapshot(edges, flow.toDoubleArray(), potentials, 0, false);
  }

  private static boolean join(EdgeList edges, int from, int to) {
    boolean known = from >= 0 && to >= 0 && from != to;
    if (known) {
      edges.add(from, to, 0);
    }
    return known;
  }

  private static int vertex(VertexIds ids, Cells row, int column) {
    Object id = row.get(column);
    return id == null ? -1 : ids.vertex(Ids.of(id));
  }
}
