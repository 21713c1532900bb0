package io.transship.graph;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.io.Serializable;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A growing list of edges. Each has a weight for either direction, {@link #NO_ARC} where that
 * direction does not exist, and one capacity that holds for each direction. A flow on the list is
 * one number an edge: positive from tail to head, negative the other way.
 */
public final class EdgeList implements Serializable {
  public static final double NO_ARC = Double.POSITIVE_INFINITY;
  public static final double UNBOUNDED = Double.POSITIVE_INFINITY;

  private static final long serialVersionUID = 1;

  private final IntArrayList tails = new IntArrayList();
  private final IntArrayList heads = new IntArrayList();
  private final DoubleArrayList forwards = new DoubleArrayList();
  private final DoubleArrayList backwards = new DoubleArrayList();
  private final DoubleArrayList capacities = new DoubleArrayList();

  public static EdgeList concat(List<EdgeList> lists) {
    EdgeList all = new EdgeList();
    lists.forEach(all::addAll);
    return all;
  }

  /** Adds an undirected edge with no capacity. */
  public void add(int tail, int head, double weight) {
    add(tail, head, weight, weight, UNBOUNDED);
  }

  public void add(int tail, int head, double forward, double backward, double capacity) {
    tails.add(tail);
    heads.add(head);
    forwards.add(forward);
    backwards.add(backward);
    capacities.add(capacity);
  }

  public void add(EdgeList from, int edge) {
    add(
        from.tail(edge),
        from.head(edge),
        from.forward(edge),
        from.backward(edge),
        from.capacity(edge));
  }

  public void addAll(EdgeList more) {
    tails.addAll(more.tails);
    heads.addAll(more.heads);
    forwards.addAll(more.forwards);
    backwards.addAll(more.backwards);
    capacities.addAll(more.capacities);
  }

  public void set(int edge, int tail, int head, double forward, double backward, double capacity) {
    tails.set(edge, tail);
    heads.set(edge, head);
    forwards.set(edge, forward);
    backwards.set(edge, backward);
    capacities.set(edge, capacity);
  }

  public int size() {
    return tails.size();
  }

  public int tail(int edge) {
    return tails.getInt(edge);
  }

  public int head(int edge) {
    return heads.getInt(edge);
  }

  /** The end of an edge that is not the given one. */
  public int other(int edge, int end) {
    return tail(edge) ^ head(edge) ^ end;
  }

  public double forward(int edge) {
    return forwards.getDouble(edge);
  }

  public double backward(int edge) {
    return backwards.getDouble(edge);
  }

  /** The weight of the direction that leaves the given end. */
  public double weightFrom(int edge, int end) {
    return end == tail(edge) ? forward(edge) : backward(edge);
  }

  /** The weight of the lighter direction. */
  public double lighter(int edge) {
    return Math.min(forward(edge), backward(edge));
  }

  public double capacity(int edge) {
    return capacities.getDouble(edge);
  }

  public boolean isSymmetric() {
    return forwards.equals(backwards);
  }

  public boolean isCapacitated() {
    return capacities.doubleStream().anyMatch(capacity -> capacity != UNBOUNDED);
  }

  /** The same for an edge seen from either end, whatever its capacity. */
  public long fingerprint(int edge) {
    return Hashes.edge(tail(edge), head(edge), forward(edge), backward(edge));
  }

  /** By how much the potentials could rise more steeply along an edge, in its tighter direction. */
  public double slack(int edge, double[] potentials) {
    double rise = potentials[head(edge)] - potentials[tail(edge)];
    return Math.min(forward(edge) - rise, backward(edge) + rise);
  }

  /** The least weight above 0 of any arc; infinite if there is none. */
  public double lightestPositive() {
    return DoubleStream.concat(forwards.doubleStream(), backwards.doubleStream())
        .filter(w -> w > 0)
        .min()
        .orElse(NO_ARC);
  }

  /** The cost of a flow on one edge. */
  public double cost(int edge, double flow) {
    return flow == 0 ? 0 : flow > 0 ? flow * forward(edge) : -flow * backward(edge);
  }

  public double cost(double[] flow) {
    return IntStream.range(0, flow.length).mapToDouble(edge -> cost(edge, flow[edge])).sum();
  }

  /** What each vertex still has to ship out, once the flow has moved its part of the supplies. */
  public double[] unshipped(double[] supply, double[] flow) {
    double[] left = supply.clone();
    for (int edge = 0; edge < flow.length; edge++) {
      left[tail(edge)] -= flow[edge];
      left[head(edge)] += flow[edge];
    }
    return left;
  }

  public EdgeList select(IntStream edges) {
    EdgeList selected = new EdgeList();
    edges.forEachOrdered(edge -> selected.add(this, edge));
    return selected;
  }

  public EdgeList filter(IntPredicate keep) {
    return select(IntStream.range(0, size()).filter(keep));
  }

  /** In the order of their ends, which keeps the edges of a vertex together. */
  public EdgeList sorted() {
    int[] order = IntStream.range(0, size()).toArray();
    LongArrays.radixSortIndirect(
        order, IntStream.of(order).mapToLong(e -> Hashes.pair(tail(e), head(e))).toArray(), true);
    return select(IntStream.of(order));
  }

  /** Each edge once, though it was listed from both its ends. */
  public EdgeList distinct() {
    LongOpenHashSet seen = new LongOpenHashSet(size());
    return filter(edge -> seen.add(fingerprint(edge)));
  }

  /** The same edges with every arc turned round. */
  public EdgeList reversed() {
    EdgeList reversed = new EdgeList();
    for (int edge = 0; edge < size(); edge++) {
      reversed.add(head(edge), tail(edge), forward(edge), backward(edge), capacity(edge));
    }
    return reversed;
  }

  /** The same edges, undirected and unbounded, at the weight of their lighter direction. */
  public EdgeList undirected() {
    EdgeList undirected = new EdgeList();
    for (int edge = 0; edge < size(); edge++) {
      undirected.add(tail(edge), head(edge), lighter(edge));
    }
    return undirected;
  }
}
