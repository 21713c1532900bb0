package io.transship.pass;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * The only arcs that can change the result of a pass, each as seen from its tail. An engine that
 * has no capacities and can find them without looking at every arc may leave the others out.
 *
 * @param potentials the arcs along which these rise by more than the weight; null for none
 * @param start where the listed arcs that leave each vertex begin; null if none are listed
 * @param head the heads of the listed arcs, in ascending order at each vertex
 */
public record Focus(double @Nullable [] potentials, int @Nullable [] start, int[] head)
    implements Serializable {
  public static Focus onViolated(double[] potentials) {
    return new Focus(potentials, null, new int[0]);
  }

  public static Focus onListed(int[] start, int[] head) {
    return new Focus(null, start, head);
  }

  /** The arcs of two passes together; null, which means all, if one focus cannot state them. */
  static @Nullable Focus union(@Nullable Focus one, @Nullable Focus other) {
    if (one == null || other == null) {
      return null;
    }
    if (one.start == null && other.potentials == null) {
      return new Focus(one.potentials, other.start, other.head);
    }
    return other.start == null && one.potentials == null ? union(other, one) : null;
  }
}
