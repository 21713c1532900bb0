package io.transship.graph;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class VectorsTest {
  @Test
  void aRoughOrderSeparatesAllButNearTies() {
    double[] keys = {3, -1e-300, Double.POSITIVE_INFINITY, 1.00001, -8, 0, 1, 1.01, -7.9, 1e300};

    assertThat(Vectors.roughlyAscending(keys)).containsExactly(4, 8, 1, 5, 3, 6, 7, 0, 9, 2);
  }

  @Test
  void sumsKeepSmallTermsAndInfiniteOnes() {
    assertThat(Vectors.sum(1025, i -> i == 0 ? 0x1p53 : 1)).isEqualTo(0x1p53 + 1024);
    assertThat(Vectors.sum(3, i -> i == 1 ? Double.POSITIVE_INFINITY : 1)).isInfinite();
  }
}
