package io.transship.verify;

import com.google.gson.JsonObject;
import java.util.List;

/**
 * Rechecks a flow: it uses real arcs within their bounds and meets the supplies, its potentials are
 * feasible, and the two give the cost, the lower bound and the gap that the summary states.
 */
final class FlowVerifier {
  /** The share of their terms by which rounding may move a cost and its lower bound. */
  private static final double ROUNDING = 4e-15;

  private final SqlChecks checks;
  private final JsonObject summary;
  private double demandFactor = 1;

  private FlowVerifier(SqlChecks checks, JsonObject summary) {
    this.checks = checks;
    this.summary = summary;
  }

  /**
   * Returns the gap that the tables prove. It needs the tables input, vertices, stated and
   * potentials, and flows if there is a cost.
   *
   * @param components makes the table {@code components}, which is seldom needed
   */
  static double run(SqlChecks checks, JsonObject summary, Runnable components) {
    FlowVerifier verifier = new FlowVerifier(checks, summary);
    verifier.prepare();
    verifier.potentials();
    double gap = Double.POSITIVE_INFINITY;
    if (summary.get("cost").isJsonNull()) {
      // Without a flow it is not known where any dust was put, so the bound is compared roughly.
      double stated = summary.get("lower_bound").getAsDouble();
      verifier.agrees(
          "lower_bound", verifier.lowerBound(false), 1e-6 * stated + verifier.rounding());
    } else {
      verifier.flows();
      if (List.of(checks.sql("SELECT * FROM $flows").columns()).contains("edge_id")) {
        verifier.rows();
      }
      BalanceVerifier.run(checks, summary, components);
      gap = verifier.gap();
    }
    checks.expectGap(gap, summary);
    return gap;
  }

  private void prepare() {
    checks.table(
        "arcs",
        """
        SELECT src, dst, weight, sum(capacity) AS capacity, sum(min_flow) AS min_flow
        FROM $input WHERE weight < double('inf') GROUP BY src, dst, weight
        """);
    String rule = summary.get("unbalanced").getAsString();
    int spareSide = 0;
    if (!rule.equals("refuse")) {
      double supplied = checks.exactSum("SELECT 1D, offered FROM $stated");
      double demanded = checks.exactSum("SELECT 1D, wanted FROM $stated");
      demandFactor = rule.equals("scale") && demanded > 0 ? supplied / demanded : 1;
      boolean allShipped = summary.has("leftover") && summary.get("leftover").getAsDouble() == 0;
      spareSide =
          rule.equals("partial") && !allShipped
              ? (int) Math.signum(checks.exactSum("SELECT 1D, offered, -wanted FROM $stated"))
              : 0;
    }
    checks.table(
        "supplies",
        """
        SELECT *, supply * SIDE > 0 AS spare FROM (
          SELECT id, offered - FACTOR * wanted AS supply, offered + FACTOR * wanted AS volume,
                 offered = rint(offered) AND wanted = rint(wanted) AS whole
          FROM $stated WHERE offered + wanted > 0)
        """
            .replace("SIDE", Integer.toString(spareSide))
            .replace("FACTOR", demandFactor + "D"));
    checks.expectNone(
        "Supplies on ids that the result lacks",
        "SELECT id FROM $supplies ANTI JOIN $potentials USING (id)");
  }

  private void potentials() {
    checks.expectNone(
        "Vertices without exactly one finite potential",
        """
        SELECT id, count(potential) AS potentials FROM $vertices LEFT JOIN $potentials USING (id)
        GROUP BY id HAVING count(potential) <> 1 OR NOT max(abs(potential)) < double('inf')
        """);
    // A rise may exceed the weight by the rounding of the two potentials, and no more. Such an arc
    // is doubtful if the excess is not also a negligible share of its weight.
    checks.table(
        "priced",
        """
        SELECT *, rise - weight > rounding AS violated,
               rise - weight <= rounding AND rise - weight > 1e-11 * weight AS doubtful FROM (
          SELECT a.*, tail.potential AS at_src, head.potential AS at_dst, head.potential - tail.potential AS rise,
                 4e-15 * (abs(head.potential) + abs(tail.potential)) AS rounding
          FROM $arcs a JOIN $potentials tail ON a.src = tail.id JOIN $potentials head ON a.dst = head.id)
        WHERE rise - weight > least(rounding, 1e-11 * weight) OR min_flow > 0
        """);
    checks.expectNone(
        "Arcs on which the potential rises by more than the weight",
        "SELECT src, dst, weight, rise FROM $priced WHERE violated AND capacity = double('inf')");
  }

