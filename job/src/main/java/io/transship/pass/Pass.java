package io.transship.pass;

import java.io.Serializable;
import java.util.List;

/**
 * One sweep over all edges, which folds them into some state for each vertex. An engine opens a
 * fold for each range of vertices, and then adds their edges in any order and in batches of any
 * size. Each edge is added twice, once from each end.
 *
 * @param <R> the result for one range of vertices
 */
public interface Pass<R> extends Serializable {
  /** Starts on the vertices from {@code first} up to {@code end}. */
  Fold<R> open(int first, int end);

  /** The work on one range of vertices. */
  interface Fold<R> {
    /** Takes in the edges from {@code from} up to {@code to}, which all belong to {@code owner}. */
    void add(int owner, EdgeBlock edges, int from, int to);

    R result();
  }

  /** What one range gives back from two passes that ran in the same sweep. */
  record Both<A, B>(A first, B second) implements Serializable {}

  /** This pass and another in a single sweep. */
  default <S> Pass<Both<R, S>> and(Pass<S> other) {
    return (first, end) -> {
      Fold<R> one = open(first, end);
      Fold<S> two = other.open(first, end);
      return new Fold<>() {
        @Override
        public void add(int owner, EdgeBlock edges, int from, int to) {
          one.add(owner, edges, from, to);
          two.add(owner, edges, from, to);
        }

        @Override
        public Both<R, S> result() {
          return new Both<>(one.result(), two.result());
        }
      };
    };
  }

  /** Several passes in a single sweep. */
  static <R> Pass<List<R>> together(List<? extends Pass<R>> passes) {
    return (first, end) -> {
      List<Fold<R>> folds = passes.stream().map(pass -> pass.open(first, end)).toList();
      return new Fold<>() {
        @Override
        public void add(int owner, EdgeBlock edges, int from, int to) {
          for (int i = 0; i < folds.size(); i++) {
            folds.get(i).add(owner, edges, from, to);
          }
        }

        @Override
        public List<R> result() {
          return folds.stream().map(Fold::result).toList();
        }
      };
    };
  }
}
