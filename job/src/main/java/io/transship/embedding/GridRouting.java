package io.transship.embedding;

import io.transship.graph.Adjacency;
import io.transship.graph.Dijkstra;
import io.transship.graph.EdgeList;
import io.transship.graph.Hashes;
import io.transship.graph.UnionFind;
import io.transship.laplacian.Laplacian;
import io.transship.laplacian.Preconditioner;
import io.transship.pass.Engine;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Li's oblivious routing through randomly shifted grids, as a matrix R. For any demand b, the l1
 * norm of R b is the cost of that routing, and so approximates the optimal transshipment cost.
 *
 * <p>The graph is embedded in l1, and R stacks the rows of several independent {@link GridTree}s,
 * each divided by their number. Each tree is built by one task and stays on that executor, so a
 * product with R and its transpose R' is one stage.
 *
 * <p>Li, Faster parallel algorithm for approximate shortest path, section 4.5. The paper averages
 * polylogarithmically many grids at every level. This takes the small counts of {@link
 * GridSettings} and averages whole trees, which keeps R sparse.
 */
public final class GridRouting implements Preconditioner {
  /** The number of sources whose true distances are sampled to set the scale of the embedding. */
  private static final int SCALE_SAMPLES = 8;

  private final Laplacian graph;
  private final int grids;
  private final Engine.Shards<GridTree> trees;

  public GridRouting(Engine engine, Laplacian graph, GridSettings settings, long seed) {
    this.graph = graph;
    this.grids = settings.grids();
    int n = graph.vertices();
    EdgeList edges = graph.lengths();
    int[] component = UnionFind.components(n, edges);
    Embedding embedding =
        expanding(Embedding.of(engine, n, edges, settings, seed), Adjacency.of(n, edges), seed);
    trees =
        engine.scatter(
            "shifted grids",
            grids,
            i -> GridTree.of(embedding, graph, component, settings.growth(), Hashes.mix(~seed, i)));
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
   * one unit between its ends to its length. No demand has a larger ratio of routing cost to
   * optimum.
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
      Arrays.setAll(mean, i -> mean[i] + vector[i] / grids);
    }
    return mean;
  }

  /** Scales the embedding so that it shortens only 1% of the sampled distances. */
  private static Embedding expanding(Embedding embedding, Adjacency graph, long seed) {
    double[] ratios =
        new SplittableRandom(seed)
            .ints(SCALE_SAMPLES, 0, graph.vertices())
            .boxed()
            .flatMapToDouble(
                source -> embedding.ratios(source, Dijkstra.from(graph, source).distance()))
            .filter(ratio -> ratio > 0)
            .sorted()
            .toArray();
    return ratios.length == 0 ? embedding : embedding.times(1 / ratios[ratios.length / 100]);
  }
}
