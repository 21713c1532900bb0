package io.transship.io.bind;

/** The numbers of one checked row of an edge table. {@link Edge} says what each means. */
public interface EdgeValues {
  double forward();

  double backward();

  double capacity();

  double reverseCapacity();

  double minFlow();
}
