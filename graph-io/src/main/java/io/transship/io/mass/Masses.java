package io.transship.io.mass;

import java.util.List;

/** One side of an earth mover's distance: amounts of mass, each at a place. */
public sealed interface Masses permits Picture, Points {
  /** How messages name the input. */
  String source();

  double[] mass();

  List<String> warnings();

  /** The same masses as points. */
  Points points();
}
