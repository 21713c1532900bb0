package io.transship.testing;

import io.transship.graph.EdgeList;
import io.transship.graph.UnionFind;
import io.transship.graph.Vectors;
import java.util.SplittableRandom;

/** Seeded graphs with whole weights and supplies, so that integer solvers can check them. */
public final class Graphs {
  private Graphs() {}

  /** The dense families, by their number of vertices and about how many edges each vertex has. */
  public enum Family {
    BIPARTITE,
    RANDOM,
    POWER_LAW,
    GEOMETRIC;

    public Instance of(int vertices, int degree, long seed) {
      return switch (this) {
        case BIPARTITE -> bipartite(vertices / 2, seed);
        case RANDOM -> random(vertices, vertices * degree / 2, 1000, seed);
        case POWER_LAW -> powerLaw(vertices, degree / 2, 1000, seed);
        case GEOMETRIC -> geometric(vertices, degree, seed);
      };
    }
  }

  /** Points in the plane, each on the left joined to each on the right; one unit for each. */
  public static Instance bipartite(int side, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double[] x = random.doubles(2L * side).toArray();
    double[] y = random.doubles(2L * side).toArray();
    EdgeList edges = new EdgeList();
    for (int u = 0; u < side; u++) {
      for (int v = side; v < 2 * side; v++) {
        edges.add(
            u,
            v,
            Math.ceil(
                1e4 * Math.sqrt((x[u] - x[v]) * (x[u] - x[v]) + (y[u] - y[v]) * (y[u] - y[v]))));
      }
    }
    return new Instance(edges, Vectors.of(2 * side, v -> v < side ? 1 : -1));
  }

  /** The same with arcs from left to right only. */
  public static Instance transport(int side, long seed) {
    Instance both = bipartite(side, seed);
    EdgeList edges = both.edges();
    for (int e = 0; e < edges.size(); e++) {
      edges.set(
          e, edges.tail(e), edges.head(e), edges.forward(e), EdgeList.NO_ARC, EdgeList.UNBOUNDED);
    }
    return both;
  }

  public static Instance random(int vertices, int edgeCount, int heaviest, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    EdgeList edges = new EdgeList();
    for (int e = 1; e <= edgeCount; e++) {
      int head = e < vertices ? e : 1 + random.nextInt(vertices - 1);
      int tail =
          e < vertices ? random.nextInt(e) : (head + 1 + random.nextInt(vertices - 1)) % vertices;
      edges.add(tail, head, 1 + random.nextInt(heaviest));
    }
    return new Instance(edges, supplies(vertices, seed));
  }

  /** Preferential attachment. */
  public static Instance powerLaw(int vertices, int edgesEach, int heaviest, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    EdgeList edges = new EdgeList();
    for (int v = 1; v < vertices; v++) {
      int earlier = edges.size();
      for (int i = 0; i < Math.min(v, edgesEach); i++) {
        int copied = earlier == 0 ? -1 : random.nextInt(earlier);
        int target =
            copied < 0 ? 0 : random.nextBoolean() ? edges.tail(copied) : edges.head(copied);
        edges.add(target, v, 1 + random.nextInt(heaviest));
      }
    }
    return new Instance(edges, supplies(vertices, seed));
  }

  /** A jittered grid in which each point is joined to all those near it. */
  public static Instance geometric(int vertices, int degree, long seed) {
    int side = (int) Math.sqrt(vertices);
    int reach = Math.max(1, (int) Math.round((Math.sqrt(degree + 1.0) - 1) / 2));
    SplittableRandom random = new SplittableRandom(seed);
    double[] x = Vectors.of(side * side, v -> Math.floorMod(v, side) + 0.6 * random.nextDouble());
    double[] y = Vectors.of(side * side, v -> Math.floorDiv(v, side) + 0.6 * random.nextDouble());
    EdgeList edges = new EdgeList();
    for (int u = 0; u < side * side; u++) {
      for (int row = u / side; row <= Math.min(side - 1, u / side + reach); row++) {
        for (int column = Math.max(0, u % side - reach);
            column <= Math.min(side - 1, u % side + reach);
            column++) {
          int v = row * side + column;
          if (v > u) {
            edges.add(u, v, Math.ceil(100 * Math.hypot(x[u] - x[v], y[u] - y[v])));
          }
        }
      }
    }
    return new Instance(edges, hills(side, seed));
  }

