package io.transship.method;

import io.transship.api.Approximator;
import io.transship.graph.EdgeList;
import java.util.function.IntFunction;

/** The gathered spanner, as a user's own approximator sees it. */
record SpannerView(int vertices, IntFunction<Object> ids, EdgeList list)
    implements Approximator.Graph {
  @Override
  public Object id(int vertex) {
    return ids.apply(vertex);
  }

  @Override
  public int edges() {
    return list.size();
  }

  @Override
  public int tail(int edge) {
    return list.tail(edge);
  }

  @Override
  public int head(int edge) {
    return list.head(edge);
  }

  @Override
  public double weight(int edge) {
    return list.forward(edge);
  }
}
