package io.transship.operation;

import io.transship.api.InputException;
import io.transship.api.Method;
import io.transship.api.Oracle;
import io.transship.certificate.StatedFlow;
import io.transship.embedding.GridSettings;
import io.transship.pass.GraphStats;
import io.transship.result.Operation;
import io.transship.result.Spelling;
import io.transship.solve.Settings;
import java.time.Duration;

/**
 * Refuses settings that are out of range, that contradict each other, or that do not suit a graph.
 */
public final class SettingsRules {
  private static final int LARGEST_GRID_COUNT = 1024;

  private SettingsRules() {}

  public static void check(Settings settings) {
    double epsilon = settings.epsilon();
    Method method = settings.method();
    Duration timeLimit = settings.timeLimit();
    Long driverEdges = settings.driverEdges();
    boolean ownApproximator = settings.approximator() != null;
    require(
        epsilon >= 0 && Double.isFinite(epsilon), "--epsilon must be 0 or more, not " + epsilon);
    require(
        epsilon > 0 || method == Method.SIFT,
        "--epsilon 0 asks for the exact answer, which only --method sift gives");
    require(
        settings.maxPasses() > 0, "--max-passes must be 1 or more, not " + settings.maxPasses());
    require(
        timeLimit == null || timeLimit.compareTo(Duration.ZERO) > 0,
        "--time-limit must be more than 0");
    require(
        driverEdges == null || driverEdges > 0,
        "--driver-edges must be 1 or more, not " + driverEdges);
    require(
        (settings.oracle() == null && !ownApproximator)
            || method == Method.GRADIENT
            || method == Method.BOOST,
        "--oracle is for --method gradient and boost, not " + Spelling.of(method));
    require(
        !settings.textbook() || method != Method.SIFT,
        "--textbook is for the papers' methods, and sift is not one");
    require(
        !settings.deterministic() || method == Method.GRADIENT || method == Method.SKELETON,
        "--deterministic is for --method gradient and skeleton, not " + Spelling.of(method));
    require(
        !settings.deterministic() || settings.oracle() != Oracle.GRID,
        "--deterministic cannot use --oracle grid, whose grids are shifted at random");
    require(
        !settings.textbook()
            || method != Method.GRADIENT
            || (!ownApproximator && settings.oracle() != Oracle.GRID),
        "--method gradient --textbook needs an exact solve on a subgraph: --oracle spanner or"
            + " tree");
  }

  /** Gives back the grid parameters of Li's method if they are in range. */
  public static GridSettings checked(GridSettings grid) {
    require(
        grid.dimensions() >= 1 && grid.dimensions() <= LARGEST_GRID_COUNT,
        "--dimensions must be from 1 to 1024, not " + grid.dimensions());
    require(
        grid.grids() >= 1 && grid.grids() <= LARGEST_GRID_COUNT,
        "--grids must be from 1 to 1024, not " + grid.grids());
    require(
        grid.growth() >= 1.1 && grid.growth() <= LARGEST_GRID_COUNT,
        "--cell-growth must be from 1.1 to 1024, not " + grid.growth());
    require(
        grid.recursionBase() >= 1,
        "--recursion-base must be 1 or more, not " + grid.recursionBase());
    return grid;
  }

  /** Refuses limits for an operation that does not iterate, and so has no partial answer. */
  static void checkOneGo(Settings settings, Operation operation) {
    require(
        settings.method() == Method.SIFT
            && settings.maxPasses() == Long.MAX_VALUE
            && settings.timeLimit() == null
            && settings.checkpointDir() == null,
        Spelling.of(operation) + " takes no method, limit or checkpoint");
  }

  /**
   * Refuses a method that cannot solve a flow. Only sift serves bounds on arcs and partial flows.
   */
  static void checkServes(Settings settings, GraphStats graph, StatedFlow flow) {
    Method method = settings.method();
    require(
        method != Method.SKELETON,
        "--method skeleton is for paths. For a flow, use sift or gradient");
    checkServes(settings, graph);
    boolean partial = flow.spareSide() != 0;
    require(
        method == Method.SIFT || !(partial || graph.capacitated() || flow.minFlows().exist()),
        "--method "
            + Spelling.of(method)
            + " cannot serve "
            + (partial ? "--unbalanced partial" : "bounds on arcs")
            + ". Use --method sift");
  }

  /** The deterministic overlay keeps the distance between two vertices only. */
  static void checkTargets(Settings settings, boolean onePair) {
    require(
        onePair || !settings.deterministic() || settings.method() != Method.SKELETON,
        "--method skeleton --deterministic needs one --source and one --target");
  }

  /** Only sift serves one-way arcs, and the methods that embed the graph need it undirected. */
  static void checkServes(Settings settings, GraphStats graph) {
    Method method = settings.method();
    boolean grid = settings.oracle() == Oracle.GRID;
    String name = grid ? "--oracle grid" : "--method " + Spelling.of(method);
    if (grid || method == Method.SHERMAN) {
      requireUndirected(graph, name, ", or use --method sift");
    }
    require(
        method == Method.SIFT || Double.isFinite(graph.asymmetry()),
        name
            + " cannot serve one-way arcs, or edges that are free in one direction only. Use"
            + " --method sift, or add --undirected");
  }

  static void requireUndirected(GraphStats graph, String name, String otherwise) {
    require(
        graph.symmetric(),
        name
            + " needs the same cost in both directions of every edge. Add --undirected"
            + otherwise);
  }

  private static void require(boolean holds, String rule) {
    if (!holds) {
      throw new InputException(rule + ".");
    }
  }
}
