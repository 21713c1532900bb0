package io.transship.method.points;

import io.transship.geometry.PointSet;
import io.transship.graph.Vectors;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One transport problem at several scales. The finest that is solved is that of the <em>sites</em>:
 * the distinct places that have mass. The masses are rounded to 52 bits of their total, so that a
 * plan can be divided among smaller clusters without error.
 */
final class Hierarchy {
  /** Each level has this many times the clusters of the one before. */
  private static final int GROWTH = 4;

  private static final int FEWEST_CLUSTERS = 32;

  private final Clusters sources;
  private final Clusters sinks;
  private final int firstSink;

  /** That of the slack vertex; 0 if there is none. */
  private final double slackSupply;

  /** The supplies are those of the sources, of the sinks, and of the slack vertex if any. */
  Hierarchy(PointSet from, PointSet to, double[] stated) {
    double[] supply = rounded(stated);
    firstSink = from.size();
    int slack = firstSink + to.size();
    sources = new Clusters(from, Arrays.copyOf(supply, firstSink));
    sinks = new Clusters(to, Vectors.of(to.size(), i -> -supply[firstSink + i]));
    slackSupply = supply.length > slack ? supply[slack] : 0;
  }

  /** Each side as a single cluster. */
  Level roots() {
    return level(Double.POSITIVE_INFINITY);
  }

  Level level(double mostSpread) {
    int[] from = sources.cut(mostSpread);
    int[] to = sinks.cut(mostSpread);
    return level(from, to, sources.centres(from), sinks.centres(to));
  }

  Level sites() {
    return unmerged(sources.cut(-1), sinks.cut(-1));
  }

  /** Each point that has mass by itself. */
  Level points() {
    return unmerged(
        IntStream.rangeClosed(0, sources.order().length).toArray(),
        IntStream.rangeClosed(0, sinks.order().length).toArray());
  }

  /** The problem's own number for each vertex of {@link #points} but the slack vertex. */
  int[] statedVertices() {
    return IntStream.concat(
            IntStream.of(sources.order()), IntStream.of(sinks.order()).map(i -> firstSink + i))
        .toArray();
  }

  /** The largest spread of a cluster at each level between the roots and the sites, falling. */
  double[] coarseSpreads() {
    double[] spreads = Vectors.concat(List.of(sources.spreads(), sinks.spreads()));
    DoubleArrays.radixSort(spreads);
    DoubleArrayList chosen = new DoubleArrayList();
    for (int count = spreads.length / GROWTH; count >= FEWEST_CLUSTERS; count /= GROWTH) {
      chosen.add(0, spreads[spreads.length - count]);
    }
    return chosen.toDoubleArray();
  }

  private Level unmerged(int[] from, int[] to) {
    return level(from, to, sources.firstPoints(from), sinks.firstPoints(to));
  }

  private Level level(int[] from, int[] to, PointSet fromPlaces, PointSet toPlaces) {
    int left = from.length - 1;
    int slack = left + to.length - 1;
    double[] supply = new double[slackSupply == 0 ? slack : slack + 1];
    int[] start = new int[supply.length + 1];
    for (int v = 0; v < supply.length; v++) {
      if (v < left) {
        supply[v] = sources.mass(from[v], from[v + 1]);
        start[v + 1] = from[v + 1];
      } else if (v < slack) {
        supply[v] = -sinks.mass(to[v - left], to[v - left + 1]);
        start[v + 1] = from[left] + to[v - left + 1];
      } else {
        supply[v] = slackSupply;
        start[v + 1] = start[v] + 1;
      }
    }
    return new Level(fromPlaces, toPlaces, supply, start);
  }

  /** Whole numbers of a power of two that add up to 0. Supplies that are whole do not change. */
  private static double[] rounded(double[] stated) {
    double total = Vectors.absoluteSum(stated) / 2;
    double fine = Math.max(Math.scalb(1.0, Math.getExponent(total) - 51), Double.MIN_VALUE);
    double unit = total < 0x1p53 ? Math.min(fine, 1) : fine;
    long[] units = new long[stated.length];
    long surplus = 0;
    for (int v = 0; v < units.length; v++) {
      // A mass never becomes 0, or what it costs to move would go unseen.
      units[v] =
          (long) (Math.signum(stated[v]) * Math.max(1, Math.rint(Math.abs(stated[v]) / unit)));
      surplus += units[v];
    }
    for (int v = 0; surplus != 0; v = (v + 1) % units.length) {
      if (Math.abs(units[v]) > 1) {
        long step = surplus / units.length + Long.signum(surplus);
        long taken = Long.signum(step) * Math.min(Math.abs(step), Math.abs(units[v]) - 1);
        units[v] -= taken;
        surplus -= taken;
      }
    }
    return Vectors.of(units.length, v -> (double) units[v] * unit);
  }
}
