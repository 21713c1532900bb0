package io.transship.io.mass;

import io.transship.api.InputException;
import io.transship.io.Limits;
import io.transship.io.store.Storage;
import io.transship.io.table.ColumnUsage;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Mass on a grid of pixels. The array holds the rows one after another. */
public record Picture(String source, int rows, int columns, double[] mass, List<String> warnings)
    implements Masses {
  public static String id(int pixel, int columns) {
    return pixel / columns + ":" + pixel % columns;
  }

  public static Picture of(String source, double[][] matrix, List<String> warnings) {
    int columns = matrix.length == 0 ? 0 : matrix[0].length;
    if (columns == 0 || Stream.of(matrix).anyMatch(row -> row.length != columns)) {
      throw new InputException(
          source + " must be a matrix with at least one cell, and rows of equal length.");
    }
    double[] mass = Stream.of(matrix).flatMapToDouble(DoubleStream::of).toArray();
    for (int pixel = 0; pixel < mass.length; pixel++) {
      if (!(mass[pixel] >= 0 && mass[pixel] <= Limits.MAGNITUDE)) {
        throw new InputException(
            source
                + ": the mass at "
                + id(pixel, columns)
                + " is "
                + mass[pixel]
                + ". It must be from 0 to 1e100.");
      }
    }
    return new Picture(source, matrix.length, columns, mass, warnings);
  }

  /** The brightness of each pixel of a PNG, JPEG or GIF; null if the file is none of these. */
  public static @Nullable Picture read(Storage storage, String path) {
    return PictureReader.read(storage, path);
  }

  public void checkSameSize(Picture other) {
    if (rows != other.rows || columns != other.columns) {
      throw new InputException(
          source
              + " has "
              + rows
              + " rows of "
              + columns
              + ", but "
              + other.source
              + " has "
              + other.rows
              + " of "
              + other.columns
              + ". Give them the same size.");
    }
  }

  /** The pixels that have mass. If none has, the first pixel stands in, with a mass of 0. */
  @Override
  public Points points() {
    int[] lit = IntStream.range(0, mass.length).filter(pixel -> mass[pixel] > 0).toArray();
    int[] pixels = lit.length > 0 ? lit : new int[] {0};
    double[][] axes = {
      IntStream.of(pixels).map(pixel -> pixel / columns).asDoubleStream().toArray(),
      IntStream.of(pixels).map(pixel -> pixel % columns).asDoubleStream().toArray()
    };
    return new Points(
        source,
        IntStream.of(pixels).<Object>mapToObj(pixel -> id(pixel, columns)).toList(),
        List.of("row", "column"),
        axes,
        IntStream.of(pixels).mapToDouble(pixel -> mass[pixel]).toArray(),
        ColumnUsage.NONE,
        warnings);
  }
}
