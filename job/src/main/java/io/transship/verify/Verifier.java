package io.transship.verify;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import io.transship.io.bind.EdgeReader;
import io.transship.io.bind.Endpoints;
import io.transship.io.bind.Planning;
import io.transship.io.bind.Purpose;
import io.transship.io.bind.Supplies;
import io.transship.io.bind.SupplyTables;
import io.transship.io.frame.ArcFrame;
import io.transship.io.frame.ResultFrames;
import io.transship.io.frame.SparkTable;
import io.transship.io.mass.Masses;
import io.transship.io.result.ResultFolder;
import io.transship.io.table.ColumnChoices;
import io.transship.io.table.Ids;
import io.transship.io.table.Role;
import io.transship.io.table.Table;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/** Rechecks a written result against the original input, read as its summary says it was. */
public final class Verifier {
  private final SparkSession spark;
  private final ResultFolder folder;
  private final JsonObject summary;

  /**
   * What was found.
   *
   * @param gap the gap that the tables prove; NaN for a spanner, which has none
   * @param measured what else was found, as a sentence; it may be empty
   * @param violations what is wrong with the tables
   */
  public record Outcome(double gap, String measured, List<String> violations) {}

  public Verifier(SparkSession spark, ResultFolder folder) {
    this.spark = spark;
    this.folder = folder;
    this.summary = folder.summary();
  }

  /** How the job read its inputs. */
  public RecordedReading reading() {
    return new RecordedReading(summary);
  }

  /** The command that wrote the result. */
  public String operation() {
    return summary.get("operation").getAsString();
  }

  /**
   * Verifies a flow, paths or a spanner. Without tables of supplies, the edge file must hold them.
   */
  public Outcome verify(SparkTable edges, List<Table> supplyTables) {
    try (SqlChecks checks = withResultTables()) {
      if (operation().equals("spanner")) {
        input(
            checks,
            edges,
            EdgeReader.forDistances(edges.heading(), reading().edgeOptions(edges.heading())));
        return new Outcome(Double.NaN, SpannerVerifier.run(checks, summary), checks.violations());
      }
      double gap =
          operation().equals("flow") ? flow(checks, edges, supplyTables) : paths(checks, edges);
      return new Outcome(gap, "", checks.violations());
    }
  }

  /** Whether it is the result of a planning problem, for {@link #verifyPlan}. */
  public boolean isPlan() {
    return summary.has("planning");
  }

  /** Verifies a planning problem . The driver reads the edges, a part at a time. */
  public Outcome verifyPlan(Table edges, List<Table> supplyTables) {
    return new PlanVerifier(summary, this::rows).verify(edges, supplyTables);
  }

  private List<ResultRow> rows(String name) {
    Dataset<Row> table = ResultFrames.readAsText(spark, folder, name);
    String[] columns = table.columns();
    List<ResultRow> rows = new ArrayList<>();
    table
        .toLocalIterator()
        .forEachRemaining(
            row -> {
              Map<String, @Nullable String> cells = new HashMap<>();
              IntStream.range(0, columns.length)
                  .forEach(c -> cells.put(columns[c], row.getString(c)));
              rows.add(new ResultRow(cells));
            });
    return rows;
  }

  /** Verifies a distance table, by computing a seeded sample of its origins again on the driver. */
  public Outcome verifyTable(Table edges, @Nullable Endpoints ends, int sample, long seed) {
    EdgeReader reader =
        EdgeReader.of(
            edges.heading(), reading().edgeOptions(edges.heading()), Purpose.ROUTES, Planning.NONE);
    return new TableVerifier(
            summary, ResultFrames.read(spark, folder, "pairs"), new PlainSearch(edges, reader))
        .verify(ends, sample, seed);
  }

  /** Verifies an earth mover's distance. */
  public Outcome verify(Masses from, Masses to) {
    try (SqlChecks checks = withResultTables()) {
      EmdTables.prepare(checks, summary, from, to);
      double gap =
          FlowVerifier.run(
              checks,
              summary,
              () -> checks.table("components", "SELECT id, '' AS component FROM $vertices"));
      return new Outcome(gap, "", checks.violations());
    }
  }

  /** Registers the result's tables. Those that a flow may lack are registered as empty. */
  private SqlChecks withResultTables() {
    SqlChecks checks = new SqlChecks(spark);
    checks.table("leftover", "id STRING, supply DOUBLE, side STRING", List.of());
    checks.table("flows", "src STRING, dst STRING, flow DOUBLE, weight DOUBLE", List.of());
    for (JsonElement name : summary.getAsJsonObject("output").getAsJsonArray("tables")) {
      checks.table(name.getAsString(), ResultFrames.read(spark, folder, name.getAsString()));
    }
    return checks;
  }

  private double flow(SqlChecks checks, SparkTable edges, List<Table> supplyTables) {
    Supplies supplies =
        new SupplyTables(
                supplyTables,
                reading()
                    .supplyColumns()
                    .with(Role.PENALTY, ColumnChoices.NONE)
                    .with(Role.THROUGHPUT, ColumnChoices.NONE))
            .read(edges.heading());
    input(
        checks,
        edges,
        EdgeReader.forFlow(edges.heading(), reading().edgeOptions(edges.heading()), supplies));
    List<Row> rows = new ArrayList<>();
    supplies
        .byId()
        .forEach(
            (id, supply) ->
                rows.add(
                    RowFactory.create(
                        Stream.concat(
                                Ids.spellings(id).stream().map(Object::toString), Stream.of(supply))
                            .toArray())));
    checks.table("listed", "given STRING, composed STRING, decomposed STRING, supply DOUBLE", rows);
    checks.table(
        "stated",
        """
        SELECT coalesce(a.id, b.id, c.id, given) AS id,
               greatest(sum(supply), 0) AS offered, greatest(-sum(supply), 0) AS wanted FROM $listed
          LEFT JOIN $vertices a ON given = a.id
          LEFT JOIN $vertices b ON composed = b.id
          LEFT JOIN $vertices c ON decomposed = c.id
        GROUP BY 1
        """);
    return FlowVerifier.run(
        checks,
        summary,
        () ->
            checks.components(
                "components", "SELECT src, dst FROM $arcs UNION ALL SELECT id, id FROM $vertices"));
  }

  private double paths(SqlChecks checks, SparkTable edges) {
    input(
        checks,
        edges,
        EdgeReader.forPaths(
            edges.heading(),
            reading().edgeOptions(edges.heading()),
            ids("sources").stream().map(Ids::of).toList()));
    for (String name : List.of("sources", "targets")) {
      checks.table(name, spark.createDataset(ids(name), Encoders.STRING()).toDF("id"));
    }
    return PathsVerifier.run(checks, summary);
  }

  private static void input(SqlChecks checks, SparkTable edges, EdgeReader reader) {
    checks.table("input", ArcFrame.of(edges, reader));
    checks.table("vertices", "SELECT DISTINCT src AS id FROM $input");
  }

  private List<String> ids(String field) {
    return summary.getAsJsonArray(field).asList().stream()
        .map(id -> Ids.of(id.getAsString()).toString())
        .toList();
  }
}
