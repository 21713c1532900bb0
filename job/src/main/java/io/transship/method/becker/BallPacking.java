package io.transship.method.becker;

import io.transship.graph.Vectors;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Chooses the vertices of an overlay without randomness. The balls of {@link NearestVertices} are
 * taken from the smallest radius up, and a ball that meets none taken so far gives its centre.
 *
 * <p>Balls of k vertices that are disjoint number at most n / k. Every vertex has a centre within
 * twice its own radius and 2k hops. A path of h hops and weight W has k consecutive vertices within
 * about W k / h of each other, and so passes within about 2 W k / h of a centre. With h = O(lambda
 * k / epsilon), distances limited to h hops between the centres therefore keep every distance to
 * within epsilon.
 *
 * <p>Those are the properties of Theorem 4.10 in Becker, Forster, Karrenbauer and Lenzen,
 * Near-optimal approximate shortest paths and transshipment in distributed and streaming models
 * (journal version). The construction that it cites takes fewer rounds: this one announces its
 * centres one after another.
 */
final class BallPacking {
  private BallPacking() {}

  /** The centres of disjoint balls, among the eligible vertices. */
  static int[] centres(NearestVertices balls, IntPredicate eligible) {
    int n = balls.members().length;
    boolean[] taken = new boolean[n];
    IntArrayList centres = new IntArrayList();
    for (int v : Vectors.ascending(Vectors.of(n, balls::radius))) {
      if (eligible.test(v) && IntStream.of(balls.members()[v]).noneMatch(member -> taken[member])) {
        centres.add(v);
        IntStream.of(balls.members()[v]).forEach(member -> taken[member] = true);
      }
    }
    return centres.toIntArray();
  }
}
