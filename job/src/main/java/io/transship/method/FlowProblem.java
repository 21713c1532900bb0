package io.transship.method;

import io.transship.api.InfeasibleException;
import io.transship.api.Unbalanced;
import io.transship.graph.Vectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A flow problem as the methods see it: least flows already shipped, and totals in balance or with
 * a stated side to spare.
 *
 * @param supply what each vertex has to ship out, after its least flows
 * @param stated its supply before them, by which rounding dust is spread
 * @param spare 1 if supply may stay unshipped, -1 if demand may stay unmet, otherwise 0
 * @param fixedCost the cost of the least flows
 */
public record FlowProblem(double[] supply, double[] stated, int spare, double fixedCost) {
  /** An imbalance of at most this share of the absolute supply is rounding dust. */
  static final double DUST = 1e-7;

  public static FlowProblem of(double[] supply) {
    return new FlowProblem(supply, supply, 0, 0);
  }

  /** Settles unequal totals as the user asked. */
  public static FlowProblem of(double[] supply, Unbalanced unbalanced) {
    double supplied = DoubleStream.of(supply).filter(s -> s > 0).sum();
    double demanded = -DoubleStream.of(supply).filter(s -> s < 0).sum();
    boolean balanced = Math.abs(supplied - demanded) <= DUST * (supplied + demanded);
    if (unbalanced == Unbalanced.SCALE && demanded > 0) {
      return of(
          Vectors.of(
              supply.length, v -> supply[v] < 0 ? supply[v] * (supplied / demanded) : supply[v]));
    }
    if (balanced) {
      return of(supply);
    }
    if (unbalanced == Unbalanced.PARTIAL) {
      return new FlowProblem(supply, supply, supplied > demanded ? 1 : -1, 0);
    }
    throw new InfeasibleException(
        "Total supply is "
            + Amounts.show(supplied)
            + " but total demand is "
            + Amounts.show(demanded)
            + (unbalanced == Unbalanced.SCALE
                ? ", which cannot be scaled. Demands are negative supplies."
                : ". Add --unbalanced scale to scale the demands to the supply, or --unbalanced"
                    + " partial to ship the smaller total."));
  }

  /** The same problem once least flows have changed each supply by {@code shift}. */
  public FlowProblem afterLeastFlows(double[] shift, double cost) {
    return new FlowProblem(Vectors.plus(supply, 1, shift), stated, spare, cost);
  }

  boolean hasLeastFlows() {
    return fixedCost > 0 || IntStream.range(0, stated.length).anyMatch(v -> supply[v] != stated[v]);
  }

  FlowProblem withSupply(double[] adjusted) {
    return new FlowProblem(adjusted, stated, spare, fixedCost);
  }

  /** How much of its supply or demand a vertex may keep, with the sign of a supply. */
  double spareAt(int vertex) {
    return stated[vertex] * spare > 0 ? stated[vertex] : 0;
  }

  /** The lower bound that feasible potentials prove, before any capacity is paid for. */
  double value(double[] potentials) {
    return fixedCost
        - IntStream.range(0, stated.length)
            .mapToDouble(v -> supply[v] * potentials[v] + Math.max(0, -spareAt(v) * potentials[v]))
            .sum();
  }
}
