package io.transship.solver.simplex;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The spanning tree of a simplex basis, threaded in preorder so that a subtree is one stretch of
 * the thread. The last vertex is the root.
 */
final class BasisTree {
  static final int NONE = -1;

  final int root;
  final int[] parent;

  /** The basic arc between a vertex and its parent, times two, plus one if it points down. */
  final int[] link;

  /** The preorder thread, which is a cycle. */
  final int[] next;

  final int[] size;

  private final int[] previous;

  /** The last vertex of each subtree on the thread. */
  private final int[] last;

  /** The stem of a pivot, and the thread around each of its subtrees, before any is changed. */
  private final int[] stem;

  private final int[] beforeSubtree;
  private final int[] afterSubtree;

  BasisTree(int vertices) {
    root = vertices;
    parent = new int[vertices + 1];
    link = new int[vertices + 1];
    next = new int[vertices + 1];
    size = new int[vertices + 1];
    previous = new int[vertices + 1];
    last = new int[vertices + 1];
    stem = new int[vertices];
    beforeSubtree = new int[vertices];
    afterSubtree = new int[vertices];
    parent[root] = NONE;
  }

  static int upward(int arc) {
    return 2 * arc;
  }

  static int downward(int arc) {
    return 2 * arc + 1;
  }

  int arc(int vertex) {
    return link[vertex] >> 1;
  }

  boolean pointsDown(int vertex) {
    return (link[vertex] & 1) == 1;
  }

  /** Threads the tree that {@link #parent} describes, given each vertex after its parent. */
  void thread(int[] order) {
    Arrays.fill(size, 1);
    for (int i = order.length - 1; i >= 0; i--) {
      size[parent[order[i]]] += size[order[i]];
    }
    int[] preorder = new int[root + 1];
    int[] free = new int[root + 1];
    preorder[0] = root;
    free[root] = 1;
    for (int v : order) {
      preorder[free[parent[v]]] = v;
      free[v] = free[parent[v]] + 1;
      free[parent[v]] += size[v];
    }
    for (int i = 0; i <= root; i++) {
      join(preorder[i], preorder[i == root ? 0 : i + 1]);
      last[preorder[i]] = preorder[i + size[preorder[i]] - 1];
    }
  }

  /** All vertices but the root, each after its parent. */
  int[] preorder() {
    return IntStream.iterate(next[root], v -> next[v]).limit(root).toArray();
  }

  /**
   * Numbers the vertices in a given order, and returns the new number of each. The root keeps its.
   */
  int[] renumber(int[] order) {
    int[] number = new int[root + 1];
    number[root] = root;
    for (int v = 0; v < root; v++) {
      number[order[v]] = v;
    }
    for (int[] column : List.of(parent, link, next, size, previous, last)) {
      boolean holdsVertices = column != link && column != size;
      int[] before = column.clone();
      for (int v = 0; v <= root; v++) {
        int value = before[v == root ? root : order[v]];
        column[v] = holdsVertices && value != NONE ? number[value] : value;
      }
    }
    return number;
  }

  /** The vertex that follows a subtree on the thread. */
  int after(int vertex) {
    return next[last[vertex]];
  }

  /** The lowest common ancestor. */
  int apex(int one, int other) {
    int a = one;
    int b = other;
    while (a != b) {
      if (size[a] < size[b]) {
        a = parent[a];
      } else {
        b = parent[b];
      }
    }
    return a;
  }

  /**
   * Cuts off the subtree of {@code top} and hangs it, by its vertex {@code child}, under {@code
   * newParent}. Takes time in the length of the pivot's cycle, not in the size of the subtree.
   */
  void rehang(int top, int child, int newParent, int newLink, int apex) {
    int moved = size[top];
    int height = 0;
    for (int v = child; v != parent[top]; v = parent[v]) {
      stem[height] = v;
      beforeSubtree[height] = previous[v];
      afterSubtree[height++] = next[last[v]];
    }
    join(beforeSubtree[height - 1], afterSubtree[height - 1]);
    resize(parent[top], apex, -moved);
    moveLast(parent[top], last[top], beforeSubtree[height - 1]);

    int end = rethread(height);
    for (int i = height - 1; i > 0; i--) {
      parent[stem[i]] = stem[i - 1];
      link[stem[i]] = link[stem[i - 1]] ^ 1;
      size[stem[i]] = moved - size[stem[i - 1]];
      last[stem[i]] = end;
    }
    parent[child] = newParent;
    link[child] = newLink;
    size[child] = moved;
    last[child] = end;

    join(end, next[newParent]);
    join(newParent, child);
    resize(newParent, apex, moved);
    moveLast(newParent, newParent, end);
  }

  /** Threads the subtree from its new top: each stem vertex follows all that was below it. */
  private int rethread(int height) {
    int end = last[stem[0]];
    for (int i = 1; i < height; i++) {
      join(end, stem[i]);
      end = beforeSubtree[i - 1];
      if (last[stem[i]] != last[stem[i - 1]]) {
        join(end, afterSubtree[i - 1]);
        end = last[stem[i]];
      }
    }
    return end;
  }

  private void resize(int from, int apex, int change) {
    for (int v = from; v != apex; v = parent[v]) {
      size[v] += change;
    }
  }

  private void moveLast(int from, int was, int now) {
    for (int v = from; v != NONE && last[v] == was; v = parent[v]) {
      last[v] = now;
    }
  }

  private void join(int one, int following) {
    next[one] = following;
    previous[following] = one;
  }
}
