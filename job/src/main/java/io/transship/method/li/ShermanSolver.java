package io.transship.method.li;

import io.transship.embedding.Embedding;
import io.transship.embedding.GridRouting;
import io.transship.graph.EdgeList;
import io.transship.graph.Forest;
import io.transship.laplacian.Laplacian;
import io.transship.method.sift.InitialSubgraph;
import io.transship.solve.Run;
import io.transship.solve.Settings;
import io.transship.solve.Statistic;
import io.transship.solver.FlowSolver;
import io.transship.solver.IterativeSolver;
import io.transship.solver.primaldual.CertifiedPrimalDual;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Approximate transshipment on the gathered graph in Sherman's framework: a first-order iteration
 * preconditioned by Li's matrix R ({@link GridRouting}), with the remaining demand routed on a
 * tree. No exact solve takes part, of a flow or of shortest paths: {@link LocalRepair} makes the
 * potentials feasible.
 *
 * <p>Li, Faster parallel algorithm for approximate shortest path, section 4. The paper's iteration
 * is multiplicative weights, which {@link ShermanWeights} runs in textbook mode; the default is a
 * primal-dual iteration, with each row of R scaled to its cut of the graph. A dense graph is not
 * gathered whole: sifting adds its edges as they prove to be needed. The embedding of the first
 * gathered graph serves throughout.
 */
public final class ShermanSolver implements FlowSolver {
  /** A solve returns after this many epochs at most, so that its caller can notice a stall. */
  private static final int MOST_EPOCHS = 30;

  private final Run run;
  private final Embedding embedding;
  private final double[] supply;
  private EdgeList edges;
  private Solution last;
  private @Nullable IterativeSolver solver;

  ShermanSolver(Run run, Embedding embedding, EdgeList edges, double[] supply) {
    this.run = run;
    this.embedding = embedding;
    this.edges = edges;
    this.supply = supply;
    this.last = new Solution(new double[0], new double[supply.length], null);
  }

  public static FlowSolver.Factory factory(Run run) {
    return (edges, supply, slack, monitor) ->
        new ShermanSolver(run, embed(run, Laplacian.of(supply.length, edges)), edges, supply);
  }

  /**
   * If the driver holds the whole graph, this returns after each epoch, so that each is recorded as
   * an iteration.
   */
  @Override
  public Solution solve(double epsilon) {
    return solveTo(InitialSubgraph.isWhole(run) ? Double.MAX_VALUE : epsilon);
  }

  Solution solveTo(double epsilon) {
    if (solver == null) {
      double[] onTree = Forest.lightest(supply.length, edges).route(supply);
      if (edges.cost(onTree) == 0) {
        return new Solution(onTree, new double[supply.length], null);
      }
      solver =
          run.settings().textbook()
              ? new ShermanWeights(
                  edges, supply, routing(run, embedding, Laplacian.of(supply.length, edges)))
              : new CertifiedPrimalDual(
                  edges,
                  supply,
                  laplacian -> routing(run, embedding, laplacian),
                  new LocalRepair(edges, supply),
                  last.flow(),
                  last.potentials());
    }
    int before = solver.iterations();
    int epochs = 0;
    do {
      solver.advance(run.budget()::poll);
    } while (epsilon < Double.MAX_VALUE && !solver.isWithin(epsilon) && ++epochs < MOST_EPOCHS);
    run.statistics().add(Statistic.INNER_ITERATIONS, solver.iterations() - before);
    last = solver.solution();
    return last;
  }

  /** Embeds a graph at the Laplacian's lengths, whose range is bounded. */
  static Embedding embed(Run run, Laplacian graph) {
    Embedding embedding =
        RecursivePotentials.embed(run, graph.vertices(), graph.lengths(), run.settings().seed());
    run.statistics().set(Statistic.RECURSION_DEPTH, embedding.recursionDepth());
    return embedding;
  }

  /** Builds R. The summary's kappa is that of the first R of a run. */
  static GridRouting routing(Run run, Embedding embedding, Laplacian graph) {
    Settings settings = run.settings();
    long room = run.budget().edgeLimit() - graph.tail().length;
    GridRouting routing =
        new GridRouting(run.engine(), embedding, graph, settings.grid(), room, settings.seed());
    if (!run.statistics().has(Statistic.KAPPA)) {
      run.statistics().set(Statistic.KAPPA, routing.kappa());
    }
    return routing;
  }

  @Override
  public EdgeList edges() {
    return edges;
  }

  @Override
  public void startFrom(double[] flow, double[] potentials) {
    last = new Solution(flow, potentials, null);
  }

  @Override
  public void add(EdgeList more) {
    close();
    edges = EdgeList.concat(List.of(edges, more));
  }

  /**
   * Every edge may carry flow, so none can be dropped. An edge budget that is too small is
   * therefore refused.
   */
  @Override
  public boolean needs(int edge) {
    return true;
  }

  @Override
  public void retain(IntPredicate keep) {}

  @Override
  public boolean isExact() {
    return false;
  }

  @Override
  public String name() {
    return run.settings().textbook() ? "multiplicative weights over R" : "primal-dual over R";
  }

  @Override
  public void close() {
    if (solver != null) {
      solver.close();
      solver = null;
    }
  }
}
