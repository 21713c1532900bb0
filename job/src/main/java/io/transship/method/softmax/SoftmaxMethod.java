package io.transship.method.softmax;

import io.transship.certificate.FlowCertificate;
import io.transship.certificate.Gap;
import io.transship.graph.EdgeList;
import io.transship.graph.Vectors;
import io.transship.solve.Run;
import io.transship.solve.Snapshot;
import io.transship.solve.StopReason;
import io.transship.solve.StoppedException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A transshipment method that descends on the softmax of the stretches, in directions that an
 * oracle gives. Gradient descent and boosting implement it.
 */
public interface SoftmaxMethod {
  /**
   * Improves a certificate until the goal is reached.
   *
   * @param start potentials whose product with the demands is 1
   */
  void improve(Run run, SpannerOracle oracle, FlowCertificate certificate, Start start, Goal goal);

  /**
   * The point from which a method starts.
   *
   * @param stretch the largest stretch that the potentials give any arc
   * @param sharpness beta times the largest stretch when a checkpoint was saved; otherwise 0
   */
  record Start(double[] potentials, double stretch, double sharpness) {}

  /** The stopping rule, which a method calls at the end of each iteration. */
  interface Goal {
    /** Whether to stop, given the latest softmax flow if there has been one. */
    boolean reached(@Nullable SoftmaxFlow latest);
  }

  /**
   * Solves the run's flow problem. It starts from the checkpoint or warm start if there is one, and
   * saves and records each iteration.
   */
  default void solveFlow(Run run, SpannerOracle oracle, FlowCertificate certificate) {
    Goal goal =
        latest -> {
          if (latest != null) {
            run.checkpoints()
                .store()
                .save(
                    () ->
                        new Snapshot(
                            new EdgeList(),
                            new double[0],
                            latest.potentials(),
                            latest.beta() * latest.shift(),
                            true));
          }
          return run.endIteration(certificate);
        };
    solve(run, oracle, certificate, run.checkpoints().earlier(), goal);
  }

  /** Solves one transshipment, beginning with the oracle's own answer to it. */
  default void solve(
      Run run,
      SpannerOracle oracle,
      FlowCertificate certificate,
      @Nullable Snapshot earlier,
      Goal goal) {
    double[] supply = certificate.problem().supply();
    List<double[]> candidates = oracle.begin(certificate);
    if (earlier != null && Vectors.dot(supply, earlier.potentials()) < 0) {
      candidates = List.of(oracle.normalised(earlier.potentials()));
    }
    Start start = null;
    for (double[] potentials : candidates) {
      if (Gap.isWithin(certificate.gap(), 0)) {
        break;
      }
      double stretch = StretchPass.stretchOf(run.engine(), potentials);
      oracle.offerPotentials(certificate, potentials, stretch);
      double value = -Vectors.dot(supply, potentials);
      if (value > 0 && (start == null || stretch / value < start.stretch())) {
        start =
            new Start(
                Vectors.times(1 / value, potentials),
                stretch / value,
                earlier == null ? 0 : earlier.sharpness());
      }
    }
    if (goal.reached(null)) {
      return;
    }
    if (start == null) {
      throw new StoppedException(StopReason.USELESS_POTENTIALS);
    }
    improve(run, oracle, certificate, start, goal);
  }
}
