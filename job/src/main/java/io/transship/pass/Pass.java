package io.transship.pass;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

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

  /** The only arcs that the pass needs to see; null if it needs all. */
  default @Nullable Focus focus() {
    return null;
  }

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
    return new Together<>(this, other);
  }

  /** Two passes in one sweep. */
  record Together<A, B>(Pass<A> pass, Pass<B> other) implements Pass<Both<A, B>> {
    @Override
    public @Nullable Focus focus() {
      return Focus.union(pass.focus(), other.focus());
    }

    @Override
    public Fold<Both<A, B>> open(int first, int end) {
      Fold<A> one = pass.open(first, end);
      Fold<B> two = other.open(first, end);
      return new Fold<>() {
        @Override
        public void add(int owner, EdgeBlock edges, int from, int to) {
          one.add(owner, edges, from, to);
          two.add(owner, edges, from, to);
        }

        @Override
        public Both<A, B> result() {
          return new Both<>(one.result(), two.result());
        }
      };
    }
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
