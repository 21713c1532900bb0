package io.transship.operation;

import io.transship.api.InputException;
import io.transship.input.VertexIds;
import io.transship.io.table.Heading;
import io.transship.io.table.Ids;
import java.util.List;

/** Finds the vertices that the user named, such as sources and targets. */
final class NamedVertices {
  private NamedVertices() {}

  /** Each vertex once, in the order given. Refuses an id that the graph lacks. */
  static int[] of(String role, List<Object> wanted, VertexIds ids, Heading heading) {
    return wanted.stream().mapToInt(id -> find(role, id, ids, heading)).distinct().toArray();
  }

  static int find(String role, Object id, VertexIds ids, Heading heading) {
    int vertex = ids.find(id);
    if (vertex < 0) {
      throw new InputException(
          "The "
              + role
              + " "
              + Ids.quote(id)
              + " is not a vertex of "
              + heading.source()
              + ". Its ids look like "
              + Ids.quote(ids.id(0))
              + " and "
              + Ids.quote(ids.id(ids.size() - 1))
              + ".");
    }
    return vertex;
  }
}
