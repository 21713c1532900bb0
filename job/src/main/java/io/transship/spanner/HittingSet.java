package io.transship.spanner;

import io.transship.graph.Adjacency;
import io.transship.graph.EdgeList;
import io.transship.pass.EdgeBlock;
import io.transship.pass.Engine;
import io.transship.pass.Pass;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Chooses the surviving clusters of a {@link BaswanaSen} round without randomness. Each vertex
 * lists its nearest clusters, up to about n^(1/k) ln n of them, and a greedy hitting set of the
 * lists of that full length is marked. No vertex then keeps more edges in a round than its list is
 * long, and at most a fraction n^(-1/k) of the clusters survives.
 *
 * <p>Becker, Forster, Karrenbauer and Lenzen, Near-optimal approximate shortest paths and
 * transshipment in distributed and streaming models (journal version), section 5. In addition, any
 * clusters that may still be marked within that fraction are chosen to hit the shorter lists.
 */
final class HittingSet implements BaswanaSen.Marking {
  private final Engine engine;
  private final double survival;
  private final int listLength;

  HittingSet(Engine engine, int rounds) {
    int n = engine.stats().vertices();
    this.engine = engine;
    this.survival = Math.pow(n, -1.0 / rounds);
    this.listLength = (int) Math.ceil((1 + Math.log(n)) / survival);
  }

  @Override
  public boolean[] mark(Clustering clustering, int round) {
    int length = listLength;
    List<int[]> lists =
        engine
            .sweep(
                "nearest clusters, round " + round,
                (Pass<List<int[]>>) (first, end) -> new Nearest(clustering, first, end, length))
            .stream()
            .flatMap(List::stream)
            .toList();
    boolean[] marked = new boolean[clustering.centre().length];
    int used =
        hit(
            lists.stream().filter(list -> list.length == length).toList(),
            marked,
            Integer.MAX_VALUE);
    // If more clusters may survive, they are chosen to hit the shorter lists too, which makes the
    // spanner smaller.
    hit(lists, marked, (int) (survival * clustering.count()) - used);
    return marked;
  }

  /**
   * Repeatedly marks the cluster that is on the most lists not yet hit, up to a quota. Returns how
   * many it marked.
   */
  private static int hit(List<int[]> lists, boolean[] marked, int quota) {
    int clusters = marked.length;
    EdgeList membership = new EdgeList();
    for (int list = 0; list < lists.size(); list++) {
      if (IntStream.of(lists.get(list)).noneMatch(cluster -> marked[cluster])) {
        for (int cluster : lists.get(list)) {
          membership.add(cluster, clusters + list, 0);
        }
      }
    }
    Adjacency listedBy = Adjacency.of(clusters + lists.size(), membership);
    int[] unhit = IntStream.range(0, clusters).map(listedBy::degree).toArray();
    boolean[] done = new boolean[lists.size()];
    int count = 0;
    for (int wanted = IntStream.of(unhit).max().orElse(0); wanted > 0; wanted--) {
      for (int cluster = 0; cluster < clusters && count < quota; cluster++) {
        if (unhit[cluster] < wanted) {
          continue;
        }
        marked[cluster] = true;
        count++;
        for (int slot = listedBy.start()[cluster]; slot < listedBy.start()[cluster + 1]; slot++) {
          int list = listedBy.neighbour()[slot] - clusters;
          if (!done[list]) {
            done[list] = true;
            IntStream.of(lists.get(list)).forEach(member -> unhit[member]--);
          }
        }
      }
    }
    return count;
  }

  /** The nearest distinct clusters of each vertex, kept sorted by weight and then by centre. */
  private static final class Nearest implements Pass.Fold<List<int[]>> {
    private final Clustering clustering;
    private final int first;
    private final int length;
    private final int[][] clusters;
    private final double[][] weights;

    Nearest(Clustering clustering, int first, int end, int length) {
      this.clustering = clustering;
      this.first = first;
      this.length = length;
      clusters = new int[end - first][length];
      weights = new double[end - first][length];
      Stream.of(weights).forEach(row -> Arrays.fill(row, Double.POSITIVE_INFINITY));
    }

    @Override
    public void add(int owner, EdgeBlock edges, int from, int to) {
      if (clustering.centre()[owner] == Clustering.RETIRED) {
        return;
      }
      for (int e = from; e < to; e++) {
        if (clustering.isOpen(owner, edges.other()[e], edges.lighter(e))) {
          insert(
              clusters[owner - first],
              weights[owner - first],
              clustering.centre()[edges.other()[e]],
              edges.lighter(e));
        }
      }
    }

    private void insert(int[] list, double[] nearness, int cluster, double weight) {
      if (weight > nearness[length - 1]) {
        return;
      }
      int replaced = 0;
      while (replaced < length - 1
          && list[replaced] != cluster
          && nearness[replaced] < Double.POSITIVE_INFINITY) {
        replaced++;
      }
      for (int at = replaced;
          at >= 0 && (weight < nearness[at] || (weight == nearness[at] && cluster < list[at]));
          at--) {
        if (at < replaced) {
          list[at + 1] = list[at];
          nearness[at + 1] = nearness[at];
        }
        list[at] = cluster;
        nearness[at] = weight;
      }
    }

    @Override
    public List<int[]> result() {
      List<int[]> lists = new ArrayList<>();
      for (int i = 0; i < clusters.length; i++) {
        lists.add(
            Arrays.copyOf(
                clusters[i], (int) DoubleStream.of(weights[i]).filter(Double::isFinite).count()));
      }
      return lists;
    }
  }
}
