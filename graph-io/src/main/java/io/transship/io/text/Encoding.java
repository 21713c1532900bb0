package io.transship.io.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.transship.api.InputException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The character set of a text file, as detected from its first bytes.
 *
 * @param guessed whether it is only the likeliest code page
 */
record Encoding(Charset charset, boolean guessed) {
  /**
   * A byte-order mark decides first. Without one, many zero bytes mean UTF-16, and valid UTF-8 with
   * accents is UTF-8. Other text has the encoding that the user stated, or else windows-1252.
   */
  static Encoding detect(String path, byte[] head, boolean whole, @Nullable String stated) {
    for (String name : List.of("UTF-8", "UTF-32LE", "UTF-32BE", "UTF-16LE", "UTF-16BE")) {
      byte[] mark = "\uFEFF".getBytes(Charset.forName(name));
      if (head.length >= mark.length && Arrays.equals(head, 0, mark.length, mark, 0, mark.length)) {
        return new Encoding(Charset.forName(name), false);
      }
    }
    if (head.length > 262 && new String(head, 257, 6, UTF_8).matches("ustar[ \\x00]")) {
      throw new InputException(path + " is a tar archive. Unpack it, and name the file inside.");
    }
    int[] zeros = new int[2];
    boolean ascii = true;
    for (int i = 0; i < head.length; i++) {
      zeros[i % 2] += head[i] == 0 ? 1 : 0;
      ascii &= head[i] >= 0;
    }
    if (Math.max(zeros[0], zeros[1]) > head.length / 8 + 4L * Math.min(zeros[0], zeros[1])) {
      return new Encoding(
          zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE, false);
    }
    if (zeros[0] + zeros[1] > 0) {
      throw new InputException(
          path + " is not text, nor a format that Transship reads. Save it as CSV or Parquet.");
    }
    // One --encoding covers every input, so text that is plainly UTF-8 stays UTF-8.
    boolean utf8 = fitsUtf8(head, whole);
    if (stated != null && (ascii || !utf8)) {
      return new Encoding(named(stated), false);
    }
    return utf8 ? new Encoding(UTF_8, false) : new Encoding(Charset.forName("windows-1252"), true);
  }

  private static boolean fitsUtf8(byte[] head, boolean whole) {
    return !UTF_8
        .newDecoder()
        .decode(ByteBuffer.wrap(head), CharBuffer.allocate(head.length), whole)
        .isError();
  }

  private static Charset named(String name) {
    try {
      return Charset.forName(name);
    } catch (IllegalArgumentException e) {
      throw new InputException(
          "--encoding " + name + " is not a known character set. Try UTF-8 or windows-1252.", e);
    }
  }
}
