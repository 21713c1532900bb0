package io.transship.graph;

/** A 4-ary heap of vertices by key, in which a key can be lowered. */
public final class VertexHeap {
  private final int[] vertices;
  private final double[] keys;
  private final int[] position;
  private int size;

  public VertexHeap(int capacity) {
    vertices = new int[capacity];
    keys = new double[capacity];
    position = Vectors.filled(capacity, -1);
  }

  public boolean isEmpty() {
    return size == 0;
  }

  public void clear() {
    while (size > 0) {
      position[vertices[--size]] = -1;
    }
  }

  /** Adds a vertex, or lowers its key. */
  public void offer(int vertex, double key) {
    int at = position[vertex] < 0 ? size++ : position[vertex];
    while (at > 0 && keys[(at - 1) / 4] > key) {
      int above = (at - 1) / 4;
      place(at, vertices[above], keys[above]);
      at = above;
    }
    place(at, vertex, key);
  }

  public int poll() {
    int least = vertices[0];
    int last = vertices[--size];
    double key = keys[size];
    int at = 0;
    while (4 * at + 1 < size) {
      int child = 4 * at + 1;
      for (int c = child + 1; c < Math.min(4 * at + 5, size); c++) {
        child = keys[c] < keys[child] ? c : child;
      }
      if (keys[child] >= key) {
        break;
      }
      place(at, vertices[child], keys[child]);
      at = child;
    }
    place(at, last, key);
    position[least] = -1;
    return least;
  }

  private void place(int at, int vertex, double key) {
    vertices[at] = vertex;
    keys[at] = key;
    position[vertex] = at;
  }
}
