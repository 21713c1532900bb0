package io.transship.bench;

import io.transship.api.Iteration;
import io.transship.api.Method;
import io.transship.api.Oracle;
import io.transship.embedding.GridSettings;
import io.transship.result.Spelling;
import io.transship.solve.Run;
import io.transship.solve.Settings;
import io.transship.testing.Graphs;
import io.transship.testing.Instance;
import io.transship.testing.PublicData;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;

/** Iterations, passes and rounds of each method, in memory and without Spark. */
public final class MethodCounts {
  private static final double[] GAPS = {0.2, 0.1, 0.05, 0.02, 0.01};

  private MethodCounts() {}

  public static void main(String[] args) {
    for (Graphs.Family family : Graphs.Family.values()) {
      for (int n :
          family == Graphs.Family.BIPARTITE ? new int[] {200, 2000} : new int[] {2000, 20_000}) {
        Instance instance = family.of(n, 100, 1);
        boolean large = instance.edges().size() > 500_000;
        flow("methods", Spelling.of(family), instance, Method.SIFT, 0.01, settings -> {});
        flow(
            "methods",
            Spelling.of(family),
            instance,
            Method.GRADIENT,
            large ? 0.05 : 0.01,
            settings -> {});
        flow(
            "methods",
            Spelling.of(family),
            instance,
            Method.BOOST,
            large ? 0.1 : 0.05,
            settings -> {});
        flow(
            "methods",
            Spelling.of(family),
            instance,
            Method.SHERMAN,
            large ? 0.1 : 0.05,
            settings -> {});
      }
    }
    Instance small = Graphs.bipartite(100, 1);
    for (Method method : List.of(Method.GRADIENT, Method.BOOST)) {
      flow(
          "variants",
          "--oracle tree",
          small,
          method,
          0.05,
          settings -> settings.oracle(Oracle.TREE));
      flow(
          "variants",
          "--oracle grid",
          small,
          method,
          0.05,
          settings -> settings.oracle(Oracle.GRID));
    }
    for (Method method : List.of(Method.GRADIENT, Method.BOOST, Method.SHERMAN)) {
      flow("variants", "--textbook", small, method, 0.05, settings -> settings.textbook(true));
    }
    Instance roads = PublicData.roads(PublicData.folder().resolve("roads/OL.cedge"));
    Instance oldenburg = roads.withSupply(Graphs.supplies(roads.vertices(), 1));
    for (int[] counts :
        new int[][] {{8, 8, 2}, {4, 8, 2}, {16, 8, 2}, {8, 4, 2}, {8, 16, 2}, {8, 8, 4}}) {
      GridSettings grid =
          new GridSettings(counts[0], counts[1], counts[2], GridSettings.DEFAULT.recursionBase());
      flow(
          "grids",
          counts[0] + ", " + counts[1] + ", " + counts[2],
          oldenburg,
          Method.SHERMAN,
          0.05,
          settings -> settings.grid(grid));
    }
    for (Instance instance :
        List.of(Graphs.grid(20, 100, 1), Graphs.grid(40, 100, 1), Graphs.grid(80, 100, 1), roads)) {
      for (Method method : List.of(Method.GRADIENT, Method.SKELETON)) {
        Run run = run(instance, method, 0.1, settings -> {});
        instance.paths(run, new int[] {0});
        print("models", instance.equals(roads) ? "Oldenburg" : "weighted grid", instance, run);
      }
    }
  }

  private static void flow(
      String table,
      String label,
      Instance instance,
      Method method,
      double epsilon,
      Consumer<Settings.Builder> more) {
    Run run = run(instance, method, epsilon, more);
    instance.flow(run);
    print(table, label, instance, run);
  }

  private static Run run(
      Instance instance, Method method, double epsilon, Consumer<Settings.Builder> more) {
    return instance.run(
        more.andThen(
            settings -> {
              settings.method(method);
              settings.epsilon(epsilon);
              settings.maxPasses(4000);
              settings.timeLimit(Duration.ofMinutes(settings.build().textbook() ? 2 : 10));
            }));
  }

  private static void print(String table, String label, Instance instance, Run run) {
    Map<String, Object> row = new LinkedHashMap<>();
    run.statistics()
        .values()
        .forEach((name, value) -> row.put(name.name().toLowerCase(Locale.ROOT), value));
    row.putAll(
        Map.of(
            "table",
            table,
            "label",
            label,
            "method",
            Spelling.of(run.settings().method()),
            "vertices",
            instance.vertices(),
            "edges",
            instance.edges().size(),
            "passes",
            run.budget().passes(),
            "driver_edges",
            run.budget().mostEdgesHeld(),
            "seconds",
            run.budget().seconds()));
    row.put(
        "iterations",
        DoubleStream.of(GAPS)
            .mapToInt(
                gap ->
                    run.history().iterations().stream()
                        .filter(step -> step.gap() <= gap)
                        .mapToInt(Iteration::number)
                        .findFirst()
                        .orElse(0))
            .toArray());
    Results.print(row);
  }
}
