package io.transship.io.mass;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.drew.imaging.ImageProcessingException;
import com.drew.imaging.jpeg.JpegMetadataReader;
import com.drew.imaging.png.PngMetadataReader;
import com.drew.metadata.Metadata;
import com.drew.metadata.exif.ExifIFD0Directory;
import com.drew.metadata.exif.ExifReader;
import io.transship.api.InputException;
import io.transship.io.Limits;
import io.transship.io.store.InputFile;
import io.transship.io.store.InputFiles;
import io.transship.io.store.Storage;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.IndexColorModel;
import java.awt.image.Raster;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import java.util.NoSuchElementException;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.MemoryCacheImageInputStream;
import org.jspecify.annotations.Nullable;

/** Reads a PNG, JPEG or GIF as a viewer shows it, with the brightness of each pixel as its mass. */
final class PictureReader {
  private static final String PNG = "\u0089PNG";
  private static final String JPEG = "\u00ff\u00d8\u00ff";

  /** The EXIF orientation of a picture that is stored as it is shown. */
  private static final int UPRIGHT = 1;

  private PictureReader() {}

  /** The picture at a path, or null if the file is not a picture. */
  static @Nullable Picture read(Storage storage, String path) {
    List<InputFile> files = InputFiles.find(storage, path);
    String file = files.get(0).entry().path();
    try (InputStream in = new BufferedInputStream(storage.open(file, 0))) {
      in.mark(6);
      String signature = new String(in.readNBytes(6), ISO_8859_1);
      if (!signature.matches("(?s)(" + PNG + "|" + JPEG + "|GIF8[79]a).*")) {
        return null;
      }
      if (files.size() > 1) {
        throw new InputException(path + " holds " + files.size() + " files. Name one picture.");
      }
      in.reset();
      return upright(path, decode(path, in), orientation(storage, file, signature));
    } catch (IOException
        | IllegalArgumentException
        | IndexOutOfBoundsException
        | NoSuchElementException e) {
      throw InputFiles.unreadable(path, e);
    }
  }

  private static BufferedImage decode(String path, InputStream in) throws IOException {
    MemoryCacheImageInputStream bytes = new MemoryCacheImageInputStream(in);
    ImageReader reader = ImageIO.getImageReaders(bytes).next();
    try {
      reader.setInput(bytes);
      Limits.checkVertices(path, (long) reader.getWidth(0) * reader.getHeight(0));
      return reader.read(0);
    } finally {
      reader.dispose();
    }
  }

  /** The EXIF orientation, from 1 to 8. Like a viewer, this ignores metadata that is damaged. */
  private static int orientation(Storage storage, String file, String signature)
      throws IOException {
    if (signature.startsWith("GIF")) {
      return UPRIGHT;
    }
    try (InputStream in = new BufferedInputStream(storage.open(file, 0))) {
      Metadata metadata =
          signature.startsWith(PNG)
              ? PngMetadataReader.readMetadata(in)
              : JpegMetadataReader.readMetadata(in, List.of(new ExifReader()));
      ExifIFD0Directory exif = metadata.getFirstDirectoryOfType(ExifIFD0Directory.class);
      Integer value = exif == null ? null : exif.getInteger(ExifIFD0Directory.TAG_ORIENTATION);
      return value != null && value >= 1 && value <= 8 ? value : UPRIGHT;
    } catch (ImageProcessingException damaged) {
      return UPRIGHT;
    }
  }

  /** Applies an EXIF orientation, which may mirror either axis and may swap the two. */
  private static Picture upright(String path, BufferedImage image, int orientation) {
    boolean swapped = orientation >= 5;
    boolean fromRight = List.of(2, 3, 7, 8).contains(orientation);
    boolean fromBottom = List.of(3, 4, 6, 7).contains(orientation);
    int rows = swapped ? image.getWidth() : image.getHeight();
    int columns = swapped ? image.getHeight() : image.getWidth();
    double[] mass = new double[rows * columns];
    Arrays.setAll(
        mass,
        pixel -> {
          int x = swapped ? pixel / columns : pixel % columns;
          int y = swapped ? pixel % columns : pixel / columns;
          return brightness(
              image,
              fromRight ? image.getWidth() - 1 - x : x,
              fromBottom ? image.getHeight() - 1 - y : y);
        });
    return new Picture(path, rows, columns, mass, List.of());
  }

  /**
   * A grey value counts as it is stored, a colour counts by its luma, and transparency dims both.
   */
  private static double brightness(BufferedImage image, int x, int y) {
    ColorModel model = image.getColorModel();
    int colours = model.getNumColorComponents();
    boolean deepColour = colours == 3 && model.getComponentSize(0) > 8;
    if (model instanceof IndexColorModel || (colours > 1 && !deepColour)) {
      int argb = image.getRGB(x, y);
      return (argb >>> 24)
          / 255.0
          * lumaTimes1000(argb >> 16 & 255, argb >> 8 & 255, argb & 255)
          / 1000;
    }
    // These are read from the raster, because getRGB applies a gamma to grey and keeps only 8 bits.
    Raster raster = image.getRaster();
    double opaque = model.hasAlpha() ? Math.pow(2, model.getComponentSize(colours)) - 1 : 1;
    double opacity = model.hasAlpha() ? raster.getSample(x, y, colours) / opaque : 1;
    int first = raster.getSample(x, y, 0);
    return colours == 1
        ? opacity * first
        : opacity
            * lumaTimes1000(first, raster.getSample(x, y, 1), raster.getSample(x, y, 2))
            / 1000;
  }

  private static int lumaTimes1000(int red, int green, int blue) {
    return 299 * red + 587 * green + 114 * blue;
  }
}
