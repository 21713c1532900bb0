package io.transship.pass;

import io.transship.graph.EdgeList;

/** Feeds single edges to a pass over all vertices, each from both of its ends. */
public final class EdgeFeeder<R> {
  private final Pass.Fold<R> fold;
  private final EdgeBlock ends = EdgeBlock.allocate(2, false, true);

  public EdgeFeeder(Pass<R> pass, int vertices) {
    fold = pass.open(0, vertices);
  }

  /** Runs a pass over a list of edges. */
  public static <R> R run(Pass<R> pass, int vertices, EdgeList edges) {
    EdgeFeeder<R> feeder = new EdgeFeeder<>(pass, vertices);
    for (int e = 0; e < edges.size(); e++) {
      feeder.add(
          edges.tail(e), edges.head(e), edges.forward(e), edges.backward(e), edges.capacity(e));
    }
    return feeder.result();
  }

  public void add(int tail, int head, double forward, double backward, double capacity) {
    ends.set(0, head, forward, backward, capacity);
    ends.set(1, tail, backward, forward, capacity);
    fold.add(tail, ends, 0, 1);
    fold.add(head, ends, 1, 2);
  }

  public R result() {
    return fold.result();
  }
}
