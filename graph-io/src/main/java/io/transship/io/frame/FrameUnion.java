package io.transship.io.frame;

import static org.apache.spark.sql.functions.abs;
import static org.apache.spark.sql.functions.rint;
import static org.apache.spark.sql.functions.when;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;

/**
 * Joins the rows of DataFrames whose columns differ in type. Spark's own union would turn integers
 * into doubles, which changes large ids. Here a column with several types becomes a long if they
 * are all integers, and otherwise text, which loses no value.
 */
final class FrameUnion {
  private static final Set<DataType> INTEGERS =
      Set.of(DataTypes.ByteType, DataTypes.ShortType, DataTypes.IntegerType, DataTypes.LongType);

  private FrameUnion() {}

  static Dataset<Row> of(List<Dataset<Row>> frames) {
    Map<String, Set<DataType>> types = new HashMap<>();
    for (Dataset<Row> frame : frames) {
      for (StructField field : frame.schema().fields()) {
        types.computeIfAbsent(key(field), first -> new HashSet<>()).add(field.dataType());
      }
    }
    return frames.stream()
        .map(frame -> widened(frame, types))
        .reduce((some, more) -> some.unionByName(more, true))
        .orElseThrow();
  }

  private static Dataset<Row> widened(Dataset<Row> frame, Map<String, Set<DataType>> types) {
    Dataset<Row> widened = frame;
    for (StructField field : frame.schema().fields()) {
      Set<DataType> all = types.getOrDefault(key(field), Set.of());
      if (all.size() > 1) {
        Column values = widened.col("`" + field.name().replace("`", "``") + "`");
        widened =
            widened.withColumn(
                field.name(),
                INTEGERS.containsAll(all)
                    ? values.cast(DataTypes.LongType)
                    : asText(values, field.dataType()));
      }
    }
    return widened;
  }

  /** A whole double is written as an integer, so that the id 1e7 still matches 10000000. */
  private static Column asText(Column values, DataType type) {
    if (!type.equals(DataTypes.DoubleType) && !type.equals(DataTypes.FloatType)) {
      return values.cast(DataTypes.StringType);
    }
    Column number = values.cast(DataTypes.DoubleType);
    Column whole = number.equalTo(rint(number)).and(abs(number).lt(0x1p53));
    return when(whole, number.cast(DataTypes.LongType).cast(DataTypes.StringType))
        .otherwise(number.cast(DataTypes.StringType));
  }

  private static String key(StructField field) {
    return field.name().toLowerCase(Locale.ROOT);
  }
}
