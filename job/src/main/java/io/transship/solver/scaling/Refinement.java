package io.transship.solver.scaling;

import it.unimi.dsi.fastutil.ints.IntArrayFIFOQueue;

/**
 * One phase of cost scaling: it moves all excess to the deficits, and keeps every residual arc's
 * reduced cost at -epsilon or more. An arc is <em>admissible</em> if it has room and a negative
 * reduced cost. Excess moves along short admissible paths, and a vertex without an admissible arc
 * lowers its price. Now and then a search from the deficits lowers all prices at once.
 */
final class Refinement {
  /** A path is pushed along once it has this many arcs. */
  private static final int PATH_LENGTH = 4;

  /** Prices below this could overflow, and only arise where excess has nowhere to go. */
  private static final long LOWEST_PRICE = -(1L << 62);

  enum Outcome {
    UNFINISHED,
    BALANCED,
    STUCK
  }

  private final ResidualGraph graph;
  private final long[] price;
  private final long[] excess;
  private final long epsilon;
  private final PriceUpdate priceUpdate;

  /** The slot of each vertex before which none is admissible. */
  private final int[] current;

  private final IntArrayFIFOQueue active = new IntArrayFIFOQueue();
  private final int[] path = new int[PATH_LENGTH];
  private long work;
  private long nextUpdate;

  /** Begins from any flow that keeps the bounds, and first fills each slot that is too violated. */
  Refinement(
      ResidualGraph graph, long[] price, long[] excess, long epsilon, PriceUpdate priceUpdate) {
    this.graph = graph;
    this.price = price;
    this.excess = excess;
    this.epsilon = epsilon;
    this.priceUpdate = priceUpdate;
    current = graph.first().clone();
    for (int v = 0; v < price.length; v++) {
      for (int slot = current[v]; slot < current[v + 1]; slot++) {
        if (graph.room()[slot] > 0
            && price[graph.head()[slot]] - graph.cost()[slot] - price[v] > epsilon) {
          graph.push(v, slot, graph.room()[slot], excess);
        }
      }
    }
    for (int v = 0; v < price.length; v++) {
      if (excess[v] > 0) {
        active.enqueue(v);
      }
    }
  }

  /** Works until about this many more slots have been looked at. */
  Outcome advance(long slots) {
    for (long limit = work + slots; !active.isEmpty(); ) {
      if (work >= limit) {
        return Outcome.UNFINISHED;
      }
      if (work >= nextUpdate) {
        if (!priceUpdate.run(graph, price, excess, epsilon)) {
          return Outcome.STUCK;
        }
        System.arraycopy(graph.first(), 0, current, 0, current.length);
        work += priceUpdate.work();
        // Updates take about as long as the work between them.
        nextUpdate = work + graph.head().length + 4L * price.length;
      }
      int v = active.dequeueInt();
      while (excess[v] > 0) {
        if (work >= nextUpdate) {
          active.enqueueFirst(v);
          break;
        }
        if (!augmentFrom(v)) {
          return Outcome.STUCK;
        }
      }
    }
    return Outcome.BALANCED;
  }

  /** Finds a short admissible path and pushes along it. False if a price fell without limit. */
  private boolean augmentFrom(int start) {
    int[] head = graph.head();
    int length = 0;
    int tip = start;
    while (length < PATH_LENGTH && excess[tip] >= 0) {
      int slot = admissibleOrRelabel(tip, length == 0 ? -1 : graph.twin()[path[length - 1]]);
      if (slot >= 0) {
        path[length++] = slot;
        tip = head[slot];
        if (closesCycle(start, tip, length)) {
          break;
        }
      } else if (price[tip] < LOWEST_PRICE) {
        return false;
      } else if (length > 0) {
        tip = head[graph.twin()[path[--length]]];
      } else if (work >= nextUpdate) {
        return true;
      }
    }
    push(start, length);
    return true;
  }

  private boolean closesCycle(int start, int tip, int length) {
    boolean closes = tip == start;
    for (int i = 0; i < length - 2; i++) {
      closes |= graph.head()[path[i]] == tip;
    }
    return closes;
  }

  /**
   * An admissible slot of a vertex. If it has none, its price is lowered as far as may be and the
   * result is -1. The slot by which the path would go back counts, though it may have no room yet.
   */
  private int admissibleOrRelabel(int vertex, int back) {
    int[] head = graph.head();
    long[] room = graph.room();
    long[] cost = graph.cost();
    long here = price[vertex];
    long highest = back < 0 ? LOWEST_PRICE : price[head[back]] - cost[back];
    int from = current[vertex];
    int end = graph.first()[vertex + 1];
    for (int slot = from; slot < end; slot++) {
      if (room[slot] > 0) {
        long level = price[head[slot]] - cost[slot];
        if (level > here) {
          current[vertex] = slot;
          work += slot - from + 2;
          return slot;
        }
        highest = Math.max(highest, level);
      }
    }
    int first = graph.first()[vertex];
    for (int slot = first; slot < from; slot++) {
      if (room[slot] > 0) {
        highest = Math.max(highest, price[head[slot]] - cost[slot]);
      }
    }
    work += end - first + 2;
    price[vertex] = Math.min(highest, here) - epsilon;
    current[vertex] = first;
    return -1;
  }

  private void push(int start, int length) {
    long[] room = graph.room();
    for (int i = 0, from = start; i < length; i++) {
      int slot = path[i];
      int to = graph.head()[slot];
      long amount = Math.max(0, Math.min(room[slot], excess[from]));
      graph.push(from, slot, amount, excess);
      // A vertex along the way is listed only if it keeps some of what it was not holding before.
      boolean keeps = i == length - 1 || excess[to] > room[path[i + 1]];
      if (keeps && excess[to] > 0 && excess[to] <= amount) {
        active.enqueue(to);
      }
      from = to;
    }
  }
}
