package io.transship.embedding;

import io.transship.graph.Hashes;
import io.transship.graph.UnionFind;
import io.transship.laplacian.Laplacian;
import io.transship.laplacian.Preconditioner;
import io.transship.pass.Engine;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Li's oblivious routing through randomly shifted grids, as a matrix R. For any demand b, the l1
 * norm of R b is the cost of that routing, and so approximates the optimal transshipment cost.
 *
 * <p>R stacks the rows of several independent {@link GridTree}s over an l1 embedding, each divided
 * by their number. Each tree is built by one task. If the driver has room it takes the trees.
 * Otherwise each stays on its executor, and a product with R and its transpose R' is one stage.
 *
 * <p>Li, Faster parallel algorithm for approximate shortest path, section 4.5. The paper averages
 * polylogarithmically many grids at every level. This takes the small counts of {@link
 * GridSettings} and averages whole trees, which keeps R sparse.
 */
public final class GridRouting implements Preconditioner {
  /** A tree has fewer than 2n rows, and about this many rows take the heap of one gathered edge. */
  private static final int ROWS_PER_EDGE = 10;

  private final Laplacian graph;
  private final int grids;
  private final Engine.Shards<GridTree> trees;

  /**
   * Builds the grids.
   *
   * @param room how many more edges the driver could hold
   */
  public GridRouting(
      Engine engine,
      Embedding embedding,
      Laplacian graph,
      GridSettings settings,
      long room,
      long seed) {
    this.graph = graph;
    this.grids = settings.grids();
    int n = graph.vertices();
    int[] component = UnionFind.components(n, graph.lengths());
    Engine.Task<Integer, GridTree> build =
        i -> GridTree.of(embedding, graph, component, settings.growth(), Hashes.mix(~seed, i));
    trees =
        2L * n * grids / ROWS_PER_EDGE <= room
            ? new OnDriver(engine.batch("shifted grids", grids, build))
            : engine.scatter("shifted grids", grids, build);
  }

  private record OnDriver(List<GridTree> trees) implements Engine.Shards<GridTree> {
    @Override
    public <R> List<R> map(String name, Engine.Task<GridTree, R> work) {
      return trees.stream().map(work::apply).toList();
    }

    @Override
    public void close() {}
  }

  /** The norm |R b| in l1, which is at least the optimum. */
  public double cost(double[] demand) {
    return trees.map("R b", tree -> tree.cost(demand)).stream().mapToDouble(cost -> cost).sum()
        / grids;
  }

  /** R' sign(R b): potentials whose value for the demand is its {@link #cost}. */
  public double[] signs(double[] demand) {
    return mean(trees.map("R' sign(R b)", tree -> tree.signs(demand)));
  }

  /**
   * Applies the preconditioner R' D R, where the diagonal matrix D scales each row to its cut of
   * the graph.
   */
  @Override
  public void apply(double[] vector, double[] result) {
    System.arraycopy(
        mean(trees.map("R' D R b", tree -> tree.smooth(vector))), 0, result, 0, result.length);
  }

  /**
   * The approximation ratio kappa of R: the largest ratio, over the edges, of the cost of routing
   * one unit between its ends to its length. On this graph, no demand has a larger ratio of routing
   * cost to optimum.
   */
  public double kappa() {
    Laplacian edges = graph;
    double[] detour = mean(trees.map("R on each edge", tree -> tree.detours(edges)));
    return IntStream.range(0, detour.length)
        .mapToDouble(e -> detour[e] * graph.conductance()[e])
        .max()
        .orElse(1);
  }

  @Override
  public void close() {
    trees.close();
  }

  private double[] mean(List<double[]> vectors) {
    double[] mean = new double[vectors.get(0).length];
    for (double[] vector : vectors) {
      for (int i = 0; i < mean.length; i++) {
        mean[i] += vector[i] / grids;
      }
    }
    return mean;
  }
}
