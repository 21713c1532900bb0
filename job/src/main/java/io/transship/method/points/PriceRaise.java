package io.transship.method.points;

import io.transship.graph.VertexHeap;
import java.util.Arrays;

/**
 * Raises the prices of an {@link Auction} all at once, as far as its flow allows, so that each
 * source's best arc leads towards a sink that is short. Without that, the last few bids would
 * wander over the whole map.
 *
 * <p>It is Dijkstra's search from the sinks that are short, against the arcs and along the flow. A
 * sink's distance is how far its price can rise before one of its holders would rather go
 * elsewhere.
 */
final class PriceRaise {
  private final Candidates arcs;
  private final double[] supply;
  private final double step;

  /** The arcs again, grouped by their heads. */
  private final int[] firstInto;

  private final int[] tailInto;
  private final double[] costInto;

  /** At a sink, how far its price may rise. At a source, its least value among settled sinks. */
  private final double[] label;

  private final boolean[] settled;
  private final VertexHeap heap;
  private int unreached;

  PriceRaise(Candidates arcs, double[] supply, double step) {
    this.arcs = arcs;
    this.supply = supply;
    this.step = step;
    int vertices = supply.length;
    firstInto = new int[vertices + 1];
    tailInto = new int[arcs.size()];
    costInto = new double[arcs.size()];
    label = new double[vertices];
    settled = new boolean[vertices];
    heap = new VertexHeap(vertices);
    for (int arc = 0; arc < arcs.size(); arc++) {
      firstInto[arcs.head()[arc] + 1]++;
    }
    for (int v = 0; v < vertices; v++) {
      firstInto[v + 1] += firstInto[v];
    }
    int[] next = firstInto.clone();
    for (int tail = 0; tail < vertices; tail++) {
      for (int arc = arcs.first()[tail]; arc < arcs.first()[tail + 1]; arc++) {
        int slot = next[arcs.head()[arc]]++;
        tailInto[slot] = tail;
        costInto[slot] = arcs.cost()[arc];
      }
    }
  }

  int[] firstInto() {
    return firstInto;
  }

  void run(double[] price, double[] excess) {
    Arrays.fill(label, Double.POSITIVE_INFINITY);
    Arrays.fill(settled, false);
    unreached = 0;
    for (int v = 0; v < supply.length; v++) {
      unreached += excess[v] > 0 ? 1 : 0;
      if (excess[v] < 0) {
        label[v] = 0;
        heap.offer(v, 0);
      }
    }
    double rise = 0;
    while (unreached > 0 && !heap.isEmpty()) {
      int sink = heap.poll();
      rise = Math.max(rise, label[sink]);
      settle(sink, rise, price, excess);
    }
    while (!heap.isEmpty()) {
      heap.poll();
    }
    for (int v = 0; v < supply.length; v++) {
      if (supply[v] > 0) {
        price[v] = Math.min(label[v], price[v] + rise);
      } else if (!settled[v]) {
        price[v] += rise;
      }
    }
  }

  private void settle(int sink, double rise, double[] price, double[] excess) {
    settled[sink] = true;
    price[sink] += rise;
    for (int slot = firstInto[sink]; slot < firstInto[sink + 1]; slot++) {
      int source = tailInto[slot];
      double value = costInto[slot] + price[sink];
      if (value < label[source]) {
        unreached -= label[source] == Double.POSITIVE_INFINITY && excess[source] > 0 ? 1 : 0;
        label[source] = value;
        reachHeld(source, price);
      }
    }
  }

  /** Limits the rise of the sinks that a source serves. */
  private void reachHeld(int source, double[] price) {
    double[] flow = arcs.flow();
    for (int arc = arcs.first()[source]; arc < arcs.first()[source + 1]; arc++) {
      if (flow[arc] > 0) {
        int sink = arcs.head()[arc];
        double most = label[source] + step - arcs.cost()[arc] - price[sink];
        if (most < label[sink] && !settled[sink]) {
          label[sink] = most;
          heap.offer(sink, most);
        }
      }
    }
  }
}
