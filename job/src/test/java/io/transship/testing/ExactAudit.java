package io.transship.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.transship.certificate.CheckedFlow;
import io.transship.graph.UnionFind;
import io.transship.graph.Vectors;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Audits a result against its instance in exact arithmetic, and against {@link RationalSolver}. */
public final class ExactAudit {
  private ExactAudit() {}

  /** One row of the table of flows. */
  public record Shipment(int from, int to, double flow, double weight) {
    /** From a line of CSV. */
    public static Shipment parse(String line) {
      String[] cells = line.split(",", -1);
      return new Shipment(
          Integer.parseInt(cells[0]),
          Integer.parseInt(cells[1]),
          Double.parseDouble(cells[2]),
          Double.parseDouble(cells[3]));
    }
  }

  /**
   * Everything that the result says is true, whether or not it is certified.
   *
   * @param flows null if the result has none
   */
  public static void assertTrueFlow(
      Instance instance,
      List<Shipment> flows,
      double[] leftover,
      double[] potentials,
      double cost,
      double lowerBound) {
    double optimum = RationalSolver.cost(instance).orElseThrow().doubleValue();
    assertThat(lowerBound).as("lower bound").isLessThanOrEqualTo(optimum * (1 + 1e-10));
    assertThat(provenBy(instance, potentials))
        .as("what the potentials prove")
        .isGreaterThanOrEqualTo(lowerBound - rounding(instance, potentials, lowerBound));
    if (flows != null) {
      assertThat(assertFeasible(instance, flows, leftover)).isCloseTo(cost, within(1e-12 * cost));
      assertThat(cost).as("cost").isGreaterThanOrEqualTo(optimum * (1 - 1e-9));
    }
  }

  public static void assertTrueFlow(Instance instance, CheckedFlow flow) {
    List<Shipment> rows =
        flow.plan() == null ? null : Certificates.shipments(instance, flow.plan());
    assertTrueFlow(
        instance, rows, flow.leftover(), flow.potentials(), flow.cost(), flow.lowerBound());
  }

  /** Each vertex's two bounds enclose its true distance. */
  public static void assertTruePaths(
      Instance instance, int source, double[] distance, double[] lowerBound) {
    BigDecimal[] truth = RationalSolver.distances(instance, source);
    for (int v = 0; v < truth.length; v++) {
      double exact = truth[v] == null ? Double.POSITIVE_INFINITY : truth[v].doubleValue();
      assertThat(exact).isBetween(lowerBound[v] * (1 - 1e-12), distance[v] * (1 + 1e-12));
    }
  }

  /** How finely doubles can tell a cost from the bound that these potentials prove. */
  public static double rounding(Instance instance, double[] potentials, double cost) {
    return 4e-15
        * (cost
            + IntStream.range(0, potentials.length)
                .mapToDouble(v -> Math.abs(instance.supply()[v] * potentials[v]))
                .sum());
  }

  private static double assertFeasible(Instance instance, List<Shipment> flows, double[] leftover) {
    int n = instance.vertices();
    BigDecimal[] unshipped =
        IntStream.range(0, n)
            .mapToObj(v -> exact(instance.supply()[v]).subtract(exact(leftover[v])))
            .toArray(BigDecimal[]::new);
    double[] turnover = Vectors.of(n, v -> Math.abs(instance.supply()[v]));
    Map<List<Object>, Double> room = new HashMap<>();
    Certificates.forEachArc(
        instance.edges(),
        (arc, capacity) ->
            room.merge(List.of(arc.from(), arc.to(), arc.weight()), capacity, Double::sum));
    BigDecimal cost = BigDecimal.ZERO;
    for (Shipment row : flows) {
      assertThat(room.merge(List.of(row.from, row.to, row.weight), -row.flow, Double::sum))
          .as("room left by %s", row)
          .isNotNegative();
      unshipped[row.from] = unshipped[row.from].subtract(exact(row.flow));
      unshipped[row.to] = unshipped[row.to].add(exact(row.flow));
      turnover[row.from] += row.flow;
      turnover[row.to] += row.flow;
      cost = cost.add(exact(row.flow).multiply(exact(row.weight)));
    }
    int[] component = UnionFind.components(n, instance.edges());
    boolean whole =
        DoubleStream.concat(
                DoubleStream.of(instance.supply()), flows.stream().mapToDouble(Shipment::flow))
            .allMatch(x -> x == Math.rint(x) && Math.abs(x) < 0x1p53);
    for (int v = 0; v < n; v++) {
      int own = component[v];
      double volume =
          IntStream.range(0, n)
              .filter(u -> component[u] == own)
              .mapToDouble(u -> Math.abs(instance.supply()[u]))
              .sum();
      assertThat(unshipped[v].abs().doubleValue())
          .as("imbalance at %d", v)
          .isLessThanOrEqualTo(whole ? 0 : 1e-9 * turnover[v] / 2 + 1e-14 * volume);
    }
    return cost.doubleValue();
  }

  private static double provenBy(Instance instance, double[] y) {
    double side = Math.signum(DoubleStream.of(instance.supply()).sum());
    List<BigDecimal> terms = new ArrayList<>();
    for (int v = 0; v < y.length; v++) {
      BigDecimal term = exact(-instance.supply()[v]).multiply(exact(y[v]));
      terms.add(instance.supply()[v] * side > 0 ? term.min(BigDecimal.ZERO) : term);
    }
    Certificates.forEachArc(
        instance.edges(),
        (arc, capacity) -> {
          BigDecimal excess =
              exact(y[arc.to()]).subtract(exact(y[arc.from()])).subtract(exact(arc.weight()));
          if (excess.doubleValue() > 4e-15 * (Math.abs(y[arc.to()]) + Math.abs(y[arc.from()]))) {
            assertThat(capacity).as("the capacity of the violated %s", arc).isFinite();
            terms.add(excess.multiply(exact(-capacity)));
          }
        });
    return terms.stream().reduce(BigDecimal.ZERO, BigDecimal::add).doubleValue();
  }

  private static BigDecimal exact(double number) {
    return new BigDecimal(number);
  }
}
