package io.transship.method.points;

import io.transship.graph.DualViolations;
import io.transship.graph.EdgeList;
import io.transship.solver.Crossover;
import io.transship.solver.FlowSolver;
import io.transship.solver.simplex.NetworkSimplex;
import java.util.Arrays;

/** The network simplex on the candidate pairs of a level, which finishes an exact answer. */
final class SiteSimplex {
  private final Level level;
  private final NetworkSimplex simplex;

  /** Starts from a plan that is nearly optimal. */
  SiteSimplex(Level level, Candidates arcs, double[] potentials, Runnable poll) {
    this.level = level;
    EdgeList edges = new EdgeList();
    for (int tail = 0; tail < level.vertices(); tail++) {
      for (int arc = arcs.first()[tail]; arc < arcs.first()[tail + 1]; arc++) {
        edges.add(tail, arcs.head()[arc], arcs.cost()[arc], EdgeList.NO_ARC, EdgeList.UNBOUNDED);
      }
    }
    int slack = level.hasSlack() ? level.slack() : FlowSolver.NO_SLACK;
    simplex = new NetworkSimplex(edges, level.supply(), slack, poll);
    double[] flow = Arrays.copyOf(arcs.flow(), arcs.size());
    simplex.startFrom(Crossover.basic(edges, level.supply(), slack, flow), potentials);
  }

  int size() {
    return simplex.edges().size();
  }

  /** Solves on the pairs that it has. It writes the potentials, and returns the plan. */
  Plan solve(double[] potentials) {
    FlowSolver.Solution solution = simplex.solve(0);
    System.arraycopy(solution.potentials(), 0, potentials, 0, potentials.length);
    Plan plan = new Plan();
    EdgeList edges = simplex.edges();
    for (int e = 0; e < edges.size(); e++) {
      if (solution.flow()[e] > 0) {
        plan.add(edges.tail(e), edges.head(e), solution.flow()[e]);
      }
    }
    return plan;
  }

  /** Adds the sources' picks that potentials violate by more than a tolerance. False if none. */
  boolean admit(Nearest.Found picks, double[] potentials, double tolerance) {
    int each = picks.points().length / picks.least().length;
    EdgeList violated = new EdgeList();
    for (int slot = 0; slot < picks.points().length; slot++) {
      int sink = level.firstSink() + picks.points()[slot];
      double cost = picks.distances()[slot];
      if (picks.points()[slot] != Nearest.NONE
          && DualViolations.isViolated(
              potentials[slot / each], potentials[sink], cost + tolerance)) {
        violated.add(slot / each, sink, cost, EdgeList.NO_ARC, EdgeList.UNBOUNDED);
      }
    }
    simplex.add(violated);
    return violated.size() > 0;
  }
}
