package io.transship.io.mass;

import java.util.List;

/** Mass spread over places. */
public sealed interface Masses permits Picture, Points {
  /** How messages name it. */
  String source();

  double[] mass();

  List<String> warnings();

  /** The same masses as points. */
  Points points();
}
