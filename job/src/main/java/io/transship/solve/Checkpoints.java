package io.transship.solve;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Where a solve begins, and where it saves its progress.
 *
 * @param earlier a checkpoint or an earlier result; null to begin from nothing
 */
public record Checkpoints(@Nullable Snapshot earlier, Store store) {
  public static final Checkpoints NONE = new Checkpoints(null, Store.NONE);

  /**
   * Keeps the latest snapshot of a solve. It takes a supplier, so that no snapshot is built when
   * checkpoints are off.
   */
  public interface Store {
    Store NONE = snapshot -> {};

    void save(Supplier<Snapshot> snapshot);
  }
}
