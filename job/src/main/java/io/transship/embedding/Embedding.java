package io.transship.embedding;

import io.transship.graph.EdgeList;
import io.transship.graph.Hashes;
import io.transship.graph.Vectors;
import io.transship.pass.Engine;
import io.transship.spanner.BaswanaSen;
import java.io.Serializable;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * An embedding of an undirected graph in l1: a vector for each vertex, such that l1 distances
 * approximate graph distances within each component.
 *
 * <p>This is Bourgain's embedding. Each coordinate is the distance to a random set of vertices, for
 * sets of density 1/2, 1/4 and so on, and each set is one task. A Gaussian random projection then
 * reduces the number of dimensions.
 *
 * <p>Li, Faster parallel algorithm for approximate shortest path, Lemma 3.12 and Algorithm 7. The
 * paper takes O(log n) sets of each density and (1 + epsilon)-approximate potentials. This takes 8
 * sets, and the distances of {@link SetDistances}.
 *
 * @param axes for each dimension, the coordinate of every vertex
 * @param recursionDepth how often the graph was reduced before Dijkstra ran
 */
public record Embedding(double[][] axes, int recursionDepth) implements Serializable {
  private static final int SETS_PER_DENSITY = 8;
  private static final int MOST_TASKS_PER_STAGE = 64;

  public static Embedding of(
      Engine engine, int vertices, EdgeList edges, GridSettings settings, long seed) {
    SetDistances distances = SetDistances.of(vertices, edges, settings.recursionBase(), seed);
    int densities = BaswanaSen.defaultRounds(vertices);
    int sets = SETS_PER_DENSITY * densities;
    // Each task returns n doubles, and the gather limit counts edges, each the size of five.
    int perStage =
        (int) Math.max(1, Math.min(MOST_TASKS_PER_STAGE, engine.gatherLimit() / vertices * 5));
    double[][] axes = new double[settings.dimensions()][vertices];
    Random projection = new Random(seed);
    for (int done = 0; done < sets; done += perStage) {
      int first = done;
      Engine.Task<Integer, double[]> task =
          i ->
              distances.from(
                  sample(
                      vertices, 1 + (first + i) % densities, Hashes.mix(seed, (long) first + i)));
      for (double[] distance :
          engine.batch("distances to random sets", Math.min(perStage, sets - done), task)) {
        for (double[] axis : axes) {
          double weight = projection.nextGaussian() / (settings.dimensions() * Math.sqrt(sets));
          for (int v = 0; v < vertices; v++) {
            axis[v] += distance[v] < Double.POSITIVE_INFINITY ? weight * distance[v] : 0;
          }
        }
      }
    }
    return new Embedding(axes, distances.levels().size());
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
