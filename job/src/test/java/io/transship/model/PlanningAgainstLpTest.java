package io.transship.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.transship.StreamJob;
import io.transship.StreamTransship;
import io.transship.api.InfeasibleException;
import io.transship.api.Unbalanced;
import io.transship.graph.Hashes;
import io.transship.graph.Vectors;
import io.transship.testing.Plan;
import io.transship.testing.Written;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Random planning problems, with their features alone and combined, against a linear programme. */
class PlanningAgainstLpTest {
  private static final int SEEDS = Integer.getInteger("seeds", 150);

  @TempDir Path folder;

  private int results;

  @Test
  void smallProblems() throws IOException {
    assertThat(
            solveMany(
                0,
                SEEDS,
                random -> Plan.random(random, 2 + random.nextInt(7), 8 + random.nextInt(16)),
                false))
        .isGreaterThan(SEEDS / 4);
  }

  @Test
  void problemsThatAreSifted() throws IOException {
    assertThat(solveMany(1_000_000, SEEDS / 3, random -> Plan.random(random, 14, 260), true))
        .isGreaterThan(SEEDS / 12);
  }

  @Test
  @Tag("full")
  void thousandsMore() throws IOException {
    assertThat(
            solveMany(
                2_000_000,
                5000,
                random -> Plan.random(random, 2 + random.nextInt(12), 14 + random.nextInt(40)),
                false))
        .isGreaterThan(1000);
  }

  @Test
  void groupsAreSolvedAsEachWouldBeAlone() throws IOException {
    for (int seed = 0; seed < SEEDS / 5; seed++) {
      Random random = new Random(seed * 7919L);
      Plan network = Plan.random(random, 6, 60);
      List<Plan> plans =
          Stream.generate(
                  () ->
                      network.withRandomSites(
                          random, 1, random.nextBoolean(), random.nextBoolean()))
              .limit(3)
              .toList();
      Path edges = Files.writeString(folder.resolve("edges.csv"), network.edgeTable());
      Path supplies =
          Files.writeString(
              folder.resolve("supplies.csv"),
              IntStream.range(0, 3)
                  .mapToObj(g -> plans.get(g).supplyRows(",day " + g))
                  .collect(Collectors.joining("", "id,supply,penalty,throughput,day\n", "")));
      // With so little room the rows do not fit, and the groups take turns.
      StreamJob job =
          job(edges, supplies, network, seed)
              .groupBy("day")
              .capacityPerGroup()
              .driverEdges(seed % 2 == 0 ? 100 : 10_000);

      Written written = write(job);

      List<Map<String, String>> groups = written.table("groups");
      for (int g = 0; g < 3; g++) {
        Optional<Plan.Optimum> optimum = plans.get(g).optimum();
        assertThat(groups.get(g))
            .as("seed " + seed)
            .containsEntry("status", optimum.isPresent() ? "certified" : "infeasible");
        if (optimum.isPresent()) {
          assertThat(Double.parseDouble(groups.get(g).get("cost")))
              .as("seed " + seed)
              .isCloseTo(optimum.get().cost(), within(1e-6));
        }
      }
      assertThat(written.violations(Written.open(edges), supplies)).as("seed " + seed).isEmpty();
    }
  }

  @Test
  void maximumFlows() throws IOException {
    for (int seed = 0; seed < SEEDS / 2; seed++) {
      Random random = new Random(seed * 104_729L);
      List<Plan.Arc> arcs =
          Plan.random(random, 12, seed % 2 == 0 ? 30 : 200).arcs().stream()
              .map(
                  arc ->
                      new Plan.Arc(
                          arc.src(),
                          arc.dst(),
                          0,
                          Double.isFinite(arc.reverseWeight()) ? 0 : arc.reverseWeight(),
                          arc.least(),
                          arc.capacity()))
              .toList();
      double[] none = Vectors.filled(12, Double.POSITIVE_INFINITY);
      Plan plan =
          new Plan(
              arcs,
              Vectors.of(12, v -> v < 2 ? 1e5 : v > 9 ? -1e5 : 0),
              none,
              none,
              Unbalanced.MOST,
              false);
      Path edges = Files.writeString(folder.resolve("edges.csv"), plan.edgeTable());
      StreamJob job =
          StreamTransship.maxflow(edges, List.of(0, 1), List.of(10, 11))
              .deliveries()
              .inMemory()
              .onWarning(warning -> {});
      Optional<Plan.Optimum> optimum = plan.optimum().filter(best -> best.shipped() < 9e4);
      if (optimum.isEmpty()) {
        assertThatThrownBy(() -> write(job))
            .as("seed " + seed)
            .isInstanceOf(InfeasibleException.class);
        continue;
      }

      Written written = write(job);

      assertThat(written.number("value"))
          .as("seed " + seed)
          .isCloseTo(optimum.get().shipped(), within(1e-6));
      assertThat(written.violations(Written.open(edges))).as("seed " + seed).isEmpty();
    }
  }

  /** Returns how many of the problems have an optimum. */
  private int solveMany(int firstSeed, int count, Function<Random, Plan> draw, boolean tight)
      throws IOException {
    int solved = 0;
    for (int seed = firstSeed; seed < firstSeed + count; seed++) {
      Plan plan = draw.apply(new Random(Hashes.mix(1, seed)));
      Path edges = Files.writeString(folder.resolve("edges.csv"), plan.edgeTable());
      Path supplies =
          Files.writeString(
              folder.resolve("supplies.csv"),
              "id,supply,penalty,throughput\n" + plan.supplyRows(""));
      StreamJob job =
          job(edges, supplies, plan, seed).driverEdges(tight && seed % 3 == 0 ? 180 : 10_000);
      Optional<Plan.Optimum> optimum = plan.optimum();
      if (optimum.isEmpty()) {
        assertThatThrownBy(() -> write(job))
            .as("seed " + seed)
            .isInstanceOf(InfeasibleException.class);
        continue;
      }
      solved++;
      Written written = Assertions.assertDoesNotThrow(() -> write(job), "seed " + seed);
      assertThat(written.summary().get("status").getAsString())
          .as("seed " + seed + written.summary())
          .isEqualTo("certified");
      assertThat(written.number("cost"))
          .as("seed " + seed)
          .isCloseTo(optimum.get().cost(), within(1e-6));
      if (plan.rule() == Unbalanced.MOST) {
        assertThat(written.number("shipped"))
            .as("seed " + seed)
            .isCloseTo(optimum.get().shipped(), within(1e-6));
      }
      assertThat(written.violations(Written.open(edges), supplies)).as("seed " + seed).isEmpty();
    }
    return solved;
  }

  private static StreamJob job(Path edges, Path supplies, Plan plan, int seed) {
    StreamJob job =
        StreamTransship.flow(edges, supplies, plan.rule()).epsilon(0).onWarning(warning -> {});
    job = plan.maximize() ? job.maximize() : job;
    job = seed % 4 < 2 ? job.inMemory() : job;
    return seed % 5 < 2 ? job.deliveries().keepColumns("carrier") : job;
  }

  private Written write(StreamJob job) {
    Path result = folder.resolve("result" + results++);
    job.writeTo(result);
    return new Written(result);
  }
}
