package io.transship.certificate;

import io.transship.graph.CompensatedSum;
import io.transship.graph.EdgeList;
import io.transship.graph.Rounding;
import io.transship.graph.Vectors;
import io.transship.pass.EdgeBlock;
import io.transship.pass.Engine;
import io.transship.pass.Pass;
import org.jspecify.annotations.Nullable;

/**
 * Tests that no flow ships more than a given one. Whatever is shipped must begin beyond a cut, end
 * before it, or cross it. So any cut bounds the amount, and the narrowest meets it.
 */
final class MostCheck {
  private static final double SHARE = 1e-9;

  private MostCheck() {}

  /** Takes one pass if there is a cut. Without one, the smaller total must have been shipped. */
  static boolean holds(Engine engine, StatedFlow stated, @Nullable Cut cut, double shipped) {
    double most = Math.min(stated.supplied(), stated.demanded());
    if (cut != null) {
      CompensatedSum bound = new CompensatedSum();
      engine
          .sweep("capacity of the cut, for the closing check", new Crossing(cut))
          .forEach(bound::add);
      for (int v = 0; v < stated.vertices(); v++) {
        bound.add(
            cut.exits().get(v)
                ? stated.wanted()[v] - stated.minFlows().inflow()[v]
                : stated.offered()[v]);
        bound.add(cut.passesThrough(v) ? stated.throughputRoom(v) : 0);
      }
      most = bound.value() < most ? bound.value() : most;
    }
    double volume =
        Vectors.absoluteSum(stated.volume()) + Vectors.absoluteSum(stated.minFlows().turnover());
    boolean whole = Rounding.isWhole(most) && Rounding.isWhole(shipped) && volume < 0x1p53;
    return most - shipped <= (whole ? 0 : SHARE * shipped + 16 * Rounding.NOISE * volume);
  }

  private record Crossing(Cut cut) implements Pass<Double> {
    @Override
    public Fold<Double> open(int first, int end) {
      CompensatedSum capacity = new CompensatedSum();
      return new Fold<>() {
        @Override
        public void add(int owner, EdgeBlock edges, int from, int to) {
          for (int e = from; cut.exits().get(owner) && e < to; e++) {
            if (edges.out()[e] != EdgeList.NO_ARC && cut.isCrossedBy(owner, edges.other()[e])) {
              capacity.add(edges.capacity(e));
            }
          }
        }

        @Override
        public Double result() {
          return capacity.value();
        }
      };
    }
  }
}
