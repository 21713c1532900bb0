package io.transship.verify;

import com.google.gson.JsonObject;

/**
 * Rechecks that a flow meets the supply of every vertex, to the tolerances of docs/mathematics.md.
 * Those depend on a vertex's connected component, which is looked for only if some vertex is off by
 * more than its own flows explain.
 */
final class BalanceVerifier {
  private static final String UNBALANCED = "Vertices whose flows do not add up to their supply";

  private BalanceVerifier() {}

  /** Needs the tables arcs, supplies, flows and leftover. */
  static void run(SqlChecks checks, JsonObject summary, Runnable components) {
    checks.table(
        "balance",
        """
        SELECT id, sum(supply) AS supply, sum(volume) AS volume, bool_or(spare) AS spare, sum(kept) AS kept,
               sum(sent) + sum(kept) AS met, (sum(volume) + sum(abs(sent)) + sum(abs(kept))) / 2 AS through,
               bool_and(whole) AS whole_supply,
               bool_and(supply = rint(supply) AND sent = rint(sent) AND kept = rint(kept))
                 AND sum(volume) + sum(abs(sent)) < 2 * pow(2, 53) AS whole FROM (
          SELECT id, supply, volume, spare, whole, 0D AS sent, 0D AS kept FROM $supplies
          UNION ALL SELECT src, 0, 0, false, true, flow, 0 FROM $flows
          UNION ALL SELECT dst, 0, 0, false, true, -flow, 0 FROM $flows
          UNION ALL SELECT id, 0, 0, false, true, 0, supply FROM $leftover)
        GROUP BY id
        """);
    if (checks.number(
            "SELECT count(*) FROM $balance WHERE NOT abs(met - supply) <= IF(whole, 0, 1e-9 *"
                + " through)")
        > 0) {
      components.run();
      byComponent(checks, summary);
    }
    checks.expectNone(
        "Leftovers that are no part of a supply that may stay",
        "SELECT id, supply, kept FROM $balance WHERE kept <> 0 AND NOT (spare AND kept *"
            + " sign(supply) BETWEEN 0 AND abs(supply) * (1 + 1e-12))");
  }

  private static void byComponent(SqlChecks checks, JsonObject summary) {
    checks.table(
        "excess",
        """
        SELECT *, greatest(0, abs(met - supply) - IF(all_whole, 0, 1e-9 * through + least(1e-14 * total, 0.25))) AS excess FROM (
          SELECT b.*, component, sum(volume) OVER part AS total, abs(sum(supply) OVER part) AS imbalance,
                 bool_and(whole) OVER part AS all_whole,
                 bool_and(whole_supply) OVER part AND component NOT IN (
                   SELECT component FROM $arcs JOIN $components ON src = id WHERE capacity <> rint(capacity)) AS no_rounding
          FROM $balance b JOIN $components USING (id) WINDOW part AS (PARTITION BY component))
        """);
    // Dust is a component's own small imbalance and, among fractions, as much on each side of a
    // cut.
    boolean hasCuts =
        summary.get("directed").getAsBoolean()
            || (summary.has("capacitated") && summary.get("capacitated").getAsBoolean());
    String allowed =
        "IF(imbalance <= 1e-7 * total AND (REFUSE OR NOT no_rounding), imbalance + 4e-15 * total, 0) + IF(CUTS AND NOT no_rounding, 2e-7 * total, 0)"
            .replace(
                "REFUSE",
                Boolean.toString(summary.get("unbalanced").getAsString().equals("refuse")))
            .replace("CUTS", Boolean.toString(hasCuts));
    boolean beyondSummary =
        summary.has("dust")
            && checks.number("SELECT sum(excess) FROM $excess")
                > summary.get("dust").getAsDouble() * (1 + 1e-9);
    checks.expectNone(
        UNBALANCED,
        "SELECT id, supply, met AS out_less_in FROM (SELECT *, sum(excess) OVER (PARTITION BY"
            + " component) AS spread FROM $excess) WHERE excess > 0 AND (volume = 0 OR "
            + beyondSummary
            + " OR spread > "
            + allowed
            + ") ORDER BY excess DESC, id");
  }
}
