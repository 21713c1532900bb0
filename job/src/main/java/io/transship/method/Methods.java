package io.transship.method;

import io.transship.oracle.NetworkSimplex;
import java.util.stream.IntStream;

/** Starts the method that the settings name, once it is clear that it can serve the graph. */
public final class Methods {
  private Methods() {}

  public static FlowBounds flow(Run run, FlowProblem problem) {
    FlowBounds bounds = new FlowBounds(problem);
    run.untilLimit(
        () ->
            Sift.solve(
                run,
                problem,
                bounds,
                (edges, supply, anchors) -> new NetworkSimplex(edges, supply, anchors, run::poll)));
    return bounds;
  }

  public static PathBounds paths(Run run, int[] sources, int[] targets) {
    PathBounds bounds =
        new PathBounds(run.vertices(), sources, IntStream.range(0, run.vertices()).toArray());
    run.untilLimit(() -> SiftPaths.solve(run, sources, bounds));
    return bounds;
  }
}
