package io.transship.report;

import io.transship.graph.Adjacency;
import io.transship.graph.EdgeList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A network without cycles, in columns from left to right, in the manner of Sugiyama, Tagawa and
 * Toda. A vertex's column is the longest chain of arcs that leads to it. Each column is then
 * sorted, again and again, by the mean height of its vertices' neighbours, which undoes most
 * crossings.
 */
final class LayeredLayout {
  /** The most vertices whose names can all be read. */
  static final int MOST_VERTICES = 80;

  private static final int SWEEPS = 8;

  /** How far a vertex may step aside, as shares of the room that it has in its column. */
  private static final double[] STEPS = {0, 0.12, -0.12, 0.24, -0.24, 0.36, -0.36};

  /** An arc that passes this far from a vertex, as a share of the height, is clear of it. */
  private static final double CLEAR = 0.08;

  private LayeredLayout() {}

  /**
   * Lays out some vertices, which must include the ends of the arcs. Null if there is a cycle.
   *
   * @param customers the vertices that stand on the right even if no arc reaches them
   */
  static @Nullable Layout of(int vertices, BitSet shown, EdgeList edges, BitSet customers) {
    Adjacency arcs = Adjacency.of(vertices, edges);
    int[] column = columns(shown, arcs);
    if (column == null) {
      return null;
    }
    int last = Math.max(1, shown.stream().map(v -> column[v]).max().orElse(0));
    shown.stream()
        .filter(v -> isDeadEnd(v, arcs) && (column[v] > 0 || customers.get(v)))
        .forEach(v -> column[v] = last);
    Collection<List<Integer>> columns =
        shown.stream()
            .boxed()
            .collect(
                Collectors.groupingBy(
                    v -> column[v],
                    TreeMap::new,
                    Collectors.<Integer, List<Integer>>toCollection(ArrayList::new)))
            .values();

    Layout layout =
        Layout.empty(vertices, "A diagram, not a map: it reads from left to right.", true);

    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      for (List<Integer> members : columns) {
        if (sweep > 0) {
          members.sort(Comparator.comparingDouble(v -> -meanHeight(v, arcs, layout)));
        }
        int at = column[members.get(0)];

        for (int i = 0; i < members.size(); i++) {
          layout.put(members.get(i), (double) at / last, -(i + 0.5) / members.size());
        }
      }
    }
    columns.forEach(
        members -> members.forEach(v -> stepAside(v, 1.0 / members.size(), edges, layout)));
    return layout;
  }

  /** Moves a vertex off the arcs that cross its column, or they would seem to call there. */
  private static void stepAside(int vertex, double room, EdgeList edges, Layout layout) {
    double[] x = layout.x();
    double[] y = layout.y();
    double[] crossings =
        IntStream.range(0, edges.size())
            .filter(e -> x[edges.tail(e)] < x[vertex] && x[vertex] < x[edges.head(e)])
            .mapToDouble(
                e -> {
                  int tail = edges.tail(e);
                  int head = edges.head(e);
                  return y[tail]
                      + (y[head] - y[tail]) * (x[vertex] - x[tail]) / (x[head] - x[tail]);
                })
            .toArray();
    y[vertex] =
        DoubleStream.of(STEPS)
            .mapToObj(step -> y[vertex] + step * room)
            .max(
                Comparator.comparingDouble(
                    height ->
                        DoubleStream.of(crossings)
                            .map(crossing -> Math.abs(crossing - height))
                            .reduce(CLEAR, Math::min)))
            .orElseThrow();
  }

  /** Pushes the head of each arc to the right of its tail. Only a cycle keeps that going. */
  private static int @Nullable [] columns(BitSet shown, Adjacency arcs) {
    int[] column = new int[arcs.vertices()];
    int[] members = shown.stream().toArray();
    for (int round = 0; round <= members.length; round++) {
      boolean moved = false;
      for (int tail : members) {
        for (int slot = arcs.start()[tail]; slot < arcs.start()[tail + 1]; slot++) {
          int head = arcs.neighbour()[slot];
          if (arcs.weight()[slot] != EdgeList.NO_ARC
              && head != tail
              && column[head] <= column[tail]) {
            column[head] = column[tail] + 1;
            moved = true;
          }
        }
      }
      if (!moved) {
        return column;
      }
    }
    return null;
  }

  private static boolean isDeadEnd(int vertex, Adjacency arcs) {
    return IntStream.range(arcs.start()[vertex], arcs.start()[vertex + 1])
        .allMatch(slot -> arcs.weight()[slot] == EdgeList.NO_ARC);
  }

  private static double meanHeight(int vertex, Adjacency graph, Layout layout) {
    return IntStream.range(graph.start()[vertex], graph.start()[vertex + 1])
        .mapToDouble(slot -> layout.y()[graph.neighbour()[slot]])
        .average()
        .orElse(-1);
  }
}
