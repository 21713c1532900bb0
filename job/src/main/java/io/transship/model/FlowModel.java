package io.transship.model;

import io.transship.api.Unbalanced;
import io.transship.certificate.FlowProblem;
import io.transship.certificate.FlowSolution;
import io.transship.certificate.StatedFlow;
import io.transship.pass.Engine;
import io.transship.pass.SplitVertices;
import io.transship.solve.Snapshot;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A stated flow problem as a plain one, and its solutions mapped back. */
public final class FlowModel {
  private final List<Reduction> applied = new ArrayList<>();
  private final @Nullable Throughputs throughputs;
  private final Engine engine;
  private double[] identity = new double[0];
  private @Nullable FlowProblem problem;

  /** The problem with its throughputs as arcs. */
  private final StatedFlow split;

  /** Splits the vertices that have a throughput. The other reductions wait for {@link #problem}. */
  public FlowModel(StatedFlow stated, Engine edges) {
    throughputs = stated.terms().throughputs() == null ? null : Throughputs.of(stated);
    split = throughputs == null ? stated : throughputs.split();
    engine = throughputs == null ? edges : new SplitVertices(edges, throughputs.numbering());
  }

  /** Refuses unequal totals of supply and demand, before any graph has been built. */
  public static void requireSettledTotals(StatedFlow stated) {
    new Balancing(stated).requireSettled();
  }

  /** The edges of the plain problem. */
  public Engine engine() {
    return engine;
  }

  /** Applies the reductions that the problem needs. Refuses one that clearly has no flow. */
  public FlowProblem problem() {
    if (problem == null) {
      problem = reduce();
    }
    return problem;
  }

  /** The numbers by which a checkpoint tells this problem from others on the same graph. */
  public double[] identity() {
    problem();
    return identity;
  }

  /** The stated vertex that a vertex of the plain problem belongs to. */
  public int original(int vertex) {
    return throughputs == null ? vertex : throughputs.numbering().original(vertex);
  }

  /** An earlier result as a start for the plain problem. */
  public Snapshot warmStart(Snapshot earlier) {
    return throughputs == null ? earlier : throughputs.split(earlier);
  }

  /** The solutions of the stated problem that a method's solutions of the plain one stand for. */
  public List<FlowSolution> restore(List<FlowSolution> solutions) {
    List<FlowSolution> restored = new ArrayList<>(solutions);
    for (int i = applied.size() - 1; i >= 0; i--) {
      restored.replaceAll(applied.get(i)::restore);
    }
    if (throughputs != null) {
      restored.replaceAll(throughputs::restore);
    }
    if (throughputs != null
        || engine.stats().hasNegativeWeights()
        || split.rule() == Unbalanced.MOST) {
      restored.replaceAll(OpposedFlows::cancel);
    }
    return restored;
  }

  private FlowProblem reduce() {
    FlowProblem plain = FlowProblem.of(split.supply());
    plain = apply(new Balancing(split), plain);
    plain = apply(new Netting(split), plain);
    plain = apply(new LeastFlows(split.minFlows()), plain);
    identity = plain.supply();
    plain = apply(new ComponentDust(split), plain);
    MostShipped most = split.rule() == Unbalanced.MOST ? new MostShipped(split) : null;
    if (split.mayLeaveOver()) {
      plain = apply(most != null ? most : new SlackVertex(split), plain);
    }
    plain = apply(new CutDust(split), plain);
    boolean signed = engine.stats().hasNegativeWeights();
    if (signed) {
      plain = apply(new NegativeCosts(engine.stats().totalCapacity()), plain);
    }
    if (signed || most != null) {
      plain = plain.withSolvers(MaximumFlowFirst::around);
    }
    return most == null ? plain : most.watching(plain);
  }

  private FlowProblem apply(Reduction reduction, FlowProblem before) {
    applied.add(reduction);
    return reduction.reduce(before);
  }
}
