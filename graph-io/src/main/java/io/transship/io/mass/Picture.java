package io.transship.io.mass;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.transship.api.InputException;
import io.transship.io.Limits;
import io.transship.io.store.InputFiles;
import io.transship.io.store.Storage;
import java.awt.image.BufferedImage;
import java.awt.image.IndexColorModel;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;
import org.jspecify.annotations.Nullable;

/** Mass on a grid of pixels, row by row. */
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
    Storage.Entry file = InputFiles.find(storage, path).get(0);
    try (InputStream in = new BufferedInputStream(storage.open(file.path(), 0))) {
      in.mark(6);
      if (!new String(in.readNBytes(6), ISO_8859_1)
          .matches("(?s)(\u0089PNG|\u00ff\u00d8\u00ff|GIF8[79]a).*")) {
        return null;
      }
      in.reset();
      return decode(path, new MemoryCacheImageInputStream(in));
    } catch (IOException
        | IllegalArgumentException
        | IndexOutOfBoundsException
        | NoSuchElementException e) {
      throw InputFiles.unreadable(path, e);
    }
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

  /** The pixels that have mass; the first, if none has. */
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
        warnings);
  }

  private static Picture decode(String path, ImageInputStream bytes) throws IOException {
    ImageReader reader = ImageIO.getImageReaders(bytes).next();
    try {
      reader.setInput(bytes);
      Limits.checkVertices(path, (long) reader.getWidth(0) * reader.getHeight(0));
      BufferedImage image = reader.read(0);
      int columns = image.getWidth();
      double[] mass = new double[image.getHeight() * columns];
      Arrays.setAll(mass, pixel -> brightness(image, pixel % columns, pixel / columns));
      return new Picture(path, image.getHeight(), columns, mass, List.of());
    } finally {
      reader.dispose();
    }
  }

  /** Grey values count as stored, colours by their luma, and transparency dims either. */
  private static double brightness(BufferedImage image, int x, int y) {
    int argb = image.getRGB(x, y);
    double opacity = (argb >>> 24) / 255.0;
    if (image.getColorModel().getNumColorComponents() == 1
        && !(image.getColorModel() instanceof IndexColorModel)) {
      return opacity * image.getRaster().getSample(x, y, 0); // getRGB would apply a gamma.
    }
    return opacity
        * (299 * (argb >> 16 & 255) + 587 * (argb >> 8 & 255) + 114 * (argb & 255))
        / 1000;
  }
}
