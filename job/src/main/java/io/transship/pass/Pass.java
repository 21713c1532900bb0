package io.transship.pass;

import java.io.Serializable;
import java.util.List;

/**
 * One sweep over all edges, as a fold into state for each vertex. An engine opens it once for each
 * range of vertices, and then adds their edges in any order and in runs of any length.
 *
 * @param <R> what one range gives back
 */
public interface Pass<R> extends Serializable {
  /** Starts on the vertices from {@code first} up to {@code end}. */
  Fold<R> open(int first, int end);

  /** The work on one range. */
  interface Fold<R> {
    /** Takes in the edges from {@code from} up to {@code to}, which all belong to {@code owner}. */
    void add(int owner, EdgeBlock edges, int from, int to);

    R result();
  }

  /** Several passes in one sweep. Each range gives back their results in the same order. */
  static <R> Pass<List<R>> together(List<Pass<R>> passes) {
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
