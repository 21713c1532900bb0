package io.transship.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.transship.certificate.CheckedFlow;
import io.transship.certificate.CheckedPaths;
import io.transship.certificate.FlowPlan;
import io.transship.graph.EdgeList;
import io.transship.graph.PathTree;
import io.transship.graph.Vectors;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Rechecks what a method found against the instance, trusting none of its own arithmetic. */
public final class Certificates {
  private Certificates() {}

  record Arc(int from, int to, double weight) {}

  /** The flow is feasible, the potentials prove the stated bound, and the gap is within epsilon. */
  public static void assertFlow(Instance instance, CheckedFlow bounds, double epsilon) {
    assertThat(bounds.faults()).isEmpty();
    double cost = assertFeasible(instance, bounds);
    double lowerBound = lowerBound(instance, bounds.potentials());
    assertThat(lowerBound).isCloseTo(bounds.lowerBound(), within(1e-9 * cost));
    assertThat(cost).isLessThanOrEqualTo((1 + Math.max(epsilon, 1e-9)) * lowerBound);
  }

  /** The same, and the optimum of an independent solver lies between the bounds. */
  public static void assertFlowAgainstReference(
      Instance instance, CheckedFlow bounds, double epsilon) {
    assertFlow(instance, bounds, epsilon);
    assertThat(Reference.cost(instance).orElseThrow())
        .isBetween(bounds.lowerBound() * (1 - 1e-9), bounds.cost() * (1 + 1e-9));
  }

  /** The flow keeps to real arcs and their capacities, and meets the supplies. Returns its cost. */
  public static double assertFeasible(Instance instance, CheckedFlow bounds) {
    FlowPlan plan = Objects.requireNonNull(bounds.plan());
    Map<Arc, Double> flows = flows(instance, plan);
    Map<Arc, Double> room = new HashMap<>();
    forEachArc(
        instance.edges(),
        (arc, capacity) -> {
          if (flows.containsKey(arc)) {
            room.merge(arc, capacity, Double::sum);
          }
        });
    double[] left = Vectors.plus(instance.supply(), -1, bounds.leftover());
    flows.forEach(
        (arc, flow) -> {
          if (!(flow <= room.getOrDefault(arc, 0.0) * (1 + 1e-12))) {
            throw new AssertionError(arc + " cannot carry " + flow);
          }
          left[arc.from()] -= flow;
          left[arc.to()] += flow;
        });
    assertThat(Vectors.absoluteSum(left))
        .isLessThanOrEqualTo(1e-9 * Vectors.absoluteSum(instance.supply()));
    double cost =
        flows.entrySet().stream()
            .mapToDouble(entry -> entry.getKey().weight() * entry.getValue())
            .sum();
    assertThat(cost).isCloseTo(bounds.cost(), within(1e-9 * cost));
    return cost;
  }

  /** Each distance is a real route's, and with its lower bound encloses the true one closely. */
  public static void assertPaths(
      Instance instance, int[] sources, CheckedPaths bounds, double epsilon) {
    assertPaths(
        instance, sources, bounds, epsilon, IntStream.range(0, instance.vertices()).toArray());
  }

  public static void assertPaths(
      Instance instance, int[] sources, CheckedPaths bounds, double epsilon, int[] promised) {
    assertThat(bounds.faults()).isEmpty();
    double[] truth = Reference.distances(instance.vertices(), instance.edges(), sources);
    double[] distance = bounds.tree().distance();
    int[] parent = bounds.tree().parent();
    boolean[] linked = new boolean[truth.length];
    forEachArc(
        instance.edges(),
        (arc, capacity) -> {
          linked[arc.to()] |=
              parent[arc.to()] == arc.from()
                  && distance[arc.from()] + arc.weight() == distance[arc.to()];
          if (bounds.lowerBound()[arc.to()]
              > (bounds.lowerBound()[arc.from()] + arc.weight()) * (1 + 1e-14)) {
            throw new AssertionError("The lower bound is not feasible on " + arc);
          }
        });
    int[] nearest = bounds.tree().sources();
    for (int v = 0; v < truth.length; v++) {
      assertThat(truth[v])
          .isBetween(bounds.lowerBound()[v] * (1 - 1e-12), distance[v] * (1 + 1e-12));
      assertThat(linked[v]).isEqualTo(parent[v] != PathTree.NONE);
      if (Double.isFinite(distance[v])) {
        assertThat(sources).contains(nearest[v]);
      }
    }
    for (int v : promised) {
      assertThat(distance[v])
          .isLessThanOrEqualTo((1 + Math.max(epsilon, 1e-9)) * bounds.lowerBound()[v]);
    }
  }

  private static Map<Arc, Double> flows(Instance instance, FlowPlan plan) {
    Map<Arc, Double> flows = new HashMap<>();
    shipments(instance, plan)
        .forEach(
            row ->
                flows.merge(new Arc(row.from(), row.to(), row.weight()), row.flow(), Double::sum));
    return flows;
  }

  /** The rows that would be written for a plan. */
  static List<ExactAudit.Shipment> shipments(Instance instance, FlowPlan plan) {
    List<ExactAudit.Shipment> flows = new ArrayList<>();
    FlowPlan.Shipments sink =
        (from, to, flow, weight) -> flows.add(new ExactAudit.Shipment(from, to, flow, weight));
    if (plan.implicit() != null) {
      instance.engine().sweep("flows", plan.shipments(sink));
      return flows;
    }
    EdgeList used = plan.edges();
    for (int e = 0; e < used.size(); e++) {
      sink.addIfPositive(used.tail(e), used.head(e), plan.amounts()[e], used.forward(e));
      sink.addIfPositive(used.head(e), used.tail(e), -plan.amounts()[e], used.backward(e));
    }
    return flows;
  }

  private static double lowerBound(Instance instance, double[] y) {
    double[] supply = instance.supply();
    double total = DoubleStream.of(supply).sum();
    double spareSide =
        Math.abs(total) > 1e-7 * Vectors.absoluteSum(supply) ? Math.signum(total) : 0;
    DoubleArrayList terms = new DoubleArrayList();
    for (int v = 0; v < y.length; v++) {
      terms.add(supply[v] * spareSide > 0 ? Math.min(0, -supply[v] * y[v]) : -supply[v] * y[v]);
    }
    forEachArc(
        instance.edges(),
        (arc, capacity) -> {
          double excess = y[arc.to()] - y[arc.from()] - arc.weight();
          if (excess > 4e-15 * (Math.abs(y[arc.to()]) + Math.abs(y[arc.from()]))) {
            assertThat(capacity).as("the capacity of the violated %s", arc).isFinite();
            terms.add(-capacity * excess);
          }
        });
    return terms.doubleStream().sum();
  }

  static void forEachArc(EdgeList edges, BiConsumer<Arc, Double> action) {
    for (int e = 0; e < edges.size(); e++) {
      action.accept(new Arc(edges.tail(e), edges.head(e), edges.forward(e)), edges.capacity(e));
      if (Double.isFinite(edges.backward(e))) {
        action.accept(new Arc(edges.head(e), edges.tail(e), edges.backward(e)), edges.capacity(e));
      }
    }
  }
}
