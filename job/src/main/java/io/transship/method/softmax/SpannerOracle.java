package io.transship.method.softmax;

import io.transship.api.Approximator;
import io.transship.api.Oracle;
import io.transship.certificate.FlowCertificate;
import io.transship.certificate.FlowPlan;
import io.transship.certificate.Gap;
import io.transship.error.Refusal;
import io.transship.graph.CompensatedSums;
import io.transship.graph.Conservation;
import io.transship.graph.EdgeList;
import io.transship.graph.Forest;
import io.transship.graph.Potentials;
import io.transship.graph.UnionFind;
import io.transship.graph.Vectors;
import io.transship.pass.Gather;
import io.transship.solve.Run;
import io.transship.solve.Settings;
import io.transship.solve.Statistic;
import io.transship.solver.FlowSolver;
import io.transship.solver.portfolio.AdaptiveSolver;
import io.transship.solver.simplex.NetworkSimplex;
import io.transship.spanner.BaswanaSen;
import io.transship.spanner.Boruvka;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The oracle of gradient descent and boosting: a sparse graph on the driver, and an approximator
 * that solves transshipment on it roughly. It repairs any approximator's answer, so that the flow
 * meets the supplies exactly, and the potentials are feasible on the spanner, equal across edges of
 * weight 0, and 0 at one vertex of each component, its anchor.
 *
 * <p>Becker, Forster, Karrenbauer and Lenzen, Near-optimal approximate shortest paths and
 * transshipment in distributed and streaming models (journal version), section 2.2. As there, the
 * oracle sees each edge at the weight of its lighter direction, since a step along its answer must
 * be safe both ways; flows are priced at the true weights. The paper solves the spanner exactly,
 * and this accepts a rough solve.
 *
 * <p>With an approximator that gives only potentials, the spanner is never solved. The flow of an
 * answer then lies on the minimum spanning tree, and now and then a {@link ResidualRouter} finds a
 * cheaper one.
 */
public final class SpannerOracle {
  private final Run run;
  private final EdgeList edges;
  private final EdgeList undirected;
  private final int ties;
  private final int[] component;
  private final int[] freeComponent;
  private final double stretchBound;
  private final SpannerApproximator onSpanner;
  private final Approximator approximator;
  private final boolean solvesSubgraph;
  private final Forest tree;
  private final @Nullable ResidualRouter router;
  private RoutingSchedule schedule;
  private int[] anchors;

  /**
   * Potentials that estimate, for each vertex, the cost of correcting one unit of imbalance there.
   */
  private double[] prices = new double[0];

  /**
   * The oracle's answer: potentials, and a flow on the spanner.
   *
   * @param gain the dual objective of the potentials, which is minus their product with the
   *     supplies
   * @param dualOnly whether the approximator gave no flow, so that this one lies on the tree
   */
  public record Answer(
      double[] supply, double[] potentials, double gain, double[] flow, boolean dualOnly) {}

  /** An approximator to use in place of a solve on the spanner, and how to get flows from it. */
  public record Substitute(Approximator approximator, ResidualRouter.Factory routers) {}

  /**
   * Gathers the spanner, or the spanning tree if the settings ask for that.
   *
   * @param ties extra edges of weight 0, which join several sources into one
   * @param other builds an approximator from the undirected spanner, or returns null to use the
   *     default
   */
  public SpannerOracle(
      Run run,
      EdgeList ties,
      boolean deterministic,
      Function<EdgeList, @Nullable Substitute> other) {
    this.run = run;
    this.ties = ties.size();
    Settings settings = run.settings();
    int n = run.vertices();
    int rounds = BaswanaSen.defaultRounds(n);
    boolean onTree = settings.oracle() == Oracle.TREE && settings.approximator() == null;
    run.budget().requireRoom(Math.min(n - 1, run.stats().edges()));
    EdgeList spanner =
        onTree
            ? Boruvka.forest(run.engine())
            : deterministic
                ? BaswanaSen.deterministic(run.engine(), rounds)
                : BaswanaSen.randomised(run.engine(), rounds, settings.seed());
    run.budget().requireRoom(spanner.size());
    run.budget().noteHeld(spanner.size());
    stretchBound = onTree ? Math.max(1, n - 1) : 2 * rounds - 1;
    edges =
        EdgeList.concat(
            List.of(
                run.stats().symmetric() ? spanner : Gather.unmerged(run.engine(), spanner), ties));
    undirected = edges.undirected();
    component = UnionFind.components(n, edges);
    freeComponent = UnionFind.components(n, edges.filter(e -> edges.forward(e) == 0));
    anchors = component;
    onSpanner = new SpannerApproximator(run, undirected);
    tree = Forest.lightest(n, undirected);
    schedule = new RoutingSchedule(settings.epsilon());
    Substitute built = other.apply(undirected);
    solvesSubgraph = built == null;
    approximator = built != null ? built.approximator : onTree ? this::solveTree : onSpanner;
    router =
        built == null ? null : built.routers.create(run, undirected, left -> ask(left).potentials);
    Oracle kind = Objects.requireNonNullElse(settings.oracle(), Oracle.SPANNER);
    run.statistics()
        .set(
            Statistic.ORACLE,
            settings.approximator() != null ? "custom" : kind.name().toLowerCase(Locale.ROOT));
    run.statistics().set(Statistic.RESIDUAL_ROUTING, "approximator");
    run.statistics().set(Statistic.LAMBDA, run.stats().asymmetry());
  }

