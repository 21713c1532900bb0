package io.transship.method.li;

import io.transship.embedding.Embedding;
import io.transship.graph.EdgeList;
import io.transship.graph.Sizes;
import io.transship.graph.UnionFind;
import io.transship.laplacian.Laplacian;
import io.transship.method.sift.InitialSubgraph;
import io.transship.method.sift.SiftPaths;
import io.transship.solve.Run;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * Computes the {@link Embedding} that the {@code embed} command writes, and measures its distortion
 * on sampled pairs of vertices.
 */
public final class Embedder {
  private static final int SAMPLED_SOURCES = 16;
  private static final int PAIRS_PER_SOURCE = 2000;

  /**
   * Weights are capped at this multiple of the median, or rounding of the coordinates would lose
   * the short distances.
   */
  private static final double WIDEST_RANGE = 1e9;

  private Embedder() {}

  /**
   * An embedding, and the ratio of embedded to true distance on sampled pairs.
   *
   * @param embedding scaled so that the median sampled pair keeps its distance
   * @param lowRatio the 1st percentile of that ratio
   * @param highRatio its 99th percentile
   */
  public record Measured(
      Embedding embedding, int sampledPairs, double lowRatio, double highRatio) {}

  /** Embeds an undirected graph. */
  public static Measured embed(Run run) {
    int n = run.vertices();
    Sizes.requireHeap("The vectors", 3L * Double.BYTES * n * run.settings().grid().dimensions());
    InitialSubgraph start = InitialSubgraph.gather(run);
    EdgeList gathered = start.edges();
    double longest = WIDEST_RANGE * Laplacian.medianWeight(gathered);
    EdgeList bounded = new EdgeList();
    for (int e = 0; e < gathered.size(); e++) {
      bounded.add(gathered.tail(e), gathered.head(e), Math.min(gathered.forward(e), longest));
    }
    Embedding embedding = RecursivePotentials.embed(run, n, bounded, run.settings().seed());

    SplittableRandom random = new SplittableRandom(run.settings().seed());
    double share = Math.min(1, (double) PAIRS_PER_SOURCE / n);
    double[] ratios =
        IntStream.of(random.ints(SAMPLED_SOURCES, 0, n).toArray())
            .boxed()
            .flatMapToDouble(
                source -> embedding.ratios(source, SiftPaths.exactDistances(run, start, source)))
            .filter(ratio -> random.nextDouble() < share)
            .sorted()
            .toArray();
    DoubleUnaryOperator percentile =
        p -> ratios.length == 0 ? 1 : ratios[(int) (p / 100 * (ratios.length - 1))];
    double median = percentile.applyAsDouble(50) > 0 ? percentile.applyAsDouble(50) : 1;
    return new Measured(
        embedding.times(1 / median).separated(UnionFind.components(n, gathered)),
        ratios.length,
        percentile.applyAsDouble(1) / median,
        percentile.applyAsDouble(99) / median);
  }
}
