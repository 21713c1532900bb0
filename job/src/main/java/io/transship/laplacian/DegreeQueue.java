package io.transship.laplacian;

import io.transship.graph.Vectors;

/** Vertices in buckets by degree, for taking the lowest while degrees change. */
final class DegreeQueue {
  private static final int END = -1;

  /** Higher degrees share the last bucket: their order hardly matters. */
  private static final int BUCKETS = 1 << 12;

  private final int[] degree;
  private final int[] first = Vectors.filled(BUCKETS, END);
  private final int[] next;
  private final int[] previous;
  private int lowest;

  DegreeQueue(int[] degree) {
    this.degree = degree;
    next = new int[degree.length];
    previous = new int[degree.length];
    for (int v = degree.length - 1; v >= 0; v--) {
      insert(v);
    }
  }

  int poll() {
    while (first[lowest] == END) {
      lowest++;
    }
    int vertex = first[lowest];
    unlink(vertex);
    return vertex;
  }

  void change(int vertex, int by) {
    unlink(vertex);
    degree[vertex] += by;
    insert(vertex);
  }

  private int bucket(int vertex) {
    return Math.min(degree[vertex], BUCKETS - 1);
  }

  private void insert(int vertex) {
    int bucket = bucket(vertex);
    previous[vertex] = END;
    next[vertex] = first[bucket];
    if (first[bucket] != END) {
      previous[first[bucket]] = vertex;
    }
    first[bucket] = vertex;
    lowest = Math.min(lowest, bucket);
  }

  private void unlink(int vertex) {
    if (previous[vertex] == END) {
      first[bucket(vertex)] = next[vertex];
    } else {
      next[previous[vertex]] = next[vertex];
    }
    if (next[vertex] != END) {
      previous[next[vertex]] = previous[vertex];
    }
  }
}
