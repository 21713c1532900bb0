package io.transship.engine.spark;

import static org.assertj.core.api.Assertions.assertThat;

import io.transship.graph.Vectors;
import io.transship.io.frame.BroadcastValue;
import io.transship.testing.SharedSpark;
import java.util.List;
import org.apache.spark.api.java.JavaSparkContext;
import org.junit.jupiter.api.Test;

class BroadcastValueTest {
  @Test
  void aValueLargerThanOnePieceArrivesWhole() {
    JavaSparkContext context =
        JavaSparkContext.fromSparkContext(SharedSpark.session().sparkContext());
    BroadcastValue<double[]> value = new BroadcastValue<>(context, Vectors.of(1000, i -> i), 2000);

    List<Double> sums =
        context.parallelize(List.of(0)).map(task -> Vectors.absoluteSum(value.get())).collect();
    value.destroy(true);

    assertThat(value.pieces()).isGreaterThan(2);
    assertThat(sums).containsExactly(499_500.0);
  }
}
