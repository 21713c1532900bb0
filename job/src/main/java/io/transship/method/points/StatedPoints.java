package io.transship.method.points;

import io.transship.certificate.FlowPlan;
import io.transship.geometry.PointIndex;
import io.transship.geometry.PointSet;
import io.transship.graph.EdgeList;
import io.transship.graph.Rounding;
import io.transship.graph.Vectors;
import io.transship.pass.Engine;
import io.transship.pass.PairEngine;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Carries plans and potentials between the sites and the points as the problem states them, among
 * which some coincide and some have no mass.
 */
final class StatedPoints {
  private final PairEngine graph;
  private final double[] supply;
  private final Level points;
  private final Level sites;

  /** The problem's number for each vertex of {@link #points}. */
  private final int[] vertex;

  /** The site of each of the problem's vertices; negative if it has no mass. */
  private final int[] site;

  StatedPoints(PairEngine graph, double[] supply, Hierarchy hierarchy, Level sites) {
    this.graph = graph;
    this.supply = supply;
    this.sites = sites;
    points = hierarchy.points();
    vertex = Arrays.copyOf(hierarchy.statedVertices(), points.vertices());
    if (points.hasSlack()) {
      vertex[points.slack()] = supply.length - 1;
    }
    site = Vectors.filled(supply.length, -1);
    for (int s = 0; s < sites.vertices(); s++) {
      for (int i = sites.start()[s]; i < sites.start()[s + 1]; i++) {
        site[vertex[i]] = s;
      }
    }
  }

  /** A plan of any level as a flow. Each arc of the slack vertex is as the problem has it. */
  FlowPlan flow(Level level, Plan plan) {
    Plan fine = plan.refined(level, points);
    EdgeList edges = new EdgeList();
    double[] amounts = fine.amounts.toDoubleArray();
    int slack = points.slack();
    for (int i = 0; i < amounts.length; i++) {
      int tail = fine.tails.getInt(i);
      int head = fine.heads.getInt(i);
      if (tail == slack) {
        edges.add(vertex[head], vertex[slack], EdgeList.NO_ARC, 0, -supply[vertex[head]]);
        amounts[i] = -amounts[i];
      } else {
        double capacity = head == slack ? supply[vertex[tail]] : EdgeList.UNBOUNDED;
        edges.add(vertex[tail], vertex[head], points.cost(tail, head), EdgeList.NO_ARC, capacity);
      }
    }
    return new FlowPlan(edges, amounts, null);
  }

  /** The plan on the sites that a flow from {@link #flow} stands for. */
  Plan plan(EdgeList edges, double[] flow) {
    Plan plan = new Plan();
    for (int e = 0; e < flow.length; e++) {
      int from = edges.origin(e, flow[e]);
      plan.add(site[from], site[edges.other(e, from)], Math.abs(flow[e]));
    }
    return plan;
  }

  double[] onSites(double[] potentials) {
    return Vectors.of(sites.vertices(), s -> potentials[vertex[sites.start()[s]]]);
  }

  /**
   * Feasible potentials, from those on the sites that are so to within a tolerance. The sources'
   * are raised by somewhat more than that, so that the closing check's searches prune as well as
   * these did.
   */
  double[] feasiblePotentials(Engine engine, double[] onSites, double tolerance) {
    int firstSink = graph.sources().size();
    double[] potentials = Vectors.of(supply.length, v -> site[v] < 0 ? 0 : onSites[site[v]]);
    int[] idleSinks = idle(firstSink, graph.stats().vertices());
    if (idleSinks.length > 0) {
      PointSet queries =
          graph.sinks().select(IntStream.of(idleSinks).map(v -> v - firstSink).toArray());
      double[] least =
          new Pricing(engine, sites).amongSources(onSites, queries, 1, tolerance).least();
      for (int i = 0; i < least.length; i++) {
        // It is at most 0, as the arcs of a slack vertex may ask.
        potentials[idleSinks[i]] = Math.min(0, Math.nextDown(least[i] - tolerance));
      }
    }
    int[] idleSources = idle(0, firstSink);
    if (idleSources.length > 0) {
      double[] weights = Vectors.of(graph.sinks().size(), i -> -potentials[firstSink + i]);
      PointSet queries = graph.sources().select(idleSources);
      double[] least =
          Nearest.find(engine, PointIndex.of(graph.sinks()), weights, queries, 1, tolerance)
              .least();
      for (int i = 0; i < least.length; i++) {
        potentials[idleSources[i]] = Math.max(0, -least[i]);
      }
    }
    for (int source = 0; source < firstSink; source++) {
      double raised = potentials[source] + 1.25 * tolerance;
      potentials[source] = Rounding.isWhole(raised) ? raised : Math.nextUp(raised);
    }
    return potentials;
  }

  private int[] idle(int first, int end) {
    return IntStream.range(first, end).filter(v -> site[v] < 0).toArray();
  }
}
