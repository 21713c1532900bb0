package io.transship.io.frame;

import io.transship.io.table.IteratorCursor;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.catalyst.CatalystTypeConverters;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import scala.Function1;

/**
 * A cursor over a DataFrame's rows in Spark's internal form. It reads the same cells as {@link
 * FrameCursor}, but takes integers and doubles straight from the row, which allocates nothing.
 */
final class InternalRowCursor extends IteratorCursor<InternalRow> {
  private enum Primitive {
    INT,
    LONG,
    DOUBLE,
    OTHER
  }

  private final String source;
  private final DataType[] types;
  private final Primitive[] primitives;
  private final List<Function1<Object, Object>> toExternal;

  InternalRowCursor(String source, StructType schema, Iterator<InternalRow> rows) {
    super(rows);
    this.source = source;
    types = Stream.of(schema.fields()).map(StructField::dataType).toArray(DataType[]::new);
    primitives = Stream.of(types).map(InternalRowCursor::primitive).toArray(Primitive[]::new);
    toExternal = Stream.of(types).map(CatalystTypeConverters::createToScalaConverter).toList();
  }

  @Override
  public long plainId(int column) {
    InternalRow row = row();
    if (row.isNullAt(column)) {
      return -1;
    }
    return switch (primitives[column]) {
      case INT -> Math.max(-1, row.getInt(column));
      case LONG -> Math.max(-1, row.getLong(column));
      case DOUBLE, OTHER -> -1;
    };
  }

  @Override
  public double optionalNumber(int column, String name) {
    InternalRow row = row();
    double value =
        row.isNullAt(column)
            ? Double.NaN
            : switch (primitives[column]) {
              case INT -> row.getInt(column);
              case LONG -> (double) row.getLong(column);
              case DOUBLE -> row.getDouble(column);
              case OTHER -> Double.NaN;
            };
    // The general way tells an empty cell from a NaN, and parses text.
    return Double.isNaN(value) ? super.optionalNumber(column, name) : value;
  }

  @Override
  public @Nullable Object get(int column) {
    return FrameCursor.refusingBinary(this, column);
  }

  @Override
  public @Nullable Object peek(int column) {
    Object cell = cell(column);
    return "".equals(cell) ? null : cell;
  }

  @Override
  public String where() {
    return FrameCursor.quoted(source, IntStream.range(0, types.length).mapToObj(this::cell));
  }

  private @Nullable Object cell(int column) {
    return row().isNullAt(column)
        ? null
        : toExternal.get(column).apply(row().get(column, types[column]));
  }

  private static Primitive primitive(DataType type) {
    if (type.equals(DataTypes.IntegerType)) {
      return Primitive.INT;
    }
    if (type.equals(DataTypes.LongType)) {
      return Primitive.LONG;
    }
    return type.equals(DataTypes.DoubleType) ? Primitive.DOUBLE : Primitive.OTHER;
  }
}
