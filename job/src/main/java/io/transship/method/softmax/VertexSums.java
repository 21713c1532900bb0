package io.transship.method.softmax;

import java.io.Serializable;

/**
 * The result of a softmax pass, which consists of sums over each vertex's own edges. Where vertices
 * are the processors, each broadcasts its share of them.
 */
public interface VertexSums extends Serializable {
  /** How many numbers each vertex contributes. */
  int perVertex();
}
