package io.transship.pass;

import io.transship.geometry.PointIndex;
import io.transship.geometry.PointSet;
import io.transship.graph.EdgeList;
import io.transship.graph.Hashes;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The one-way arcs from each of some points to each of others, as an engine that never has to look
 * at them all. It knows their statistics without a survey, and serves a pass that has a {@link
 * Focus} by searches that skip the pairs which they prove to lie outside it.
 *
 * @param workers runs the tasks. Its own graph is not used
 */
public record PairEngine(Engine workers, PointSet sources, PointSet sinks, GraphStats stats)
    implements Engine {
  private static final int MOST_TASKS = 64;
  private static final int TREE_QUERIES_PER_TASK = 2048;
  private static final int SCAN_QUERIES_PER_TASK = 256;

  /** The heaviest weight in its statistics is only an upper bound. */
  public static PairEngine of(Engine workers, PointSet sources, PointSet sinks) {
    GraphStats stats =
        new GraphStats(
            sources.size() + sinks.size(),
            (long) sources.size() * sinks.size(),
            sources.farthest(sinks),
            Double.POSITIVE_INFINITY,
            EdgeList.UNBOUNDED,
            Hashes.mix(sources.checksum(), sinks.checksum()));
    return new PairEngine(workers, sources, sinks, stats);
  }

  /** Where each task's share of some queries begins, and then where the last ends. */
  public static int[] shares(PointSet queries) {
    int each =
        PointIndex.prunes(queries.dimensions()) ? TREE_QUERIES_PER_TASK : SCAN_QUERIES_PER_TASK;
    int tasks = Math.min(MOST_TASKS, (queries.size() - 1) / each + 1);
    return IntStream.rangeClosed(0, tasks)
        .map(task -> (int) ((long) queries.size() * task / tasks))
        .toArray();
  }

  @Override
  public long gatherLimit() {
    return workers.gatherLimit();
  }

  @Override
  public <R> List<R> batch(String name, int tasks, Task<Integer, R> task) {
    return workers.batch(name, tasks, task);
  }

  @Override
  public <R> List<R> sweep(String name, Pass<R> pass) {
    PointSet from = sources;
    PointSet to = sinks;
    int[] starts =
        IntStream.concat(
                IntStream.of(shares(from)),
                IntStream.of(shares(to)).skip(1).map(sink -> from.size() + sink))
            .toArray();
    Focus focus = pass.focus();
    if (focus == null) {
      return batch(
          name,
          starts.length - 1,
          i -> new PointSlice(from, to, true, starts[i], starts[i + 1]).run(pass));
    }
    FocusedPairs pairs = FocusedPairs.of(from, to, focus);
    return batch(name, starts.length - 1, i -> pairs.run(pass, starts[i], starts[i + 1]));
  }
}
