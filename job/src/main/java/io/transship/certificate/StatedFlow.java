package io.transship.certificate;

import io.transship.api.Unbalanced;
import io.transship.graph.CompensatedSum;
import io.transship.graph.CompensatedSums;
import io.transship.graph.Rounding;
import io.transship.graph.Vectors;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A flow problem as the user stated it, but for its edges, which an engine holds.
 *
 * @param offered what each vertex has to ship out
 * @param wanted what each vertex has to take in. Both are above 0 only where two pictures are
 *     compared
 * @param rule what to do if the two totals differ
 * @param component for each vertex, one vertex of its connected component
 */
public record StatedFlow(
    double[] offered,
    double[] wanted,
    Unbalanced rule,
    int[] component,
    MinFlows minFlows,
    SiteTerms terms) {
  /** A problem without penalties or throughputs. */
  public StatedFlow(
      double[] offered, double[] wanted, Unbalanced rule, int[] component, MinFlows minFlows) {
    this(offered, wanted, rule, component, minFlows, SiteTerms.NONE);
  }

  /** An imbalance of at most this share of the absolute supply may be rounding dust. */
  public static final double DUST = 1e-7;

  /** Dust from this amount up may be a whole unit, and is never passed over in silence. */
  public static final double UNIT = 0.5;

  /**
   * The least flows of all arcs together. An engine's edges have only the room above them.
   *
   * @param inflow what they bring into each vertex, less what they take out
   * @param turnover what they bring in plus what they take out
   */
  public record MinFlows(double[] inflow, double[] turnover, double cost) {
    public static MinFlows none(int vertices) {
      double[] zeros = new double[vertices];
      return new MinFlows(zeros, zeros, 0);
    }

    public boolean exist() {
      return cost != 0 || DoubleStream.of(inflow).anyMatch(amount -> amount != 0);
    }

    /** What they bring into a vertex. */
    public double entering(int vertex) {
      return (turnover[vertex] + inflow[vertex]) / 2;
    }
  }

  /** States a problem by signed supplies: positive ships out, negative takes in. */
  public static StatedFlow of(double[] supply, Unbalanced rule, int[] component, MinFlows least) {
    return new StatedFlow(
        Vectors.of(supply.length, v -> Math.max(supply[v], 0)),
        Vectors.of(supply.length, v -> Math.max(-supply[v], 0)),
        rule,
        component,
        least);
  }

  public StatedFlow with(SiteTerms others) {
    return new StatedFlow(offered, wanted, rule, component, minFlows, others);
  }

  public int vertices() {
    return offered.length;
  }

  public double supplied() {
    return total(offered);
  }

  public double demanded() {
    return total(wanted);
  }

  /** Total supply less total demand, without the rounding of either total. */
  public double surplus() {
    CompensatedSum surplus = new CompensatedSum();
    for (int v = 0; v < offered.length; v++) {
      surplus.add(offered[v]).add(-wanted[v]);
    }
    return surplus.value();
  }

  /** The factor by which the rule scales every demand. */
  public double demandFactor() {
    return rule == Unbalanced.SCALE && demanded() > 0 ? supplied() / demanded() : 1;
  }

  /** The signed supply of each vertex, with its demand scaled. */
  public double[] supply() {
    double factor = demandFactor();
    return Vectors.of(vertices(), v -> offered[v] - factor * wanted[v]);
  }

  /** The absolute supply of each vertex, by which its rounding is measured. */
  public double[] volume() {
    return Vectors.plus(offered, demandFactor(), wanted);
  }

  /** Under the rule {@code PARTIAL}: 1 if supply is to spare, and -1 if demand is. Otherwise 0. */
  public int spareSide() {
    if (rule != Unbalanced.PARTIAL) {
      return 0;
    }
    double surplus = surplus();
    double[] ofComponent = CompensatedSums.byGroup(supply(), component);
    double[] volume = CompensatedSums.byGroup(volume(), component);
    boolean isDust =
        Math.abs(surplus) <= Rounding.NOISE * (supplied() + demanded())
            || IntStream.range(0, volume.length)
                .allMatch(c -> Math.abs(ofComponent[c]) <= DUST * volume[c]);
    return isDust && Math.abs(surplus) < UNIT ? 0 : (int) Math.signum(surplus);
  }

  /** How much of its supply each vertex may keep, with the sign of that supply. */
  public double[] spare() {
    int side = spareSide();
    double[] supply = supply();
    return Vectors.of(
        vertices(),
        v ->
            rule == Unbalanced.MOST || terms.hasPenalty(v) || supply[v] * side > 0 ? supply[v] : 0);
  }

  /** Whether any supply may stay unshipped, or any demand unmet. */
  public boolean mayLeaveOver() {
    return rule == Unbalanced.MOST || terms.penalties() != null || spareSide() != 0;
  }

  /** The cost of each unit that stays at a vertex where some may. */
  public double leftoverCost(int vertex) {
    double[] penalties = terms.penalties();
    return penalties != null && terms.hasPenalty(vertex) ? penalties[vertex] : 0;
  }

  /** How much may enter a vertex beyond its least flows. */
  public double throughputRoom(int vertex) {
    return terms.throughput(vertex) - minFlows.entering(vertex);
  }

  /** Whether all the amounts stated at a vertex are whole numbers. */
  public boolean isWhole(int vertex) {
    return Rounding.isWhole(offered[vertex])
        && Rounding.isWhole(wanted[vertex])
        && Rounding.isWhole(minFlows.inflow[vertex]);
  }

  /** For each component, at the vertex that names it, whether all its amounts are whole. */
  public boolean[] wholeComponents() {
    boolean[] whole = new boolean[vertices()];
    Arrays.fill(whole, true);
    for (int v = 0; v < whole.length; v++) {
      whole[component[v]] &= isWhole(v);
    }
    return whole;
  }

  private static double total(double[] amounts) {
    return DoubleStream.of(amounts).filter(amount -> amount > 0).sum();
  }
}
