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
 * Li's matrix R, for which |R b| in l1 is the cost of routing the demand b through shifted grids.
 * Its rows are those of several independent {@link GridTree}s, averaged. Each tree is built by one
 * task and stays where it was built, so a product with R and its transpose is one stage.
 */
public final class GridRouting implements Preconditioner {
  /** How many vertices' distances are compared with the embedding's, to set its scale. */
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

  /** R' D R b. */
  @Override
  public void apply(double[] vector, double[] result) {
    System.arraycopy(
        mean(trees.map("R' D R b", tree -> tree.smooth(vector))), 0, result, 0, result.length);
  }

  /** The worst ratio of routing cost to length over the edges. No demand has a worse one. */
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

  /** Scales the embedding so that it shortens hardly any distance, going by a sample. */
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
