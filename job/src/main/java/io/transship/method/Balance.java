package io.transship.method;

import io.transship.api.InfeasibleException;
import io.transship.graph.Rounding;
import io.transship.graph.Vectors;
import io.transship.io.table.Ids;
import io.transship.oracle.FlowOracle;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Checks that each part of a graph can balance, and says which cannot and by how much. */
final class Balance {
  private static final int NAMED = 4;

  private Balance() {}

  /** The supplies with the rounding dust of each component spread over it in proportion. */
  static double[] spreadDust(Run run, double[] supply, double[] stated, int[] component) {
    int n = supply.length;
    double[] surplus = sums(supply, component);
    double[] volume = sums(Vectors.of(n, v -> Math.abs(stated[v])), component);
    double dust = Rounding.dust(supply);
    IntPredicate unbalanced =
        c -> Math.abs(surplus[c]) > Math.max(FlowProblem.DUST * volume[c], dust);
    int[] anchors = Vectors.largestIn(Arrays.copyOf(stated, run.vertices()), component);
    List<String> parts =
        IntStream.range(0, run.vertices())
            .filter(v -> anchors[v] == v && unbalanced.test(component[v]))
            .filter(v -> n == run.vertices() || component[v] != component[n - 1])
            .mapToObj(v -> describe(run, v, surplus[component[v]]))
            .toList();
    if (!parts.isEmpty()) {
      throw new InfeasibleException(
          "No edge joins parts of the graph that do not balance: "
              + some(parts, "; ")
              + ". Connect them, or balance each.");
    }
    return Vectors.of(
        n,
        v ->
            stated[v] == 0
                ? supply[v]
                : supply[v] - surplus[component[v]] * (Math.abs(stated[v]) / volume[component[v]]));
  }

  /** The compensated sum over each component, at the index of its representative. */
  static double[] sums(double[] values, int[] component) {
    double[] sum = new double[values.length];
    double[] lost = new double[values.length];
    for (int v = 0; v < values.length; v++) {
      int c = component[v];
      double next = sum[c] + values[v];
      lost[c] +=
          Math.abs(sum[c]) >= Math.abs(values[v])
              ? (sum[c] - next) + values[v]
              : (values[v] - next) + sum[c];
      sum[c] = next;
    }
    return Vectors.plus(sum, 1, lost);
  }

  /** Whether a shortage is only rounding dust, beside the demand beyond the bottleneck. */
  static boolean isDust(FlowOracle.Shortage shortage, double[] supply) {
    double[] beyond = Vectors.of(supply.length, v -> shortage.starved()[v] ? supply[v] : 0);
    double volume = Vectors.absoluteSum(beyond);
    return shortage.amount()
        <= 2 * FlowProblem.DUST * Math.min(volume, Vectors.absoluteSum(supply) - volume);
  }

  static InfeasibleException bottleneck(Run run, FlowOracle.Shortage shortage, double[] supply) {
    double dust = Rounding.dust(supply);
    int[] neediest = Vectors.ascending(Arrays.copyOf(supply, run.vertices()));
    List<String> starved =
        names(run, IntStream.of(neediest).filter(v -> shortage.starved()[v] && supply[v] < 0));
    List<String> stranded =
        names(run, IntStream.range(0, run.vertices()).filter(v -> shortage.unmet()[v] > dust));
    return new InfeasibleException(
        "No flow meets the supplies: the demand at "
            + (starved.isEmpty() ? "some vertices" : some(starved, ", "))
            + " exceeds what can get there by "
            + Amounts.show(shortage.amount())
            + (stranded.isEmpty() ? "" : ", while supply is stranded at " + some(stranded, ", "))
            + ". Check the direction"
            + (run.shape().capacitated() ? " and capacity" : "")
            + " of the arcs between them.");
  }

  private static String describe(Run run, int vertex, double surplus) {
    return "the part with "
        + Ids.quote(run.id(vertex))
        + " has a "
        + (surplus > 0 ? "surplus" : "shortfall")
        + " of "
        + Amounts.show(Math.abs(surplus));
  }

  private static List<String> names(Run run, IntStream vertices) {
    return vertices.mapToObj(v -> Ids.quote(run.id(v))).toList();
  }

  private static String some(List<String> items, String separator) {
    return items.size() <= NAMED
        ? String.join(separator, items)
        : String.join(separator, items.subList(0, NAMED))
            + " and "
            + (items.size() - NAMED)
            + " more";
  }
}
