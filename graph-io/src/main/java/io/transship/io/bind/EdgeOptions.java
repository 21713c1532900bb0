package io.transship.io.bind;

import org.jspecify.annotations.Nullable;

/**
 * How to read a table as edges. Whatever is null is detected.
 *
 * @param weight a column, or {@link #UNWEIGHTED}
 */
public record EdgeOptions(
    @Nullable String src,
    @Nullable String dst,
    @Nullable String weight,
    @Nullable Boolean directed) {
  public static final EdgeOptions DETECT = new EdgeOptions(null, null, null, null);

  /** In place of a weight column: every edge weighs 1. */
  public static final String UNWEIGHTED = "none";
}
