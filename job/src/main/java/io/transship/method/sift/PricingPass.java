package io.transship.method.sift;

import io.transship.graph.DualViolations;
import io.transship.graph.EdgeList;
import io.transship.graph.Potentials;
import io.transship.graph.Vectors;
import io.transship.pass.EdgeBlock;
import io.transship.pass.Engine;
import io.transship.pass.Pass;
import io.transship.pass.TopEdges;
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
 * @param known violated edges that the driver holds already, by fingerprint. Most are full
 * @param totalSupply the most that an optimal flow needs to put on any arc
 * @param leastExcess null to rank arcs by stretch. Among negative weights that has no meaning, so
 *     they are ranked by how far the rise exceeds the weight, from this amount up
 */
public record PricingPass(
    double[] potentials, LongSet known, double totalSupply, @Nullable Double leastExcess)
    implements Pass<PricingPass.Result> {
  private static final int PICKS_PER_VERTEX = 2;

  /**
   * What the pass found.
   *
   * @param picks the most stretched new edges of each vertex
   * @param lowered if the violated arcs all end at vertices that no arc leaves, as in a transport
   *     problem, the potentials with just those lowered to be feasible; otherwise null
   */
  public record Result(DualViolations violations, TopEdges.Picks picks, double @Nullable [] lowered)
      implements Serializable {
    static Result total(List<Result> ranges) {
      List<double[]> lowered =
          ranges.stream().map(Result::lowered).filter(Objects::nonNull).toList();
      return new Result(
          ranges.stream().map(Result::violations).reduce(DualViolations::merge).orElseThrow(),
          TopEdges.Picks.concat(ranges.stream().map(Result::picks).toList()),
          lowered.size() == ranges.size() ? Vectors.concat(lowered) : null);
    }
  }

  /** The pass that picks none of the gathered edges again. */
  public static PricingPass of(double[] potentials, EdgeList gathered, double totalSupply) {
    LongSet known = new LongOpenHashSet();
    for (int e = 0; e < gathered.size(); e++) {
      if (Potentials.violates(gathered, e, potentials)) {
        known.add(gathered.fingerprint(e));
      }
    }
    return new PricingPass(potentials, known, totalSupply, null);
  }

  /** This pass for a graph with negative weights. */
  PricingPass byExcess(double least) {
    return new PricingPass(potentials, known, totalSupply, least);
  }

  public Result run(Engine engine) {
    return Result.total(engine.sweep("edge stretches", this));
  }

  @Override
  public Fold<Result> open(int first, int end) {
    return new Fold<>() {
      private final TopEdges top = new TopEdges(first, end, PICKS_PER_VERTEX);
      private final DualViolations violations = new DualViolations(totalSupply, 1);
      private final double[] lowered = Arrays.copyOfRange(potentials, first, end);
      private final boolean[] hasExit = new boolean[end - first];

      @Override
      public void add(int owner, EdgeBlock edges, int from, int to) {
        int local = owner - first;
        hasExit[local] = hasExit[local] || edges.hasArcOut(from, to);
        double here = potentials[owner];
        int e = from;
        while ((e = edges.nextExceeding(Double.MIN_VALUE, potentials, owner, e, to)) < to) {
          double there = potentials[edges.other()[e]];
          if (there - here > edges.out()[e]) {
            violations.add(here, there, edges.out()[e], edges.capacity(e));
            pick(owner, edges, e, here, there, edges.out()[e]);
          } else {
            pick(owner, edges, e, there, here, edges.in()[e]);
            lowered[local] = Math.min(lowered[local], there + edges.in()[e]);
          }
          e++;
        }
      }

      private void pick(int owner, EdgeBlock edges, int e, double low, double high, double weight) {
        double score = leastExcess == null ? (high - low) / weight : high - low - weight;
        if (score >= top.threshold(owner)
            && (leastExcess == null || score >= leastExcess)
            && DualViolations.isViolated(low, high, weight)
            && edges.capacity(e) > 0
            && !known.contains(edges.fingerprint(owner, e))) {
          top.offer(owner, score, edges, e);
        }
      }

      @Override
      public Result result() {
        boolean feasible =
            IntStream.range(first, end)
                .noneMatch(v -> hasExit[v - first] && lowered[v - first] < potentials[v]);
        return new Result(violations, top.picks(), feasible ? lowered : null);
      }
    };
  }
}
