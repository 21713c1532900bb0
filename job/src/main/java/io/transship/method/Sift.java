package io.transship.method;

import io.transship.graph.EdgeList;
import io.transship.graph.UnionFind;
import io.transship.graph.Vectors;
import io.transship.oracle.FlowOracle;
import io.transship.pass.Shortlist;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Minimum-cost flow by sifting. The driver solves a sparse subgraph; a pass finds the edges that
 * its potentials stretch most; they are added, and it solves again, warm. The subgraph's flow is
 * feasible for the whole graph, and its potentials become so when divided by the largest stretch,
 * so every pass yields a certificate. It needs no symmetry, and serves one-way arcs, zero weights
 * and capacities.
 *
 * <p>This is the last step of Becker, Forster, Karrenbauer and Lenzen's Algorithm 2, made the loop.
 */
final class Sift {
  /** Iterations in a row in which neither bound may improve before the loop gives up. */
  private static final int PATIENCE = 1000;

  /** Builds the solver for the gathered graph. */
  interface Oracles {
    FlowOracle create(EdgeList edges, double[] supply, int[] anchors);
  }

  private final Run run;
  private final FlowBounds bounds;
  private final Oracles oracles;
  private final SpareVertex spare;
  private final int[] anchors;
  private FlowProblem problem;
  private FlowOracle oracle;
  private FlowOracle.@Nullable Solution latest;

  Sift(Run run, FlowProblem stated, FlowBounds bounds, Oracles oracles, EdgeList start) {
    this.run = run;
    this.bounds = bounds;
    this.oracles = oracles;
    this.spare = new SpareVertex(stated);
    EdgeList local = EdgeList.concat(List.of(spare.edges(), start));
    double[] supply = spare.extend(stated.supply());
    int[] component = UnionFind.components(supply.length, local);
    this.problem =
        stated.withSupply(
            Balance.spreadDust(
                run, supply, Arrays.copyOf(stated.stated(), supply.length), component));
    this.anchors = Vectors.largestIn(spare.anchorRanks(supply), component);
    this.oracle = oracles.create(local, problem.supply(), anchors);
  }

  void startFrom(Snapshot earlier) {
    oracle.startFrom(
        earlier.flowOn(oracle.edges()), Arrays.copyOf(earlier.potentials(), anchors.length));
  }

  /** The gathered graph and its last solution. */
  Snapshot snapshot() {
    FlowOracle.Solution local = Objects.requireNonNull(latest);
    int first = spare.edges().size();
    return new Snapshot(
        oracle.edges().filter(e -> e >= first),
        Arrays.copyOfRange(local.flow(), first, local.flow().length),
        local.potentials(),
        0,
        true);
  }

  /**
   * Improves the bounds until the goal is reached.
   *
   * @param reached ends each iteration; it must hold once the gap is within epsilon
   */
  void solve(double epsilon, BooleanSupplier reached) {
    try {
      loop(epsilon, reached);
    } finally {
      run.note("solver", oracle.name());
      oracle.close();
    }
  }

  private void loop(double epsilon, BooleanSupplier reached) {
    double accuracy = StartGraph.isWhole(run) ? epsilon : epsilon / 2;
    for (int idle = 0; idle < PATIENCE; idle++) {
      double gapBefore = bounds.gap();
      FlowOracle.Solution local = oracle.solve(accuracy);
      latest = local;
      FlowOracle.Shortage shortage = local.shortage();
      if (shortage == null) {
        bounds.offerFlow(
            problem.fixedCost() + oracle.edges().cost(local.flow()),
            spare.plan(oracle.edges(), local.flow()));
      }
      double[] potentials =
          shortage == null ? local.potentials() : lifted(local.potentials(), shortage);
      Pricing.Result found = Pricing.run(run, potentials, oracle.edges());
      if (shortage == null) {
        offerScaled(potentials, found);
        offerLowered(found);
      }
      if (reached.getAsBoolean()) {
        return;
      }
      if (found.picks().edges().size() > 0) {
        admit(found.picks(), local.potentials());
      } else if (shortage != null) {
        forgiveOrRefuse(shortage);
      } else if (!oracle.isExact()) {
        accuracy /= 2;
      } else {
        break;
      }
      idle = shortage != null || bounds.gap() < gapBefore ? 0 : idle;
    }
    throw run.stop("no further progress");
  }

  /** Raises the starved side so far that every arc into it is violated. */
  private double[] lifted(double[] potentials, FlowOracle.Shortage shortage) {
    double range = DoubleStream.of(potentials).map(Math::abs).max().orElse(0);
    double lift = 4 * Math.max(range + run.shape().heaviest(), Double.MIN_NORMAL);
    return Vectors.of(potentials.length, v -> potentials[v] + (shortage.starved()[v] ? lift : 0));
  }

  private void offerScaled(double[] potentials, Pricing.Result found) {
    if (Double.isFinite(found.stretch())) {
      double[] feasible =
          found.stretch() == 1 ? potentials : Vectors.times(1 / found.stretch(), potentials);
      boolean repriced = found.stretch() > 1 && found.penalty() > 0;
      double penalty =
          repriced ? Pricing.run(run, feasible, new EdgeList()).penalty() : found.penalty();
      bounds.offerPotentials(problem.value(feasible) - penalty, feasible);
    }
  }

  /** Far closer than scaling where it applies, since one light arc can be stretched a long way. */
  private void offerLowered(Pricing.Result found) {
    if (found.lowered() != null && found.stretch() > 1 && found.penalty() == 0) {
      bounds.offerPotentials(problem.value(found.lowered()), found.lowered());
    }
  }

  /** No arc can reduce the shortage. If it is only dust, go on without it. */
  private void forgiveOrRefuse(FlowOracle.Shortage shortage) {
    if (!Balance.isDust(shortage, problem.supply())) {
      throw Balance.bottleneck(run, shortage, problem.supply());
    }
    problem = problem.withSupply(Vectors.plus(problem.supply(), -1, shortage.unmet()));
    oracle.close();
    oracle = oracles.create(oracle.edges(), problem.supply(), anchors);
  }

  /** Adds the picks. If they do not fit, the slackest edges that are not in use make room. */
  private void admit(Shortlist.Picks picks, double[] potentials) {
    long budget = run.budget() + spare.edges().size();
    EdgeList held = oracle.edges();
    EdgeList wanted = picks.best(Long.MAX_VALUE);
    if (held.size() + wanted.size() > budget) {
      int[] idle =
          IntStream.range(spare.edges().size(), held.size())
              .filter(e -> !oracle.needs(e))
              .toArray();
      long needed = (long) held.size() - idle.length;
      run.reserve(needed - spare.edges().size() + 1);
      wanted = picks.best((budget - needed + 1) / 2);
      int[] tightestFirst =
          Vectors.ascending(Vectors.of(idle.length, i -> held.slack(idle[i], potentials)));
      BitSet dropped = new BitSet();
      IntStream.of(tightestFirst)
          .skip(budget - needed - wanted.size())
          .forEach(i -> dropped.set(idle[i]));
      oracle.retain(e -> !dropped.get(e));
    }
    oracle.add(wanted);
    run.holds(oracle.edges().size() - spare.edges().size());
  }
}
