package io.transship.verify;

import com.google.gson.JsonObject;

/**
 * Rechecks a flow: it uses real arcs within their bounds and meets the supplies, its potentials are
 * feasible, and the two give the cost, the lower bound and the gap that the summary states.
 */
final class FlowCheck {
  private final Checks checks;
  private final JsonObject summary;

  private FlowCheck(Checks checks, JsonObject summary) {
    this.checks = checks;
    this.summary = summary;
  }

  /** Needs the tables input, vertices, stated and potentials, and flows if there is a cost. */
  static double run(Checks checks, JsonObject summary) {
    FlowCheck check = new FlowCheck(checks, summary);
    check.prepare();
    check.potentials();
    if (summary.get("cost").isJsonNull()) {
      checks.table("balance", "SELECT id, supply, spare, supply AS met FROM $supplies");
      check.agrees("lower_bound", check.lowerBound(), 1e-6);
      checks.expectGap(Double.POSITIVE_INFINITY, summary);
      return Double.POSITIVE_INFINITY;
    }
    check.flows();
    check.conservation();
    double cost = checks.number("SELECT sum(flow * weight) FROM $flows");
    double lowerBound = check.lowerBound();
    check.agrees("cost", cost, 1e-9);
    check.agrees("lower_bound", lowerBound, 1e-9);
    double gap =
        cost <= lowerBound ? 0 : lowerBound > 0 ? cost / lowerBound - 1 : Double.POSITIVE_INFINITY;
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
    double supplied = checks.number("SELECT sum(supply) FROM $stated WHERE supply > 0");
    double demanded = checks.number("SELECT -sum(supply) FROM $stated WHERE supply < 0");
    String rule = summary.get("unbalanced").getAsString();
    double scale = rule.equals("scale") && demanded > 0 ? supplied / demanded : 1;
    boolean partial =
        rule.equals("partial") && Math.abs(supplied - demanded) > 1e-7 * (supplied + demanded);
    int spareSide = partial ? (int) Math.signum(supplied - demanded) : 0;
    checks.table(
        "supplies",
        "SELECT id, supply * IF(supply < 0, "
            + scale
            + "D, 1) AS supply, supply * "
            + spareSide
            + " > 0 AS spare FROM $stated WHERE supply <> 0");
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
    // A rise may exceed the weight by the rounding of the two potentials, and no more.
    checks.table(
        "priced",
        """
        SELECT *, rise - weight > rounding AS violated FROM (
          SELECT a.*, head.potential - tail.potential AS rise,
                 4e-15 * (abs(head.potential) + abs(tail.potential)) AS rounding
          FROM $arcs a JOIN $potentials tail ON a.src = tail.id JOIN $potentials head ON a.dst = head.id)
        WHERE rise - weight > rounding OR min_flow > 0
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
        SELECT src, dst, coalesce(flow, 0) AS flow, min_flow, capacity
        FROM $arcs LEFT JOIN (SELECT src, dst, weight, sum(flow) AS flow FROM $flows GROUP BY src, dst, weight)
          USING (src, dst, weight)
        WHERE coalesce(flow, 0) NOT BETWEEN min_flow * (1 - 1e-12) AND capacity * (1 + 1e-12)
        """);
  }

  /** Supplies may be off by rounding dust, 1e-7 of their total. The bound is for those met. */
  private void conservation() {
    checks.table(
        "balance",
        """
        SELECT id, sum(supply) AS supply, bool_or(spare) AS spare, sum(sent) + sum(kept) AS met, sum(kept) AS kept
        FROM (
          SELECT id, supply, spare, 0D AS sent, 0D AS kept FROM $supplies
          UNION ALL SELECT src, 0, false, flow, 0 FROM $flows
          UNION ALL SELECT dst, 0, false, -flow, 0 FROM $flows
          UNION ALL SELECT id, 0, false, 0, supply FROM $leftover)
        GROUP BY id
        """);
    double volume =
        checks.number("SELECT sum(abs(supply)) FROM $supplies")
            + checks.number("SELECT sum(min_flow) FROM $arcs");
    double imbalance = checks.number("SELECT sum(abs(met - supply)) FROM $balance");
    if (!(imbalance <= 2e-7 * volume)) {
      checks.expectNone(
          "Vertices whose flows do not add up to their supply",
          "SELECT id, supply, met AS out_less_in FROM $balance WHERE NOT abs(met - supply) <= "
              + 2e-7 * volume
              + "D / (SELECT count(*) FROM $balance) ORDER BY abs(met - supply) DESC");
    }
    checks.expectNone(
        "Leftovers that are no part of a supply that may stay",
        "SELECT id, supply, kept FROM $balance WHERE kept <> 0 AND NOT (spare AND kept *"
            + " sign(supply) BETWEEN 0 AND abs(supply) * (1 + 1e-12))");
  }

  private double lowerBound() {
    double ofVertices =
        checks.number(
            """
            SELECT -sum(met * potential + IF(spare, greatest(0, -supply * potential), 0))
            FROM $balance JOIN $potentials USING (id)
            """);
    double ofArcs =
        checks.number(
            """
            SELECT sum(IF(violated, IF(capacity < double('inf'), capacity, 0), min_flow) * (weight - rise))
            FROM $priced
            """);
    return ofVertices + ofArcs;
  }

  private void agrees(String field, double value, double tolerance) {
    double stated = summary.get(field).getAsDouble();
    double size =
        Math.max(
            Math.abs(stated),
            summary.get("cost").isJsonNull() ? 0 : summary.get("cost").getAsDouble());
    checks.expect(
        Math.abs(value - stated) <= tolerance * size,
        "The tables give " + value + " as " + field + ", but the summary says " + stated);
  }
}
