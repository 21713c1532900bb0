package io.transship.io.frame;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.concat;
import static org.apache.spark.sql.functions.expr;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.regexp_replace;
import static org.apache.spark.sql.functions.when;

import io.transship.api.InputException;
import io.transship.io.result.ResultFolder;
import io.transship.io.result.WriteOptions;
import io.transship.io.store.InputFiles;
import io.transship.io.store.Storage;
import io.transship.io.table.Ids;
import java.io.IOException;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;

/** Writes the tables of a result with Spark, and reads them back. */
public final class ResultFrames {
  private static final Set<String> ID_COLUMNS =
      Set.of(
          "id",
          "src",
          "dst",
          "parent",
          "source",
          "target",
          "edge_id",
          "side",
          "origin",
          "destination");

  /**
   * The options for RFC 4180. By default Spark escapes with a backslash and trims blanks from ids.
   */
  private static final Map<String, String> CSV =
      Map.of(
          "header",
          "true",
          "escape",
          "\"",
          "ignoreLeadingWhiteSpace",
          "false",
          "ignoreTrailingWhiteSpace",
          "false");

  private ResultFrames() {}

  public static void write(Dataset<Row> table, String path, WriteOptions options)
      throws IOException {
    if (options.csv()) {
      (options.spreadsheetSafe() ? escaped(table) : table).write().options(CSV).csv(path);
    } else {
      table.write().parquet(path);
    }
    Storage storage = SparkTable.storage(table.sparkSession(), path);
    if (storage.list(path).stream().allMatch(Storage.Entry::hidden)) {
      throw new InputException(
          "The executors wrote the tables where the driver cannot see them. Choose an --output that"
              + " all machines share.");
    }
    // Hadoop's local checksum files would make a table unreadable once someone edits it.
    for (Storage.Entry entry : storage.list(path)) {
      if (entry.name().endsWith(".crc")) {
        storage.delete(entry.path());
      }
    }
  }

  /** Reads a table of a result. Its ids are text, and all its other columns are doubles. */
  public static Dataset<Row> read(SparkSession spark, ResultFolder folder, String name) {
    Dataset<Row> table = load(spark, folder, name);
    for (String column : table.columns()) {
      if (!ID_COLUMNS.contains(column)) {
        table =
            table.withColumn(
                column, expr("try_cast(`" + column.replace("`", "``") + "` AS DOUBLE)"));
      } else {
        Column id = unescaped(folder, col(column).cast(DataTypes.StringType));
        // Earlier releases kept an id written as 2.0, which is now read as the vertex 2.
        table =
            table.withColumn(
                column,
                column.equals("edge_id") ? id : regexp_replace(id, Ids.WHOLE_DECIMAL, "$1"));
      }
    }
    return table;
  }

  /** Reads a table of a result with every cell as text, and without a spreadsheet's escapes. */
  public static Dataset<Row> readAsText(SparkSession spark, ResultFolder folder, String name) {
    Dataset<Row> table = load(spark, folder, name);
    return table.select(
        Stream.of(table.columns())
            .map(column -> unescaped(folder, quoted(column).cast(DataTypes.StringType)).as(column))
            .toArray(Column[]::new));
  }

  private static Dataset<Row> load(SparkSession spark, ResultFolder folder, String name) {
    InputFiles.find(folder.storage(), folder.path() + "/" + name);
    String path = ColumnarFiles.literal(folder.storage(), folder.path() + "/" + name);
    return folder.summary().getAsJsonObject("output").get("format").getAsString().equals("csv")
        ? spark.read().options(CSV).option("multiLine", true).csv(path)
        : spark.read().parquet(path);
  }

  private static Column unescaped(ResultFolder folder, Column text) {
    return folder.summary().getAsJsonObject("output").get("spreadsheet_safe").getAsBoolean()
        ? when(text.rlike(WriteOptions.FORMULA), text.substr(2, Integer.MAX_VALUE)).otherwise(text)
        : text;
  }

  private static Column quoted(String name) {
    return col("`" + name.replace("`", "``") + "`");
  }

  private static Dataset<Row> escaped(Dataset<Row> table) {
    Dataset<Row> safe = table;
    for (StructField field : table.schema().fields()) {
      if (field.dataType().equals(DataTypes.StringType)) {
        Column id = quoted(field.name());
        safe =
            safe.withColumn(
                field.name(),
                when(id.rlike(WriteOptions.FORMULA), concat(lit("'"), id)).otherwise(id));
      }
    }
    return safe;
  }
}
