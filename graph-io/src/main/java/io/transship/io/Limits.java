package io.transship.io;

import io.transship.api.InputException;
import java.util.Locale;

/** The stated limits on input. Each is checked before the work that it would break. */
public final class Limits {
  /**
   * The most vertices. An executor hands the driver its ids in one array of at most 2 GB, at up to
   * 30 bytes for each integer id. The solvers' own indices would last to about 130 million.
   */
  public static final long VERTICES = 60_000_000;

  /** The longest line of text, in characters. A METIS line lists a vertex's whole neighbourhood. */
  public static final int LINE_LENGTH = 1 << 24;

  /** The largest weight or amount. Sums of their products then stay far below overflow. */
  public static final double MAGNITUDE = 1e100;

  /** The most bytes that a workbook may unpack to, and that any compressed file always may. */
  public static final int UNPACKED_BYTES = 1 << 26;

  /** A larger compressed file may unpack to this many times its size. Tables seldom pass 20. */
  public static final int COMPRESSION_RATIO = 200;

  /** The least driver heap that any operation needs for each vertex. */
  private static final long BYTES_PER_VERTEX = 150;

  private Limits() {}

  /** Refuses a graph whose vertices alone are beyond the limit, or beyond the driver's heap. */
  public static void checkVertices(String source, long vertices) {
    if (vertices > VERTICES) {
      throw new InputException(
          String.format(
              Locale.ROOT,
              "%s has %,d vertices, and the limit is %,d.",
              source,
              vertices,
              VERTICES));
    }
    checkHeap(
        String.format(Locale.ROOT, "%s has %,d vertices, which", source, vertices),
        vertices * BYTES_PER_VERTEX);
  }

  /** Refuses work that needs more bytes than the driver's heap has. */
  public static void checkHeap(String subject, long bytes) {
    if (bytes > Runtime.getRuntime().maxMemory()) {
      throw heapTooSmall(subject, bytes);
    }
  }

  /** The refusal of work, named by the subject, that needs more bytes than the heap has. */
  public static InputException heapTooSmall(String subject, long bytes) {
    return new InputException(
        String.format(
            Locale.ROOT,
            "%s need at least %,d MB on the driver, and its heap is %,d MB. Raise"
                + " spark.driver.memory, or -Xmx in TRANSSHIP_OPTS.",
            subject,
            roundedUp(bytes, 1 << 20),
            Runtime.getRuntime().maxMemory() >> 20));
  }

  /** A number of bytes in whole units, rounded up so that a setting of that size is enough. */
  public static long roundedUp(long bytes, long unit) {
    return (bytes + unit - 1) / unit;
  }
}
