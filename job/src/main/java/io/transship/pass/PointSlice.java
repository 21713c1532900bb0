package io.transship.pass;

import io.transship.geometry.PointSet;
import io.transship.geometry.PointWindow;
import io.transship.graph.EdgeList;
import io.transship.graph.Vectors;
import java.util.Arrays;

/**
 * A slice of the complete bipartite graph between two sets of points. Each distance is computed
 * when a pass comes to it, so the matrix of costs is never stored. The sources are the first
 * vertices, and a slice holds only sources or only sinks.
 *
 * @param oneWay whether arcs lead only from the sources to the sinks
 */
public record PointSlice(PointSet sources, PointSet sinks, boolean oneWay, int first, int end)
    implements Slice {
  @Override
  public <R> R run(Pass<R> pass) {
    boolean shipping = first < sources.size();
    PointSet own = shipping ? sources : sinks;
    PointSet others = shipping ? sinks : sources;
    PointWindow window = new PointWindow(others);
    double[] distance = window.distances();
    double[] opposite = oneWay ? Vectors.filled(distance.length, EdgeList.NO_ARC) : distance;
    EdgeBlock block =
        new EdgeBlock(
            new int[distance.length],
            shipping ? distance : opposite,
            shipping ? opposite : distance,
            null);
    Pass.Fold<R> fold = pass.open(first, end);
    for (int start = 0; start < others.size(); start += PointWindow.SIZE) {
      int count = window.moveTo(start);
      int offset = shipping ? sources.size() + start : start;
      Arrays.setAll(block.other(), i -> offset + i);
      for (int owner = first; owner < end; owner++) {
        window.measure(own, shipping ? owner : owner - sources.size());
        fold.add(owner, block, 0, count);
      }
    }
    return fold.result();
  }
}
