package io.transship.operation;

import io.transship.error.Refusal;
import io.transship.input.LoadedGraph;
import io.transship.method.sift.InitialSubgraph;
import io.transship.method.sift.SiftPaths;
import io.transship.solve.Run;
import java.util.Map;

/**
 * An arc from a vertex to itself is on no route, so engines drop it. But a negative one is a
 * negative cycle, which only the scan of the rows has seen.
 */
final class NegativeLoops {
  private NegativeLoops() {}

  /** Refuses the first negative loop that a source can reach. */
  static void refuseInReach(LoadedGraph graph, Run run, int[] sources) {
    Map<Object, Double> loops = graph.scan().payingLoops();
    if (loops.isEmpty()) {
      return;
    }
    double[] distance = SiftPaths.exactDistances(run, InitialSubgraph.gather(run), sources);
    for (int v = 0; v < distance.length; v++) {
      Double weight = loops.get(graph.ids().id(v));
      if (weight != null && Double.isFinite(distance[v])) {
        throw new Refusal.NegativeCycle(new int[] {v}, weight).exception();
      }
    }
  }
}
