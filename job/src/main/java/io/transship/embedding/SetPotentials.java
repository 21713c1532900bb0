package io.transship.embedding;

import io.transship.graph.Adjacency;
import io.transship.graph.Dijkstra;
import java.io.Serializable;

/**
 * Potentials that grow with the distance from a set of vertices, and change along no edge by more
 * than its weight. Exact distances are such potentials, and an embedding needs no more than
 * approximate ones.
 *
 * <p>Li, Faster parallel algorithm for approximate shortest path, Definition 2.12.
 */
public interface SetPotentials extends Serializable {
  /**
   * At each vertex, nearly the least sum of a label and the distance from the vertex that has it.
   *
   * @param labels 0 for the members of a plain set, and infinite for other vertices
   * @return infinite where no finite label is in reach
   */
  double[] from(double[] labels);

  /** How many levels of recursion lie beneath these potentials. */
  int depth();

  /** Exact distances by Dijkstra's algorithm, with which the recursion ends. */
  record Exact(Adjacency graph) implements SetPotentials {
    @Override
    public double[] from(double[] labels) {
      return Dijkstra.below(graph, labels).distance();
    }

    @Override
    public int depth() {
      return 0;
    }
  }
}
