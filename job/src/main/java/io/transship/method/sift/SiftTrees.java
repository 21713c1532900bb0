package io.transship.method.sift;

import io.transship.certificate.TableQuery;
import io.transship.graph.Adjacency;
import io.transship.graph.BellmanFord;
import io.transship.graph.Dijkstra;
import io.transship.graph.EdgeList;
import io.transship.graph.PathTree;
import io.transship.pass.Pass;
import io.transship.solve.Run;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Exact trees of shortest routes from several origins, by sifting. One pass brings the best
 * improving arc of each vertex for all origins that are still open. A graph that the driver holds
 * whole needs no pass.
 */
public record SiftTrees(Run run, InitialSubgraph start, TableQuery query) {
  private static final int MOST_ORIGINS = 16;

  /** How many origins may share their passes. Each needs room for its routes and for its picks. */
  public int originsAtOnce() {
    long room = (run.budget().edgeLimit() - start.edges().size()) / (2L * run.vertices());
    return (int) Math.max(1, Math.min(MOST_ORIGINS, room));
  }

  /** The trees of some rows. Refuses a negative cycle in their reach. */
  public List<PathTree> of(int... rows) {
    PathTree[] trees = new PathTree[rows.length];
    EdgeList[] held = new EdgeList[rows.length];
    Arrays.fill(held, new EdgeList());
    List<Integer> open = IntStream.range(0, rows.length).boxed().toList();
    while (!open.isEmpty()) {
      open = open.stream().filter(i -> grow(rows[i], i, trees, held)).toList();
      if (start.whole() || open.isEmpty()) {
        break;
      }
      List<List<RelaxationPass.Result>> ranges =
          run.engine()
              .sweep(
                  "improving arcs",
                  Pass.together(
                      open.stream()
                          .map(
                              i -> new RelaxationPass(trees[i].distance(), query.closedTo(rows[i])))
                          .toList()));
      List<Integer> improvable = new ArrayList<>();
      for (int place = 0; place < open.size(); place++) {
        int at = place;
        EdgeList picks =
            RelaxationPass.total(ranges.stream().map(range -> range.get(at)).toList()).improving();
        if (picks.size() > 0) {
          held[open.get(place)].addAll(picks);
          improvable.add(open.get(place));
        }
      }
      run.budget().noteHeld(start.edges().size() + Stream.of(held).mapToLong(EdgeList::size).sum());
      open = improvable;
    }
    return List.of(trees);
  }

  /**
   * Searches the first graph and an origin's own edges, of which it then keeps the routes. False if
   * no distance has fallen.
   */
  private boolean grow(int row, int i, PathTree[] trees, EdgeList[] held) {
    EdgeList edges =
        withoutExits(EdgeList.concat(List.of(start.edges(), held[i])), query.closedTo(row));
    Adjacency graph = Adjacency.of(run.vertices(), edges);
    int origin = query.origins()[row];
    PathTree tree =
        run.stats().hasNegativeWeights()
            ? BellmanFord.from(graph, origin).routes()
            : Dijkstra.from(graph, origin);
    PathTree before = trees[i];
    trees[i] = tree;
    held[i] = start.whole() ? held[i] : tree.edges(edges);
    return before == null || tree.improves(before);
  }

  private static EdgeList withoutExits(EdgeList edges, BitSet closed) {
    for (int e = 0; !closed.isEmpty() && e < edges.size(); e++) {
      edges.set(
          e,
          edges.tail(e),
          edges.head(e),
          closed.get(edges.tail(e)) ? EdgeList.NO_ARC : edges.forward(e),
          closed.get(edges.head(e)) ? EdgeList.NO_ARC : edges.backward(e),
          edges.capacity(e));
    }
    return edges;
  }
}
