package io.transship.verify;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Points with potentials, in nested boxes. It lists the points whose pair with another could be
 * violated, and leaves out each box that is farther away than any of its potentials rises.
 */
final class PointBoxes implements Serializable {
  private static final long serialVersionUID = 1;
  private static final int MOST_IN_A_BOX = 32;

  private final double[] low;
  private final double[] high;
  private final double lowestPotential;
  private final double highestPotential;

  /** A box has either points or two smaller boxes. */
  private final int[] points;

  private final PointBoxes[] halves;

  /** A box around some points. Each point has its position and its potential by its number. */
  PointBoxes(int[] members, double[][] positions, double[] potentials) {
    int dimensions = positions[members[0]].length;
    low = positions[members[0]].clone();
    high = low.clone();
    int widest = 0;
    for (int d = 0; d < dimensions; d++) {
      for (int point : members) {
        low[d] = Math.min(low[d], positions[point][d]);
        high[d] = Math.max(high[d], positions[point][d]);
      }
      widest = high[d] - low[d] > high[widest] - low[widest] ? d : widest;
    }
    var range = IntStream.of(members).mapToDouble(point -> potentials[point]).summaryStatistics();
    lowestPotential = range.getMin();
    highestPotential = range.getMax();
    boolean small = members.length <= MOST_IN_A_BOX;
    points = small ? members : new int[0];
    halves = small ? new PointBoxes[0] : halves(members, widest, positions, potentials);
  }

  /**
   * Offers each point whose potential may exceed a given one by more than its distance from a
   * position. Returns false as soon as the visitor does.
   *
   * @param eitherWay whether a potential that is lower by that much counts too
   */
  boolean visit(
      PointMetric metric,
      double[] position,
      double potential,
      boolean eitherWay,
      IntPredicate visitor) {
    double rise = highestPotential - potential;
    if ((eitherWay ? Math.max(rise, potential - lowestPotential) : rise)
        <= metric.below(position, low, high)) {
      return true;
    }
    for (int point : points) {
      if (!visitor.test(point)) {
        return false;
      }
    }
    for (PointBoxes half : halves) {
      if (!half.visit(metric, position, potential, eitherWay, visitor)) {
        return false;
      }
    }
    return true;
  }

  private static PointBoxes[] halves(
      int[] members, int axis, double[][] positions, double[] potentials) {
    int[] sorted =
        IntStream.of(members)
            .boxed()
            .sorted(Comparator.comparingDouble(point -> positions[point][axis]))
            .mapToInt(Integer::intValue)
            .toArray();
    int middle = sorted.length / 2;
    return new PointBoxes[] {
      new PointBoxes(Arrays.copyOf(sorted, middle), positions, potentials),
      new PointBoxes(Arrays.copyOfRange(sorted, middle, sorted.length), positions, potentials)
    };
  }
}
