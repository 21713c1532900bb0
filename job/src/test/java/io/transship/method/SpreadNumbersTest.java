package io.transship.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.transship.api.Method;
import io.transship.api.Oracle;
import io.transship.api.Unbalanced;
import io.transship.certificate.CheckedFlow;
import io.transship.certificate.CheckedPaths;
import io.transship.certificate.Gap;
import io.transship.error.RefusedException;
import io.transship.solve.Run;
import io.transship.testing.ExactAudit;
import io.transship.testing.Instance;
import io.transship.testing.RationalSolver;
import io.transship.testing.SpreadGraphs;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Every method and oracle against exact arithmetic, on graphs whose numbers span many decades. */
class SpreadNumbersTest {
  private static final int QUICK = 150;
  private static final int THOROUGH = 1000;

  @ParameterizedTest
  @EnumSource(SpreadGraphs.Kind.class)
  void siftIsExactOrRightlyRefuses(SpreadGraphs.Kind kind) {
    assertSift(kind, 0, 4 * QUICK);
  }

  @ParameterizedTest
  @MethodSource("otherMethods")
  void theOthersMostlyCertifyAndNeverLie(Method method, Oracle oracle, SpreadGraphs.Kind kind) {
    assertMostlyCertified(method, oracle, kind, 0, QUICK / 2);
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void pathsEncloseTheTrueDistances(Method method) {
    assertPaths(method, 0, QUICK / 2);
  }

  /** 8,000 for sift, 7,000 for the other methods, and 5,000 shortest paths. */
  @Tag("full")
  @Test
  void twentyThousandMoreInstances() {
    Stream.of(SpreadGraphs.Kind.values()).forEach(kind -> assertSift(kind, 10_000, 2 * THOROUGH));
    otherMethods()
        .map(Arguments::get)
        .forEach(
            given ->
                assertMostlyCertified(
                    (Method) given[0],
                    (Oracle) given[1],
                    (SpreadGraphs.Kind) given[2],
                    10_000,
                    THOROUGH));
    Stream.of(Method.values()).forEach(method -> assertPaths(method, 10_000, THOROUGH));
  }

  static Stream<Arguments> otherMethods() {
    return Stream.concat(
        Stream.of(Arguments.of(Method.SHERMAN, null, SpreadGraphs.Kind.UNDIRECTED)),
        Stream.of(Method.GRADIENT, Method.BOOST)
            .flatMap(
                method ->
                    Stream.of(Oracle.values())
                        .map(
                            oracle ->
                                Arguments.of(
                                    method,
                                    oracle,
                                    oracle == Oracle.GRID
                                        ? SpreadGraphs.Kind.UNDIRECTED
                                        : SpreadGraphs.Kind.UNEQUAL))));
  }

  private static void assertSift(SpreadGraphs.Kind kind, long firstSeed, int count) {
    int atPrecision = 0;
    for (long seed = firstSeed; seed < firstSeed + count; seed++) {
      Instance instance = SpreadGraphs.of(kind, seed);
      Unbalanced rule = seed % 3 == 0 ? Unbalanced.PARTIAL : Unbalanced.REFUSE;
      if (rule == Unbalanced.PARTIAL) {
        instance.supply()[0] *= 2;
      }
      Run run = instance.run(settings -> settings.epsilon(0));
      if (RationalSolver.cost(instance).isEmpty()) {
        assertThatThrownBy(() -> instance.flow(run, rule), "seed %d", seed)
            .isInstanceOf(RefusedException.class);
        continue;
      }
      CheckedFlow flow = instance.flow(run, rule);
      assertThat(flow.faults()).as("seed %d", seed).isEmpty();
      assertThat(flow.dust()).isZero();
      ExactAudit.assertTrueFlow(instance, flow);
      if (flow.gap() > 1e-9) {
        atPrecision++;
        assertThat(flow.cost() - flow.lowerBound())
            .as("seed %d", seed)
            .isLessThanOrEqualTo(ExactAudit.rounding(instance, flow.potentials(), flow.cost()));
      }
    }
    assertThat(atPrecision).isLessThanOrEqualTo(count / 200);
  }

  private static void assertMostlyCertified(
      Method method, Oracle oracle, SpreadGraphs.Kind kind, long firstSeed, int count) {
    int certified = 0;
    for (long seed = firstSeed; seed < firstSeed + count; seed++) {
      Instance instance = SpreadGraphs.of(kind, seed);
      CheckedFlow flow =
          instance.flow(
              instance.run(
                  settings -> settings.method(method).oracle(oracle).epsilon(0.1).maxPasses(3000)));
      ExactAudit.assertTrueFlow(instance, flow);
      certified += flow.gap() <= 0.1 ? 1 : 0;
    }
    assertThat(certified).as("%s with %s", method, oracle).isGreaterThanOrEqualTo(3 * count / 4);
  }

  private static void assertPaths(Method method, long firstSeed, int count) {
    SpreadGraphs.Kind kind =
        switch (method) {
          case SIFT -> SpreadGraphs.Kind.ONE_WAY;
          case GRADIENT, BOOST -> SpreadGraphs.Kind.UNEQUAL;
          case SHERMAN, SKELETON -> SpreadGraphs.Kind.UNDIRECTED;
        };
    double epsilon = method == Method.SIFT ? 0 : 0.1;
    int certified = 0;
    for (long seed = firstSeed; seed < firstSeed + count; seed++) {
      Instance instance = SpreadGraphs.of(kind, seed);
      CheckedPaths paths =
          instance.paths(
              instance.run(settings -> settings.method(method).epsilon(epsilon).maxPasses(3000)),
              new int[] {0});
      ExactAudit.assertTruePaths(instance, 0, paths.tree().distance(), paths.lowerBound());
      certified += Gap.isWithin(paths.gap(), epsilon) ? 1 : 0;
    }
    assertThat(certified).isGreaterThanOrEqualTo(method == Method.SIFT ? count : 3 * count / 4);
  }
}
