package io.transship.method;

import io.transship.graph.EdgeList;
import io.transship.graph.Rounding;
import io.transship.graph.Vectors;
import io.transship.pass.EdgeBlock;
import io.transship.pass.Engine;
import io.transship.pass.Pass;
import io.transship.pass.Shortlist;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The pass that tests potentials against every arc. An arc's stretch is the rise in potential along
 * it over its weight, and it is violated if that exceeds 1.
 *
 * @param known violated edges that the driver holds already, by fingerprint: the full ones
 */
record Pricing(double[] potentials, LongSet known) implements Pass<Pricing.Result> {
  private static final int PICKS_PER_VERTEX = 2;

  /** The least excess that is one. */
  private static final double VIOLATION = Double.MIN_VALUE;

  /**
   * What the pass found.
   *
   * @param stretch the largest on any arc without a capacity, and at least 1
   * @param penalty what violated arcs with a capacity take from the lower bound
   * @param picks the most stretched new edges of each vertex
   * @param lowered if the violated arcs all end at vertices that no arc leaves, as in a transport
   *     problem, the potentials with just those lowered to be feasible; otherwise null
   */
  record Result(double stretch, double penalty, Shortlist.Picks picks, double @Nullable [] lowered)
      implements Serializable {
    static Result total(List<Result> ranges) {
      List<double[]> lowered =
          ranges.stream().map(Result::lowered).filter(Objects::nonNull).toList();
      return new Result(
          ranges.stream().mapToDouble(Result::stretch).max().orElse(1),
          ranges.stream().mapToDouble(Result::penalty).sum(),
          Shortlist.Picks.concat(ranges.stream().map(Result::picks).toList()),
          lowered.size() == ranges.size() ? Vectors.concat(lowered) : null);
    }
  }

  static Result run(Engine engine, double[] potentials, EdgeList gathered) {
    LongSet known = new LongOpenHashSet();
    for (int e = 0; engine.shape().capacitated() && e < gathered.size(); e++) {
      double rise = potentials[gathered.head(e)] - potentials[gathered.tail(e)];
      if (rise > gathered.forward(e) || -rise > gathered.backward(e)) {
        known.add(gathered.fingerprint(e));
      }
    }
    return Result.total(engine.sweep("edge stretches", new Pricing(potentials, known)));
  }

  @Override
  public Fold<Result> open(int first, int end) {
    return new Fold<>() {
      private final Shortlist shortlist = new Shortlist(first, end, PICKS_PER_VERTEX);
      private final double[] lowered = Arrays.copyOfRange(potentials, first, end);
      private final boolean[] hasExit = new boolean[end - first];
      private double largest = 1;
      private double penalty;

      @Override
      public void add(int owner, EdgeBlock edges, int from, int to) {
        int local = owner - first;
        hasExit[local] = hasExit[local] || edges.hasArcOut(from, to);
        double here = potentials[owner];
        for (int e = edges.nextExceeding(VIOLATION, potentials, owner, from, to);
            e < to;
            e = edges.nextExceeding(VIOLATION, potentials, owner, e + 1, to)) {
          double there = potentials[edges.other()[e]];
          if (there > here) {
            violated(owner, edges, e, there - here, edges.out()[e]);
          } else {
            violated(owner, edges, e, here - there, edges.in()[e]);
            lowered[local] = Math.min(lowered[local], there + edges.in()[e]);
          }
        }
      }

      private void violated(int owner, EdgeBlock edges, int e, double rise, double weight) {
        int other = edges.other()[e];
        double capacity = edges.capacity(e);
        if (rise - weight <= Rounding.slack(potentials[owner], potentials[other])
            || capacity == 0) {
          return;
        }
        double stretch = rise / weight;
        if (capacity == EdgeList.UNBOUNDED) {
          largest = Math.max(largest, stretch);
        } else if (owner < other) {
          penalty += capacity * (rise - weight);
        }
        if (stretch >= shortlist.bar(owner) && !known.contains(edges.fingerprint(owner, e))) {
          shortlist.offer(owner, stretch, edges, e);
        }
      }

      @Override
      public Result result() {
        boolean feasible =
            IntStream.range(first, end)
                .noneMatch(v -> hasExit[v - first] && lowered[v - first] < potentials[v]);
        return new Result(largest, penalty, shortlist.picks(), feasible ? lowered : null);
      }
    };
  }
}
