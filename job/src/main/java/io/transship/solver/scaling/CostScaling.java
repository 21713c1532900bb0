package io.transship.solver.scaling;

import io.transship.graph.EdgeList;
import io.transship.graph.Vectors;
import io.transship.laplacian.Laplacian;
import io.transship.solver.Arcs;
import io.transship.solver.Bounds;
import io.transship.solver.Contender;
import io.transship.solver.FlowSolver;
import java.util.Arrays;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * Minimum-cost flow by cost scaling. A flow is epsilon-optimal if some prices give every residual
 * arc a reduced cost of -epsilon or more. Each phase divides epsilon and restores that, by {@link
 * Refinement}. Each therefore ends with a feasible flow and with prices, and so with bounds, which
 * lets it stop at any gap.
 *
 * <p>Goldberg, An efficient implementation of a scaling minimum-cost flow algorithm; with the
 * partial augmentations of Király and Kovács, Efficient implementations of minimum-cost flow
 * algorithms. Here real numbers are first rounded to integers, and the bounds are priced at the
 * true ones. There is no price refinement and no last phase: the simplex proves an optimum from a
 * nearly optimal flow sooner.
 */
public final class CostScaling implements Contender {
  /** Its name in the summary. */
  public static final String NAME = "cost scaling";

  /** Each phase divides epsilon by two to this power. */
  private static final int SCALING_BITS = 4;

  /** How many times the simplex's pricing of an edge it takes to look at a slot. */
  private static final int WORK_PER_SLOT = 2;

  private static final long SLOTS_PER_STEP = 8_000_000;

  /** The first epsilon over the median cost. The largest cost would waste phases on outliers. */
  private static final double FIRST_EPSILON = 0.25;

  private static final double HAND_OVER_GAP = 0.02;
  private static final double FINEST_GAP = 1e-9;

  private final IntegerNetwork network;
  private final ResidualGraph graph;
  private final Bounds bounds;
  private final int edgeCount;
  private final long[] price;
  private final long[] excess;
  private final long totalSupply;
  private final PriceUpdate priceUpdate;
  private long epsilon;
  private @Nullable Refinement refinement;

  /** Starts from nothing, or warm from an earlier solution if that has a flow. */
  public CostScaling(EdgeList edges, double[] supply, Bounds bounds, FlowSolver.Solution start) {
    Arcs arcs = Arcs.of(edges, Vectors.absoluteSum(supply) / 2);
    network = IntegerNetwork.of(arcs, supply);
    graph = ResidualGraph.of(network);
    this.bounds = bounds;
    edgeCount = edges.size();
    price = new long[supply.length];
    excess = network.supply().clone();
    totalSupply = LongStream.of(excess).filter(s -> s > 0).sum();
    priceUpdate = new PriceUpdate(supply.length);
    long usual = (long) (Laplacian.medianWeight(edges) * FIRST_EPSILON / network.costUnit());
    long dearest = LongStream.of(graph.cost()).max().orElse(0);
    epsilon = Long.highestOneBit(Math.max(1, Math.min(usual, dearest)));
    if (start.flow().length > 0) {
      startFrom(start);
    }
  }

  @Override
  public long nextStepWork() {
    return WORK_PER_SLOT * SLOTS_PER_STEP;
  }

  @Override
  public State step(double gap) {
    if (refinement == null) {
      refinement = new Refinement(graph, price, excess, epsilon, priceUpdate);
    }
    return switch (refinement.advance(SLOTS_PER_STEP)) {
      case UNFINISHED -> State.WORKING;
      case STUCK -> bounds.hasFlow() ? State.EXHAUSTED : State.STUCK;
      case BALANCED -> endPhase(gap);
    };
  }

  @Override
  public Bounds bounds() {
    return bounds;
  }

  @Override
  public double handOverGap() {
    return HAND_OVER_GAP;
  }

  /** Takes an earlier flow and its prices, and skips the first phase. */
  private void startFrom(FlowSolver.Solution start) {
    epsilon = Math.max(1, epsilon >> SCALING_BITS);
    double limit = 0x1p59;
    Arrays.setAll(
        price,
        v -> (long) Math.max(-limit, Math.min(limit, start.potentials()[v] / network.costUnit())));
    Arcs arcs = network.arcs();
    for (int a = 0; a < arcs.size(); a++) {
      long amount =
          Math.min(
              network.capacity()[a], Math.round(arcs.flowOn(a, start.flow()) / network.flowUnit()));
      graph.push(arcs.tail()[a], graph.slotOf()[a], amount, excess);
    }
  }

  private State endPhase(double wanted) {
    refinement = null;
    Arcs arcs = network.arcs();
    bounds.offerRoughFlow(
        arcs.onEdges(
            edgeCount,
            a -> Math.min(arcs.capacity()[a], (double) graph.flow(a) * network.flowUnit())));
    long[] lowered = PriceRepair.forBound(graph, price, totalSupply);
    bounds.offerPotentials(
        Vectors.of(
            price.length,
            v -> (double) (lowered[v] - lowered[bounds.anchor(v)]) * network.costUnit()));
    if (epsilon == 1 || bounds.isWithin(FINEST_GAP)) {
      return State.EXHAUSTED;
    }
    // The gap shrinks about as epsilon does, so the last phase need go no further than it must.
    double needed = Math.ceil(Math.log(1.3 * bounds.gap() / wanted) / Math.log(2));
    epsilon =
        Math.max(
            1,
            epsilon >> (needed >= 1 && needed <= SCALING_BITS + 1 ? (int) needed : SCALING_BITS));
    return State.WORKING;
  }
}
