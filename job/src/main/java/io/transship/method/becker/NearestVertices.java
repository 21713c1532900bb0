package io.transship.method.becker;

import io.transship.pass.EdgeBlock;
import io.transship.pass.Engine;
import io.transship.pass.Pass;
import io.transship.solve.Statistic;
import io.transship.solve.Statistics;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The ball of each vertex: the k vertices nearest to it, itself included, with each edge at the
 * weight of its heavier direction. This is Bellman-Ford from all vertices at once, in which a
 * vertex keeps and passes on only its k best labels. It ends within k hops, each of which is a
 * pass.
 *
 * @param members for each vertex its ball, nearest first. Ties go to the lower number
 * @param distances the distance to each of those
 * @param fresh which of those labels came in the last hop, and so are still to be passed on
 */
record NearestVertices(int size, int[][] members, double[][] distances, boolean[][] fresh)
    implements Pass<NearestVertices> {
  /** Finds the balls, and adds the CONGEST rounds that this takes to the statistics. */
  static NearestVertices find(Engine engine, int size, Statistics statistics) {
    int n = engine.stats().vertices();
    NearestVertices balls =
        new NearestVertices(size, new int[n][], new double[n][1], new boolean[n][]);
    Arrays.setAll(balls.members, v -> new int[] {v});
    Arrays.setAll(balls.fresh, v -> new boolean[] {true});
    for (int hop = 1; hop < size && balls.longestQueue() > 0; hop++) {
      statistics.add(Statistic.NEIGHBOUR_ROUNDS, balls.longestQueue());
      List<NearestVertices> ranges = engine.sweep("nearest vertices, hop " + hop, balls);
      balls =
          new NearestVertices(
              size,
              ranges.stream().flatMap(range -> Stream.of(range.members)).toArray(int[][]::new),
              ranges.stream().flatMap(range -> Stream.of(range.distances)).toArray(double[][]::new),
              ranges.stream().flatMap(range -> Stream.of(range.fresh)).toArray(boolean[][]::new));
    }
    return balls;
  }

  double radius(int vertex) {
    return distances[vertex][distances[vertex].length - 1];
  }

  /** The most labels that one vertex has to pass on. */
  private long longestQueue() {
    return Stream.of(fresh)
        .mapToLong(flags -> IntStream.range(0, flags.length).filter(i -> flags[i]).count())
        .max()
        .orElse(0);
  }

  @Override
  public Fold<NearestVertices> open(int first, int end) {
    NearestVertices next =
        new NearestVertices(
            size, new int[end - first][], new double[end - first][], new boolean[end - first][]);
    Arrays.setAll(next.members, i -> members[first + i].clone());
    Arrays.setAll(next.distances, i -> distances[first + i].clone());
    Arrays.setAll(next.fresh, i -> new boolean[members[first + i].length]);
    return new Fold<>() {
      @Override
      public void add(int owner, EdgeBlock edges, int from, int to) {
        for (int e = from; e < to; e++) {
          int sender = edges.other()[e];
          double weight = Math.max(edges.out()[e], edges.in()[e]);
          for (int i = 0; i < members[sender].length; i++) {
            if (fresh[sender][i]) {
              next.offer(owner - first, members[sender][i], distances[sender][i] + weight);
            }
          }
        }
      }

      @Override
      public NearestVertices result() {
        return next;
      }
    };
  }

  /** Puts a label into a ball, in place of that member's earlier label or of the farthest one. */
  private void offer(int ball, int member, double distance) {
    int length = members[ball].length;
    if (length == size && !precedes(member, distance, ball, length - 1)) {
      return;
    }
    int at = 0;
    while (at < Math.min(length, size - 1) && members[ball][at] != member) {
      at++;
    }
    if (at == length) {
      members[ball] = Arrays.copyOf(members[ball], length + 1);
      distances[ball] = Arrays.copyOf(distances[ball], length + 1);
      fresh[ball] = Arrays.copyOf(fresh[ball], length + 1);
    } else if (!precedes(member, distance, ball, at)) {
      return;
    }
    for (; at > 0 && precedes(member, distance, ball, at - 1); at--) {
      members[ball][at] = members[ball][at - 1];
      distances[ball][at] = distances[ball][at - 1];
      fresh[ball][at] = fresh[ball][at - 1];
    }
    members[ball][at] = member;
    distances[ball][at] = distance;
    fresh[ball][at] = true;
  }

  private boolean precedes(int member, double distance, int ball, int at) {
    return distance < distances[ball][at]
        || (distance == distances[ball][at] && member < members[ball][at]);
  }
}
