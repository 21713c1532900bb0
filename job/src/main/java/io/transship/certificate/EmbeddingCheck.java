package io.transship.certificate;

import io.transship.embedding.Embedding;
import io.transship.pass.EdgeBlock;
import io.transship.pass.Engine;
import io.transship.pass.Pass;
import java.util.Collections;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * The closing check of an embedding. Its coordinates must be finite, and one pass measures how far
 * it stretches each edge. By the triangle inequality, no pair of vertices is stretched further.
 */
public final class EmbeddingCheck {
  private EmbeddingCheck() {}

  /**
   * Measures an embedding as it will be written. Edges of weight 0 are left out.
   *
   * @throws CheckFailedException if a coordinate is not finite
   */
  public static StretchFindings run(Engine engine, Embedding embedding) {
    if (!Stream.of(embedding.axes()).flatMapToDouble(DoubleStream::of).allMatch(Double::isFinite)) {
      throw new CheckFailedException(Fault.Kind.NOT_A_NUMBER, Fault.NOWHERE);
    }
    Pass<Double> largestStretch =
        (first, end) ->
            new Pass.Fold<>() {
              private double largest;

              @Override
              public void add(int owner, EdgeBlock edges, int from, int to) {
                for (int e = from; e < to; e++) {
                  int other = edges.other()[e];
                  if (owner < other && edges.out()[e] > 0) {
                    largest = Math.max(largest, embedding.distance(owner, other) / edges.out()[e]);
                  }
                }
              }

              @Override
              public Double result() {
                return largest;
              }
            };
    double largest =
        Collections.max(engine.sweep("edge lengths, for the closing check", largestStretch));
    return new StretchFindings(engine.stats().edges(), true, largest);
  }
}
