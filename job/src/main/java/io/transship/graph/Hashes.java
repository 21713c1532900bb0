package io.transship.graph;

import it.unimi.dsi.fastutil.HashCommon;

/** Keys and randomness that depend only on their arguments, never on the order of the work. */
public final class Hashes {
  private Hashes() {}

  /** An exact key for an unordered pair of vertices. */
  public static long pair(int one, int other) {
    return (long) Math.min(one, other) << 32 | Math.max(one, other);
  }

  /** A fingerprint of an edge's ends and weights, the same from either end. */
  public static long edge(int tail, int head, double forward, double backward) {
    long upward = Double.doubleToRawLongBits(tail < head ? forward : backward);
    long downward = Double.doubleToRawLongBits(tail < head ? backward : forward);
    return mix(mix(pair(tail, head), upward), downward);
  }

  public static long mix(long seed, long value) {
    return HashCommon.murmurHash3(HashCommon.murmurHash3(seed + 0x9E3779B97F4A7C15L) ^ value);
  }

  /** A pseudorandom number, uniform on the open interval from 0 to 1. */
  public static double uniform(long seed, long value) {
    return ((double) (mix(seed, value) >>> 12) + 0.5) * 0x1p-52;
  }
}
