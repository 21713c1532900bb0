package io.transship.solver.interior;

import io.transship.graph.EdgeList;
import io.transship.graph.Potentials;
import io.transship.graph.Vectors;
import io.transship.solver.Arcs;
import io.transship.solver.Bounds;
import io.transship.solver.Contender;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * Minimum-cost flow with capacities, by a primal-dual interior-point method. The flow stays
 * strictly within its bounds, and each bound has a positive price. Every iteration takes a Newton
 * step towards the point where all products of a price and the distance to its bound are equal, and
 * smaller than before. It takes a few dozen iterations whatever the size, and each is two solves in
 * a Laplacian, so it suits grids and roads, where pivots and pushes have long ways to go.
 *
 * <p>Mehrotra, On the implementation of a primal-dual interior point method. The linear systems are
 * solved only roughly: see {@link NewtonSystem}.
 */
public final class InteriorPoint implements Contender {
  /** Its name in the summary. */
  public static final String NAME = "interior point";

  /** A step goes this share of the way to the nearest bound. */
  private static final double STEP_SHARE = 0.9;

  /** Each step aims at no more than this share of the present products. */
  private static final double MOST_CENTRING = 0.3;

  /** From this gap on, the simplex has only a few pivots left to make. */
  private static final double FINEST_GAP = 1e-7;

  private static final double HAND_OVER_GAP = 1e-3;

  /** Steps shrink below this when the supplies cannot be met within the capacities. */
  private static final double SHORTEST_STEP = 1e-5;

  private static final int MOST_ITERATIONS = 120;

  /** An iteration's work for each arc and vertex, in pricings of an edge. */
  private static final long WORK_PER_ELEMENT = 90;

  private final EdgeList edges;
  private final Arcs arcs;
  private final double[] supply;
  private final Bounds bounds;
  private final NewtonSystem system;

  /** The edges that no optimal flow can fill, along which the potentials must be feasible. */
  private final EdgeList loose;

  private final double[] flow;
  private final double[] potentials;

  /** The prices of each arc's lower and upper bound. */
  private final double[] lowerPrice;

  private final double[] upperPrice;
  private int iterations;

  /** A change to all the variables. */
  private record Direction(
      double[] flow, double[] potentials, double[] lowerPrice, double[] upperPrice) {}

  public InteriorPoint(EdgeList edges, double[] supply, Bounds bounds) {
    double total = Vectors.absoluteSum(supply) / 2;
    this.edges = edges;
    this.supply = supply;
    this.bounds = bounds;
    arcs = Arcs.of(edges, 2 * total);
    system = new NewtonSystem(supply.length, arcs);
    loose = edges.filter(e -> edges.capacity(e) >= total);
    double usual = total / Math.sqrt(supply.length);
    flow = Vectors.of(arcs.size(), a -> Math.min(usual, arcs.capacity()[a] / 2));
    potentials = new double[supply.length];
    double startCost = Vectors.dot(flow, arcs.cost());
    double product = startCost > 0 ? startCost / flow.length : 1;
    upperPrice = Vectors.of(flow.length, a -> product / headroom(a));
    lowerPrice = Vectors.of(flow.length, a -> arcs.cost()[a] + upperPrice[a]);
  }

  @Override
  public long nextStepWork() {
    return WORK_PER_ELEMENT * (arcs.size() + supply.length);
  }

  @Override
  public State step(double epsilon) {
    int m = flow.length;
    double gap = gapAfter(null, 0, 0);
    double[] weight = new double[m];
    for (int a = 0; a < m; a++) {
      weight[a] = 1 / (lowerPrice[a] / flow[a] + upperPrice[a] / headroom(a));
    }
    if (!DoubleStream.of(weight).allMatch(w -> w > 0 && w < Double.POSITIVE_INFINITY)) {
      return giveUp();
    }
    system.reweigh(weight);
    Direction predictor = direction(weight, 0, null, gap);
    double predicted =
        gapAfter(predictor, Math.min(1, primalReach(predictor)), Math.min(1, dualReach(predictor)));
    double target = Math.min(MOST_CENTRING, Math.pow(predicted / gap, 3)) * gap / (2 * m);
    Direction corrector = direction(weight, target, predictor, gap);
    double primal = Math.min(1, STEP_SHARE * primalReach(corrector));
    double dual = Math.min(1, STEP_SHARE * dualReach(corrector));
    if (!(primal > SHORTEST_STEP
        && dual > 0
        && Double.isFinite(gapAfter(corrector, primal, dual)))) {
      return giveUp();
    }
    move(flow, primal, corrector.flow);
    move(potentials, dual, corrector.potentials);
    move(lowerPrice, dual, corrector.lowerPrice);
    move(upperPrice, dual, corrector.upperPrice);
    double relativeGap = gapAfter(null, 0, 0) / Vectors.dot(flow, arcs.cost());
    // Bounds cost a good part of an iteration, so far from the goal they are renewed less often.
    if (++iterations % 4 == 0 || relativeGap <= 3 * Math.max(epsilon, FINEST_GAP)) {
      bounds.offerRoughFlow(arcs.onEdges(edges.size(), a -> flow[a]));
      bounds.offerPotentials(Potentials.loweredToFeasible(loose, potentials));
    }
    if (bounds.isWithin(FINEST_GAP)
        || relativeGap < FINEST_GAP / 1000
        || iterations == MOST_ITERATIONS) {
      return giveUp();
    }
    return State.WORKING;
  }