  private void flows() {
    checks.expectNone(
        "Flows that are not positive numbers",
        "SELECT src, dst, flow FROM $flows WHERE flow IS NULL OR NOT (flow > 0 AND flow <"
            + " double('inf'))");
    checks.expectNone(
        "Flows on arcs that the input does not have",
        "SELECT src, dst, weight FROM $flows ANTI JOIN $arcs USING (src, dst, weight)");
    checks.expectNone(
        "Flows outside their bounds",
        """
        SELECT src, dst, coalesce(flow, 0) AS flow, min_flow, capacity FROM $arcs
        LEFT JOIN (SELECT src, dst, weight, sum(flow) AS flow FROM $flows GROUP BY src, dst, weight) USING (src, dst, weight)
        WHERE coalesce(flow, 0) NOT BETWEEN min_flow * (1 - 1e-12) AND capacity * (1 + 1e-12)
           OR (flow = rint(flow) AND flow < 9e15 AND (flow - capacity >= 1 OR min_flow - flow >= 1))
        """);
  }

  /** Rows that are alike in their ends and weight are told apart only by their edge ids. */
  private void rows() {
    // An id that is a number may be spelt in one way in the input and in another in the result.
    String byId =
        "SELECT src, dst, weight, coalesce(string(try_cast(edge_id AS DOUBLE)), edge_id, '') AS"
            + " edge_id, ";
    checks.expectNone(
        "Flows outside the bounds of their own edge_id",
        "SELECT src, dst, edge_id, sum(flow) AS flow FROM ("
            + byId
            + "flow, 0D AS capacity, 0D AS min_flow FROM $flows UNION ALL "
            + byId
            + "0D, capacity, min_flow FROM $input) GROUP BY src, dst, weight, edge_id HAVING"
            + " sum(flow) NOT BETWEEN sum(min_flow) * (1 - 1e-12) AND sum(capacity) * (1 + 1e-12)");
  }

  private double gap() {
    double cost = checks.exactSum("SELECT flow, weight FROM $flows");
    // The first release reported no dust, and did not pay for doubtful arcs.
    boolean statesDust = summary.has("dust");
    boolean adjusted = !statesDust || summary.get("dust").getAsDouble() > 0 || demandFactor != 1;
    double lowerBound = lowerBound(adjusted);
    double proven = statesDust ? lowerBound - doubt() : lowerBound;
    double tolerance = 1e-9 * cost + ROUNDING * cost + rounding();
    agrees("cost", cost, 1e-9 * cost);
    agrees("lower_bound", (lowerBound + proven) / 2, (lowerBound - proven) / 2 + tolerance);
    return cost <= proven ? 0 : proven > 0 ? cost / proven - 1 : Double.POSITIVE_INFINITY;
  }

  /**
   * The bound for the stated supplies or, if those were adjusted, for the ones that the flow meets.
   */
  private double lowerBound(boolean adjusted) {
    String ofSupplies =
        adjusted
            ? """
            SELECT flow, head.potential, -tail.potential, 0D
            FROM $flows JOIN $potentials tail ON src = tail.id JOIN $potentials head ON dst = head.id
            UNION ALL SELECT -supply, potential, 0D, 0D FROM $leftover JOIN $potentials USING (id)
            """
            : "SELECT -supply, potential, 0D, 0D FROM $supplies JOIN $potentials USING (id)\n";
    return checks.exactSum(
        ofSupplies
            + """
            UNION ALL SELECT supply, potential, 0D, 0D FROM $supplies JOIN $potentials USING (id)
              WHERE spare AND supply * potential < 0
            UNION ALL SELECT IF(violated, IF(capacity < double('inf'), capacity, 0), min_flow), weight, at_src, -at_dst
              FROM $priced
            """);
  }

  /** The most by which doubtful arcs could have raised the bound: as if all supply used each. */
  private double doubt() {
    return checks.number(
        """
        SELECT sum(least(capacity - min_flow, shipped) * (rise - weight)) FROM $priced,
          (SELECT coalesce(sum(greatest(supply, 0)), 0) + (SELECT coalesce(sum(min_flow), 0) FROM $priced) AS shipped FROM $supplies)
        WHERE doubtful
        """);
  }

  private double rounding() {
    return ROUNDING
        * checks.number(
            "SELECT sum(abs(supply * potential)) FROM $supplies JOIN $potentials USING (id)");
  }

  private void agrees(String field, double value, double tolerance) {
    double stated = summary.get(field).getAsDouble();
    checks.expect(
        Math.abs(value - stated) <= tolerance,
        "The tables give " + value + " as " + field + ", but the summary says " + stated);
  }
}
