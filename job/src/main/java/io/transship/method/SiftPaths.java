package io.transship.method;

import io.transship.graph.Adjacency;
import io.transship.graph.Dijkstra;
import io.transship.graph.EdgeList;
import io.transship.graph.PathTree;
import io.transship.graph.Vectors;

/**
 * Shortest paths by sifting: Dijkstra on the gathered graph, then a pass that brings each vertex's
 * best improving arc. The distances over the largest stretch are a lower bound for every vertex.
 */
final class SiftPaths {
  private SiftPaths() {}

  static void solve(Run run, int[] sources, PathBounds bounds) {
    EdgeList gathered = StartGraph.gather(run);
    while (true) {
      PathTree tree = Dijkstra.from(Adjacency.of(run.vertices(), gathered), sources);
      bounds.offerTree(tree);
      Pricing.Result found = Relaxing.run(run, tree.distance());
      if (Double.isFinite(found.stretch())) {
        bounds.offerPotentials(
            Vectors.of(run.vertices(), v -> tree.distance()[v] / found.stretch()));
      }
      if (bounds.record(run)) {
        return;
      }
      if (gathered.size() + found.picks().edges().size() > run.budget()) {
        gathered = tree.edges(gathered);
      }
      gathered.addAll(found.picks().edges());
      run.holds(gathered.size());
    }
  }
}
