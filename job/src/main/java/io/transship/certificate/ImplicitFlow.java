package io.transship.certificate;

import java.io.Serializable;

/** A flow that is given by a formula, so that each executor can work it out for its own edges. */
public interface ImplicitFlow extends Serializable {
  /** The flow from tail to head, less the flow back, on an edge with these two weights. */
  double on(int tail, int head, double forward, double backward);
}
