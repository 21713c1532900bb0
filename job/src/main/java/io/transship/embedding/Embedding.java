package io.transship.embedding;

import io.transship.graph.Hashes;
import io.transship.graph.Vectors;
import io.transship.pass.Engine;
import io.transship.spanner.BaswanaSen;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * An embedding of an undirected graph in l1: a vector for each vertex, such that l1 distances
 * approximate graph distances within each component.
 *
 * <p>This is Bourgain's embedding. Each coordinate is the potential from a random set of vertices,
 * for sets of density 1/2, 1/4 and so on, and each set is one task unless the graph is small. A
 * Gaussian random projection then reduces the number of dimensions.
 *
 * <p>Li, Faster parallel algorithm for approximate shortest path, Lemma 3.12 and Algorithm 7. The
 * paper takes O(log n) sets of each density, and this takes 8.
 *
 * @param axes for each dimension, the coordinate of every vertex
 * @param recursionDepth the levels of recursion that gave the potentials; 0 if they are exact
 */
public record Embedding(double[][] axes, int recursionDepth) implements Serializable {
  private static final int SETS_PER_DENSITY = 8;
  private static final int MOST_TASKS_PER_STAGE = 64;

  /** Dijkstra on fewer vertices takes less time than starting a task, so sets then share one. */
  private static final int VERTICES_PER_TASK = 100_000;

  /** The number of sources whose distances are sampled to set the scale. */
  private static final int SCALE_SAMPLES = 8;

  public static Embedding of(
      Engine engine, int vertices, SetPotentials distances, int dimensions, long seed) {
    int densities = BaswanaSen.defaultRounds(vertices);
    int sets = SETS_PER_DENSITY * densities;
    boolean quick = distances.depth() == 0 && vertices <= VERTICES_PER_TASK / densities;
    int each = quick ? densities : 1;
    // Each set returns n doubles, and the gather limit counts edges, each the size of five.
    long fitting = Math.min(MOST_TASKS_PER_STAGE, engine.gatherLimit() / vertices / each);
    int perStage = (int) Math.max(1, Math.min(MOST_TASKS_PER_STAGE, 5 * fitting));
    double[][] axes = new double[dimensions][vertices];
    Random projection = new Random(seed);
    for (int done = 0; done < sets; done += perStage * each) {
      int first = done;
      Engine.Task<Integer, double[][]> task =
          i ->
              IntStream.range(first + i * each, first + (i + 1) * each)
                  .mapToObj(set -> sample(vertices, 1 + set % densities, Hashes.mix(seed, set)))
                  .map(distances::from)
                  .toArray(double[][]::new);
      engine
          .batch("distances to random sets", Math.min(perStage, (sets - done) / each), task)
          .stream()
          .flatMap(Stream::of)
          .forEach(distance -> project(distance, projection, dimensions * Math.sqrt(sets), axes));
    }
    return new Embedding(axes, distances.depth());
  }

  /** Adds one of Bourgain's coordinates to each axis, with a Gaussian weight. */
  private static void project(double[] distance, Random random, double divisor, double[][] axes) {
    for (double[] axis : axes) {
      double weight = random.nextGaussian() / divisor;
      for (int v = 0; v < distance.length; v++) {
        axis[v] += distance[v] < Double.POSITIVE_INFINITY ? weight * distance[v] : 0;
      }
    }
  }

  public double distance(int one, int other) {
    double sum = 0;
    for (double[] axis : axes) {
      sum += Math.abs(axis[one] - axis[other]);
    }
    return sum;
  }

  public Embedding times(double factor) {
    return new Embedding(
        Stream.of(axes).map(axis -> Vectors.times(factor, axis)).toArray(double[][]::new),
        recursionDepth);
  }

  /** Scales the embedding so that it shortens only 1% of some sampled distances. */
  public Embedding expanding(SetPotentials distances, long seed) {
    int n = axes[0].length;
    double[] ratios =
        new SplittableRandom(seed)
            .ints(SCALE_SAMPLES, 0, n)
            .boxed()
            .flatMapToDouble(
                source ->
                    ratios(
                        source,
                        distances.from(
                            Vectors.of(n, v -> v == source ? 0 : Double.POSITIVE_INFINITY))))
            .filter(ratio -> ratio > 0)
            .sorted()
            .toArray();
    return ratios.length == 0 ? this : times(1 / ratios[ratios.length / 100]);
  }

  /** Adds a last vertex that lies beyond all the others, so that a grid merges it last. */
  public Embedding withRemoteVertex() {
    int n = axes[0].length;
    double width = 2 * IntStream.range(0, n).mapToDouble(v -> distance(0, v)).max().orElse(0);
    double[][] longer = new double[axes.length][];
    Arrays.setAll(longer, d -> Vectors.of(n + 1, v -> v < n ? axes[d][v] : axes[d][0] + width));
    return new Embedding(longer, recursionDepth);
  }

  /**
   * An embedding of the graph in which each piece is contracted to one of its vertices. The vertex
   * keeps its place, but for a step in a random direction that sets it apart from all the others.
   * This stands for Li's Lemma D.11, which takes that step in dimensions of its own.
   *
   * @param root for each vertex of the contracted graph, the vertex whose place it takes
   * @param apart the length of each one's step
   */
  public Embedding contracted(int[] root, double[] apart, SplittableRandom random) {
    double[][] moved = new double[axes.length][root.length];
    for (int d = 0; d < axes.length; d++) {
      for (int v = 0; v < root.length; v++) {
        moved[d][v] = axes[d][root[v]] + (random.nextBoolean() ? 1 : -1) * apart[v] / axes.length;
      }
    }
    return new Embedding(moved, recursionDepth);
  }

  /** Moves the components apart along the first axis, farther than any of them is wide. */
  public Embedding separated(int[] component) {
    int n = component.length;
    double width =
        2 * IntStream.range(0, n).mapToDouble(v -> distance(v, component[v])).max().orElse(0);
    int[] rank = new int[n];
    for (int v = 0, seen = 0; v < n; v++) {
      rank[v] = component[v] == v ? seen++ : 0;
    }
    double[][] moved = axes.clone();
    moved[0] =
        Vectors.of(
            n,
            v ->
                axes[0][v]
                    - axes[0][component[v]]
                    + rank[component[v]] * (width == 0 ? 1 : 3 * width));
    return new Embedding(moved, recursionDepth);
  }

  /**
   * The ratio of embedded to true distance, from a source to each vertex at a positive, finite
   * distance.
   */
  public DoubleStream ratios(int source, double[] trueDistance) {
    return IntStream.range(0, trueDistance.length)
        .filter(v -> trueDistance[v] > 0 && Double.isFinite(trueDistance[v]))
        .mapToDouble(v -> distance(source, v) / trueDistance[v]);
  }

  /**
   * Draws a non-empty random set that holds each vertex with probability 2^-halvings. Its members
   * are labelled 0, and all other vertices infinity.
   */
  private static double[] sample(int vertices, int halvings, long seed) {
    double[] labels =
        Vectors.of(
            vertices,
            v ->
                Hashes.uniform(seed, v) < Math.scalb(1.0, -halvings)
                    ? 0
                    : Double.POSITIVE_INFINITY);
    labels[Math.floorMod(seed, vertices)] = 0;
    return labels;
  }
}
