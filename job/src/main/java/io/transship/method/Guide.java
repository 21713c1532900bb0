package io.transship.method;

import io.transship.api.Approximator;
import io.transship.api.InputException;
import io.transship.api.Oracle;
import io.transship.embedding.GridRouting;
import io.transship.graph.EdgeList;
import io.transship.graph.Forest;
import io.transship.graph.UnionFind;
import io.transship.graph.Vectors;
import io.transship.oracle.Laplacian;
import io.transship.pass.Gather;
import io.transship.spanner.BaswanaSen;
import io.transship.spanner.Boruvka;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The sparse graph that the softmax methods keep on the driver, and the approximator over it. It
 * makes any approximator's answer safe to use: a flow that ships the supplies exactly, and
 * potentials that stretch no spanner edge, are level across free edges, and are 0 at the anchors.
 */
final class Guide {
  private final Run run;
  private final EdgeList edges;
  private final EdgeList undirected;
  private final int[] component;
  private final int[] freeComponent;
  private final double stretchBound;
  private final SpannerApproximator onSpanner;
  private final Approximator approximator;
  private int[] anchors;
  private @Nullable Snapshot earlier;

  /**
   * An approximator's answer.
   *
   * @param gain what the potentials prove on the spanner: minus their product with the supplies
   * @param cost of the flow, by the lighter direction of each edge
   */
  record Advice(double[] potentials, double gain, double[] flow, double cost) {}

  /**
   * Gathers the spanner.
   *
   * @param ties free edges that are not in the graph, which make several sources one
   */
  Guide(Run run, EdgeList ties, boolean deterministic) {
    this.run = run;
    int n = run.vertices();
    int rounds = BaswanaSen.defaultRounds(n);
    boolean tree = run.settings().oracle == Oracle.TREE && run.settings().approximator == null;
    run.reserve(Math.min(n - 1, run.shape().edges()));
    EdgeList spanner =
        tree
            ? Boruvka.forest(run)
            : deterministic
                ? BaswanaSen.deterministic(run, rounds)
                : BaswanaSen.randomised(run, rounds, run.settings().seed);
    run.reserve(spanner.size());
    run.holds(spanner.size());
    stretchBound = tree ? Math.max(1, n - 1) : 2 * rounds - 1;
    edges =
        EdgeList.concat(
            List.of(run.shape().symmetric() ? spanner : Gather.unmerged(run, spanner), ties));
    undirected = edges.undirected();
    component = UnionFind.components(n, edges);
    freeComponent = UnionFind.components(n, edges.filter(e -> edges.forward(e) == 0));
    anchors = component;
    onSpanner = new SpannerApproximator(run, undirected, component);
    approximator = choose();
    run.note("lambda", run.shape().asymmetry());
  }

  /** The spanner at its true weights, and then the ties. Flows are indexed like it. */
  EdgeList edges() {
    return edges;
  }

  int[] component() {
    return component;
  }

  /** The worst stretch that the spanner may have: the papers' alpha. */
  double stretchBound() {
    return stretchBound;
  }

  /** From now on potentials are 0 at the largest supply of each component. */
  void anchorAt(double[] supply) {
    anchors = Vectors.largestIn(supply, component);
  }

  /** Keeps potentials for the method to begin from, in place of the approximator's. */
  void startFrom(@Nullable Snapshot snapshot) {
    earlier = snapshot;
  }

  /** Those potentials, made as safe as the approximator's; null if there are none. */
  double @Nullable [] earlierPotentials() {
    return earlier == null ? null : tamed(earlier.potentials());
  }

  /** How sharp the softmax had become then, or 0. */
  double earlierSharpness() {
    return earlier == null ? 0 : earlier.sharpness();
  }

  Advice ask(double[] roughlyBalanced) {
    double[] surplus = Balance.sums(roughlyBalanced, component);
    double[] supply =
        Vectors.of(
            surplus.length,
            v -> roughlyBalanced[v] - (anchors[v] == v ? surplus[component[v]] : 0));
    Approximator.Estimate estimate = approximator.estimate(supply.clone());
    double[] potentials = tamed(checked(estimate.potentials(), supply.length, "potentials"));
    double gain = -Vectors.dot(supply, potentials);
    double[] flow = completed(estimate.flow(), supply);
    return new Advice(
        gain < 0 ? Vectors.times(-1, potentials) : potentials,
        Math.abs(gain),
        flow,
        undirected.cost(flow));
  }

