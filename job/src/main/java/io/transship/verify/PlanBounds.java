package io.transship.verify;

import java.util.Comparator;
import java.util.List;

/**
 * The cost of a planned flow and the lower bound that its potentials prove, worked out again.
 *
 * @param proven the bound, less the most that arcs violated by rounding could have added to it
 * @param turnover the sum of the sizes of the cost's terms
 * @param tolerance by how much rounding may move the bound
 */
record PlanBounds(
    double cost,
    double lowerBound,
    double proven,
    double turnover,
    double tolerance,
    double penaltyCost) {
  /**
   * Works them out.
   *
   * @param hasFlow whether the result has a flow
   * @param adjusted whether the supplies were changed by dust or scaling. The bound is then for
   *     those that the flow meets
   */
  static PlanBounds of(PlanNetwork network, boolean hasFlow, boolean adjusted) {
    ExactSum cost = new ExactSum();
    ExactSum penalties = new ExactSum();
    ExactSum ofSites = new ExactSum();
    network.lanes.forEach((lane, load) -> cost.add(load.flow, lane.weight()));
    double mostOnAnArc =
        network.negativeWeights
            ? network.totalCapacity
            : network.lanes.values().stream().mapToDouble(load -> load.least).sum();
    for (Site site : network.sites.values()) {
      cost.add(Math.abs(site.leftover), site.leftoverCost());
      penalties.add(Math.abs(site.leftover), site.leftoverCost());
      ofSites.add(
          adjusted && hasFlow && site.supply != 0
              ? -site.outLessIn.value() - site.leftover
              : -site.supply,
          site.potential);
      ofSites.add(-site.price, site.throughput);
      mostOnAnArc +=
          Math.max(0, site.supply)
              + (network.negativeWeights && Double.isFinite(site.throughput) ? site.throughput : 0);
    }
    addLeftovers(network, network.terms.shipsMost() && hasFlow, ofSites);
    double most = mostOnAnArc;
    double doubt =
        network.doubtful.stream().mapToDouble(arc -> Math.min(arc[0], most) * arc[1]).sum();
    double bound = ofSites.value() + network.arcBound.value();
    return new PlanBounds(
        hasFlow ? cost.value() : Double.POSITIVE_INFINITY,
        bound,
        bound - doubt,
        cost.size(),
        (hasFlow ? 1e-9 * cost.size() : 1e-6 * Math.abs(bound)) + 8e-15 * ofSites.size(),
        penalties.value());
  }

  /** The gap that the two prove. */
  double gap() {
    double rounding = tolerance - 1e-9 * turnover + 4e-15 * turnover;
    if (cost - proven <= rounding || (cost * proven <= 0 && cost - proven <= 1e-9 * turnover)) {
      return 0;
    }
    return cost * proven > 0
        ? (cost - proven) / Math.min(Math.abs(cost), Math.abs(proven))
        : Double.POSITIVE_INFINITY;
  }

  /**
   * Lets the units stay that lower the bound most. If the amount shipped is fixed, just as many
   * stay on each side as do in the result.
   */
  private static void addLeftovers(PlanNetwork network, boolean fixed, ExactSum bound) {
    for (int side : new int[] {1, -1}) {
      List<Site> spare =
          network.sites.values().stream()
              .filter(site -> site.spare && side * site.supply > 0)
              .sorted(Comparator.comparingDouble(Site::boundPerUnitLeft))
              .toList();
      ExactSum left = new ExactSum();
      spare.forEach(site -> left.add(side, site.leftover));
      for (Site site : spare) {
        double staying =
            fixed
                ? Math.min(side * site.supply, Math.max(0, left.value()))
                : site.boundPerUnitLeft() < 0 ? side * site.supply : 0;
        left.add(-1, staying);
        bound.add(staying, site.leftoverCost(), side * site.potential);
      }
    }
  }
}
