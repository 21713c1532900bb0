package io.transship.method.softmax;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class ExponentialTest {
  @Test
  void itAgreesWithTheLibrary() {
    SplittableRandom random = new SplittableRandom(1);
    for (double range : new double[] {1e-9, 1, 40, 705}) {
      double worst =
          random
              .doubles(100_000, -range, range)
              .map(x -> Math.abs(Exponential.of(x) / StrictMath.exp(x) - 1))
              .max()
              .orElseThrow();
      assertThat(worst).isCloseTo(0, within(1e-15));
    }
  }

  @Test
  void itsEndsAreExact() {
    assertThat(Exponential.of(0)).isEqualTo(1);
    assertThat(Exponential.of(Double.NEGATIVE_INFINITY)).isZero();
    assertThat(Exponential.of(1e9)).isInfinite();
    assertThat(Exponential.of(Double.NaN)).isNaN();
  }
}
