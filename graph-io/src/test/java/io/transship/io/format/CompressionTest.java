package io.transship.io.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.transship.api.InputException;
import io.transship.io.Limits;
import io.transship.io.Loaded;
import io.transship.io.store.Compression;
import io.transship.io.store.InputFiles;
import io.transship.io.store.LocalStorage;
import io.transship.io.store.Storage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import org.apache.commons.compress.archivers.zip.Zip64Mode;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveOutputStream;
import org.apache.commons.compress.compressors.CompressorException;
import org.apache.commons.compress.compressors.CompressorStreamFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CompressionTest {
  @TempDir Path folder;

  /** Each text as a stream of its own, one after another, as parallel compressors write them. */
  private static byte[] packed(String codec, String... texts)
      throws IOException, CompressorException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    for (String text : texts) {
      try (OutputStream out =
          new CompressorStreamFactory().createCompressorOutputStream(codec, bytes)) {
        out.write(text.getBytes(UTF_8));
      }
    }
    return bytes.toByteArray();
  }

  /** An archive in the Zip64 form. */
  static byte[] zip(Map<String, String> members) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipArchiveOutputStream zip = new ZipArchiveOutputStream(bytes)) {
      zip.setUseZip64(Zip64Mode.Always);
      for (Map.Entry<String, String> member : members.entrySet()) {
        zip.putArchiveEntry(new ZipArchiveEntry(member.getKey()));
        zip.write(member.getValue().getBytes(UTF_8));
        zip.closeArchiveEntry();
      }
    }
    return bytes.toByteArray();
  }

  @ParameterizedTest
  @ValueSource(strings = {"gz", "bzip2", "xz"})
  void joinedStreamsAreReadToTheEndAndACutOneIsRefused(String codec) throws Exception {
    byte[] bytes = packed(codec, "src,dst\n1,2\n", "2,3\n");
    Path cut = Files.write(folder.resolve("cut"), Arrays.copyOf(bytes, bytes.length - 9));

    assertThat(Loaded.of(Files.write(folder.resolve("edges"), bytes)).shown())
        .containsExactly("1-2 1.0", "2-3 1.0");
    assertThatThrownBy(() -> Loaded.of(cut)).isInstanceOf(InputException.class);
  }

  @Test
  void gzipIsReadToTheEndOfAStreamThatHasNothingAvailable() throws Exception {
    byte[] bytes = packed("gz", "one ", "two");
    InputStream slow =
        new ByteArrayInputStream(bytes) {
          @Override
          public synchronized int available() {
            return 0;
          }

          @Override
          public synchronized int read(byte[] into, int offset, int length) {
            return super.read(into, offset, Math.min(length, 1));
          }
        };
    Storage remote =
        (Storage)
            Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {Storage.class},
                (on, call, with) -> slow);
    String path = Files.write(folder.resolve("a.gz"), bytes).toString();

    try (InputStream in =
        Compression.GZIP.open(remote, InputFiles.find(LocalStorage.INSTANCE, path).get(0))) {
      assertThat(in).hasContent("one two");
    }
  }

  @Test
  void aZipGivesItsOnlyFileOrTheOneThatIsNamed() throws IOException {
    Path one =
        Files.write(
            folder.resolve("one.zip"),
            zip(Map.of("in/a.graph", "2 1\n2\n1\n", "__MACOSX/in/._a.graph", "x")));
    Path two =
        Files.write(
            folder.resolve("two.zip"), zip(Map.of("a.csv", "src,dst\n1,2", "b.csv", "u,v\n3,4")));

    assertThat(Loaded.of(one).heading().format()).isEqualTo("metis");
    assertThat(Loaded.of(Path.of(two + "#b.csv")).shown()).containsExactly("3-4 1.0");
    assertThatThrownBy(() -> Loaded.of(two)).hasMessageContainingAll("a.csv", "two.zip#NAME");
  }

  @Test
  void whatUnpacksBeyondTheLimitIsRefused() throws Exception {
    String text = "src,dst\n" + ("#" + " ".repeat(1022) + "\n").repeat(Limits.UNPACKED_BYTES >> 10);
    for (byte[] bytes :
        new byte[][] {
          packed("gz", text), zip(Map.of("a.csv", text)), zip(Map.of("xl/workbook.xml", text))
        }) {
      Path file = Files.write(folder.resolve("large"), bytes);
      assertThatThrownBy(() -> Loaded.of(file))
          .hasMessageContainingAll("unpacks to more than the limit", "64 MB");
    }
  }
}
