package io.transship.method.li;

import io.transship.certificate.Gap;
import io.transship.graph.Adjacency;
import io.transship.graph.EdgeList;
import io.transship.graph.Vectors;
import io.transship.graph.VertexHeap;
import io.transship.laplacian.Laplacian;
import java.util.BitSet;
import java.util.function.UnaryOperator;

/**
 * Makes rough potentials feasible without a search of the whole graph. Dividing them by their
 * largest stretch would do, but one light edge could then spoil the whole bound. So the edges whose
 * stretch exceeds 1 + tolerance are first relaxed, and the potentials are then divided by that. The
 * tolerance is halved for as long as only a few vertices have to be lowered.
 */
final class LocalRepair implements UnaryOperator<double[]> {
  /** The share of the vertices that may be lowered. */
  private static final double FEW = 0.1;

  /** The iteration is slow to settle edges below this share of the median, so they do not count. */
  private static final double VERY_LIGHT = 0.01;

  private final Adjacency graph;
  private final double[] supply;
  private final double veryLight;

  /** Takes an undirected graph. */
  LocalRepair(EdgeList edges, double[] supply) {
    graph = Adjacency.of(supply.length, edges);
    this.supply = supply;
    veryLight = VERY_LIGHT * Laplacian.medianWeight(edges);
  }

  /** Gives zero potentials if the rough ones are still too far from feasible. */
  @Override
  public double[] apply(double[] rough) {
    double[] potentials = rough.clone();
    BitSet lowered = new BitSet();
    double[] best = new double[rough.length];
    double bestValue = 0;
    for (double tolerance = 4;
        tolerance > Gap.EXACT && relax(potentials, 1 + tolerance, lowered);
        tolerance /= 2) {
      double value = -Vectors.dot(supply, potentials) / (1 + tolerance);
      if (value > bestValue) {
        bestValue = value;
        best = Vectors.times(1 / (1 + tolerance), potentials);
      }
    }
    return best;
  }

  /** Lowers the upper end of each edge that is stretched too far. False if those are too many. */
  private boolean relax(double[] potentials, double stretch, BitSet lowered) {
    VertexHeap lowest = new VertexHeap(potentials.length);
    int count = lowered.cardinality();
    for (int next = 0; next < potentials.length || !lowest.isEmpty(); ) {
      int v = next < potentials.length ? next++ : lowest.poll();
      for (int slot = graph.start()[v]; slot < graph.start()[v + 1]; slot++) {
        int upper = graph.neighbour()[slot];
        double most = potentials[v] + stretch * graph.weight()[slot];
        if (potentials[upper] > most) {
          potentials[upper] = most;
          lowest.offer(upper, most);
          if (graph.weight()[slot] > veryLight && !lowered.get(upper)) {
            lowered.set(upper);
            count++;
          }
        }
      }
      if (count > 1 + FEW * potentials.length) {
        return false;
      }
    }
    return true;
  }
}
