package io.transship.method.li;

import io.transship.embedding.GridRouting;
import io.transship.graph.EdgeList;
import io.transship.graph.Forest;
import io.transship.graph.Vectors;
import io.transship.method.softmax.Guess;
import io.transship.solver.FlowSolver;
import io.transship.solver.IterativeSolver;
import io.transship.solver.primaldual.Repair;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * Approximate transshipment in Sherman's framework, by multiplicative weights. For a guess t at the
 * optimum, weights p on the arcs of cost w define the flow t p / w. For its unmet demand b, R'
 * sign(R b) gives potentials, and each arc's weight grows with their stretch on it at the rate
 * epsilon / (2 kappa). Either the summed potentials prove that t is too low, or the average flow
 * comes to meet the demand.
 *
 * <p>Li, Faster parallel algorithm for approximate shortest path, Appendix C. This does not run the
 * paper's fixed number of rounds for each guess. It repairs the flow and the potentials into
 * certified bounds after every 200 rounds, and the guesses bisect those bounds.
 */
final class ShermanWeights implements IterativeSolver {
  private static final int EPOCH = 200;

  private final EdgeList edges;
  private final double[] supply;
  private final GridRouting routing;
  private final double kappa;
  private final LocalRepair repair;
  private double[] summed;
  private double[] bestFlow;
  private double[] bestPotentials;
  private double lowerBound;
  private @Nullable Guess guess;
  private int iterations;

  ShermanWeights(EdgeList edges, double[] supply, GridRouting routing) {
    this.edges = edges;
    this.supply = supply;
    this.routing = routing;
    kappa = routing.kappa();
    repair = new LocalRepair(edges, supply);
    summed = new double[supply.length];
    bestFlow = Forest.lightest(supply.length, edges).route(supply);
    bestPotentials = summed;
    offerPotentials(routing.signs(Vectors.times(-1, supply)));
  }

  @Override
  public void advance(Runnable poll) {
    double cost = edges.cost(bestFlow);
    if (guess == null || guess.isSettledBy(lowerBound, cost)) {
      guess = Guess.between(lowerBound, cost);
    }
    double rate = guess.accuracy() / (2 * kappa); // delta
    double[] averageFlow = new double[edges.size()];
    for (int round = 0; round < EPOCH; round++) {
      double[] flow = weightedFlow(guess.value());
      summed =
          Vectors.plus(
              summed, rate, routing.signs(Vectors.times(-1, edges.unshipped(supply, flow))));
      averageFlow = Vectors.plus(averageFlow, 1.0 / EPOCH, flow);
      poll.run();
    }
    iterations += EPOCH;
    offerPotentials(summed);
    double[] repaired = Repair.flow(edges, supply, averageFlow);
    bestFlow = edges.cost(repaired) < cost ? repaired : bestFlow;
  }

  private double[] weightedFlow(double total) {
    double[] stretch = stretches(summed);
    double largest = DoubleStream.of(stretch).map(Math::abs).max().orElse(0);
    double sum =
        DoubleStream.of(stretch).map(s -> Math.exp(s - largest) + Math.exp(-s - largest)).sum();
    return Vectors.of(
        stretch.length,
        e ->
            edges.forward(e) == 0
                ? 0
                : total
                    / sum
                    * (Math.exp(stretch[e] - largest) - Math.exp(-stretch[e] - largest))
                    / edges.forward(e));
  }

  private double[] stretches(double[] potentials) {
    return Vectors.of(
        edges.size(),
        e ->
            edges.forward(e) == 0
                ? 0
                : (potentials[edges.head(e)] - potentials[edges.tail(e)]) / edges.forward(e));
  }

  private void offerPotentials(double[] rough) {
    double largest = DoubleStream.of(stretches(rough)).map(Math::abs).max().orElse(0);
    double[] feasible = repair.apply(Vectors.times(largest > 0 ? 1 / largest : 0, rough));
    double value = -Vectors.dot(supply, feasible);
    if (value > lowerBound) {
      lowerBound = value;
      bestPotentials = feasible;
    }
  }

  @Override
  public boolean isWithin(double epsilon) {
    return edges.cost(bestFlow) <= (1 + epsilon) * lowerBound;
  }

  @Override
  public FlowSolver.Solution solution() {
    return new FlowSolver.Solution(bestFlow, bestPotentials, null);
  }

  @Override
  public int iterations() {
    return iterations;
  }

  @Override
  public void close() {
    routing.close();
  }
}
