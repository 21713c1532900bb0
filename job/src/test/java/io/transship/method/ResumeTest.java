package io.transship.method;

import static org.assertj.core.api.Assertions.assertThat;

import io.transship.api.Method;
import io.transship.certificate.CheckedFlow;
import io.transship.graph.EdgeList;
import io.transship.graph.Hashes;
import io.transship.graph.Vectors;
import io.transship.solve.Checkpoints;
import io.transship.solve.Run;
import io.transship.solve.Settings;
import io.transship.solve.Snapshot;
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
    Checkpoints start = new Checkpoints(nonsense, Checkpoints.Store.NONE);
    Run paths = instance.run(settings -> settings.epsilon(0), start);
    Certificates.assertPaths(instance, new int[] {0}, instance.paths(paths, new int[] {0}), 0);

    if (Reference.cost(instance).isPresent()) {
      Run flow = instance.run(settings -> settings.epsilon(0), start);
      Certificates.assertFlowAgainstReference(instance, instance.flow(flow), 0);
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void yesterdaysPricesSavePassesOnADenseGraph(boolean oneWay) {
    Instance yesterday = oneWay ? Graphs.transport(400, 1) : Graphs.bipartite(400, 1);
    Consumer<Settings.Builder> exact = settings -> settings.epsilon(0);
    CheckedFlow earlier = yesterday.flow(yesterday.run(exact));
    Instance today = yesterday.withSupply(yesterday.supply().clone());
    today.supply()[3]++;
    today.supply()[700]--;
    Run cold = today.run(exact);
    today.flow(cold);
    Snapshot snapshot =
        new Snapshot(
            earlier.plan().edges(), earlier.plan().amounts(), earlier.potentials(), 0, false);
    Run warm = today.run(exact, new Checkpoints(snapshot, Checkpoints.Store.NONE));

    Certificates.assertFlowAgainstReference(today, today.flow(warm), 0);
    assertThat(warm.budget().passes()).isEqualTo(2).isLessThan(cold.budget().passes());
  }

  @ParameterizedTest
  @CsvSource({"SIFT,0", "GRADIENT,0.05", "BOOST,0.05", "SHERMAN,0.05"})
  void aLateSnapshotSavesMostOfTheWork(Method method, double epsilon) {
    Instance instance = Graphs.bipartite(100, 1);
    Consumer<Settings.Builder> configure =
        settings -> {
          settings.method(method);
          settings.epsilon(epsilon);
        };
    List<Snapshot> saved = new ArrayList<>();
    Run cold =
        instance.run(configure, new Checkpoints(null, snapshot -> saved.add(snapshot.get())));
    instance.flow(cold);
    Run resumed =
        instance.run(
            configure, new Checkpoints(saved.get(saved.size() - 2), Checkpoints.Store.NONE));

    Certificates.assertFlowAgainstReference(instance, instance.flow(resumed), epsilon);
    assertThat(resumed.budget().passes()).isLessThan(cold.budget().passes() / 2);
  }
}
