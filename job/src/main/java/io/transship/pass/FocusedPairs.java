package io.transship.pass;

import io.transship.geometry.PointIndex;
import io.transship.geometry.PointSet;
import io.transship.graph.EdgeList;
import io.transship.graph.Vectors;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Feeds a pass the pairs of points in its focus, each once. A pair is violated if its distance less
 * the sink's potential is below minus the source's, which is what a {@link PointIndex} finds.
 */
record FocusedPairs(
    PointSet sources, PointSet sinks, Focus focus, PointIndex.@Nullable Search search)
    implements Serializable {
  static FocusedPairs of(PointSet sources, PointSet sinks, Focus focus) {
    double[] potentials = focus.potentials();
    return new FocusedPairs(
        sources,
        sinks,
        focus,
        potentials == null
            ? null
            : PointIndex.of(sinks)
                .weighted(Vectors.of(sinks.size(), sink -> -potentials[sources.size() + sink])));
  }

  /** Runs the pass on a range that holds only sources or only sinks. No arc leaves a sink. */
  <R> R run(Pass<R> pass, int first, int end) {
    Pass.Fold<R> fold = pass.open(first, end);
    if (first < sources.size()) {
      Feeder feeder = new Feeder(this, fold);
      feeder.feedListed(first, end);
      if (search != null) {
        search.run(sources, first, end, feeder);
      }
    }
    return fold.result();
  }

  private static final class Feeder implements PointIndex.Collector {
    private final FocusedPairs pairs;
    private final Focus focus;
    private final Pass.Fold<?> fold;
    private final int firstSink;
    private final EdgeBlock arc = EdgeBlock.allocate(1, false, false);

    Feeder(FocusedPairs pairs, Pass.Fold<?> fold) {
      this.pairs = pairs;
      this.fold = fold;
      focus = pairs.focus;
      firstSink = pairs.sources.size();
    }

    /** A listed arc that the graph does not have is not fed, as in a pass over all arcs. */
    void feedListed(int first, int end) {
      int[] start = focus.start();
      int[] head = focus.head();
      for (int source = first; start != null && source < end; source++) {
        for (int i = start[source]; i < start[source + 1]; i++) {
          int sink = head[i] - firstSink;
          boolean repeated = i > start[source] && head[i] == head[i - 1];
          if (sink >= 0 && sink < pairs.sinks.size() && !repeated) {
            feed(source, sink, pairs.sources.distance(source, pairs.sinks, sink));
          }
        }
      }
    }

    @Override
    public double threshold(int source) {
      return -Objects.requireNonNull(focus.potentials())[source];
    }

    @Override
    public void offer(int source, int sink, double distance) {
      int[] start = focus.start();
      if (start == null
          || Arrays.binarySearch(focus.head(), start[source], start[source + 1], firstSink + sink)
              < 0) {
        feed(source, sink, distance);
      }
    }

    private void feed(int source, int sink, double distance) {
      arc.set(0, firstSink + sink, distance, EdgeList.NO_ARC, EdgeList.UNBOUNDED);
      fold.add(source, arc, 0, 1);
    }
  }
}
