package io.transship.verify;

import io.transship.io.bind.Edge;
import io.transship.io.bind.EdgeReader;
import io.transship.io.table.Ids;
import io.transship.io.table.Table;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * Shortest distances on the rows of an edge table, by a search that shares no code with the
 * solver's. A vertex is queued again whenever its distance falls. The queue is in order of
 * distance, as Dijkstra has it; with negative arcs it is first in, first out, as Bellman and Ford
 * have it.
 */
final class PlainSearch {
  /** With negative arcs, a fall of this share of the largest distance or weight is rounding. */
  private static final double ROUNDING = 1e-15;

  private final EdgeReader reader;
  private final Map<String, Integer> vertices = new HashMap<>();
  private final BitSet zones = new BitSet();

  /** The arcs from each vertex are a chain, which begins at its last and runs back to -1. */
  private final IntArrayList last = new IntArrayList();

  private final IntArrayList previous = new IntArrayList();
  private final IntArrayList head = new IntArrayList();
  private final DoubleArrayList weight = new DoubleArrayList();
  private boolean negative;

  private record Label(int vertex, double distance, int arcs) {}

  /** The distances from one origin, and by how much sums of both signs may be off. */
  record Distances(Map<String, Integer> vertices, double[] values, double rounding) {
    /** NaN if there is no such vertex. */
    double to(String id) {
      Integer vertex = vertices.get(id);
      return vertex == null ? Double.NaN : values[vertex];
    }
  }

  PlainSearch(Table edges, EdgeReader reader) {
    this.reader = reader;
    edges.forEach(
        cells -> {
          Edge row = reader.read(cells);
          int src = vertex(row.src());
          int dst = vertex(row.dst());
          add(src, dst, row.forward());
          add(dst, src, row.backward());
        });
  }

  /** An id from another table as the edges spell it. */
  String name(Object id) {
    return Ids.spellings(id).stream()
        .map(Object::toString)
        .filter(vertices::containsKey)
        .findFirst()
        .orElse(id.toString());
  }

  /** Null if the origin is not a vertex, or a negative cycle is in its reach. */
  @Nullable Distances from(String id) {
    Integer origin = vertices.get(id);
    if (origin == null) {
      return null;
    }
    double[] distance = new double[last.size()];
    Arrays.fill(distance, Double.POSITIVE_INFINITY);
    distance[origin] = 0;
    double scale = 0;
    Queue<Label> queue =
        negative
            ? new ArrayDeque<>()
            : new PriorityQueue<>(Comparator.comparingDouble(Label::distance));
    for (Label at = new Label(origin, 0, 0); at != null; at = queue.poll()) {
      if (at.arcs > distance.length) {
        return null;
      }
      boolean leaves =
          at.distance == distance[at.vertex] && (at.vertex == origin || !zones.get(at.vertex));
      for (int a = last.getInt(at.vertex); leaves && a >= 0; a = previous.getInt(a)) {
        double through = at.distance + weight.getDouble(a);
        double size = negative ? Math.max(scale, Math.abs(through)) : 0;
        if (through < distance[head.getInt(a)] - 64 * ROUNDING * size) {
          scale = size;
          distance[head.getInt(a)] = through;
          queue.add(new Label(head.getInt(a), through, at.arcs + 1));
        }
      }
    }
    return new Distances(vertices, distance, 1000 * ROUNDING * scale);
  }

  private int vertex(Object id) {
    return vertices.computeIfAbsent(
        id.toString(),
        name -> {
          zones.set(last.size(), reader.hasZones() && reader.isZone(id));
          last.add(-1);
          return last.size() - 1;
        });
  }

  private void add(int from, int to, double cost) {
    if (cost < Double.POSITIVE_INFINITY) {
      previous.add(last.set(from, head.size()));
      head.add(to);
      weight.add(cost);
      negative |= cost < 0;
    }
  }
}
