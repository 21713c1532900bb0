package io.transship.operation;

import io.transship.api.Unbalanced;
import io.transship.certificate.CheckedFlow;
import io.transship.certificate.FlowCertificate;
import io.transship.certificate.FlowCheck;
import io.transship.certificate.StatedFlow;
import io.transship.model.FlowModel;
import io.transship.pass.Engine;
import io.transship.result.Findings;
import io.transship.solve.Run;
import io.transship.solve.StopReason;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * A flow problem once it has been modelled, solved and checked: the three steps that {@code flow}
 * and {@code emd} share.
 *
 * @param reason why the solve ended, in case the checked gap is more than epsilon
 */
record SolvedFlow(Run run, StatedFlow stated, CheckedFlow checked, StopReason reason) {
  /**
   * Solves a plain problem, and returns why it stopped short or null. Tests substitute false ones.
   */
  interface FlowMethod {
    @Nullable StopReason improve(Run run, FlowCertificate certificate);
  }

  static SolvedFlow of(Execution execution, Engine engine, StatedFlow stated, FlowMethod method) {
    // Model
    FlowModel model = new FlowModel(stated, engine);
    FlowCertificate certificate =
        new FlowCertificate(execution.worded(model::original, model::problem));

    // Solve
    Run run = execution.start(model.engine(), model.identity(), model::warmStart);
    SettingsRules.checkServes(run.settings(), engine.stats(), stated);
    StopReason stopped =
        execution
            .worded(model::original, () -> Optional.ofNullable(method.improve(run, certificate)))
            .orElse(null);
    // Check
    CheckedFlow checked = FlowCheck.run(engine, stated, model.restore(certificate.solutions()));
    execution.warnOf(checked.faults());
    if (checked.dust() >= StatedFlow.UNIT) {
      execution.warn(List.of(Messages.dust(checked.dust())));
    }
    return new SolvedFlow(run, stated, checked, reason(stopped, checked));
  }

  boolean listsLeftover() {
    return checked.plan() != null && (stated.rule() == Unbalanced.PARTIAL || stated.mayLeaveOver());
  }

  Findings.Totals totals() {
    double[] left = checked.leftover();
    return new Findings.Totals(
        checked.shipped(),
        DoubleStream.of(left).filter(amount -> amount > 0).sum(),
        -DoubleStream.of(left).filter(amount -> amount < 0).sum(),
        checked.penaltyCost());
  }

  Findings.Flow findings() {
    return new Findings.Flow(
        checked.gap(),
        checked.cost(),
        checked.lowerBound(),
        checked.dust(),
        stated.rule(),
        listsLeftover() ? DoubleStream.of(checked.leftover()).sum() : null);
  }

  private static StopReason reason(@Nullable StopReason stopped, CheckedFlow checked) {
    if (stopped != null && stopped.isLimit()) {
      return stopped;
    }
    if (checked.isAtPrecision()) {
      return StopReason.PRECISION;
    }
    return stopped != null ? stopped : StopReason.CLOSING_CHECK;
  }
}
