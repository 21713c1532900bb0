package io.transship.bench;

import io.transship.api.Method;
import io.transship.api.Oracle;
import io.transship.embedding.GridSettings;
import io.transship.result.Spelling;
import io.transship.solve.Run;
import io.transship.solve.Settings;
import io.transship.solve.Statistic;
import io.transship.testing.Graphs;
import io.transship.testing.Instance;
import io.transship.testing.PublicData;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;

/** Iterations, passes and rounds of each method, in memory and without Spark. */
public final class MethodCounts {
  private static final double[] GAPS = {0.2, 0.1, 0.05, 0.02, 0.01};

  private MethodCounts() {}

  /** Also writes Oldenburg's edges and supplies to the two files named, for the runs on Spark. */
  public static void main(String[] args) throws IOException {
    Instance network = PublicData.roads(PublicData.folder().resolve("roads/OL.cedge"));
    Instance roads = network.withSupply(Graphs.supplies(network.vertices(), 1));
    roads.writeEdges(Path.of(args[0]));
    roads.writeSupplies(Path.of(args[1]));
    families();
    variants();
    grids(roads);
    recursion();
    List.of(20, 40, 80).forEach(side -> models("weighted grid", Graphs.grid(side, 100, 1)));
    models("Oldenburg", roads);
  }

  private static void families() {
    for (Graphs.Family family : Graphs.Family.values()) {
      for (int n :
          family == Graphs.Family.BIPARTITE ? new int[] {200, 2000} : new int[] {2000, 20_000}) {
        Instance instance = family.of(n, 100, 1);
        boolean large = instance.edges().size() > 500_000;
        Table table = new Table("methods", Spelling.of(family), instance);
        table.flow(Method.SIFT, 0.01, settings -> {});
        table.flow(Method.GRADIENT, large ? 0.05 : 0.01, settings -> {});
        table.flow(Method.BOOST, large ? 0.1 : 0.05, settings -> {});
        table.flow(Method.SHERMAN, large ? 0.1 : 0.05, settings -> {});
      }
    }
  }

  private static void variants() {
    Instance small = Graphs.bipartite(100, 1);
    for (Method method : List.of(Method.GRADIENT, Method.BOOST)) {
      for (Oracle oracle : List.of(Oracle.TREE, Oracle.GRID)) {
        new Table("variants", "--oracle " + Spelling.of(oracle), small)
            .flow(method, 0.05, settings -> settings.oracle(oracle));
      }
    }
    new Table("variants", "--deterministic", small)
        .flow(Method.GRADIENT, 0.05, settings -> settings.deterministic(true));
    Table printed = new Table("variants", "--textbook", small);
    printed.flow(Method.GRADIENT, 0.05, settings -> settings.textbook(true));
    printed.flow(Method.BOOST, 0.2, settings -> settings.textbook(true));
    printed.flow(Method.SHERMAN, 0.2, settings -> settings.textbook(true));
  }

  private static void grids(Instance roads) {
    for (int[] counts :
        new int[][] {{8, 8, 2}, {4, 8, 2}, {16, 8, 2}, {8, 4, 2}, {8, 16, 2}, {8, 8, 4}}) {
      GridSettings grid =
          new GridSettings(counts[0], counts[1], counts[2], GridSettings.DEFAULT.recursionBase());
      new Table("grids", counts[0] + ", " + counts[1] + ", " + counts[2], roads)
          .flow(Method.SHERMAN, 0.05, settings -> settings.grid(grid));
    }
  }

  private static void recursion() {
    int none = GridSettings.DEFAULT.recursionBase();
    for (int base : new int[] {none, 800, 200}) {
      GridSettings grid = GridSettings.DEFAULT.withRecursionBase(base);
      new Table("recursion", base == none ? "none" : "" + base, Graphs.grid(24, 100, 1))
          .paths(Method.SHERMAN, 0.25, settings -> settings.grid(grid));
    }
  }

  private static void models(String label, Instance instance) {
    Table table = new Table("models", label, instance);
    table.paths(Method.GRADIENT, 0.1, settings -> {});
    table.paths(Method.SKELETON, 0.1, settings -> {});
    int last = instance.vertices() - 1;
    Table pair = new Table("pair", label, instance);
    pair.paths(Method.GRADIENT, 0.1, settings -> settings.deterministic(true), last);
    pair.paths(Method.SKELETON, 0.1, settings -> settings.deterministic(true), last);
  }

  /** Prints a row of a table for each solve of an instance. */
  private record Table(String name, String label, Instance instance) {
    void flow(Method method, double epsilon, Consumer<Settings.Builder> more) {
      measure(method, epsilon, more, instance::flow);
    }

    void paths(Method method, double epsilon, Consumer<Settings.Builder> more, int... targets) {
      measure(method, epsilon, more, run -> instance.paths(run, new int[] {0}, targets));
    }

    private void measure(
        Method method, double epsilon, Consumer<Settings.Builder> more, Consumer<Run> solve) {
      long[] toGaps = new long[GAPS.length];
      AtomicReference<Run> running = new AtomicReference<>();
      Run run =
          instance.run(
              more.andThen(
                  settings ->
                      settings
                          .method(method)
                          .epsilon(epsilon)
                          .timeLimit(Duration.ofMinutes(10))
                          .onIteration(
                              step ->
                                  note(
                                      Objects.requireNonNull(running.get()), step.gap(), toGaps))));
      running.set(run);
      Duration before = processorTime();
      solve.accept(run);
      print(run, toGaps, processorTime().minus(before));
    }

    /** The time that all threads have spent working. Other programs hardly change it. */
    private static Duration processorTime() {
      return ProcessHandle.current().info().totalCpuDuration().orElseThrow();
    }

    /** Notes the iterations at which each gap is first reached. Sherman's are its inner ones. */
    private static void note(Run run, double gap, long[] toGaps) {
      long iterations =
          run.settings().method() == Method.SHERMAN
              ? (Long) run.statistics().values().getOrDefault(Statistic.INNER_ITERATIONS, 0L)
              : run.history().size();
      for (int i = 0; i < GAPS.length; i++) {
        toGaps[i] = toGaps[i] == 0 && gap <= GAPS[i] ? iterations : toGaps[i];
      }
    }

    private void print(Run run, long[] toGaps, Duration worked) {
      Map<String, Object> row = new LinkedHashMap<>();
      run.statistics()
          .values()
          .forEach((statistic, value) -> row.put(statistic.name().toLowerCase(Locale.ROOT), value));
      row.put("table", name);
      row.put("label", label);
      row.put("method", Spelling.of(run.settings().method()));
      row.put("vertices", instance.vertices());
      row.put("edges", instance.edges().size());
      row.put("passes", run.budget().passes());
      row.put("driver_edges", run.budget().mostEdgesHeld());
      row.put("seconds", worked.toMillis() / 1000.0);
      row.put("iterations", toGaps);
      Results.print(row);
    }
  }
}
