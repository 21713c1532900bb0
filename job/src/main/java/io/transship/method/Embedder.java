package io.transship.method;

import io.transship.embedding.Embedding;
import io.transship.graph.EdgeList;
import io.transship.graph.UnionFind;
import io.transship.io.Limits;
import io.transship.oracle.Laplacian;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** Embeds a graph for its own sake, and measures how well the embedding keeps distances. */
public final class Embedder {
  private static final int SAMPLED_SOURCES = 16;
  private static final int PAIRS_PER_SOURCE = 2000;

  /** A double cannot hold lengths farther apart than this in one coordinate. */
  private static final double WIDEST_RANGE = 1e9;

  private Embedder() {}

  /** The embedding, scaled so that the median sampled pair keeps its distance. */
  public static Embedding embed(Run run) {
    Methods.requireUndirected(run, "embed", "");
    int n = run.vertices();
    Limits.checkHeap("The vectors", 3L * Double.BYTES * n * run.settings().grid.dimensions());
    EdgeList gathered = StartGraph.gather(run);
    double longest = WIDEST_RANGE * Laplacian.medianWeight(gathered);
    EdgeList bounded = new EdgeList();
    for (int e = 0; e < gathered.size(); e++) {
      bounded.add(gathered.tail(e), gathered.head(e), Math.min(gathered.forward(e), longest));
    }
    Embedding embedding = Embedding.of(run, n, bounded, run.settings().grid, run.settings().seed);

    SplittableRandom random = new SplittableRandom(run.settings().seed);
    double share = Math.min(1, (double) PAIRS_PER_SOURCE / n);
    double[] ratios =
        IntStream.of(random.ints(SAMPLED_SOURCES, 0, n).toArray())
            .boxed()
            .flatMapToDouble(
                source -> embedding.ratios(source, SiftPaths.exactDistances(run, gathered, source)))
            .filter(ratio -> random.nextDouble() < share)
            .sorted()
            .toArray();
    DoubleUnaryOperator percentile =
        p -> ratios.length == 0 ? 1 : ratios[(int) (p / 100 * (ratios.length - 1))];
    double median = percentile.applyAsDouble(50) > 0 ? percentile.applyAsDouble(50) : 1;
    run.note("dimensions", run.settings().grid.dimensions());
    run.note("recursion_depth", embedding.recursionDepth());
    run.note("sampled_pairs", ratios.length);
    run.note("ratio_p01", percentile.applyAsDouble(1) / median);
    run.note("ratio_p99", percentile.applyAsDouble(99) / median);
    run.note("distortion", percentile.applyAsDouble(99) / percentile.applyAsDouble(1));
    return embedding.times(1 / median).separated(UnionFind.components(n, gathered));
  }
}
