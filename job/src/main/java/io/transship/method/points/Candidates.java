package io.transship.method.points;

import io.transship.graph.Vectors;

/**
 * The pairs of a level that the driver holds, as arcs grouped by their tails, with a flow on them.
 *
 * @param first where the arcs of each vertex begin, and then where the last end
 */
record Candidates(int[] first, int[] head, double[] cost, double[] flow) {
  /** The pairs of a plan, with its flow, and all the arcs of the slack vertex. */
  static Candidates of(Level level, Plan plan) {
    Builder arcs = new Builder(level.vertices(), plan.size() + level.vertices());
    for (int i = 0; i < plan.size(); i++) {
      int tail = plan.tails.getInt(i);
      int head = plan.heads.getInt(i);
      arcs.add(tail, head, level.cost(tail, head), plan.amounts.getDouble(i));
    }
    double[] supply = level.supply();
    int slack = level.slack();
    for (int v = 0; v < slack && level.hasSlack(); v++) {
      if (supply[v] > 0 != supply[slack] > 0) {
        arcs.add(supply[v] > 0 ? v : slack, supply[v] > 0 ? slack : v, 0, 0);
      }
    }
    return arcs.build();
  }

  int size() {
    return first[first.length - 1];
  }

  double totalCost() {
    double total = 0;
    for (int arc = 0; arc < size(); arc++) {
      total += flow[arc] * cost[arc];
    }
    return total;
  }

  Plan plan() {
    Plan plan = new Plan();
    for (int tail = 0; tail + 1 < first.length; tail++) {
      for (int arc = first[tail]; arc < first[tail + 1]; arc++) {
        if (flow[arc] > 0) {
          plan.add(tail, head[arc], flow[arc]);
        }
      }
    }
    return plan;
  }

  /** The picks of both sides, with these arcs: all of them, or only those that are needed. */
  Candidates with(Level level, Nearest.Found ofSources, Nearest.Found ofSinks, boolean keepIdle) {
    int most = size() + ofSources.points().length + ofSinks.points().length;
    Builder arcs = new Builder(level.vertices(), most);
    for (int tail = 0; tail < level.vertices(); tail++) {
      for (int arc = first[tail]; arc < first[tail + 1]; arc++) {
        boolean ofSlack = tail == level.slack() || head[arc] == level.slack();
        if (flow[arc] > 0 || ofSlack || keepIdle) {
          arcs.add(tail, head[arc], cost[arc], flow[arc]);
        }
      }
    }
    arcs.addPicks(ofSources, level.firstSink(), true);
    arcs.addPicks(ofSinks, level.firstSink(), false);
    return arcs.build();
  }

  /** Takes arcs in any order, sorts them by their tails, and merges those that are alike. */
  private static final class Builder {
    private final int[] first;
    private final int[] tails;
    private final int[] heads;
    private final double[] costs;
    private final double[] flows;
    private int size;

    Builder(int vertices, int most) {
      first = new int[vertices + 1];
      tails = new int[most];
      heads = new int[most];
      costs = new double[most];
      flows = new double[most];
    }

    void add(int tail, int head, double cost, double flow) {
      first[tail + 1]++;
      tails[size] = tail;
      heads[size] = head;
      costs[size] = cost;
      flows[size++] = flow;
    }

    void addPicks(Nearest.Found found, int firstSink, boolean ofSources) {
      int each = found.points().length / found.least().length;
      for (int slot = 0; slot < found.points().length; slot++) {
        int point = found.points()[slot];
        if (point != Nearest.NONE) {
          int source = ofSources ? slot / each : point;
          int sink = ofSources ? point : slot / each;
          add(source, firstSink + sink, found.distances()[slot], 0);
        }
      }
    }

    Candidates build() {
      int[] byTail = sortedByTail();
      Candidates built =
          new Candidates(new int[first.length], new int[size], new double[size], new double[size]);
      int[] latestTo = Vectors.filled(first.length, -1);
      for (int tail = 0; tail + 1 < first.length; tail++) {
        built.first[tail + 1] = copyDistinct(tail, byTail, latestTo, built);
      }
      return built;
    }

    private int[] sortedByTail() {
      for (int v = 1; v < first.length; v++) {
        first[v] += first[v - 1];
      }
      int[] next = first.clone();
      int[] byTail = new int[size];
      for (int i = 0; i < size; i++) {
        byTail[next[tails[i]]++] = i;
      }
      return byTail;
    }

    /** Copies the arcs of one tail, and returns where they end. */
    private int copyDistinct(int tail, int[] byTail, int[] latestTo, Candidates built) {
      int end = built.first[tail];
      for (int at = first[tail]; at < first[tail + 1]; at++) {
        int i = byTail[at];
        if (latestTo[heads[i]] < built.first[tail]) {
          latestTo[heads[i]] = end;
          built.head[end] = heads[i];
          built.cost[end++] = costs[i];
        }
        built.flow[latestTo[heads[i]]] += flows[i];
      }
      return end;
    }
  }
}
