package io.transship.python;

import io.transship.api.InputException;
import io.transship.io.ReadOptions;
import io.transship.io.bind.CostMatrix;
import io.transship.io.costs.CostsReader;
import io.transship.io.mass.MassReader;
import io.transship.io.mass.Masses;
import io.transship.io.mass.Picture;
import io.transship.io.table.Table;
import io.transship.operation.Backend;
import io.transship.operation.MatrixInput;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A two-dimensional array that Python hands over some rows at a time: costs, or a picture. */
public final class ArrayMatrix implements Input {
  private final String source;
  private final int width;
  private final List<double[]> rows = new ArrayList<>();

  /** Messages call the matrix by the name {@code source}. */
  public ArrayMatrix(String source, int width) {
    this.source = source;
    this.width = width;
  }

  public void addRows(byte[] cells) {
    DoubleBuffer buffer = Bytes.view(cells).asDoubleBuffer();
    while (buffer.hasRemaining()) {
      double[] row = new double[width];
      buffer.get(row);
      rows.add(row);
    }
  }

  @Override
  public Table table(Host host, ReadOptions read) {
    throw new InputException(source + " must be a table with named columns, not an array.");
  }

  @Override
  public Backend.EdgeInput edges(Host host, ReadOptions read) {
    return host.edges(table(host, read));
  }

  @Override
  public Backend.EdgeInput costs(Host host, ReadOptions read, CostsReader.@Nullable Layout layout) {
    return new MatrixInput(host.backend(), CostMatrix.numbered(source, cells(), 0));
  }

  @Override
  public Masses masses(Host host, ReadOptions read, MassReader reader) {
    return Picture.of(source, cells(), List.of());
  }

  private double[][] cells() {
    return rows.toArray(new double[0][]);
  }
}
