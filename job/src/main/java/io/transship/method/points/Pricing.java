package io.transship.method.points;

import io.transship.geometry.PointIndex;
import io.transship.geometry.PointSet;
import io.transship.graph.Vectors;
import io.transship.pass.Engine;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Prices all the pairs of a level. It gives each point of one side the best potential that those of
 * the other side allow, which is the c-transform, and finds each point's tightest pairs. The
 * potentials are then feasible to within the tolerance.
 */
final class Pricing {
  private final Engine engine;
  private final Level level;
  private @Nullable PointIndex sources;
  private @Nullable PointIndex sinks;

  Pricing(Engine engine, Level level) {
    this.engine = engine;
    this.level = level;
  }

  /** Sets the sources' potentials from the sinks'. */
  Nearest.Found priceSources(double[] potentials, int picks, double tolerance) {
    level.anchor(potentials);
    level.respectSlack(potentials);
    Nearest.Found found = amongSinks(potentials, level.sources(), picks, tolerance);
    for (int source = 0; source < level.firstSink(); source++) {
      potentials[source] = 0 - found.least()[source];
    }
    level.respectSlack(potentials);
    return found;
  }

  /** Sets the sinks' potentials from the sources'. */
  Nearest.Found priceSinks(double[] potentials, int picks, double tolerance) {
    Nearest.Found found = amongSources(potentials, level.sinks(), picks, tolerance);
    System.arraycopy(found.least(), 0, potentials, level.firstSink(), level.sinks().size());
    level.respectSlack(potentials);
    return found;
  }

  /** Potentials for the sinks of a finer level, and for its slack vertex. */
  double[] extendTo(Level fine, double[] potentials, double tolerance) {
    double[] extended = new double[fine.vertices()];
    double[] least = amongSources(potentials, fine.sinks(), 1, tolerance).least();
    System.arraycopy(least, 0, extended, fine.firstSink(), least.length);
    if (fine.hasSlack()) {
      extended[fine.slack()] = potentials[level.slack()];
    }
    return extended;
  }

  Nearest.Found amongSources(double[] potentials, PointSet queries, int picks, double tolerance) {
    sources = sources != null ? sources : PointIndex.of(level.sources());
    double[] weights = Arrays.copyOf(potentials, level.firstSink());
    return Nearest.find(engine, sources, weights, queries, picks, tolerance);
  }

  Nearest.Found amongSinks(double[] potentials, PointSet queries, int picks, double tolerance) {
    sinks = sinks != null ? sinks : PointIndex.of(level.sinks());
    double[] weights =
        Vectors.times(-1, Arrays.copyOfRange(potentials, level.firstSink(), level.slack()));
    return Nearest.find(engine, sinks, weights, queries, picks, tolerance);
  }
}
