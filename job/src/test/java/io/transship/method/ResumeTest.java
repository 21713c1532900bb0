package io.transship.method;

import static org.assertj.core.api.Assertions.assertThat;

import io.transship.api.Method;
import io.transship.graph.EdgeList;
import io.transship.graph.Hashes;
import io.transship.graph.Vectors;
import io.transship.testing.Certificates;
import io.transship.testing.Graphs;
import io.transship.testing.Instance;
import io.transship.testing.Reference;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ResumeTest {
  @Property(tries = 300, seed = "1")
  void anyWarmStartEndsAtTheOptimum(
      @ForAll long seed, @ForAll boolean oneWay, @ForAll boolean capacitated) {
    Instance instance = Graphs.awkward(seed, true, oneWay, capacitated);
    int n = instance.vertices();
    EdgeList stale = Graphs.random(n, n, 9, seed).edges();
    Snapshot nonsense =
        new Snapshot(
            stale,
            Vectors.of(n, e -> Hashes.uniform(seed, e) - 0.5),
            Graphs.supplies(n, seed),
            0,
            false);
    Run paths = instance.run(settings -> settings.epsilon = 0);
    paths.resume(nonsense, Snapshot.Journal.NONE);
    Certificates.assertPaths(
        instance, new int[] {0}, Methods.paths(paths, new int[] {0}, new int[0]), 0);

    if (Reference.cost(instance).isPresent()) {
      Run flow = instance.run(settings -> settings.epsilon = 0);
      flow.resume(nonsense, Snapshot.Journal.NONE);
      Certificates.assertFlowAgainstReference(
          instance, Methods.flow(flow, FlowProblem.of(instance.supply())), 0);
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void yesterdaysPricesSavePassesOnADenseGraph(boolean oneWay) {
    Instance yesterday = oneWay ? Graphs.transport(400, 1) : Graphs.bipartite(400, 1);
    Consumer<Settings> exact = settings -> settings.epsilon = 0;
    FlowBounds earlier = Methods.flow(yesterday.run(exact), FlowProblem.of(yesterday.supply()));
    Instance today = yesterday.withSupply(yesterday.supply().clone());
    today.supply()[3]++;
    today.supply()[700]--;
    Run cold = today.run(exact);
    Methods.flow(cold, FlowProblem.of(today.supply()));
    Run warm = today.run(exact);
    warm.resume(
        new Snapshot(
            earlier.plan().edges(), earlier.plan().amounts(), earlier.potentials(), 0, false),
        Snapshot.Journal.NONE);

    Certificates.assertFlowAgainstReference(
        today, Methods.flow(warm, FlowProblem.of(today.supply())), 0);
    assertThat(warm.passes()).isEqualTo(2).isLessThan(cold.passes());
  }

  @ParameterizedTest
  @CsvSource({"SIFT,0", "GRADIENT,0.05", "BOOST,0.05", "SHERMAN,0.05"})
  void aLateSnapshotSavesMostOfTheWork(Method method, double epsilon) {
    Instance instance = Graphs.bipartite(100, 1);
    Consumer<Settings> configure =
        settings -> {
          settings.method = method;
          settings.epsilon = epsilon;
        };
    List<Snapshot> saved = new ArrayList<>();
    Run cold = instance.run(configure);
    cold.resume(null, snapshot -> saved.add(snapshot.get()));
    Methods.flow(cold, FlowProblem.of(instance.supply()));
    Run resumed = instance.run(configure);
    resumed.resume(saved.get(saved.size() - 2), Snapshot.Journal.NONE);

    Certificates.assertFlowAgainstReference(
        instance, Methods.flow(resumed, FlowProblem.of(instance.supply())), epsilon);
    assertThat(resumed.passes()).isLessThan(cold.passes() / 2);
  }
}
