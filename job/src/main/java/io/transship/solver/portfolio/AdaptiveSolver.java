package io.transship.solver.portfolio;

import io.transship.graph.EdgeList;
import io.transship.graph.Forest;
import io.transship.graph.Sizes;
import io.transship.laplacian.Laplacian;
import io.transship.solver.FlowSolver;
import io.transship.solver.primaldual.CertifiedPrimalDual;
import io.transship.solver.simplex.NetworkSimplex;
import java.util.LinkedHashSet;
import java.util.Locale;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Chooses between the two solvers by the graph and by counted work, never by the clock, so that
 * results repeat.
 *
 * <p>The simplex takes small graphs, capacities, few demands, and whatever it can finish in a short
 * try. Its time grows about quadratically, so the rest go to the primal-dual iteration. That hands
 * its likeliest basis back to the simplex when the answer must be exact, or when one-way arcs stand
 * in the way of its own repair; the simplex respects direction, and stops as soon as its flow is
 * within epsilon of the iteration's lower bound.
 */
public final class AdaptiveSolver implements FlowSolver {
  /** On fewer vertices the simplex is faster. */
  public static final int FEWEST_VERTICES = 10_000;

  /** Likewise when edges will be added, since the simplex then goes on from its basis. */
  private static final int FEWEST_VERTICES_IF_GROWING = 50_000;

  /** With supplies or demands at less than this share of the vertices, the simplex is faster. */
  private static final double FEWEST_TERMINALS = 0.01;

  /** The simplex's first try, and each slice after a hand-over, in pricings of every edge. */
  private static final int SWEEPS = 30;

  /** The iteration hands over at this gap, or after this many steps at the latest. */
  private static final double HANDOVER_GAP = 0.003;

  private static final int MOST_ITERATIONS = 1500;

  /** What both solvers hold together while the iteration runs, as measured. */
  private static final long BYTES_PER_VERTEX = 330;

  private static final long BYTES_PER_EDGE = 180;

  private final NetworkSimplex simplex;
  private final double[] supply;
  private final Runnable poll;
  private final Set<String> used = new LinkedHashSet<>();
  private boolean simplexOnly;
  private boolean exact;
  private Solution last;

  /**
   * Starts cold.
   *
   * @param growing whether the edges are only a first part of the graph
   */
  public AdaptiveSolver(
      EdgeList edges, double[] supply, int slack, boolean growing, Runnable poll) {
    this.simplex = new NetworkSimplex(edges, supply, slack, poll);
    this.supply = supply;
    this.poll = poll;
    this.last = new Solution(new double[0], new double[supply.length], null);
    simplexOnly = suitsSimplex(supply, growing);
    if (hasFewTerminals(supply) && !edges.isCapacitated()) {
      // Otherwise every idle vertex would take a pivot or more to join the tree.
      int[] demands = IntStream.range(0, supply.length).filter(v -> supply[v] < 0).toArray();
      simplex.startFrom(Forest.towards(supply.length, edges(), demands));
    }
  }

  /** Refuses a graph without capacities if the iteration is to solve it and could not fit. */
  public static void checkHeap(double[] supply, long edges, boolean growing) {
    if (!suitsSimplex(supply, growing)) {
      Sizes.requireHeap(
          String.format(Locale.ROOT, "%,d vertices and %,d edges", supply.length, edges),
          BYTES_PER_VERTEX * supply.length + BYTES_PER_EDGE * edges);
    }
  }

  private static boolean suitsSimplex(double[] supply, boolean growing) {
    return supply.length < (growing ? FEWEST_VERTICES_IF_GROWING : FEWEST_VERTICES)
        || hasFewTerminals(supply);
  }

  private static boolean hasFewTerminals(double[] supply) {
    long terminals = DoubleStream.of(supply).filter(s -> s != 0).count();
    return (double) terminals < FEWEST_TERMINALS * supply.length;
  }

  @Override
  public Solution solve(double epsilon) {
    simplexOnly =
        simplexOnly || edges().isCapacitated() || (used.isEmpty() && simplex.attempt(slice()));
    if (!simplexOnly) {
      used.add("primal-dual");
      try (CertifiedPrimalDual iteration =
          new CertifiedPrimalDual(
              edges(), supply, Laplacian::preconditioner, last.flow(), last.potentials())) {
        Solution found =
            iterate(iteration, epsilon) ? iteration.solution() : handOver(iteration, epsilon);
        if (found != null) {
          last = found;
          exact = false;
          return found;
        }
      }
    }
    used.add(simplex.name());
    exact = true;
    return simplex.solve(0);
  }

  @Override
  public boolean isExact() {
    return exact;
  }

  /** True if the iteration certified epsilon by itself. */
  private boolean iterate(CertifiedPrimalDual iteration, double epsilon) {
    boolean near = false;
    while (!near && iteration.iterations() < MOST_ITERATIONS) {
      iteration.approach(Math.max(epsilon, HANDOVER_GAP), MOST_ITERATIONS, poll);
      if (iteration.isWithin(epsilon)) {
        return true;
      }
      near =
          iteration.givesFlow()
              ? epsilon < HANDOVER_GAP / 10 && iteration.isWithin(HANDOVER_GAP)
              : iteration.drift() < Math.max(HANDOVER_GAP, epsilon / 2);
    }
    return false;
  }

  /**
   * The simplex's first flow within epsilon of the iteration's bound; null if it is optimal first.
   */
  private @Nullable Solution handOver(CertifiedPrimalDual iteration, double epsilon) {
    used.add(simplex.name());
    simplexOnly = true;
    simplex.startFrom(iteration.basis());
    while (epsilon > 0 && !simplex.attempt(slice())) {
      double[] flow = simplex.feasibleFlow();
      if (flow != null && edges().cost(flow) <= (1 + epsilon) * iteration.lowerBound()) {
        return new Solution(flow, iteration.solution().potentials(), null);
      }
    }
    return null;
  }

  private long slice() {
    return (long) SWEEPS * (edges().size() + supply.length);
  }

  @Override
  public void startFrom(double[] flow, double[] potentials) {
    simplex.startFrom(flow, potentials);
    last = new Solution(flow, potentials, null);
  }

  @Override
  public EdgeList edges() {
    return simplex.edges();
  }

  @Override
  public void add(EdgeList more) {
    simplex.add(more);
  }

  @Override
  public boolean needs(int edge) {
    return simplex.needs(edge);
  }

  /** Only a basis says which edges can go without loss, so from here on the simplex works alone. */
  @Override
  public void retain(IntPredicate keep) {
    simplexOnly = true;
    simplex.retain(keep);
  }

  @Override
  public String name() {
    return String.join(", ", used);
  }
}
