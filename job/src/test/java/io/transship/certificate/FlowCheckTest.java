package io.transship.certificate;

import static org.assertj.core.api.Assertions.assertThat;

import io.transship.api.Unbalanced;
import io.transship.graph.EdgeList;
import io.transship.graph.Vectors;
import io.transship.testing.Instance;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Hands the closing check each kind of lie that a method could tell about a flow. */
class FlowCheckTest {
  private static final double[] NONE = new double[4];
  private static final double[] PRICES = {0, 1, 3, 3};

  /** Ten units go from 0 to 2. Eight fit on the way through 1, and the rest cost 9 each. */
  private static Instance network(double amount) {
    EdgeList edges = new EdgeList();
    edges.add(0, 1, 1);
    edges.add(1, 2, 2, 2, 8);
    edges.add(0, 2, 9, EdgeList.NO_ARC, EdgeList.UNBOUNDED);
    edges.add(2, 3, 0);
    return new Instance(edges, new double[] {amount, 0, -amount, 0});
  }

  private static FlowSolution flow(double[] potentials, double... amounts) {
    return new FlowSolution(
        new FlowPlan(network(0).edges(), amounts, null), potentials, NONE, NONE);
  }

  private static CheckedFlow check(Instance instance, Unbalanced rule, FlowSolution... solutions) {
    return FlowCheck.run(instance.engine(), instance.stated(rule), List.of(solutions));
  }

  @Test
  void theTruthPasses() {
    CheckedFlow checked =
        check(network(10), Unbalanced.REFUSE, flow(new double[] {0, 1, 9, 9}, 8, 8, 2, 0));

    assertThat(checked.faults()).isEmpty();
    assertThat(List.of(checked.cost(), checked.lowerBound())).containsOnly(42.0);
  }

  static Stream<Arguments> liesAboutTheFlow() {
    EdgeList invented = new EdgeList();
    invented.add(0, 2, 3);
    FlowPlan exact = flow(PRICES, 5, 5, 0, 0).plan();
    ImplicitFlow nothing = (tail, head, forward, backward) -> 0;
    return Stream.of(
        Arguments.of("ships too little", 5, flow(PRICES, 4, 4, 0, 0), Fault.Kind.UNBALANCED),
        Arguments.of(
            "loses one unit in 1e15", 1e15, flow(NONE, 0, 0, 1e15 - 1, 0), Fault.Kind.UNBALANCED),
        Arguments.of("leaks on the way", 5, flow(PRICES, 5, 5, 0, 1e-6), Fault.Kind.UNBALANCED),
        Arguments.of(
            "is not a number", 5, flow(PRICES, 5, Double.NaN, 0, 0), Fault.Kind.UNBALANCED),
        Arguments.of("exceeds a capacity", 10, flow(PRICES, 10, 10, 0, 0), Fault.Kind.NO_SUCH_ARC),
        Arguments.of("runs against an arc", 5, flow(PRICES, 6, 6, -1, 0), Fault.Kind.NO_SUCH_ARC),
        Arguments.of(
            "invents an arc",
            5,
            new FlowSolution(new FlowPlan(invented, new double[] {5}, null), PRICES, NONE, NONE),
            Fault.Kind.NO_SUCH_ARC),
        Arguments.of(
            "has a formula that ships nothing",
            5,
            new FlowSolution(new FlowPlan(invented, new double[] {5}, nothing), PRICES, NONE, NONE),
            Fault.Kind.UNBALANCED),
        Arguments.of(
            "calls a unit dust",
            6,
            new FlowSolution(exact, PRICES, new double[] {-1, 0, 1, 0}, NONE),
            Fault.Kind.TOO_MUCH_DUST),
        Arguments.of(
            "calls a fraction dust",
            5.01,
            new FlowSolution(exact, PRICES, new double[] {-0.01, 0, 0.01, 0}, NONE),
            Fault.Kind.TOO_MUCH_DUST),
        Arguments.of(
            "leaves some over",
            6,
            new FlowSolution(exact, PRICES, NONE, new double[] {1, 0, -1, 0}),
            Fault.Kind.BAD_LEFTOVER),
        Arguments.of(
            "is cheaper than its bound",
            5,
            flow(PRICES, 5 - 1e-10, 5 - 1e-10, 0, 0),
            Fault.Kind.COST_BELOW_BOUND));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("liesAboutTheFlow")
  void aFalseFlowIsDropped(String lie, double amount, FlowSolution solution, Fault.Kind kind) {
    CheckedFlow checked = check(network(amount), Unbalanced.REFUSE, solution);

    assertThat(checked.faults()).as(lie).extracting(Fault::kind).contains(kind);
    assertThat(checked.plan()).isNull();
    assertThat(checked.gap()).isInfinite();
  }

  static Stream<Arguments> liesAboutTheBound() {
    return Stream.of(
        Arguments.of("too steep", new double[] {0, 7, 9, 9}),
        Arguments.of("uneven across a free edge", new double[] {0, 1, 9, 8}),
        Arguments.of("not numbers", new double[] {0, 1, Double.NaN, 9}),
        Arguments.of("steep, but only on an arc with a capacity", new double[] {0, 1, 9, 9}),
        Arguments.of(
            "so large that rounding hides the slope",
            new double[] {0x1p55, 0x1p55 + 8, 0x1p55 + 8, 0x1p55 + 8}));
  }

  /** The direct arc costs 45, where 15 is the least. No potentials may make that look the best. */
  @ParameterizedTest(name = "{0}")
  @MethodSource("liesAboutTheBound")
  void falsePotentialsProveNoMoreThanIsTrue(String lie, double[] potentials) {
    CheckedFlow checked = check(network(5), Unbalanced.REFUSE, flow(potentials, 0, 0, 5, 0));

    assertThat(checked.cost()).isEqualTo(45);
    assertThat(checked.lowerBound()).as(lie).isLessThanOrEqualTo(15);
  }

  @Test
  void infeasiblePotentialsAreScaledDown() {
    CheckedFlow checked =
        check(network(5), Unbalanced.REFUSE, flow(Vectors.times(2, PRICES), 5, 5, 0, 0));

    assertThat(checked.faults())
        .extracting(Fault::kind)
        .containsExactly(Fault.Kind.INFEASIBLE_POTENTIALS);
    assertThat(checked.potentials()).isEqualTo(PRICES);
    assertThat(checked.gap()).isZero();
  }

  @Test
  void aSupplyThatMayStayProvesNothingByALowPotential() {
    Instance instance = network(0).withSupply(new double[] {50, 0, -5, 0});
    double[] leftover = {45, 0, 0, 0};
    FlowSolution dear =
        new FlowSolution(
            flow(NONE, 0, 0, 5, 0).plan(), new double[] {-1, -1, -1, -1}, NONE, leftover);

    assertThat(check(instance, Unbalanced.PARTIAL, dear).lowerBound()).isZero();
  }

  @Test
  void theNextSolutionStandsInForAFalseOne() {
    CheckedFlow checked =
        check(network(5), Unbalanced.REFUSE, flow(PRICES, 4, 4, 0, 0), flow(PRICES, 0, 0, 5, 0));

    assertThat(checked.cost()).isEqualTo(45);
    assertThat(checked.faults()).extracting(Fault::kind).containsExactly(Fault.Kind.UNBALANCED);
  }
}
