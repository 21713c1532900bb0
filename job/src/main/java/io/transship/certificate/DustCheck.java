package io.transship.certificate;

import io.transship.api.Unbalanced;
import io.transship.graph.CompensatedSums;
import io.transship.graph.Rounding;
import io.transship.graph.Vectors;
import java.util.BitSet;

/**
 * Tests that what was added to the supplies as rounding dust is no more than the rule allows.
 *
 * @param total the dust to report. The last digits that arithmetic itself changes are left out
 * @param offender a vertex of a component with too much dust, or {@link Fault#NOWHERE}
 */
record DustCheck(double total, int offender) {
  /** The allowance may be used three times: for a component, and on each side of a cut in it. */
  private static final double MOST_SHARES = 3;

  /**
   * Tests the dust at each vertex. A fractional capacity at a vertex makes its component inexact.
   */
  static DustCheck of(StatedFlow stated, double[] dust, BitSet fractionalCapacities) {
    int n = stated.vertices();
    int[] component = stated.component();
    double[] own = stated.volume();
    double[] volume = CompensatedSums.byGroup(own, component);
    double[] surplus = CompensatedSums.byGroup(stated.supply(), component);
    double[] spread =
        CompensatedSums.byGroup(Vectors.of(n, v -> own[v] > 0 ? Math.abs(dust[v]) : 0), component);
    boolean[] whole = stated.wholeComponents();
    fractionalCapacities.stream().forEach(v -> whole[component[v]] = false);
    boolean scaled = stated.demandFactor() != 1;
    double total = 0;
    int offender = Fault.NOWHERE;
    for (int c = 0; c < n; c++) {
      double noise = 4 * Rounding.NOISE * volume[c];
      double allowed = MOST_SHARES * StatedFlow.DUST * volume[c];
      if (whole[c]) {
        boolean excused =
            stated.rule() == Unbalanced.REFUSE
                && surplus[c] != 0
                && Math.abs(surplus[c]) <= StatedFlow.DUST * volume[c];
        allowed = excused ? Math.abs(surplus[c]) + noise : scaled ? noise : 0;
      }
      offender = spread[c] <= allowed ? offender : c;
      total += spread[c] > Math.min(noise, StatedFlow.UNIT) ? spread[c] : 0;
    }
    return new DustCheck(total, offender);
  }
}
