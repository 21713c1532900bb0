package io.transship.method;

import io.transship.graph.Adjacency;
import io.transship.graph.Dijkstra;
import io.transship.graph.EdgeList;
import io.transship.graph.Vectors;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/**
 * Shortest paths by sifting: Dijkstra on the gathered graph, then a pass that brings each vertex's
 * best improving arc. The distances over the largest stretch are a lower bound for every vertex.
 */
final class SiftPaths {
  private SiftPaths() {}

  static void solve(Run run, PathBounds bounds) {
    sift(run, StartGraph.gather(run), bounds, () -> bounds.record(run));
  }

  /** The true distances from a vertex, beginning with edges that the driver holds already. */
  static double[] exactDistances(Run run, EdgeList start, int source) {
    if (StartGraph.isWhole(run)) {
      return Dijkstra.from(Adjacency.of(run.vertices(), start), source).distance();
    }
    int[] sources = {source};
    PathBounds bounds =
        new PathBounds(run.vertices(), sources, IntStream.range(0, run.vertices()).toArray());
    sift(run, start, bounds, () -> bounds.gap() <= Run.EXACT);
    return bounds.tree().distance();
  }

  private static void sift(Run run, EdgeList start, PathBounds bounds, BooleanSupplier reached) {
    EdgeList gathered = start;
    while (true) {
      bounds.offerRoutes(gathered);
      double[] distance = bounds.tree().distance();
      Pricing.Result found = Relaxing.run(run, distance);
      if (Double.isFinite(found.stretch())) {
        bounds.offerPotentials(Vectors.of(distance.length, v -> distance[v] / found.stretch()));
      }
      if (reached.getAsBoolean()) {
        return;
      }
      EdgeList picks = found.picks().edges();
      // The bounds keep the edges of the routes, so all the others can go if room is short.
      boolean fits = (long) gathered.size() + picks.size() + run.vertices() <= run.budget();
      gathered = fits ? EdgeList.concat(List.of(gathered, picks)) : picks;
      run.holds(gathered.size());
    }
  }
}
