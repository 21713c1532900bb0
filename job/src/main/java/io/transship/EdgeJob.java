package io.transship;

import io.transship.io.bind.EdgeOptions;
import org.jspecify.annotations.Nullable;

/**
 * A job on an edge table. Columns are found by their usual names unless they are named here.
 *
 * @param <J> the kind of job
 */
public abstract class EdgeJob<J extends EdgeJob<J>> extends Job<J> {
  private @Nullable String src;
  private @Nullable String dst;
  private @Nullable String weight;
  private @Nullable Boolean directed;

  EdgeJob() {}

  /** Reads each row as an arc from src to dst. */
  public J directed() {
    directed = true;
    return self();
  }

  /** Lets each edge be used both ways, at the weight of its lighter direction. */
  public J undirected() {
    directed = false;
    return self();
  }

  public J srcColumn(String column) {
    src = column;
    return self();
  }

  public J dstColumn(String column) {
    dst = column;
    return self();
  }

  /** A column, or {@code "none"} for a weight of 1 on every edge. */
  public J weightColumn(String column) {
    weight = column;
    return self();
  }

  final EdgeOptions columns() {
    return new EdgeOptions(src, dst, weight, directed);
  }
}