  /** A square grid with weights from 1 up, and a few smooth hills of supply. */
  public static Instance grid(int side, int heaviest, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    EdgeList edges = new EdgeList();
    for (int v = 0; v < side * side; v++) {
      if (v % side + 1 < side) {
        edges.add(v, v + 1, 1 + random.nextInt(heaviest));
      }
      if (v + side < side * side) {
        edges.add(v, v + side, 1 + random.nextInt(heaviest));
      }
    }
    return new Instance(edges, hills(side, seed));
  }

  /** The same graph with a capacity on each edge, drawn evenly from a range. */
  public static Instance withCapacities(Instance instance, int least, int most, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    EdgeList given = instance.edges();
    EdgeList edges = new EdgeList();
    for (int e = 0; e < given.size(); e++) {
      edges.add(
          given.tail(e),
          given.head(e),
          given.forward(e),
          given.backward(e),
          random.nextInt(least, most + 1));
    }
    return new Instance(edges, instance.supply());
  }

  /**
   * A small graph with every awkwardness: zero weights, loops, parallel edges, and often several
   * components, each in balance. With one-way arcs or capacities it may be infeasible.
   */
  public static Instance awkward(
      long seed, boolean asymmetric, boolean oneWay, boolean capacitated) {
    SplittableRandom random = new SplittableRandom(seed);
    int n = 2 + random.nextInt(30);
    int parts = 1 + random.nextInt(2) * random.nextInt(3);
    int heaviest = random.nextBoolean() ? 3 : 100;
    EdgeList edges = new EdgeList();
    for (int e = random.nextInt(n * (random.nextBoolean() ? 3 : 20)); e >= 0; e--) {
      int tail = random.nextInt(n);
      int head = random.nextInt(n);
      double forward = random.nextInt(12) == 0 ? 0 : 1 + random.nextInt(heaviest);
      double backward =
          asymmetric && forward > 0 ? forward + random.nextInt(2 * (int) forward) : forward;
      if (tail % parts == head % parts) {
        edges.add(
            tail,
            head,
            forward,
            oneWay && random.nextBoolean() ? EdgeList.NO_ARC : backward,
            capacitated && random.nextInt(4) > 0 ? random.nextInt(80) : EdgeList.UNBOUNDED);
      }
    }
    double[] supply = Vectors.of(n, v -> random.nextInt(3) == 0 ? 0 : random.nextInt(41) - 20);
    return new Instance(edges, balanced(supply, UnionFind.components(n, edges)));
  }

  /** Uniform in -100 to 100, with a total of zero. */
  public static double[] supplies(int vertices, long seed) {
    return balanced(
        new SplittableRandom(~seed).ints(vertices, -100, 101).asDoubleStream().toArray(),
        new int[vertices]);
  }

  /** Takes each component's surplus from its vertices, in whole units and as evenly as may be. */
  public static double[] balanced(double[] supply, int[] component) {
    long[] surplus = new long[supply.length];
    int[] left = new int[supply.length];
    for (int v = 0; v < supply.length; v++) {
      surplus[component[v]] += (long) supply[v];
      left[component[v]]++;
    }
    double[] even = supply.clone();
    for (int v = 0; v < supply.length; v++) {
      long share = surplus[component[v]] / left[component[v]]--;
      surplus[component[v]] -= share;
      even[v] -= (double) share;
    }
    return even;
  }

  private static double[] hills(int side, long seed) {
    SplittableRandom random = new SplittableRandom(~seed);
    double[] height = Vectors.of(side * side, v -> random.nextInt(21) - 10);
    for (int hill = 0; hill < 6; hill++) {
      double x = random.nextDouble(side);
      double y = random.nextDouble(side);
      for (int v = 0; v < height.length; v++) {
        double away =
            Math.hypot(Math.floorMod(v, side) - x, Math.floorDiv(v, side) - y) / (0.15 * side);
        height[v] += Math.rint((hill % 2 == 0 ? 100 : -100) * Math.exp(-away * away));
      }
    }
    return balanced(height, new int[height.length]);
  }
}
