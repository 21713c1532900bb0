package io.transship.testing;

import io.transship.graph.EdgeList;
import io.transship.graph.UnionFind;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;

/**
 * Seeded graphs of up to 15 vertices whose numbers are spread widely: weights over as many as 24
 * decades, anywhere from 1e-19 to 1e15, and supplies from 1 to 1e12. The supplies balance exactly.
 */
public final class SpreadGraphs {
  /** What a graph may have beyond undirected edges. Each kind includes those before it. */
  public enum Kind {
    UNDIRECTED,
    UNEQUAL,
    ONE_WAY,
    CAPACITATED
  }

  private SpreadGraphs() {}

  public static Instance of(Kind kind, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int n = 2 + random.nextInt(14);
    int decades = new int[] {1, 3, 6, 12, 24, 24}[random.nextInt(6)];
    double lightest = random.nextDouble(-19, 15.001 - decades);
    double largestSupply = new double[] {1, 4, 12, 12}[random.nextInt(4)];
    double unit = random.nextBoolean() ? 1 : 0x1p-8;
    DoubleSupplier amount =
        () -> Math.rint(Math.pow(10, random.nextDouble(largestSupply)) / unit) * unit;
    EdgeList edges = new EdgeList();
    int count = n - 1 + random.nextInt(n * (random.nextBoolean() ? 1 : 5));
    for (int e = 1; e <= count; e++) {
      int head = e < n ? e : random.nextInt(n);
      int tail = random.nextInt(e < n ? e : n);
      double forward =
          random.nextInt(30) == 0 ? 0 : Math.pow(10, lightest + random.nextDouble(decades));
      double backward =
          kind == Kind.UNDIRECTED ? forward : forward * Math.pow(10, random.nextDouble(-3, 3));
      boolean oneWay = kind.compareTo(Kind.ONE_WAY) >= 0 && random.nextInt(4) == 0;
      boolean bounded = kind == Kind.CAPACITATED && random.nextInt(3) == 0;
      if (tail != head && (e == 1 || random.nextInt(25) > 0)) {
        edges.add(
            tail,
            head,
            forward,
            oneWay ? EdgeList.NO_ARC : backward,
            bounded ? amount.getAsDouble() : EdgeList.UNBOUNDED);
      }
    }
    int[] component = UnionFind.components(n, edges);
    double[] supply = new double[n];
    for (int transfer = random.nextInt(n); transfer >= 0; transfer--) {
      int e = random.nextInt(edges.size());
      int from = edges.tail(e);
      int far = random.nextInt(n);
      int to = random.nextBoolean() && component[far] == component[from] ? far : edges.head(e);
      double moved = amount.getAsDouble();
      supply[from] += moved;
      supply[to] -= moved;
    }
    return new Instance(edges, supply);
  }
}