  /** The spanner at its true weights, without the extra edges that join the sources. */
  public EdgeList spanner() {
    return edges.filter(e -> e < edges.size() - ties);
  }

  /** The worst stretch that the spanner may have: the papers' alpha. */
  public double stretchBound() {
    return stretchBound;
  }

  /** Solves transshipment roughly, for supplies that balance in each component up to rounding. */
  public Answer ask(double[] roughlyBalanced) {
    double[] supply = balanced(roughlyBalanced);
    Approximator.Estimate estimate = approximator.estimate(supply.clone());
    double[] potentials = normalised(checked(estimate.potentials(), supply.length, "potentials"));
    double gain = -Vectors.dot(supply, potentials);
    double[] flow = estimate.flow();
    return new Answer(
        supply,
        gain < 0 ? Vectors.times(-1, potentials) : potentials,
        Math.abs(gain),
        flow == null ? tree.route(supply) : completed(flow, supply),
        flow == null);
  }

  /**
   * Offers a softmax flow on all edges, plus the correction on the spanner that ships the rest.
   *
   * @param factor multiplies the softmax flow
   * @param answer the answer for the supplies that this flow leaves unshipped, divided by {@code
   *     scale}
   */
  public void offerFlow(
      FlowCertificate certificate, Softmax softmax, double factor, Answer answer, double scale) {
    offerCorrected(certificate, softmax, factor, Vectors.times(scale, answer.flow));
    double flowCost = factor * softmax.cost();
    double value = scale * answer.gain;
    if (answer.dualOnly && schedule.isDue(certificate, flowCost, value)) {
      double before = certificate.cost();
      double cost =
          offerCorrected(certificate, softmax, factor, Vectors.times(scale, routed(answer)));
      schedule.observe(value, cost - flowCost, certificate.cost() < before);
    }
  }

  /** Returns the cost of the corrected flow, whether or not it was good enough to offer. */
  private double offerCorrected(
      FlowCertificate certificate, Softmax softmax, double factor, double[] correction) {
    CorrectedFlow flow =
        new CorrectedFlow(
            edges, component, certificate.problem().supply(), softmax, factor, correction);
    if (flow.cost() < certificate.cost() && flow.isAccurate(prices)) {
      certificate.offerFlow(flow.cost(), flow.plan());
    }
    return flow.cost();
  }

  private double[] routed(Answer dualOnly) {
    return Objects.requireNonNull(router).route(dualOnly.supply);
  }

  /**
   * Offers potentials scaled down to be feasible, given their largest stretch on the whole graph.
   */
  public void offerPotentials(FlowCertificate certificate, double[] potentials, double stretch) {
    if (stretch > 0) {
      certificate.offerPotentials(
          Potentials.loweredToFeasible(edges, Vectors.times(1 / stretch, potentials)));
    }
  }

