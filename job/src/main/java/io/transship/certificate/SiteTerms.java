package io.transship.certificate;

import io.transship.graph.EdgeList;
import org.jspecify.annotations.Nullable;

/**
 * What the supplies state about each vertex beyond its amount. An array is null if no vertex has
 * such a term, and infinite at each vertex that has none.
 *
 * @param penalties the cost of each unit that stays unshipped or unmet
 * @param throughputs the most that may enter
 */
public record SiteTerms(double @Nullable [] penalties, double @Nullable [] throughputs) {
  public static final SiteTerms NONE = new SiteTerms(null, null);

  public boolean hasPenalty(int vertex) {
    return penalties != null && Double.isFinite(penalties[vertex]);
  }

  public double throughput(int vertex) {
    return throughputs == null ? EdgeList.UNBOUNDED : throughputs[vertex];
  }
}
