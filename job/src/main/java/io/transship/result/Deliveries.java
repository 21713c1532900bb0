package io.transship.result;

import io.transship.certificate.StatedFlow;
import io.transship.graph.Adjacency;
import io.transship.graph.EdgeList;
import io.transship.graph.Vectors;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Splits a flow into who serves whom. From each supplier in turn it follows arcs that still carry
 * flow, up to the first customer who still wants some, and takes that route's amount off. Flow
 * round a cycle serves nobody, and is dropped. Where flows merge and part again, other splits are
 * as true.
 */
public final class Deliveries {
  /** An amount this far below the flow that it is left from is rounding. */
  private static final double NEGLIGIBLE = 1e-12;

  /** All that goes from one vertex to another, and what it costs in all. */
  public record Delivery(int origin, int destination, double amount, double cost) {
    Delivery plus(Delivery more) {
      return new Delivery(origin, destination, amount + more.amount, cost + more.cost);
    }
  }

  private final EdgeList arcs;
  private final double[] flows;
  private final double[] left;
  private final Adjacency graph;
  private final int[] nextSlot;

  /** What each supplier has yet to send (positive), and each customer yet to get. */
  private final double[] open;

  private final double[] amounts;

  /** The arcs of the route so far, and how many of them come before each of its vertices. */
  private final IntArrayList route = new IntArrayList();

  private final int[] position;

  private Deliveries(FlowLines lines, double[] supply) {
    arcs = lines.arcs();
    flows = lines.flows().toDoubleArray();
    left = flows.clone();
    graph = Adjacency.of(supply.length, arcs);
    nextSlot = graph.start().clone();
    double[] received = arcs.unshipped(new double[supply.length], flows);
    amounts = Vectors.of(supply.length, v -> supply[v] * received[v] < 0 ? -received[v] : 0);
    open = amounts.clone();
    position = Vectors.filled(supply.length, -1);
  }

  /** The deliveries, by origin and then by destination. */
  public static List<Delivery> of(FlowLines lines, double[] supply) {
    Deliveries split = new Deliveries(lines, supply);
    List<Delivery> all = new ArrayList<>();
    for (int origin = 0; origin < supply.length; origin++) {
      if (split.open[origin] > 0) {
        all.addAll(split.from(origin));
      }
    }
    return all;
  }

  private Collection<Delivery> from(int origin) {
    Map<Integer, Delivery> served = new TreeMap<>();
    int at = origin;
    position[origin] = 0;
    while (open[origin] > 0) {
      int arc = open[at] < 0 ? -1 : nextArc(at);
      if (open[at] < 0) {
        served.merge(at, deliver(origin, at), Delivery::plus);
        at = retreat(origin, firstEmpty(0));
      } else if (arc < 0 && at == origin) {
        break;
      } else if (arc < 0) {
        left[route.getInt(route.size() - 1)] = 0; // Only rounding leads to a dead end.
        at = retreat(origin, route.size() - 1);
      } else if (position[arcs.head(arc)] >= 0) {
        at = dropCycle(origin, arc);
      } else {
        route.add(arc);
        at = arcs.head(arc);
        position[at] = route.size();
      }
    }
    position[retreat(origin, 0)] = -1;
    return served.values();
  }

  private int nextArc(int vertex) {
    for (; nextSlot[vertex] < graph.start()[vertex + 1]; nextSlot[vertex]++) {
      int arc = graph.edge()[nextSlot[vertex]];
      if (arcs.tail(arc) == vertex && left[arc] > 0) {
        return arc;
      }
    }
    return -1;
  }

  private Delivery deliver(int origin, int destination) {
    double amount = Math.min(Math.min(open[origin], -open[destination]), narrowest(0));
    take(amount, 0);
    open[origin] = less(open[origin], amount, amounts[origin]);
    open[destination] = -less(-open[destination], amount, -amounts[destination]);
    return new Delivery(
        origin,
        destination,
        amount,
        amount * Vectors.sum(route.size(), i -> arcs.forward(route.getInt(i))));
  }

  private int dropCycle(int origin, int closing) {
    int start = position[arcs.head(closing)];
    double amount = Math.min(left[closing], narrowest(start));
    take(amount, start);
    left[closing] = less(left[closing], amount, flows[closing]);
    return retreat(origin, firstEmpty(start));
  }

  private double narrowest(int from) {
    double least = Double.POSITIVE_INFINITY;
    for (int i = from; i < route.size(); i++) {
      least = Math.min(least, left[route.getInt(i)]);
    }
    return least;
  }

  private void take(double amount, int from) {
    for (int i = from; i < route.size(); i++) {
      int arc = route.getInt(i);
      left[arc] = less(left[arc], amount, flows[arc]);
    }
  }

  private static double less(double value, double amount, double original) {
    double rest = value - amount;
    return rest < Math.min(NEGLIGIBLE * original, StatedFlow.UNIT) ? 0 : rest;
  }

  private int firstEmpty(int from) {
    int i = from;
    while (i < route.size() && left[route.getInt(i)] > 0) {
      i++;
    }
    return i;
  }

  /** Shortens the route to some arcs, and returns the vertex where it then ends. */
  private int retreat(int origin, int length) {
    while (route.size() > length) {
      position[arcs.head(route.popInt())] = -1;
    }
    return length == 0 ? origin : arcs.head(route.getInt(length - 1));
  }
}
