package io.transship.method;

import io.transship.api.InputException;
import io.transship.api.Method;
import io.transship.api.Oracle;
import io.transship.graph.EdgeList;
import io.transship.oracle.AdaptiveOracle;
import java.util.Optional;
import java.util.stream.IntStream;

/** Starts the method that the settings name, once it is clear that it can serve the graph. */
public final class Methods {
  private Methods() {}

  public static FlowBounds flow(Run run, FlowProblem problem) {
    Method method = run.settings().method;
    if (method == Method.SKELETON) {
      throw new InputException("--method skeleton is for paths. For a flow, use sift or gradient.");
    }
    checkGraph(run);
    if (method != Method.SIFT
        && (run.shape().capacitated() || problem.spare() != 0 || problem.hasLeastFlows())) {
      String what = problem.spare() != 0 ? "--unbalanced partial" : "bounds on arcs";
      throw new InputException(
          "--method " + Settings.spell(method) + " cannot serve " + what + ". Use --method sift.");
    }
    FlowBounds bounds = new FlowBounds(problem);
    run.untilLimit(
        () -> {
          switch (method) {
            case GRADIENT, BOOST -> softmaxFlow(run, problem, bounds);
            case SHERMAN ->
                sift(
                    run,
                    problem,
                    bounds,
                    (edges, supply, anchors) -> new ShermanOracle(run, edges, supply));
            default -> sift(run, problem, bounds, adaptiveOracles(run, problem));
          }
        });
    return bounds;
  }

  public static PathBounds paths(Run run, int[] sources, int[] targets) {
    Method method = run.settings().method;
    checkGraph(run);
    boolean onePair = method == Method.GRADIENT && sources.length == 1 && targets.length == 1;
    run.note("guarantee", onePair ? "targets" : "every vertex");
    PathBounds bounds =
        new PathBounds(
            run.vertices(),
            sources,
            onePair ? targets : IntStream.range(0, run.vertices()).toArray());
    run.untilLimit(
        () -> {
          Optional.ofNullable(run.earlier()).ifPresent(earlier -> bounds.startFrom(run, earlier));
          switch (method) {
            case GRADIENT, BOOST -> SoftmaxPaths.solve(run, sources, bounds, onePair);
            case SHERMAN -> ShermanPaths.solve(run, sources, bounds);
            case SKELETON -> Skeleton.solve(run, sources, bounds);
            default -> SiftPaths.solve(run, bounds);
          }
        });
    return bounds;
  }

  private static Sift.Oracles adaptiveOracles(Run run, FlowProblem problem) {
    boolean growing = !StartGraph.isWhole(run);
    if (!run.shape().capacitated() && problem.spare() == 0) {
      long all = run.shape().edges();
      long fewestEdges = growing ? Math.min(all, run.vertices()) : all;
      AdaptiveOracle.checkHeap(problem.supply(), fewestEdges, growing);
    }
    return (edges, supply, anchors) ->
        new AdaptiveOracle(edges, supply, anchors, growing, run::poll);
  }

  private static void sift(Run run, FlowProblem problem, FlowBounds bounds, Sift.Oracles oracles) {
    Sift sift = new Sift(run, problem, bounds, oracles, StartGraph.resume(run));
    Optional.ofNullable(run.earlier()).ifPresent(sift::startFrom);
    sift.solve(
        run.settings().epsilon,
        () -> {
          run.save(sift::snapshot);
          return bounds.record(run);
        });
  }

  private static void softmaxFlow(Run run, FlowProblem problem, FlowBounds bounds) {
    Guide guide = new Guide(run, new EdgeList(), false);
    double[] supply =
        Balance.spreadDust(run, problem.supply(), problem.stated(), guide.component());
    guide.startFrom(run.earlier());
    SoftmaxMethod.of(run.settings())
        .solve(
            run,
            guide,
            supply,
            bounds,
            latest -> {
              if (latest != null) {
                run.save(
                    () ->
                        new Snapshot(
                            new EdgeList(),
                            new double[0],
                            latest.potentials(),
                            latest.beta() * latest.shift(),
                            true));
              }
              return bounds.record(run);
            });
  }

  /** Only sift serves one-way arcs, and the methods that embed the graph need it undirected. */
  private static void checkGraph(Run run) {
    Settings settings = run.settings();
    String name =
        settings.oracle == Oracle.GRID
            ? "--oracle grid"
            : "--method " + Settings.spell(settings.method);
    if (settings.method == Method.SHERMAN
        || settings.method == Method.SKELETON
        || settings.oracle == Oracle.GRID) {
      requireUndirected(run, name, ", or use --method sift");
    } else if (settings.method != Method.SIFT && Double.isInfinite(run.shape().asymmetry())) {
      throw new InputException(
          name
              + " cannot serve one-way arcs, or edges that are free in one direction only. Use"
              + " --method sift, or add --undirected.");
    }
  }

  public static void requireUndirected(Run run, String name, String otherwise) {
    if (!run.shape().symmetric()) {
      throw new InputException(
          name
              + " needs the same cost in both directions of every edge. Add --undirected"
              + otherwise
              + ".");
    }
  }
}
