package io.transship.method.becker;

import io.transship.graph.EdgeList;
import io.transship.graph.Vectors;
import io.transship.pass.EdgeBlock;
import io.transship.pass.Engine;
import io.transship.pass.Pass;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Hop-limited distances from many origins at once, by Bellman-Ford as vertices would run it with
 * messages along their edges. A label is a vertex's distance from one origin. Each hop is one pass,
 * which sends only the labels that changed in the hop before. {@link Skeleton} uses it to build its
 * overlay and to count rounds of the broadcast CONGEST model.
 */
final class HopLimitedBellmanFord {
  private final Engine engine;
  private final boolean countingHops;

  /**
   * For each vertex and origin that has reached it, the label's index in {@link #distances} and
   * {@link #arrivals}.
   */
  private final Long2IntOpenHashMap entries = new Long2IntOpenHashMap();

  private final DoubleArrayList distances = new DoubleArrayList();

  /**
   * For each label, the edge from its vertex to the neighbour that sent it; a loop for an initial
   * label.
   */
  private final EdgeList arrivals = new EdgeList();

  private Labels changed = new Labels();
  private int hops;
  private long rounds;

  /** A list of labels. Each belongs to the tail of its edge, and was sent by the head. */
  private record Labels(EdgeList edges, IntArrayList origins, DoubleArrayList distances)
      implements Serializable {
    Labels() {
      this(new EdgeList(), new IntArrayList(), new DoubleArrayList());
    }

    void add(int vertex, int neighbour, double out, double in, int origin, double distance) {
      edges.add(vertex, neighbour, out, in, EdgeList.UNBOUNDED);
      origins.add(origin);
      distances.add(distance);
    }
  }

  /** Starts with no labels. With {@code countingHops}, every edge has weight 1. */
  HopLimitedBellmanFord(Engine engine, boolean countingHops) {
    this.engine = engine;
    this.countingHops = countingHops;
    entries.defaultReturnValue(-1);
  }

  void start(int vertex, int origin, double distance) {
    Labels label = new Labels();
    label.add(vertex, vertex, 0, 0, origin, distance);
    accept(label, changed);
  }

  /** Runs until no label changes, or for at most {@code mostHops} hops. */
  HopLimitedBellmanFord run(int mostHops) {
    int n = engine.stats().vertices();
    while (hops < mostHops && changed.edges.size() > 0) {
      Messages messages = Messages.of(n, changed, countingHops);
      rounds += messages.longestQueue();
      hops++;
      changed = new Labels();
      engine
          .sweep("Bellman-Ford, hop " + hops, messages)
          .forEach(offers -> accept(offers, changed));
    }
    return this;
  }

  int hops() {
    return hops;
  }

  /**
   * The CONGEST rounds used so far. An edge carries one label a round, so a hop takes as many
   * rounds as the most labels that one vertex sends.
   */
  long rounds() {
    return rounds;
  }

  double distance(int vertex, int origin) {
    int entry = entries.get(key(vertex, origin));
    return entry < 0 ? Double.POSITIVE_INFINITY : distances.getDouble(entry);
  }

  /** The edges by which an origin's label came to a vertex. */
  EdgeList route(int vertex, int origin) {
    EdgeList route = new EdgeList();
    for (int entry = entries.get(key(vertex, origin));
        arrivals.tail(entry) != arrivals.head(entry);
        entry = entries.get(key(arrivals.head(entry), origin))) {
      route.add(arrivals, entry);
    }
    return route;
  }

  /** The edge by which each label came. */
  EdgeList arrivals() {
    return arrivals;
  }

  private void accept(Labels offers, Labels accepted) {
    EdgeList edges = offers.edges;
    for (int i = 0; i < edges.size(); i++) {
      double distance = offers.distances.getDouble(i);
      int entry =
          entries.putIfAbsent(key(edges.tail(i), offers.origins.getInt(i)), distances.size());
      if (entry < 0) {
        distances.add(distance);
        arrivals.add(edges, i);
      } else if (distance < distances.getDouble(entry)) {
        distances.set(entry, distance);
        arrivals.set(
            entry,
            edges.tail(i),
            edges.head(i),
            edges.forward(i),
            edges.backward(i),
            EdgeList.UNBOUNDED);
      } else {
        continue;
      }
      accepted.add(
          edges.tail(i),
          edges.head(i),
          edges.forward(i),
          edges.backward(i),
          offers.origins.getInt(i),
          distance);
    }
  }

  private static long key(int vertex, int origin) {
    return (long) vertex << 32 | origin;
  }

  /** The pass of one hop: the labels that each vertex sends, grouped by sender. */
  private record Messages(int[] start, int[] origin, double[] distance, boolean countingHops)
      implements Pass<Labels> {
    static Messages of(int vertices, Labels labels, boolean countingHops) {
      int[] order = Vectors.ascending(Vectors.of(labels.edges.size(), labels.edges::tail));
      int[] start = new int[vertices + 1];
      IntStream.of(order).forEach(i -> start[labels.edges.tail(i) + 1]++);
      Arrays.parallelPrefix(start, Integer::sum);
      return new Messages(
          start,
          IntStream.of(order).map(labels.origins::getInt).toArray(),
          IntStream.of(order).mapToDouble(labels.distances::getDouble).toArray(),
          countingHops);
    }

    int longestQueue() {
      return IntStream.range(1, start.length).map(v -> start[v] - start[v - 1]).max().orElse(0);
    }

    @Override
    public Fold<Labels> open(int first, int end) {
      return new Fold<>() {
        private final Labels best = new Labels();
        private final Long2IntOpenHashMap positions = new Long2IntOpenHashMap();

        @Override
        public void add(int owner, EdgeBlock edges, int from, int to) {
          for (int e = from; e < to; e++) {
            int sender = edges.other()[e];
            double weight = countingHops ? 1 : edges.in()[e];
            for (int i = start[sender]; i < start[sender + 1]; i++) {
              int at = positions.getOrDefault(key(owner, origin[i]), -1);
              if (at < 0) {
                positions.put(key(owner, origin[i]), best.edges.size());
                best.add(owner, sender, edges.out()[e], weight, origin[i], distance[i] + weight);
              } else if (distance[i] + weight < best.distances.getDouble(at)) {
                best.distances.set(at, distance[i] + weight);
                best.edges.set(at, owner, sender, edges.out()[e], weight, EdgeList.UNBOUNDED);
              }
            }
          }
        }

        @Override
        public Labels result() {
          return best;
        }
      };
    }
  }
}
