package io.transship.io.mass;

import static org.assertj.core.api.Assertions.assertThat;

import io.transship.io.Loaded;
import io.transship.io.store.LocalStorage;
import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.ComponentColorModel;
import java.awt.image.DataBuffer;
import java.awt.image.WritableRaster;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.zip.CRC32;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MassesTest {
  @TempDir Path folder;

  private Points points(MassReader reader, String lines) {
    return reader.read(Loaded.table(Loaded.write(folder.resolve("points.csv"), lines))).points();
  }

  @ParameterizedTest
  @ValueSource(strings = {"store_id", "StoreID", "index", "Unnamed: 0", "__index_level_0__", "zip"})
  void anIdIsNeverACoordinate(String name) {
    Points points = points(MassOptions.DETECT.fromReader(), name + ",x,y|101,0,0|102,10,0");

    assertThat(points.axisNames()).containsExactly("x", "y");
    assertThat(points.usage().unused()).containsExactly(name);
    assertThat(points.warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '=',
      value = {
        "x,y,population|1,2,3 = 3 = include 'population'",
        "storeid,x,y|1,2,3 = 2 = 'storeid' was not used",
        "item_id,a,b|1,2,3|2,3,4 = 2 = 'item_id' was not used",
        "x,y,price_index|1,2,3 = 2 = 'price_index' was not used",
        "x,y,product|1,2,nuts|3,4,bolts = 2 = 'product' was not used"
      })
  void aReadingThatMayNotBeMeantGetsAWarning(String table, int dimensions, String warning) {
    Points points = points(MassOptions.DETECT.fromReader(), table);

    assertThat(points.axisNames()).hasSize(dimensions);
    assertThat(points.warnings()).singleElement().asString().contains(warning);
  }

  @Test
  void idsAndCoordinatesCanBeChosen() {
    Points points =
        points(
            new MassReader(null, null, null, "store", List.of("b", "row_index")),
            "store,row_index,b,stock|101,1,2,9");

    assertThat(points.ids()).containsExactly(101L);
    assertThat(points.axes()).isDeepEqualTo(new double[][] {{2}, {1}});
    assertThat(points.warnings()).singleElement().asString().contains("'stock'", "--from-mass");
  }

  /** The stored picture has the rows 1 2 3 and 4 5 6. */
  @ParameterizedTest
  @CsvSource({
    "1,2,123456", "2,2,321654", "3,2,654321", "4,2,456123",
    "5,3,142536", "6,3,415263", "7,3,635241", "8,3,362514"
  })
  void aPictureIsTurnedAsItsExifSays(int orientation, int rows, String expected)
      throws IOException {
    BufferedImage image = new BufferedImage(3, 2, BufferedImage.TYPE_BYTE_GRAY);
    image.getRaster().setPixels(0, 0, 3, 2, new int[] {1, 2, 3, 4, 5, 6});
    byte[] tiff = tiff(orientation);
    ByteBuffer chunk = ByteBuffer.allocate(tiff.length + 12).putInt(tiff.length);
    chunk.put("eXIf".getBytes(StandardCharsets.US_ASCII)).put(tiff);
    CRC32 checksum = new CRC32();
    checksum.update(chunk.array(), 4, tiff.length + 4);
    Picture picture = picture(image, "png", 33, chunk.putInt((int) checksum.getValue()).array());

    assertThat(picture.rows()).isEqualTo(rows);
    assertThat(picture.mass())
        .containsExactly(expected.chars().mapToDouble(c -> c - '0').toArray());
  }

  @Test
  void aPhotoIsTurnedToo() throws IOException {
    BufferedImage image = new BufferedImage(16, 8, BufferedImage.TYPE_BYTE_GRAY);
    image.getRaster().setPixels(0, 0, 8, 8, DoubleStream.generate(() -> 200).limit(64).toArray());
    byte[] tiff = tiff(8);
    ByteBuffer segment = ByteBuffer.allocate(tiff.length + 10).putShort((short) 0xFFE1);
    segment.putShort((short) (tiff.length + 8)).put("Exif\0\0".getBytes(StandardCharsets.US_ASCII));
    Picture picture = picture(image, "jpeg", 20, segment.put(tiff).array());

    assertThat(picture.rows()).isEqualTo(16);
    assertThat(picture.mass()).startsWith(0).endsWith(200);
  }

  @Test
  void sixteenBitColourKeepsItsLowBits() throws IOException {
    ColorModel model =
        new ComponentColorModel(
            ColorSpace.getInstance(ColorSpace.CS_sRGB),
            false,
            false,
            ColorModel.OPAQUE,
            DataBuffer.TYPE_USHORT);
    WritableRaster raster = model.createCompatibleWritableRaster(2, 1);
    raster.setPixels(0, 0, 2, 1, new int[] {3, 3, 3, 1000, 0, 0});

    assertThat(picture(new BufferedImage(model, raster, false, null), "png", 0, new byte[0]).mass())
        .containsExactly(3, 299);
  }

  /** EXIF data whose only tag is the orientation. */
  private static byte[] tiff(int orientation) {
    return HexFormat.of()
        .parseHex("4d4d002a000000080001011200030000000100" + "0" + orientation + "000000000000");
  }

  /** Saves a picture with some bytes inserted at an offset, and reads it. */
  private Picture picture(BufferedImage image, String format, int offset, byte[] inserted)
      throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ImageIO.write(image, format, out);
    byte[] plain = out.toByteArray();
    ByteBuffer file = ByteBuffer.allocate(plain.length + inserted.length);
    file.put(plain, 0, offset).put(inserted).put(plain, offset, plain.length - offset);
    return Picture.read(
        LocalStorage.INSTANCE, Files.write(folder.resolve("picture"), file.array()).toString());
  }
}
