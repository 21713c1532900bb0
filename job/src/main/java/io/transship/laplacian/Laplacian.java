package io.transship.laplacian;

import io.transship.graph.EdgeList;
import io.transship.graph.Hashes;
import io.transship.graph.Vectors;
import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The Laplacian L of a graph in which each edge conducts one over its length. The length is the
 * edge's lighter weight, kept within a range around the median so that free edges and outliers do
 * not spoil the conditioning. Any positive lengths are valid; they only set the speed.
 */
public record Laplacian(int vertices, int[] tail, int[] head, double[] conductance)
    implements Serializable {
  private static final double SHORTEST = 1e-2;
  private static final double LONGEST = 1e4;

  public static Laplacian of(int vertices, EdgeList edges) {
    double median = medianWeight(edges);
    return of(vertices, edges, SHORTEST * median, LONGEST * median);
  }

  /** The Laplacian with the lengths kept within a given range. */
  public static Laplacian of(int vertices, EdgeList edges, double shortest, double longest) {
    return new Laplacian(
        vertices,
        IntStream.range(0, edges.size()).map(edges::tail).toArray(),
        IntStream.range(0, edges.size()).map(edges::head).toArray(),
        Vectors.of(edges.size(), e -> 1 / Math.min(Math.max(edges.lighter(e), shortest), longest)));
  }

  /** The median of an even sample of the positive weights; 1 if there are none. */
  public static double medianWeight(EdgeList edges) {
    int step = 1 + edges.size() / 10_000;
    double[] sample =
        IntStream.iterate(0, e -> e < edges.size(), e -> e + step)
            .mapToDouble(edges::lighter)
            .filter(w -> w > 0)
            .sorted()
            .toArray();
    return sample.length == 0 ? 1 : sample[sample.length / 2];
  }

  /** The graph with those lengths as its weights. */
  public EdgeList lengths() {
    EdgeList edges = new EdgeList();
    for (int e = 0; e < tail.length; e++) {
      edges.add(tail[e], head[e], 1 / conductance[e]);
    }
    return edges;
  }

  /**
   * A sampled Cholesky factor; or the diagonal on an expander, where factorising is slow and
   * needless.
   */
  public Preconditioner preconditioner() {
    return isWithinHops((int) Math.log(vertices)) ? diagonal() : new SampledCholesky(this);
  }

  /** Whether so many hops lead from the vertex of highest degree to all that it can reach. */
  private boolean isWithinHops(int most) {
    int[] degree = new int[vertices];
    for (int e = 0; e < tail.length; e++) {
      degree[tail[e]]++;
      degree[head[e]]++;
    }
    int[] hops = Vectors.filled(vertices, Integer.MAX_VALUE);
    hops[IntStream.range(0, vertices).reduce(0, (a, b) -> degree[b] > degree[a] ? b : a)] = 0;
    for (int hop = 0; hop <= most; hop++) {
      if (!spread(hops, hop)) {
        return true;
      }
    }
    return false;
  }

  /** One level of a breadth-first search. False if it found nothing new. */
  private boolean spread(int[] hops, int hop) {
    boolean found = false;
    for (int e = 0; e < tail.length; e++) {
      if (Math.min(hops[tail[e]], hops[head[e]]) == hop
          && Math.max(hops[tail[e]], hops[head[e]]) > hop + 1) {
        hops[hops[tail[e]] == hop ? head[e] : tail[e]] = hop + 1;
        found = true;
      }
    }
    return found;
  }

  /** Jacobi's preconditioner. */
  public Preconditioner diagonal() {
    double[] degree = new double[vertices];
    for (int e = 0; e < tail.length; e++) {
      degree[tail[e]] += conductance[e];
      degree[head[e]] += conductance[e];
    }
    return (vector, result) ->
        Arrays.setAll(result, v -> degree[v] == 0 ? 0 : vector[v] / degree[v]);
  }

  /** Sets {@code result} to L y, and returns y' L y. */
  public double multiply(double[] y, double[] result) {
    Arrays.fill(result, 0);
    double energy = 0;
    for (int e = 0; e < tail.length; e++) {
      double rise = y[head[e]] - y[tail[e]];
      double current = rise * conductance[e];
      result[head[e]] += current;
      result[tail[e]] -= current;
      energy += rise * current;
    }
    return energy;
  }

  /**
   * The top eigenvalue of M L, from below. A sampled factor is poor in only a few directions, which
   * power iteration would take several times as many steps to find.
   */
  public double topEigenvalue(Preconditioner preconditioner, int steps) {
    double[] supply = new double[vertices];
    multiply(Vectors.of(vertices, v -> Hashes.uniform(0, v) - 0.5), supply);
    return new ConjugateGradients(this, preconditioner, supply, steps).topEigenvalue();
  }

  /** Adds to a flow the electrical flow that roughly ships the supplies. */
  public void addElectricalFlow(
      double[] supply, Preconditioner preconditioner, int steps, double[] flow) {
    double[] voltage = new ConjugateGradients(this, preconditioner, supply, steps).voltage();
    for (int e = 0; e < tail.length; e++) {
      flow[e] += (voltage[tail[e]] - voltage[head[e]]) * conductance[e];
    }
  }

  /** A plain dot product, for sums that only steer an iteration and prove nothing. */
  public static double quickDot(double[] left, double[] right) {
    double sum = 0;
    for (int i = 0; i < left.length; i++) {
      sum += left[i] * right[i];
    }
    return sum;
  }
}
