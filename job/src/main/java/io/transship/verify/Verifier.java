package io.transship.verify;

import com.google.gson.Gson;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import io.transship.api.InputException;
import io.transship.io.ReadOptions;
import io.transship.io.bind.EdgeOptions;
import io.transship.io.bind.EdgeReader;
import io.transship.io.bind.Supplies;
import io.transship.io.frame.ArcFrame;
import io.transship.io.frame.ResultFrames;
import io.transship.io.frame.SparkTable;
import io.transship.io.result.ResultFolder;
import io.transship.io.table.Ids;
import io.transship.io.table.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** Rechecks a written result against the original input, read as its summary says it was. */
public final class Verifier {
  private final SparkSession spark;
  private final ResultFolder folder;
  private final JsonObject summary;

  /** The gap that the tables prove, and what is wrong with them. */
  public record Findings(double gap, List<String> violations) {}

  public Verifier(SparkSession spark, ResultFolder folder) {
    this.spark = spark;
    this.folder = folder;
    this.summary = folder.summary();
  }

  /** How the job was told to read its files, where the summary records that. */
  public ReadOptions readOptions() {
    return summary.has("read_options")
        ? new Gson().fromJson(summary.get("read_options"), ReadOptions.class)
        : ReadOptions.DETECT;
  }

  /** Without a table of supplies, those of a flow must stand in the edge file. */
  public Findings verify(SparkTable edges, @Nullable Table supplyTable) {
    String operation = summary.get("operation").getAsString();
    if (!List.of("flow", "paths").contains(operation)) {
      throw new InputException(
          folder.path()
              + " is a result of "
              + operation
              + ". verify checks those of flow and paths.");
    }
    try (Checks checks = new Checks(spark)) {
      for (JsonElement name : summary.getAsJsonObject("output").getAsJsonArray("tables")) {
        checks.table(name.getAsString(), ResultFrames.read(spark, folder, name.getAsString()));
      }
      double gap =
          operation.equals("flow") ? flow(checks, edges, supplyTable) : paths(checks, edges);
      return new Findings(gap, checks.violations());
    }
  }

  private double flow(Checks checks, SparkTable edges, @Nullable Table supplyTable) {
    Supplies supplies =
        supplyTable == null ? Supplies.within(edges.heading()) : Supplies.read(supplyTable);
    input(checks, edges, EdgeReader.forFlow(edges.heading(), columns(), supplies));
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
    checks.table(
        "listed",
        spark.createDataFrame(
            rows,
            StructType.fromDDL("given STRING, composed STRING, decomposed STRING, supply DOUBLE")));
    checks.table(
        "stated",
        """
        SELECT coalesce(a.id, b.id, c.id, given) AS id, sum(supply) AS supply FROM $listed
          LEFT JOIN $vertices a ON given = a.id
          LEFT JOIN $vertices b ON composed = b.id
          LEFT JOIN $vertices c ON decomposed = c.id
        GROUP BY 1
        """);
    if (!summary.has("leftover")) {
      checks.table("leftover", "SELECT '' AS id, 0D AS supply WHERE false");
    }
    return FlowCheck.run(checks, summary);
  }

  private double paths(Checks checks, SparkTable edges) {
    input(
        checks,
        edges,
        EdgeReader.forPaths(
            edges.heading(), columns(), ids("sources").stream().map(Ids::of).toList()));
    for (String name : List.of("sources", "targets")) {
      checks.table(name, spark.createDataset(ids(name), Encoders.STRING()).toDF("id"));
    }
    return PathsCheck.run(checks, summary);
  }

  private static void input(Checks checks, SparkTable edges, EdgeReader reader) {
    checks.table("input", ArcFrame.of(edges, reader));
    checks.table("vertices", "SELECT DISTINCT src AS id FROM $input");
  }

  private EdgeOptions columns() {
    Map<String, JsonElement> columns = summary.getAsJsonObject("columns").asMap();
    String unweighted = columns.containsKey("reverse_weight") ? null : EdgeOptions.UNWEIGHTED;
    Function<String, @Nullable String> named =
        role -> columns.containsKey(role) ? columns.get(role).getAsString() : null;
    return new EdgeOptions(
        named.apply("src"),
        named.apply("dst"),
        columns.containsKey("weight") ? named.apply("weight") : unweighted,
        summary.get("directed").getAsBoolean());
  }

  private List<String> ids(String field) {
    return summary.getAsJsonArray(field).asList().stream().map(JsonElement::getAsString).toList();
  }
}
