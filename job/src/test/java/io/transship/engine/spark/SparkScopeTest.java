package io.transship.engine.spark;

import static org.assertj.core.api.Assertions.assertThat;

import io.transship.testing.SharedSpark;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.junit.jupiter.api.Test;

class SparkScopeTest {
  /** Spark deals cached partitions to tasks by their location, and so out of order. */
  @Test
  void partitionsThatShareATaskComeBackInOrder() {
    try (SparkScope scope = new SparkScope(SharedSpark.session())) {
      JavaRDD<Integer> squares = scope.keep(50, number -> number * number);
      List<Integer> tasks = scope.collect("tasks", squares, square -> TaskContext.getPartitionId());

      assertThat(tasks.stream().distinct()).hasSize(6);
      assertThat(scope.collect("squares", squares, square -> square))
          .isEqualTo(IntStream.range(0, 50).mapToObj(number -> number * number).toList());
    }
  }
}
