package io.transship.python;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;

/**
 * Arrays to and from bytes, which is the one kind of array that crosses quickly both into this
 * process and over Spark's socket. Numbers are little-endian.
 */
final class Bytes {
  private Bytes() {}

  static ByteBuffer view(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  static double[] doubles(byte[] bytes) {
    double[] values = new double[bytes.length / Double.BYTES];
    view(bytes).asDoubleBuffer().get(values);
    return values;
  }

  static long[] longs(byte[] bytes) {
    long[] values = new long[bytes.length / Long.BYTES];
    view(bytes).asLongBuffer().get(values);
    return values;
  }

  static int[] ints(byte[] bytes) {
    int[] values = new int[bytes.length / Integer.BYTES];
    view(bytes).asIntBuffer().get(values);
    return values;
  }

  /** Each text follows a separator, which is the first character and stands in none of them. */
  static String[] texts(byte[] bytes) {
    String joined = new String(bytes, UTF_8);
    List<String> texts = new ArrayList<>();
    for (int start = 0, end; start < joined.length(); start = end) {
      int next = joined.indexOf(joined.charAt(0), start + 1);
      end = next < 0 ? joined.length() : next;
      texts.add(joined.substring(start + 1, end));
    }
    return texts.toArray(new String[0]);
  }

  static byte[] of(double[] values) {
    byte[] bytes = new byte[Math.multiplyExact(values.length, Double.BYTES)];
    view(bytes).asDoubleBuffer().put(values);
    return bytes;
  }

  static byte[] of(long[] values) {
    byte[] bytes = new byte[Math.multiplyExact(values.length, Long.BYTES)];
    view(bytes).asLongBuffer().put(values);
    return bytes;
  }

  static byte[] of(int[] values) {
    byte[] bytes = new byte[Math.multiplyExact(values.length, Integer.BYTES)];
    view(bytes).asIntBuffer().put(values);
    return bytes;
  }

  /** The inverse of {@link #texts}. */
  static byte[] of(Collection<String> texts) {
    BitSet used = new BitSet();
    for (String text : texts) {
      for (int i = 0; i < text.length(); i++) {
        used.set(text.charAt(i));
      }
    }
    char separator = (char) used.nextClearBit(0);
    StringBuilder joined = new StringBuilder();
    for (String text : texts) {
      joined.append(separator).append(text);
    }
    return joined.toString().getBytes(UTF_8);
  }
}
