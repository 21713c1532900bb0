package io.transship.model;

import io.transship.api.Unbalanced;
import io.transship.certificate.FlowProblem;
import io.transship.certificate.StatedFlow;
import io.transship.error.Refusal;
import io.transship.graph.CompensatedSums;
import io.transship.graph.Rounding;
import io.transship.graph.Vectors;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Makes each connected component balance. An imbalance that is rounding dust is spread over the
 * component's supplies in proportion, and a larger one is refused. Whole numbers have no rounding,
 * so among them dust is excused only under the rule {@code REFUSE}, and then with a warning.
 */
record ComponentDust(StatedFlow stated) implements Reduction {
  @Override
  public FlowProblem reduce(FlowProblem problem) {
    int n = stated.vertices();
    int[] component = stated.component();
    double[] supply = problem.supply();
    double[] own = stated.volume();
    double[] volume = CompensatedSums.byGroup(own, component);
    double[] surplus = surpluses(supply, own);
    refuseUnlessDust(surplus, volume);
    double[] adjusted =
        Vectors.of(
            n,
            v ->
                own[v] == 0
                    ? supply[v]
                    : supply[v] - surplus[component[v]] * (own[v] / volume[component[v]]));
    // A share may be too small to change its supply at all. The largest supply takes what is left.
    double[] left = CompensatedSums.byGroup(adjusted, component);
    int[] largest = Vectors.largestIn(own, component);
    for (int c = 0; c < n; c++) {
      if (surplus[c] != 0) {
        adjusted[largest[c]] -= left[c];
      }
    }
    return problem.withDust(adjusted);
  }

  /**
   * The surplus of each component, at the vertex that names it. It is zero if the component has
   * some to spare, or if only the last digits of its supplies are off, which the solvers allow for.
   */
  private double[] surpluses(double[] supply, double[] own) {
    int[] component = stated.component();
    double[] surplus = CompensatedSums.byGroup(supply, component);
    double[] spare =
        CompensatedSums.byGroup(
            DoubleStream.of(stated.spare()).map(Math::abs).toArray(), component);
    double[] size =
        CompensatedSums.byGroup(Vectors.plus(own, 1, stated.minFlows().turnover()), component);
    return Vectors.of(
        surplus.length,
        c -> {
          double off = Math.abs(surplus[c]);
          boolean isNoise =
              off <= Rounding.NOISE * size[c] && (off < StatedFlow.UNIT || size[c] >= 0x1p53);
          return spare[c] != 0 || isNoise ? 0 : surplus[c];
        });
  }

  private void refuseUnlessDust(double[] surplus, double[] volume) {
    int[] component = stated.component();
    boolean[] whole = stated.wholeComponents();
    IntPredicate isDust =
        c ->
            surplus[c] == 0
                || ((!whole[c] || stated.rule() == Unbalanced.REFUSE)
                    && Math.abs(surplus[c]) <= StatedFlow.DUST * volume[c]);
    int[] largestSupplier = Vectors.largestIn(stated.supply(), component);
    int[] named =
        IntStream.range(0, surplus.length)
            .filter(v -> largestSupplier[v] == v && !isDust.test(component[v]))
            .toArray();
    if (named.length > 0) {
      throw new Refusal.UnbalancedComponents(
              named, Vectors.of(named.length, i -> surplus[component[named[i]]]))
          .exception();
    }
  }
}
