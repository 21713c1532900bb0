package io.transship.engine.spark;

import io.transship.input.VertexNames;
import io.transship.io.frame.BroadcastValue;
import io.transship.io.frame.Serialized;
import io.transship.pass.Engine;
import io.transship.result.PairBlock;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.storage.StorageLevel;

/** The blocks of a distance table, which stay on the disks of the executors that computed them. */
final class PairFrames {
  /** Blocks are joined into files of about this many pairs. */
  private static final long PAIRS_PER_FILE = 1 << 21;

  private final SparkScope scope;
  private final List<JavaRDD<byte[]>> parts = new ArrayList<>();
  private long pairs;

  PairFrames(SparkScope scope) {
    this.scope = scope;
  }

  List<PairBlock.Totals> add(
      int tasks,
      Engine.Task<Integer, PairBlock> maker,
      Engine.Task<PairBlock, PairBlock.Totals> count) {
    BroadcastValue<Engine.Task<Integer, PairBlock>> shared = scope.share(maker);
    JavaRDD<byte[]> blocks =
        scope
            .range(tasks)
            .map(task -> new Serialized<>(shared.get().apply(task)).bytes())
            .persist(StorageLevel.DISK_ONLY());
    scope.onClose(() -> blocks.unpersist(true));
    parts.add(blocks);
    List<PairBlock.Totals> totals =
        scope.collect("distances", blocks, bytes -> count.apply(Serialized.open(bytes)));
    pairs += totals.stream().mapToLong(PairBlock.Totals::pairs).sum();
    return totals;
  }

  /** The table, with the columns of a frame that has no rows. */
  Dataset<Row> frame(Dataset<Row> empty, VertexNames names) {
    BroadcastValue<VertexNames> shared = scope.share(names);
    JavaRDD<Row> rows =
        joined(0, parts.size())
            .coalesce((int) (1 + pairs / PAIRS_PER_FILE))
            .flatMap(bytes -> Serialized.<PairBlock>open(bytes).cells(shared.get()))
            .map(RowFactory::create);
    return empty.sparkSession().createDataFrame(rows, empty.schema());
  }

  /** Joins by halves, since a long chain of unions would overflow the stack. */
  private JavaRDD<byte[]> joined(int from, int to) {
    int middle = (from + to) / 2;
    return to - from == 1 ? parts.get(from) : joined(from, middle).union(joined(middle, to));
  }
}
