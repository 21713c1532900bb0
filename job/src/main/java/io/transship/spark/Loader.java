package io.transship.spark;

import io.transship.io.bind.EdgeReader;
import io.transship.io.frame.Parcel;
import io.transship.io.frame.SparkTable;
import io.transship.operation.Census;
import io.transship.operation.VertexIds;
import io.transship.pass.Slice;
import io.transship.pass.StoredSlice;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.LongStream;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.storage.StorageLevel;
import scala.Tuple2;

/**
 * From rows to blocks, with one reading of the input and one shuffle. Where the blocks are cut
 * depends on the graph alone, never on the cluster or the input's partitions, so results repeat.
 */
final class Loader {
  /** The most edge ends in a block: 24 MB if undirected. */
  private static final long LARGEST_BLOCK = 2 << 20;

  /** Graphs that fill fewer blocks are still cut into this many, unless those would be tiny. */
  private static final long FEWEST_BLOCKS = 4;

  private static final long SMALLEST_BLOCK = 1 << 17;

  /** Censuses are merged on this many executors, so the driver gets O(n) ids. */
  private static final int MERGERS = 8;

  private Loader() {}

  record Loaded(SparkEngine engine, VertexIds ids, Census census) {}

  static Loaded load(Jobs jobs, SparkTable table, EdgeReader reader) {
    JavaRDD<Chunk> chunks =
        table.edges(reader).mapPartitions(Chunk::of).persist(StorageLevel.MEMORY_AND_DISK());
    try {
      Census census = jobs.run("read edges", () -> census(chunks));
      VertexIds ids = census.finish(table.heading());
      jobs.checkRoom(ids.size());
      int[] starts = blockStarts(census, ids);
      boolean capacitated = census.hasCapacities();
      Shared<VertexIds> shared = jobs.share(ids);
      JavaRDD<Row> rows =
          chunks
              .flatMapToPair(chunk -> chunk.pieces(shared.get(), starts))
              .partitionBy(new HashPartitioner(starts.length - 1))
              .mapPartitionsWithIndex(
                  (block, pieces) ->
                      List.of(row(starts[block], starts[block + 1], pieces, capacitated))
                          .iterator(),
                  true);
      jobs.onClose(() -> rows.rdd().cleanShuffleDependencies(true));
      Dataset<Row> blocks =
          table
              .spark()
              .createDataFrame(rows, StructType.fromDDL("block BINARY"))
              .persist(StorageLevel.MEMORY_AND_DISK());
      jobs.onClose(() -> blocks.unpersist(true));
      JavaRDD<Slice> slices =
          jobs.run("pack edge blocks", blocks::javaRDD).map(row -> Packing.slice(row.getAs(0)));
      return new Loaded(new SparkEngine(jobs, slices), ids, census);
    } finally {
      chunks.unpersist(true);
    }
  }

  private static Census census(JavaRDD<Chunk> chunks) {
    if (chunks.getNumPartitions() > MERGERS) {
      chunks.count(); // Reads on every core, before the merge narrows to a few.
    }
    return chunks
        .coalesce(MERGERS)
        .mapPartitions(
            some -> {
              Census merged = some.hasNext() ? some.next().census() : new Census();
              some.forEachRemaining(chunk -> merged.merge(chunk.census()));
              return List.of(new Parcel<>(merged).bytes()).iterator();
            })
        .collect()
        .stream()
        .map(Parcel::<Census>open)
        .reduce(Census::merge)
        .orElseGet(Census::new);
  }

  /** The first vertex of each block, and then the number of vertices. */
  private static int[] blockStarts(Census census, VertexIds ids) {
    long[] load = new long[ids.size()];
    int[] vertices = census.vertices(ids);
    for (int number = 0; number < vertices.length; number++) {
      load[vertices[number]] = census.degree(number) + 1;
    }
    long total = LongStream.of(load).sum();
    long blocks =
        Math.max((total - 1) / LARGEST_BLOCK + 1, Math.min(FEWEST_BLOCKS, total / SMALLEST_BLOCK));
    IntArrayList starts = IntArrayList.of(0);
    long before = 0;
    for (int v = 0; v < load.length; v++) {
      if (before >= starts.size() * ((total - 1) / blocks + 1)) {
        starts.add(v);
      }
      before += load[v];
    }
    starts.add(load.length);
    return starts.toIntArray();
  }

  private static Row row(
      int first, int end, Iterator<Tuple2<Integer, byte[]>> pieces, boolean capacitated) {
    List<StoredSlice.Piece> unpacked = new ArrayList<>();
    pieces.forEachRemaining(piece -> unpacked.add(Packing.piece(piece._2())));
    return RowFactory.create(
        (Object) Packing.pack(StoredSlice.of(first, end, unpacked, capacitated)));
  }
}