  @Override
  public Bounds bounds() {
    return bounds;
  }

  @Override
  public double handOverGap() {
    return HAND_OVER_GAP;
  }

  private State giveUp() {
    return bounds.hasFlow() ? State.EXHAUSTED : State.STUCK;
  }

  /** The Newton step towards products of {@code target}, with a predictor's second-order terms. */
  private Direction direction(
      double[] weight, double target, @Nullable Direction predictor, double gap) {
    int m = flow.length;
    int[] tail = arcs.tail();
    int[] head = arcs.head();
    Direction d =
        new Direction(
            new double[m],
            predictor == null ? new double[supply.length] : predictor.potentials.clone(),
            new double[m],
            new double[m]);
    double[] inflow = Vectors.times(-1, supply);
    for (int a = 0; a < m; a++) {
      double atLower =
          predictor == null ? target : target - predictor.flow[a] * predictor.lowerPrice[a];
      double atUpper =
          predictor == null ? target : target + predictor.flow[a] * predictor.upperPrice[a];
      // These three are the step if the potentials stay as they are.
      d.lowerPrice[a] = atLower / flow[a] - lowerPrice[a];
      d.upperPrice[a] = atUpper / headroom(a) - upperPrice[a];
      double reducedCost = arcs.cost()[a] - (potentials[head[a]] - potentials[tail[a]]);
      d.flow[a] = weight[a] * (atLower / flow[a] - atUpper / headroom(a) - reducedCost);
      inflow[head[a]] -= flow[a] + d.flow[a];
      inflow[tail[a]] += flow[a] + d.flow[a];
    }
    double[] correction = system.solve(inflow, d.potentials, gap);
    for (int a = 0; a < m; a++) {
      double change = d.flow[a] + weight[a] * (d.potentials[head[a]] - d.potentials[tail[a]]);
      d.lowerPrice[a] -= lowerPrice[a] * change / flow[a];
      d.upperPrice[a] += upperPrice[a] * change / headroom(a);
      d.flow[a] = change + correction[a];
    }
    return d;
  }

  /**
   * The sum of all products of a price and the distance to its bound, after a step if one is given.
   */
  private double gapAfter(@Nullable Direction d, double primal, double dual) {
    double gap = 0;
    for (int a = 0; a < flow.length; a++) {
      double amount = d == null ? flow[a] : flow[a] + primal * d.flow[a];
      double lower = d == null ? lowerPrice[a] : lowerPrice[a] + dual * d.lowerPrice[a];
      double upper = d == null ? upperPrice[a] : upperPrice[a] + dual * d.upperPrice[a];
      gap += amount * lower + (arcs.capacity()[a] - amount) * upper;
    }
    return gap;
  }

  /** How far the flow can go in a direction before some arc reaches a bound. */
  private double primalReach(Direction d) {
    double fastest = 0;
    for (int a = 0; a < flow.length; a++) {
      fastest = Math.max(fastest, Math.max(-d.flow[a] / flow[a], d.flow[a] / headroom(a)));
    }
    return 1 / fastest;
  }

  /** How far the prices can go in a direction before one reaches zero. */
  private double dualReach(Direction d) {
    double fastest = 0;
    for (int a = 0; a < flow.length; a++) {
      fastest =
          Math.max(
              fastest,
              Math.max(-d.lowerPrice[a] / lowerPrice[a], -d.upperPrice[a] / upperPrice[a]));
    }
    return 1 / fastest;
  }

  private double headroom(int arc) {
    return arcs.capacity()[arc] - flow[arc];
  }

  private static void move(double[] values, double length, double[] direction) {
    for (int i = 0; i < values.length; i++) {
      values[i] += length * direction[i];
    }
  }
}
