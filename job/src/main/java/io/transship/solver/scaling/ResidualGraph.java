package io.transship.solver.scaling;

/**
 * The arcs and their reverses, grouped by the vertex that they leave. Each is in a <em>slot</em>,
 * with how much more it can carry. A vertex's own arcs stand before the reverses of those that
 * enter it.
 *
 * @param first where the slots of each vertex begin, and then where the last end
 * @param firstReverse where each vertex's reverse slots begin
 * @param twin the slot of the same arc the other way
 * @param twinHasRoom whether that slot has room. A search against the arcs reads this in order,
 *     where the twins themselves lie all over memory
 * @param slotOf the forward slot of each arc
 */
record ResidualGraph(
    int[] first,
    int[] firstReverse,
    int[] head,
    int[] twin,
    boolean[] twinHasRoom,
    long[] room,
    long[] cost,
    int[] slotOf) {
  /** With no flow on any arc. */
  static ResidualGraph of(IntegerNetwork network) {
    int[] tails = network.arcs().tail();
    int[] heads = network.arcs().head();
    int n = network.supply().length;
    int[] first = new int[n + 1];
    int[] firstReverse = new int[n];
    for (int a = 0; a < tails.length; a++) {
      firstReverse[tails[a]]++;
      first[tails[a] + 1]++;
      first[heads[a] + 1]++;
    }
    for (int v = 0; v < n; v++) {
      first[v + 1] += first[v];
      firstReverse[v] += first[v];
    }
    int slots = 2 * tails.length;
    ResidualGraph graph =
        new ResidualGraph(
            first,
            firstReverse,
            new int[slots],
            new int[slots],
            new boolean[slots],
            new long[slots],
            new long[slots],
            new int[tails.length]);
    int[] nextForward = first.clone();
    int[] nextReverse = firstReverse.clone();
    for (int a = 0; a < tails.length; a++) {
      int along = nextForward[tails[a]]++;
      int against = nextReverse[heads[a]]++;
      graph.slotOf[a] = along;
      graph.twinHasRoom[against] = network.capacity()[a] > 0;
      graph.set(along, heads[a], against, network.capacity()[a], network.cost()[a]);
      graph.set(against, tails[a], along, 0, -network.cost()[a]);
    }
    return graph;
  }

  long flow(int arc) {
    return twinHasRoom[slotOf[arc]] ? room[twin[slotOf[arc]]] : 0;
  }

  /** Sends an amount through a slot that leaves a vertex, and moves that much excess with it. */
  void push(int from, int slot, long amount, long[] excess) {
    room[slot] -= amount;
    room[twin[slot]] += amount;
    twinHasRoom[slot] |= amount > 0;
    if (room[slot] == 0) {
      twinHasRoom[twin[slot]] = false;
    }
    excess[from] -= amount;
    excess[head[slot]] += amount;
  }

  private void set(int slot, int to, int reverse, long free, long price) {
    head[slot] = to;
    twin[slot] = reverse;
    room[slot] = free;
    cost[slot] = price;
  }
}
