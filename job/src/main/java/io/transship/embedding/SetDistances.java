package io.transship.embedding;

import io.transship.graph.Adjacency;
import io.transship.graph.Dijkstra;
import io.transship.graph.EdgeList;
import io.transship.graph.Hashes;
import io.transship.pass.MemoryEngine;
import io.transship.spanner.UltraSpanner;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/**
 * Approximate distances from a set of vertices, by Li's recursion. A graph too large for one task
 * is replaced by its ultra-spanner, and that by the core of its {@link VertexReduction}. This
 * repeats until the graph is small enough for Dijkstra. Each level can only lengthen distances.
 *
 * <p>Li, Faster parallel algorithm for approximate shortest path, section 3. The paper restores the
 * accuracy of each level with a transshipment. This does not, since an embedding needs no accurate
 * distances.
 */
record SetDistances(List<VertexReduction> levels, Adjacency smallest) implements Serializable {
  private static final double CUT_PROBABILITY = 0.5;

  static SetDistances of(int vertices, EdgeList edges, int taskEdges, long seed) {
    List<VertexReduction> levels = new ArrayList<>();
    int n = vertices;
    EdgeList graph = edges;
    while (graph.size() > taskEdges) {
      EdgeList ultra =
          UltraSpanner.build(
              MemoryEngine.of(n, graph),
              UltraSpanner.kFor(n, CUT_PROBABILITY),
              Hashes.mix(seed, levels.size()));
      VertexReduction reduction = VertexReduction.of(n, ultra);
      if (reduction.core().size() == graph.size()) {
        break;
      }
      levels.add(reduction);
      n = reduction.kept().length;
      graph = reduction.core();
    }
    return new SetDistances(levels, Adjacency.of(n, graph));
  }

  /**
   * The distance of each vertex from the set whose labels are 0. All other labels must be infinite.
   */
  double[] from(double[] labels) {
    return from(labels, 0);
  }

  private double[] from(double[] labels, int level) {
    return level == levels.size()
        ? Dijkstra.below(smallest, labels).distance()
        : levels.get(level).distances(labels, core -> from(core, level + 1));
  }
}
