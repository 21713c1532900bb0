package io.transship.spark;

import io.transship.io.ReadOptions;
import io.transship.io.bind.EdgeReader;
import io.transship.io.frame.ArcFrame;
import io.transship.io.frame.ResultFrames;
import io.transship.io.frame.SparkTable;
import io.transship.io.result.WriteOptions;
import io.transship.io.store.Storage;
import io.transship.io.table.Heading;
import io.transship.io.table.Role;
import io.transship.io.table.Table;
import io.transship.method.FlowPlan;
import io.transship.operation.Answer;
import io.transship.operation.Backend;
import io.transship.operation.Names;
import io.transship.pass.Engine;
import io.transship.pass.Slice;
import java.util.Objects;
import java.util.Set;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructField;
import org.jspecify.annotations.Nullable;

/** One job on Spark. */
public final class SparkBackend implements Backend {
  private static final Set<String> VERTEX_COLUMNS =
      Set.of("id", "src", "dst", "parent", "source", "target");

  private static final Set<DataType> ID_TYPES =
      Set.of(
          DataTypes.StringType,
          DataTypes.LongType,
          DataTypes.IntegerType,
          DataTypes.ShortType,
          DataTypes.ByteType);

  private final SparkSession spark;
  private final Jobs jobs;
  private @Nullable SparkEngine engine;
  private @Nullable Origin origin;

  /** The edge table that was loaded, and how it was read. */
  private record Origin(SparkTable table, EdgeReader reader, boolean hasLeastFlows) {
    /** The type in which to give a column back. Null keeps a long, or else text. */
    @Nullable DataType typeOf(Role role) {
      return table.typeOf(reader.position(role));
    }
  }

  public SparkBackend(SparkSession spark) {
    this.spark = spark;
    this.jobs = new Jobs(spark);
  }

  @Override
  public String name() {
    return "spark";
  }

  @Override
  public Storage storage(String path) {
    return SparkTable.storage(spark, path);
  }

  @Override
  public Table table(String input, ReadOptions options) {
    return jobs.run("read " + input, () -> SparkTable.open(spark, input, options).local());
  }

  public Table table(Dataset<Row> frame, String name) {
    return jobs.run("read " + name, () -> SparkTable.of(frame, name).local());
  }

  @Override
  public EdgeInput edges(String input, ReadOptions options) {
    return edges(jobs.run("open " + input, () -> SparkTable.open(spark, input, options)));
  }

  public EdgeInput edges(Dataset<Row> frame) {
    return edges(SparkTable.of(frame, "edges"));
  }

  private EdgeInput edges(SparkTable table) {
    return new EdgeInput() {
      @Override
      public Heading heading() {
        return table.heading();
      }

      @Override
      public Graph load(EdgeReader reader) {
        Loader.Loaded loaded = Loader.load(jobs, table, reader);
        engine = loaded.engine();
        origin = new Origin(table, reader, loaded.census().hasLeastFlows());
        return new Graph(loaded.engine(), loaded.ids(), loaded.census());
      }
    };
  }

  @Override
  public Engine hold(int slices, Engine.Task<Integer, Slice> maker) {
    engine = new SparkEngine(jobs, jobs.keep(slices, maker));
    return engine;
  }

  /** One table of an answer, with ids in the type that the input gave them. */
  public Dataset<Row> frame(Answer answer, String name) {
    Dataset<Row> frame = Frames.of(spark, jobs, Objects.requireNonNull(answer.tables().get(name)));
    DataType idType = idType(answer.names());
    FlowPlan plan = answer.plan();
    if (name.equals("flows") && plan != null) {
      frame = completed(frame, plan, answer.names());
    }
    for (StructField field : frame.schema().fields()) {
      if (VERTEX_COLUMNS.contains(field.name()) && !field.dataType().equals(idType)) {
        frame = frame.withColumn(field.name(), frame.col(field.name()).cast(idType));
      }
    }
    return frame;
  }

  @Override
  public void write(Answer answer, String folder, WriteOptions options) {
    for (String name : answer.tables().keySet()) {
      jobs.run(
          "write " + name,
          () -> {
            ResultFrames.write(frame(answer, name), folder + "/" + name, options);
            return name;
          });
    }
  }

  @Override
  public void close() {
    jobs.close();
  }

  private Dataset<Row> completed(Dataset<Row> sparse, FlowPlan plan, Names names) {
    Dataset<Row> flows =
        plan.spread() == null
            ? sparse
            : FlowFrames.spread(jobs, Objects.requireNonNull(engine), plan, names, sparse);
    if (origin == null || !(origin.reader().hasLabels() || origin.hasLeastFlows())) {
      return flows;
    }
    Dataset<Row> rows = FlowFrames.onRows(flows, ArcFrame.of(origin.table(), origin.reader()));
    if (!origin.reader().hasLabels()) {
      return rows.drop("edge_id");
    }
    DataType labelType = origin.typeOf(Role.EDGE_ID);
    return labelType instanceof NumericType
        ? rows.withColumn("edge_id", rows.col("edge_id").cast(labelType))
        : rows;
  }

  private DataType idType(Names names) {
    DataType given = origin == null ? null : origin.typeOf(Role.SRC);
    if (origin != null
        && given != null
        && ID_TYPES.contains(given)
        && given.equals(origin.typeOf(Role.DST))) {
      return given;
    }
    return names.integers() ? DataTypes.LongType : DataTypes.StringType;
  }
}
