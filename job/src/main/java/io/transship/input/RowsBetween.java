package io.transship.input;

import io.transship.graph.EdgeList;
import io.transship.graph.Hashes;
import io.transship.io.bind.Edge;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;

/** Selects the rows that join the ends of any of some edges, and those that have a least flow. */
public record RowsBetween(LongSet pairs, VertexIds ids) implements Rows.Filter {
  public static RowsBetween of(EdgeList edges, VertexIds ids) {
    LongSet pairs = new LongOpenHashSet(edges.size());
    for (int e = 0; e < edges.size(); e++) {
      pairs.add(Hashes.pair(edges.tail(e), edges.head(e)));
    }
    return new RowsBetween(pairs, ids);
  }

  @Override
  public boolean test(Edge row) {
    return row.minFlow() > 0
        || pairs.contains(Hashes.pair(ids.vertex(row.src()), ids.vertex(row.dst())));
  }
}
