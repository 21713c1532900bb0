package io.transship.io.frame;

import io.transship.api.InputException;
import io.transship.io.ReadOptions;
import io.transship.io.bind.Edge;
import io.transship.io.bind.EdgeReader;
import io.transship.io.format.Format;
import io.transship.io.format.Tables;
import io.transship.io.store.HadoopStorage;
import io.transship.io.store.InputFiles;
import io.transship.io.store.Storage;
import io.transship.io.table.Cursor;
import io.transship.io.table.Heading;
import io.transship.io.table.Table;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.util.TaskCompletionListener;
import org.jspecify.annotations.Nullable;

/**
 * An input whose rows executors can read: a DataFrame, or a file in any format.
 *
 * @param frame the DataFrame that holds the rows, if one does
 * @param parts otherwise, the parts of the file
 */
public record SparkTable(
    SparkSession spark, Heading heading, @Nullable Dataset<Row> frame, List<Table.Part> parts) {

  public static SparkTable of(Dataset<Row> frame, String source) {
    return of(frame, source, "dataframe");
  }

  private static SparkTable of(Dataset<Row> frame, String source, String format) {
    return new SparkTable(
        frame.sparkSession(),
        Heading.of(source, format, List.of(frame.columns())),
        frame,
        List.of());
  }

  /** Opens a path, or a catalog table written as {@code table:name}. */
  public static SparkTable open(SparkSession spark, String input, ReadOptions options) {
    String catalogName = Format.catalogName(input, options);
    if (catalogName != null) {
      return load(input, Format.TABLE, () -> spark.table(catalogName));
    }
    Storage storage = storage(spark, input);
    Format format = Format.of(storage, InputFiles.find(storage, input).get(0), options);
    if (format.needsSpark()) {
      return load(
          input,
          format,
          () -> spark.read().format(format.title()).option("mergeSchema", true).load(input));
    }
    Table table = Tables.open(storage, input, options);
    return new SparkTable(spark, table.heading(), null, table.parts());
  }

  public static Storage storage(SparkSession spark, String path) {
    return HadoopStorage.of(path, spark.sparkContext().hadoopConfiguration());
  }

  private static SparkTable load(String input, Format format, Callable<Dataset<Row>> reading) {
    try {
      return of(reading.call(), input, format.title());
    } catch (Exception e) { // Spark throws checked exceptions that it does not declare.
      String reason =
          e instanceof AnalysisException
              ? InputFiles.reason(e)
              : "it is damaged or in another format.";
      throw new InputException("Cannot read " + input + " as " + format.title() + ": " + reason, e);
    }
  }

  /** The table for the driver to read, for inputs with a row a vertex. */
  public Table local() {
    if (frame == null) {
      return new Table(heading, parts);
    }
    String source = heading.source();
    Dataset<Row> all = frame;
    if (!heading.format().equals("dataframe")) {
      // Files may be large, and read the same each time, so they come a partition at a time.
      return new Table(heading, List.of(() -> new FrameCursor(source, all.toLocalIterator())));
    }
    List<Row> rows = all.collectAsList();
    return new Table(heading, List.of(() -> new FrameCursor(source, rows.iterator())));
  }

  /** The checked edges, read in parallel. */
  public JavaRDD<Edge> edges(EdgeReader reader) {
    if (frame == null) {
      return JavaSparkContext.fromSparkContext(spark.sparkContext())
          .parallelize(parts.stream().map(Parcel::new).toList(), Math.max(1, parts.size()))
          .flatMap(part -> new Edges(part.open().open(), reader));
    }
    String source = heading.source();
    return withOnly(frame, reader.columns().values())
        .javaRDD()
        .mapPartitions(rows -> new Edges(new FrameCursor(source, rows), reader));
  }

  /** The type that the table gives a column; null if it is text from a file, which has none. */
  public @Nullable DataType typeOf(int column) {
    return frame == null ? null : frame.schema().fields()[column].dataType();
  }

  /** Blanks the other columns, so that Spark does not read them and positions stay as they are. */
  private static Dataset<Row> withOnly(Dataset<Row> frame, Collection<String> used) {
    String[] names = frame.columns();
    String[] positions =
        IntStream.range(0, names.length).mapToObj(c -> "c" + c).toArray(String[]::new);
    return frame
        .toDF(positions)
        .selectExpr(
            IntStream.range(0, names.length)
                .mapToObj(c -> used.contains(names[c]) ? positions[c] : "NULL AS " + positions[c])
                .toArray(String[]::new));
  }

  private static final class Edges implements Iterator<Edge> {
    private final Cursor cursor;
    private final EdgeReader reader;
    private boolean more;

    Edges(Cursor cursor, EdgeReader reader) {
      this.cursor = cursor;
      this.reader = reader;
      TaskContext.get().addTaskCompletionListener((TaskCompletionListener) task -> cursor.close());
      try {
        more = cursor.advance();
      } catch (InputException e) {
        throw asText(e);
      }
    }

    /** The driver loses a task's failure if it cannot load its class, as from a jar added late. */
    private static RuntimeException asText(InputException failure) {
      return new IllegalArgumentException(failure.toString());
    }

    @Override
    public boolean hasNext() {
      return more;
    }

    @Override
    public Edge next() {
      try {
        Edge edge = reader.read(cursor);
        more = cursor.advance();
        return edge;
      } catch (InputException e) {
        throw asText(e);
      }
    }
  }
}
