package io.transship.solver.simplex;

import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * The network simplex proper, in exact integer arithmetic: block pricing on a strongly feasible
 * basis, which cannot cycle.
 *
 * <p>Edge e has the arcs 2e and 2e + 1, its two directions. The first n edges are artificial and
 * join each vertex to the root. Leaving the root costs {@link #LEVEL}, a bit above all real costs
 * together, so a potential is an exact pair: unmet supply first, cost second. Potentials may wrap
 * around, since only their differences matter.
 *
 * <p>Ahuja, Magnanti and Orlin, Network Flows, chapter 11.
 */
final class Pivots {
  static final long LEVEL = 1L << 62;
  static final long UNBOUNDED = 1L << 62;

  /** The sign with which an arc's reduced cost counts in pricing. */
  static final byte EMPTY = 1;

  static final byte FULL = -1;

  /** In the tree, or not there at all. */
  static final byte UNPRICED = 0;

  final BasisTree tree;
  final long[] potential;

  /** The tail of each arc; its head is the tail of its twin. */
  int[] tail = new int[0];

  long[] cost = new long[0];
  long[] capacity = new long[0];
  long[] flow = new long[0];
  byte[] state = new byte[0];
  int arcs;

  /** Arcs priced and vertices visited so far: a measure of time that repeats. */
  long work;

  private double workPerPivot;
  private int cursor;

  Pivots(int vertices) {
    tree = new BasisTree(vertices);
    potential = new long[vertices + 1];
    reserve(2 * vertices);
    for (int v = 0; v < vertices; v++) {
      addArc(v, UNBOUNDED, UNPRICED);
      addArc(tree.root, UNBOUNDED, UNPRICED);
      cost[2 * v + 1] = LEVEL;
    }
  }

  int firstRealArc() {
    return 2 * tree.root;
  }

  void reserve(int more) {
    tail = Arrays.copyOf(tail, arcs + more);
    cost = Arrays.copyOf(cost, arcs + more);
    capacity = Arrays.copyOf(capacity, arcs + more);
    flow = Arrays.copyOf(flow, arcs + more);
    state = Arrays.copyOf(state, arcs + more);
  }

  void addArc(int from, long bound, byte initial) {
    tail[arcs] = from;
    capacity[arcs] = bound;
    flow[arcs] = 0;
    state[arcs++] = initial;
  }

  /** Removes arcs that are outside the tree and carry nothing. Twins go or stay together. */
  void retain(IntPredicate keep) {
    int[] renumbered = new int[arcs];
    int kept = 0;
    for (int arc = 0; arc < arcs; arc++) {
      if (arc < firstRealArc() || keep.test(arc)) {
        tail[kept] = tail[arc];
        capacity[kept] = capacity[arc];
        flow[kept] = flow[arc];
        state[kept] = state[arc];
        renumbered[arc] = kept++;
      }
    }
    arcs = kept;
    for (int v = 0; v < tree.root; v++) {
      tree.link[v] = 2 * renumbered[tree.arc(v)] + (tree.link[v] & 1);
    }
  }

  /** Makes every tree arc tight, after the tree or the costs were set from outside. */
  void recomputePotentials() {
    potential[tree.root] = 0;
    for (int v = tree.next[tree.root]; v != tree.root; v = tree.next[v]) {
      long step = cost[tree.arc(v)];
      potential[v] = potential[tree.parent[v]] + (tree.pointsDown(v) ? step : -step);
    }
  }

  long reducedCost(int arc) {
    return cost[arc] + potential[tail[arc]] - potential[tail[arc ^ 1]];
  }

  /** Pivots until the basis is optimal (true) or the work done reaches the limit (false). */
  boolean improve(long workLimit) {
    int smallest = 16 + (int) Math.sqrt((arcs - firstRealArc()) / 2.0);
    while (work < workLimit) {
      // The dearer pivots become, the more it pays to search for a good one.
      int entering = price(2 * Math.max(smallest, (int) (0.7 * workPerPivot)));
      if (entering < 0) {
        return true;
      }
      long before = work;
      pivot(entering);
      workPerPivot += ((double) (work - before) - workPerPivot) / 64;
    }
    return false;
  }

  /** The most violated arc in the next block that has one, or -1. */
  private int price(int block) {
    long worst = 0;
    int entering = -1;
    for (int left = arcs - firstRealArc(); left > 0 && entering < 0; ) {
      int from = cursor >= arcs ? firstRealArc() : Math.max(cursor, firstRealArc());
      cursor = Math.min(arcs, from + block);
      for (int arc = from; arc < cursor; arc += 2) {
        long rise = potential[tail[arc + 1]] - potential[tail[arc]];
        long along = state[arc] * (cost[arc] - rise);
        long against = state[arc + 1] * (cost[arc + 1] + rise);
        if (along < worst || against < worst) {
          worst = Math.min(along, against);
          entering = along <= against ? arc : arc + 1;
        }
      }
      left -= cursor - from;
      work += (cursor - from) / 2;
    }
    return entering;
  }

  /** Pushes flow down from the apex to {@code from}, across the arc, and up from {@code to}. */
  private void pivot(int entering) {
    boolean filling = state[entering] == EMPTY;
    int from = tail[filling ? entering : entering ^ 1];
    int to = tail[filling ? entering ^ 1 : entering];
    int apex = tree.apex(from, to);

    // Of the blocking arcs, the last in the direction of the push leaves: Cunningham's rule.
    long amount = capacity[entering];
    int leaving = BasisTree.NONE;
    boolean onWayDown = false;
    for (int v = from; v != apex; v = tree.parent[v]) {
      long room = room(v, true);
      if (room < amount) {
        amount = room;
        leaving = v;
        onWayDown = true;
      }
    }
    for (int v = to; v != apex; v = tree.parent[v]) {
      long room = room(v, false);
      if (room <= amount) {
        amount = room;
        leaving = v;
        onWayDown = false;
      }
    }
    if (amount > 0) {
      flow[entering] += filling ? amount : -amount;
      push(from, apex, amount);
      push(to, apex, -amount);
    }
    if (leaving == BasisTree.NONE) {
      state[entering] = filling ? FULL : EMPTY;
    } else {
      exchange(entering, leaving, onWayDown ? from : to, onWayDown ? to : from, apex);
    }
  }

  private long room(int vertex, boolean goingDown) {
    int arc = tree.arc(vertex);
    return tree.pointsDown(vertex) == goingDown ? capacity[arc] - flow[arc] : flow[arc];
  }

  private void push(int from, int apex, long downward) {
    for (int v = from; v != apex; v = tree.parent[v]) {
      flow[tree.arc(v)] += tree.pointsDown(v) ? downward : -downward;
    }
  }

  private void exchange(int entering, int leaving, int hook, int holder, int apex) {
    int left = tree.arc(leaving);
    state[left] = flow[left] == 0 ? EMPTY : FULL;
    state[entering] = UNPRICED;
    boolean up = tail[entering] == hook;
    long shift = up ? -reducedCost(entering) : reducedCost(entering);
    tree.rehang(
        leaving,
        hook,
        holder,
        up ? BasisTree.upward(entering) : BasisTree.downward(entering),
        apex);

    // Shifting the subtree one way is the same as shifting all the rest the other way.
    int inside = tree.size[hook];
    int outside = tree.root + 1 - inside;
    if (inside <= outside) {
      shift(hook, inside, shift);
    } else {
      shift(tree.after(hook), outside, -shift);
    }
  }

  private void shift(int from, int count, long change) {
    int[] next = tree.next;
    for (int i = 0, v = from; i < count; i++, v = next[v]) {
      potential[v] += change;
    }
    work += count;
  }
}
