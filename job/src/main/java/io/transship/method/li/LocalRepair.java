package io.transship.method.li;

import io.transship.certificate.Gap;
import io.transship.graph.EdgeList;
import io.transship.graph.Vectors;
import io.transship.spanner.BaswanaSen;
import java.util.function.UnaryOperator;

/**
 * Makes rough potentials feasible without a search for shortest paths. Dividing them by their
 * largest stretch would do, but one light edge could then spoil the whole bound. So the few edges
 * whose stretch exceeds 1 + tolerance are first relaxed in some sweeps, and the potentials are then
 * divided by that. The tolerance is halved for as long as this gains.
 */
final class LocalRepair implements UnaryOperator<double[]> {
  private final EdgeList edges;
  private final double[] supply;
  private int sweeps;

  /** Takes an undirected graph. */
  LocalRepair(EdgeList edges, double[] supply) {
    this.edges = edges;
    this.supply = supply;
    sweeps = BaswanaSen.defaultRounds(supply.length) + 1;
  }

  @Override
  public double[] apply(double[] rough) {
    double[] lowered = rough.clone();
    double[] best = new double[rough.length];
    double bestValue = 0;
    for (double tolerance = 1; tolerance > Gap.EXACT; tolerance /= 2) {
      if (!relax(lowered, 1 + tolerance)) {
        // A long chain of very light edges needs more sweeps, at any tolerance.
        sweeps = tolerance == 1 ? Math.min(2 * sweeps, rough.length + 1) : sweeps;
        break;
      }
      double value = -Vectors.dot(supply, lowered) / (1 + tolerance);
      if (value <= bestValue) {
        break;
      }
      bestValue = value;
      best = Vectors.times(1 / (1 + tolerance), lowered);
    }
    return best;
  }

  /** Lowers the upper end of each edge that is stretched too far. True if none is left. */
  private boolean relax(double[] potentials, double stretch) {
    for (int sweep = 0; sweep < sweeps; sweep++) {
      boolean changed = false;
      for (int i = 0; i < edges.size(); i++) {
        int e = sweep % 2 == 0 ? i : edges.size() - 1 - i;
        int upper =
            potentials[edges.tail(e)] > potentials[edges.head(e)] ? edges.tail(e) : edges.head(e);
        double most = potentials[edges.other(e, upper)] + stretch * edges.forward(e);
        if (potentials[upper] > most) {
          potentials[upper] = most;
          changed = true;
        }
      }
      if (!changed) {
        return true;
      }
    }
    return false;
  }
}
