package io.transship.testing;

import io.transship.graph.EdgeList;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;

/**
 * An independent solver for small graphs, by successive shortest paths. It only adds, subtracts and
 * multiplies, and every double is a finite decimal, so nothing is ever rounded.
 */
public final class RationalSolver {
  private final List<Arc> arcs = new ArrayList<>();
  private final int vertices;

  private static final class Arc {
    final int from;
    final int to;
    final BigDecimal weight;
    BigDecimal room;

    Arc(int from, int to, BigDecimal weight, BigDecimal room) {
      this.from = from;
      this.to = to;
      this.weight = weight;
      this.room = room;
    }
  }

  private RationalSolver(int vertices, EdgeList edges, BigDecimal unbounded) {
    this.vertices = vertices;
    for (int e = 0; e < edges.size(); e++) {
      BigDecimal room =
          Double.isFinite(edges.capacity(e)) ? new BigDecimal(edges.capacity(e)) : unbounded;
      for (int from : new int[] {edges.tail(e), edges.head(e)}) {
        if (Double.isFinite(edges.weightFrom(e, from))) {
          add(from, edges.other(e, from), new BigDecimal(edges.weightFrom(e, from)), room);
        }
      }
    }
  }

  /** The least cost of shipping the smaller of the two totals; empty if that cannot be done. */
  public static Optional<BigDecimal> cost(Instance instance) {
    int source = instance.vertices();
    int sink = source + 1;
    BigDecimal supplied = total(DoubleStream.of(instance.supply()).filter(s -> s > 0));
    BigDecimal demanded = total(DoubleStream.of(instance.supply()).filter(s -> s < 0)).negate();
    RationalSolver solver = new RationalSolver(sink + 1, instance.edges(), supplied);
    for (int v = 0; v < source; v++) {
      BigDecimal amount = new BigDecimal(Math.abs(instance.supply()[v]));
      solver.add(
          instance.supply()[v] > 0 ? source : v,
          instance.supply()[v] > 0 ? v : sink,
          BigDecimal.ZERO,
          amount);
    }
    return solver.ship(source, sink, supplied.min(demanded));
  }

  /** The distance of each vertex from a source; null where there is no route. */
  public static BigDecimal[] distances(Instance instance, int source) {
    int n = instance.vertices();
    return new RationalSolver(n, instance.edges(), BigDecimal.ONE).search(source, new int[n]);
  }

  private Optional<BigDecimal> ship(int source, int sink, BigDecimal total) {
    BigDecimal cost = BigDecimal.ZERO;
    for (BigDecimal left = total; left.signum() > 0; ) {
      int[] arrival = new int[vertices];
      BigDecimal length = search(source, arrival)[sink];
      if (length == null) {
        return Optional.empty();
      }
      BigDecimal amount = left;
      for (int v = sink; v != source; v = arcs.get(arrival[v]).from) {
        amount = amount.min(arcs.get(arrival[v]).room);
      }
      for (int v = sink; v != source; v = arcs.get(arrival[v]).from) {
        arcs.get(arrival[v]).room = arcs.get(arrival[v]).room.subtract(amount);
        arcs.get(arrival[v] ^ 1).room = arcs.get(arrival[v] ^ 1).room.add(amount);
      }
      left = left.subtract(amount);
      cost = cost.add(amount.multiply(length));
    }
    return Optional.of(cost);
  }

  /**
   * Bellman-Ford over the arcs that have room. Fills in the arc by which each vertex is reached.
   */
  private BigDecimal[] search(int source, int[] arrival) {
    BigDecimal[] distance = new BigDecimal[vertices];
    distance[source] = BigDecimal.ZERO;
    for (boolean changed = true; changed; ) {
      changed = false;
      for (int i = 0; i < arcs.size(); i++) {
        Arc arc = arcs.get(i);
        if (arc.room.signum() > 0 && distance[arc.from] != null) {
          BigDecimal through = distance[arc.from].add(arc.weight);
          if (distance[arc.to] == null || through.compareTo(distance[arc.to]) < 0) {
            distance[arc.to] = through;
            arrival[arc.to] = i;
            changed = true;
          }
        }
      }
    }
    return distance;
  }

  private void add(int from, int to, BigDecimal weight, BigDecimal room) {
    arcs.add(new Arc(from, to, weight, room));
    arcs.add(new Arc(to, from, weight.negate(), BigDecimal.ZERO));
  }

  private static BigDecimal total(DoubleStream amounts) {
    return amounts.mapToObj(BigDecimal::new).reduce(BigDecimal.ZERO, BigDecimal::add);
  }
}
