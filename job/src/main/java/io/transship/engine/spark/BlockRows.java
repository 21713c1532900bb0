package io.transship.engine.spark;

import io.transship.pass.EdgeBlock;
import io.transship.pass.Pass;
import io.transship.pass.Slice;
import io.transship.pass.StoredSlice;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.UnsafeArrayData;
import org.apache.spark.sql.catalyst.util.ArrayData;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.unsafe.Platform;
import org.jspecify.annotations.Nullable;

/**
 * A block of edges as one partition of the cached DataFrame, for a single reading.
 *
 * <p>Spark copies each row out of its cache into a buffer that it reuses. So a row holds only a few
 * thousand edge ends, which stay in the processor's cache, and is read in Spark's internal form,
 * which allocates nothing. A column whose values are all alike holds just one, as with unit weights
 * or one-way arcs.
 *
 * @param first the block's first vertex
 * @param end the vertex after its last
 */
record BlockRows(int first, int end, Iterator<InternalRow> rows) implements Slice {
  private static final int ENDS_PER_ROW = 8192;
  private static final DataType INTS = DataTypes.createArrayType(DataTypes.IntegerType, false);
  private static final DataType DOUBLES = DataTypes.createArrayType(DataTypes.DoubleType, false);

  /**
   * The column runs lists pairs of a vertex and the position at which its edges end. The other
   * columns are the arrays of an {@link EdgeBlock}.
   */
  static final StructType SCHEMA =
      new StructType()
          .add("runs", INTS, false)
          .add("other", INTS, false)
          .add("out", DOUBLES, false)
          .add("in", DOUBLES, true)
          .add("capacities", DOUBLES, true);

  private static final int RUNS = 0;
  private static final int OTHER = 1;
  private static final int OUT = 2;
  private static final int IN = 3;
  private static final int CAPACITIES = 4;

  static List<Row> of(StoredSlice slice) {
    int[] start = slice.start();
    EdgeBlock edges = slice.edges();
    int size = start[start.length - 1];
    List<Row> rows = new ArrayList<>();
    int vertex = 0;
    for (int from = 0; from < size; from += ENDS_PER_ROW) {
      int to = Math.min(size, from + ENDS_PER_ROW);
      IntArrayList runs = new IntArrayList();
      for (int at = from; at < to; at = start[vertex + 1]) {
        while (start[vertex + 1] <= at) {
          vertex++;
        }
        runs.add(slice.first() + vertex);
        runs.add(Math.min(start[vertex + 1], to) - from);
      }
      rows.add(
          RowFactory.create(
              runs.toIntArray(),
              Arrays.copyOfRange(edges.other(), from, to),
              cell(edges.out(), from, to),
              cell(edges.in() == edges.out() ? null : edges.in(), from, to),
              cell(edges.capacities(), from, to)));
    }
    return rows;
  }

  @Override
  public <R> R run(Pass<R> pass) {
    Pass.Fold<R> fold = pass.open(first, end);
    EdgeBlock window = null;
    while (rows.hasNext()) {
      InternalRow row = rows.next();
      if (window == null) {
        window = EdgeBlock.allocate(ENDS_PER_ROW, row.isNullAt(IN), !row.isNullAt(CAPACITIES));
      }
      read(row, window);
      ArrayData runs = row.getArray(RUNS);
      for (int i = 0, from = 0; i < runs.numElements(); i += 2) {
        int to = runs.getInt(i + 1);
        fold.add(runs.getInt(i), window, from, to);
        from = to;
      }
    }
    return fold.result();
  }

  private static double @Nullable [] cell(double @Nullable [] column, int from, int to) {
    if (column == null) {
      return null;
    }
    boolean alike = Arrays.equals(column, from, to - 1, column, from + 1, to);
    return Arrays.copyOfRange(column, from, alike ? from + 1 : to);
  }

  private static void read(InternalRow row, EdgeBlock into) {
    copy(row.getArray(OTHER), into.other(), Platform.INT_ARRAY_OFFSET, Integer.BYTES);
    read(row.getArray(OUT), into.out());
    if (into.in() != into.out()) {
      read(row.getArray(IN), into.in());
    }
    if (into.capacities() != null) {
      read(row.getArray(CAPACITIES), into.capacities());
    }
  }

  private static void read(ArrayData cell, double[] into) {
    if (cell.numElements() == 1) {
      Arrays.fill(into, cell.getDouble(0));
    } else {
      copy(cell, into, Platform.DOUBLE_ARRAY_OFFSET, Double.BYTES);
    }
  }

  /**
   * Copies like {@link ArrayData#toIntArray}, but into an existing array, so that nothing is
   * allocated.
   */
  private static void copy(ArrayData cell, Object into, int arrayOffset, long width) {
    UnsafeArrayData packed = (UnsafeArrayData) cell;
    int size = Objects.checkIndex(packed.numElements(), ENDS_PER_ROW + 1);
    long start = packed.getBaseOffset() + UnsafeArrayData.calculateHeaderPortionInBytes(size);
    Platform.copyMemory(packed.getBaseObject(), start, into, arrayOffset, width * size);
  }
}
