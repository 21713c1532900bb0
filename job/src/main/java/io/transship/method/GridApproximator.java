package io.transship.method;

import io.transship.api.Approximator;
import io.transship.api.InputException;
import io.transship.graph.EdgeList;

final class GridApproximator {
  static Approximator of(Run run, EdgeList edges) {
    throw new InputException("--oracle grid is not available.");
  }
}
