package io.transship.model;

import io.transship.certificate.FlowProblem;
import io.transship.certificate.StatedFlow;
import io.transship.graph.Rounding;
import io.transship.graph.Vectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * For two pictures on one grid, where a pixel both offers and wants mass and only the difference
 * has to move. Differences that are only rounding become zero. Dust in the two totals is then taken
 * from the pixels that still differ, so that pixels which agree stay at rest.
 */
record Netting(StatedFlow stated) implements Reduction {
  @Override
  public FlowProblem reduce(FlowProblem problem) {
    double[] offered = stated.offered();
    int n = offered.length;
    if (IntStream.range(0, n).noneMatch(v -> offered[v] > 0 && stated.wanted()[v] > 0)) {
      return problem;
    }
    double[] raw = problem.supply();
    double[] net = Vectors.of(n, v -> isRounding(raw[v], offered[v]) ? 0 : raw[v]);
    if (stated.spareSide() != 0) {
      return problem.withDust(net);
    }
    double supplied = DoubleStream.of(net).filter(s -> s > 0).sum();
    double demanded = -DoubleStream.of(net).filter(s -> s < 0).sum();
    boolean moves = supplied > 0 && demanded > 0;
    return problem.withDust(
        Vectors.of(n, v -> !moves ? 0 : net[v] < 0 ? net[v] * (supplied / demanded) : net[v]));
  }

  private static boolean isRounding(double difference, double mass) {
    return Math.abs(difference) <= Rounding.NOISE * mass && Math.abs(difference) < StatedFlow.UNIT;
  }
}