  /** Offers the flow that is a softmax flow on all edges plus a correction on the spanner. */
  void offer(FlowBounds bounds, Softmax softmax, double factor, double[] correction) {
    SoftmaxFlow spread = softmax.flow().times(factor);
    double change =
        IntStream.range(0, edges.size())
            .filter(e -> correction[e] != 0)
            .mapToDouble(
                e -> {
                  double before =
                      spread.on(edges.tail(e), edges.head(e), edges.forward(e), edges.backward(e));
                  return edges.cost(e, before + correction[e]) - edges.cost(e, before);
                })
            .sum();
    bounds.offerFlow(
        factor * softmax.cost() + change, new FlowPlan(edges, correction, spread, null));
  }

  /** Offers a flow on the spanner alone. */
  void offer(FlowBounds bounds, double[] flow) {
    bounds.offerFlow(edges.cost(flow), new FlowPlan(edges, flow, null, null));
  }

  private Approximator choose() {
    Approximator.Factory own = run.settings().approximator;
    Oracle oracle = Objects.requireNonNullElse(run.settings().oracle, Oracle.SPANNER);
    run.note("oracle", own != null ? "custom" : Settings.spell(oracle));
    run.note("residual_routing", "approximator");
    if (own != null) {
      return own.create(new SpannerView(run, undirected));
    }
    return switch (oracle) {
      case SPANNER -> onSpanner;
      case TREE -> treeApproximator();
      case GRID -> gridApproximator();
    };
  }

  /** Zuzic's Theorem 15: the signs of R b are an approximate dual. */
  private Approximator gridApproximator() {
    GridRouting routing = ShermanOracle.routing(run, Laplacian.of(run.vertices(), undirected));
    return supply -> Approximator.Estimate.of(routing.signs(Vectors.times(-1, supply)));
  }

  private Approximator treeApproximator() {
    Forest forest = Forest.lightest(run.vertices(), undirected);
    return supply -> {
      double[] flow = forest.route(supply);
      return new Approximator.Estimate(forest.potentials(flow), flow);
    };
  }

  private double[] tamed(double[] raw) {
    double[] level =
        Vectors.of(raw.length, v -> raw[freeComponent[v]] - raw[freeComponent[anchors[v]]]);
    double stretch =
        IntStream.range(0, edges.size())
            .filter(e -> undirected.forward(e) > 0)
            .mapToDouble(
                e -> Math.abs(level[edges.head(e)] - level[edges.tail(e)]) / undirected.forward(e))
            .max()
            .orElse(0);
    return stretch == 0 ? level : Vectors.times(1 / stretch, level);
  }

  private double[] completed(double @Nullable [] offered, double[] supply) {
    double[] flow =
        offered == null ? new double[edges.size()] : checked(offered, edges.size(), "flow");
    double[] left = edges.unshipped(supply, flow);
    if (Vectors.absoluteSum(left) <= 1e-11 * Vectors.absoluteSum(supply)) {
      return flow;
    }
    run.note("residual_routing", "spanner");
    return Vectors.plus(flow, 1, onSpanner.solve(left).flow());
  }

  private static double[] checked(double[] values, int length, String name) {
    if (values.length != length || !DoubleStream.of(values).allMatch(Double::isFinite)) {
      throw new InputException(
          "The approximator's " + name + " must be " + length + " finite numbers.");
    }
    return values;
  }

  private record SpannerView(Run run, EdgeList list) implements Approximator.Graph {
    @Override
    public int vertices() {
      return run.vertices();
    }

    @Override
    public Object id(int vertex) {
      return run.id(vertex);
    }

    @Override
    public int edges() {
      return list.size();
    }

    @Override
    public int tail(int edge) {
      return list.tail(edge);
    }

    @Override
    public int head(int edge) {
      return list.head(edge);
    }

    @Override
    public double weight(int edge) {
      return list.forward(edge);
    }
  }
}
