package io.transship.solver.portfolio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.transship.api.Iteration;
import io.transship.certificate.CheckedFlow;
import io.transship.certificate.FlowPlan;
import io.transship.graph.EdgeList;
import io.transship.graph.Rounding;
import io.transship.graph.Vectors;
import io.transship.solve.Checkpoints;
import io.transship.solve.Run;
import io.transship.solve.Snapshot;
import io.transship.solve.Statistic;
import io.transship.solve.StopReason;
import io.transship.solve.StoppedException;
import io.transship.testing.Certificates;
import io.transship.testing.Graphs;
import io.transship.testing.Instance;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Sifting on graphs with capacities that are large enough for a race. */
class PortfolioTest {
  private static final Instance GRID =
      Graphs.withCapacities(Graphs.grid(90, 100, 1), 1000, 3000, 1);
  private static final Instance RANDOM =
      Graphs.withCapacities(Graphs.random(12_000, 96_000, 1000, 1), 20, 60, 1);

  private static void assertBasicAndWhole(Instance instance, CheckedFlow flow) {
    FlowPlan plan = flow.plan();
    double[] amounts = plan.amounts();

    assertThat(
            IntStream.range(0, amounts.length)
                .filter(e -> plan.edges().room(e, amounts[e]) > 0)
                .count())
        .isLessThan(instance.vertices());
    assertThat(DoubleStream.of(amounts).allMatch(Rounding::isWhole)).isTrue();
  }

  @ParameterizedTest
  @CsvSource({
    "true,0.01,interior point",
    "true,0,interior point",
    "false,0.01,cost scaling",
    "false,0,cost scaling"
  })
  void theShapeChoosesTheRivalAndThePlanIsBasic(boolean grid, double epsilon, String rival) {
    Instance instance = grid ? GRID : RANDOM;
    Run run = instance.run(settings -> settings.epsilon(epsilon));

    CheckedFlow flow = instance.flow(run);

    Certificates.assertFlowAgainstReference(instance, flow, epsilon);
    assertThat(run.statistics().values()).containsEntry(Statistic.SOLVER, "simplex, " + rival);
    assertBasicAndWhole(instance, flow);
  }

  @Test
  void aRaceAlwaysEndsTheSameWay() {
    Supplier<double[]> solve = () -> RANDOM.flow(RANDOM.run(settings -> {})).plan().amounts();

    assertThat(solve.get()).isEqualTo(solve.get());
  }

  @Test
  void capacitiesThatCannotBindAreDropped() {
    Instance open = Graphs.withCapacities(Graphs.grid(110, 1, 1), 100_000_000, 100_000_000, 1);
    Run run = open.run(settings -> {});

    CheckedFlow flow = open.flow(run);

    Certificates.assertFlow(open, flow, 0.01);
    assertThat(run.statistics().values()).containsEntry(Statistic.SOLVER, "primal-dual");
    assertBasicAndWhole(open, flow);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void anInfeasibleGraphIsRefusedWithItsShortfall(boolean grid) {
    Instance feasible = grid ? GRID : RANDOM;
    int n = feasible.vertices();
    EdgeList edges = EdgeList.concat(List.of(feasible.edges()));
    edges.add(0, n, 1, EdgeList.NO_ARC, 2);
    double[] supply = Arrays.copyOf(feasible.supply(), n + 1);
    supply[0] += 9;
    supply[n] = -9;
    Instance instance = new Instance(edges, supply);

    assertThatThrownBy(() -> instance.flow(instance.run(settings -> {})))
        .hasMessageContaining("shortfall=7.0");
  }

  @Test
  void aStoppedSolveKeepsItsBestAnswerAndResumesFromIt() {
    List<Snapshot> saved = new ArrayList<>();
    Consumer<Iteration> stopAtFirstGap =
        step -> {
          if (Double.isFinite(step.gap())) {
            throw new StoppedException(StopReason.TIME_LIMIT);
          }
        };
    Run first =
        GRID.run(
            settings -> settings.epsilon(0).onIteration(stopAtFirstGap),
            new Checkpoints(null, snapshot -> saved.add(snapshot.get())));

    CheckedFlow early = GRID.flow(first);
    Run second =
        GRID.run(
            settings -> settings.epsilon(0),
            new Checkpoints(saved.get(saved.size() - 1), Checkpoints.Store.NONE));

    Certificates.assertFeasible(GRID, early);
    assertThat(early.gap()).isBetween(1e-9, 1.0);
    assertBasicAndWhole(GRID, early);
    Certificates.assertFlow(GRID, GRID.flow(second), 0);
    assertThat(second.statistics().values()).containsEntry(Statistic.START, "checkpoint");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aWarmStartWithCapacitiesEndsAtTodaysOptimum(boolean grid) {
    Instance yesterday = grid ? GRID : RANDOM;
    CheckedFlow earlier = yesterday.flow(yesterday.run(settings -> {}));
    Instance today = yesterday.withSupply(yesterday.supply().clone());
    today.supply()[3] += 20;
    today.supply()[7000] -= 20;
    Snapshot start =
        new Snapshot(
            earlier.plan().edges(), earlier.plan().amounts(), earlier.potentials(), 0, false);

    CheckedFlow warm =
        today.flow(
            today.run(
                settings -> settings.epsilon(0), new Checkpoints(start, Checkpoints.Store.NONE)));

    Certificates.assertFlow(today, warm, 0);
  }

  @ParameterizedTest
  @CsvSource({"true,0", "false,0", "true,0.37", "false,0.37"})
  void freeArcsAndRealNumbersAreExact(boolean grid, double unit) {
    Instance whole = grid ? GRID : RANDOM;
    EdgeList given = whole.edges();
    EdgeList edges = new EdgeList();
    for (int e = 0; e < given.size(); e++) {
      double weight = unit * Math.sqrt(given.forward(e));
      edges.add(given.tail(e), given.head(e), weight, weight, 0.7 * given.capacity(e));
    }
    Instance real = new Instance(edges, Vectors.times(0.7, whole.supply()));

    Certificates.assertFlow(real, real.flow(real.run(settings -> settings.epsilon(0))), 0);
  }

  @Test
  void aDenseGraphWithCapacitiesIsSifted() {
    Instance dense = Graphs.withCapacities(Graphs.random(5000, 200_000, 1000, 2), 5, 30, 2);
    Run run = dense.run(settings -> {});

    Certificates.assertFlowAgainstReference(dense, dense.flow(run), 0.01);
    assertThat(run.budget().mostEdgesHeld()).isLessThan(dense.edges().size());
    assertThat((String) run.statistics().values().get(Statistic.SOLVER)).contains("cost scaling");
  }
}