  /**
   * Offers the certificate the oracle's own flow for its supplies, and returns candidate potentials
   * for the method to start from.
   *
   * <p>Where the two directions of an edge differ, the lighter weights say little about the
   * optimum, so the spanner is also solved once at its true weights. The same is done if the
   * oracle's flow is too inaccurate to be an answer, as it is when supplies differ by many orders
   * of magnitude.
   */
  List<double[]> begin(FlowCertificate certificate) {
    double[] supply = certificate.problem().supply();
    anchors = Vectors.largestIn(supply, component);
    schedule = new RoutingSchedule(run.settings().epsilon());
    Answer answer = ask(supply);
    if (answer.dualOnly) {
      beginOnTree(certificate);
      return List.of(answer.potentials);
    }
    double cost = edges.cost(answer.flow());
    prices = solvesSubgraph ? answer.potentials() : onSpanner.solve(supply).potentials();
    double[] left = edges.unshipped(supply, answer.flow());
    double costError = Vectors.sum(supply.length, v -> Math.abs(left[v] * prices[v]));
    boolean accurate =
        Conservation.holds(edges, answer.flow(), supply, component)
            && costError <= Gap.EXACT / 10 * cost;
    if (accurate) {
      certificate.offerFlow(cost, FlowPlan.explicit(edges, answer.flow()));
    }
    boolean directed = !run.stats().symmetric() && solvesSubgraph && !run.settings().textbook();
    if (accurate && !directed) {
      return List.of(answer.potentials());
    }
    try (FlowSolver solver = solverAtTrueWeights(supply)) {
      FlowSolver.Solution solved = solver.solve(run.settings().epsilon() / 2);
      prices = solved.potentials();
      certificate.offerFlow(edges.cost(solved.flow()), FlowPlan.explicit(edges, solved.flow()));
      return solvesSubgraph && !run.settings().textbook()
          ? List.of(solved.potentials(), answer.potentials())
          : List.of(answer.potentials());
    }
  }

  /** Offers the flow on the tree, rooted at the anchors so that they take up any rounding. */
  private void beginOnTree(FlowCertificate certificate) {
    run.statistics().set(Statistic.RESIDUAL_ROUTING, "boosting");
    double[] supply = certificate.problem().supply();
    int[] treeEdges = IntStream.of(tree.up()).filter(e -> e != Forest.ROOT).toArray();
    Forest anchored = Forest.greedy(supply.length, edges, treeEdges, supply);
    double[] flow = anchored.route(supply);
    prices = anchored.potentials(flow);
    certificate.offerFlow(edges.cost(flow), FlowPlan.explicit(edges, flow));
  }

  /** The simplex is the one solver that draws no random numbers at any size. */
  private FlowSolver solverAtTrueWeights(double[] supply) {
    return run.settings().deterministic()
        ? new NetworkSimplex(edges, supply, FlowSolver.NO_SLACK, run.budget()::poll)
        : new AdaptiveSolver(edges, supply, FlowSolver.NO_SLACK, false, run.budget()::poll);
  }

  /**
   * Makes potentials equal across edges of weight 0 and 0 at the anchors, and scales them to a
   * largest stretch of 1 on the spanner.
   */
  double[] normalised(double[] raw) {
    double[] level =
        Vectors.of(raw.length, v -> raw[freeComponent[v]] - raw[freeComponent[anchors[v]]]);
    double stretch = StretchPass.widthOf(undirected, level);
    return stretch == 0 ? level : Vectors.times(1 / stretch, level);
  }

  private double[] balanced(double[] supply) {
    double[] surplus = CompensatedSums.byGroup(supply, component);
    return Vectors.of(
        supply.length, v -> supply[v] - (anchors[v] == v ? surplus[component[v]] : 0));
  }

  private Approximator.Estimate solveTree(double[] supply) {
    double[] flow = tree.route(supply);
    return new Approximator.Estimate(tree.potentials(flow), flow);
  }

  /** The approximator's flow, with whatever it leaves unshipped routed on the spanner. */
  private double[] completed(double[] offered, double[] supply) {
    double[] flow = checked(offered, edges.size(), "flow");
    double[] left = edges.unshipped(supply, flow);
    if (Vectors.absoluteSum(left) <= 1e-11 * Vectors.absoluteSum(supply)) {
      return flow;
    }
    run.statistics().set(Statistic.RESIDUAL_ROUTING, "spanner");
    return Vectors.plus(flow, 1, onSpanner.solve(left).flow());
  }

  private static double[] checked(double[] values, int length, String name) {
    if (values.length != length || !DoubleStream.of(values).allMatch(Double::isFinite)) {
      throw new Refusal.BadEstimate(name, length).exception();
    }
    return values;
  }
}
