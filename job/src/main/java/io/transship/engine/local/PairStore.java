package io.transship.engine.local;

import io.transship.api.InputException;
import io.transship.io.frame.Serialized;
import io.transship.io.store.Concurrently;
import io.transship.io.store.InputFiles;
import io.transship.pass.Engine;
import io.transship.result.PairBlock;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * The blocks of a distance table, in order. They stay in memory up to an eighth of the heap, and
 * the rest go to temporary files.
 */
final class PairStore implements AutoCloseable {
  private static final long BYTES_PER_PAIR = 12;

  private final List<Supplier<PairBlock>> blocks = new ArrayList<>();
  private final Queue<Path> files = new ConcurrentLinkedQueue<>();
  private final AtomicLong room = new AtomicLong(Runtime.getRuntime().maxMemory() / 8);

  private record Stored(Supplier<PairBlock> block, PairBlock.Totals totals) {}

  /** Makes blocks on all cores, and keeps them after the earlier ones. */
  List<PairBlock.Totals> add(
      int tasks,
      Engine.Task<Integer, PairBlock> maker,
      Engine.Task<PairBlock, PairBlock.Totals> count) {
    List<Stored> made =
        Concurrently.map(
            IntStream.range(0, tasks).boxed().toList(),
            Runtime.getRuntime().availableProcessors(),
            task -> {
              PairBlock block = maker.apply(task);
              PairBlock.Totals totals = count.apply(block);
              boolean fits = room.addAndGet(-BYTES_PER_PAIR * totals.pairs()) >= 0;
              return new Stored(fits ? () -> block : spilled(block), totals);
            });
    made.forEach(stored -> blocks.add(stored.block));
    return made.stream().map(Stored::totals).toList();
  }

  void forEach(Consumer<PairBlock> action) {
    blocks.forEach(block -> action.accept(block.get()));
  }

  @Override
  public void close() {
    blocks.clear();
    for (Path file = files.poll(); file != null; file = files.poll()) {
      file.toFile().delete();
    }
  }

  private Supplier<PairBlock> spilled(PairBlock block) {
    try {
      Path file = Files.createTempFile("transship-pairs", ".bin");
      files.add(file);
      Files.write(file, new Serialized<>(block).bytes());
      return () -> read(file);
    } catch (IOException e) {
      throw new InputException(
          "Cannot keep the table in the folder for temporary files: "
              + InputFiles.reason(e)
              + ". Make room there, or choose another with -Djava.io.tmpdir.",
          e);
    }
  }

  private static PairBlock read(Path file) {
    try {
      return Serialized.open(Files.readAllBytes(file));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
