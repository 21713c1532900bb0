package io.transship.io.bind;

import org.jspecify.annotations.Nullable;

/** The numbers of one checked row of an edge table. {@link Edge} says what each means. */
public interface EdgeValues {
  double forward();

  double backward();

  double capacity();

  double reverseCapacity();

  double minFlow();

  @Nullable Object group();

  /** Whether the row has a capacity or a least flow. */
  default boolean isBounded() {
    return Double.isFinite(Math.min(capacity(), reverseCapacity())) || minFlow() > 0;
  }
}
