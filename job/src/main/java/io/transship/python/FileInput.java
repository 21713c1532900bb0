package io.transship.python;

import io.transship.api.InputException;
import io.transship.io.ReadOptions;
import io.transship.io.costs.CostsReader;
import io.transship.io.format.Format;
import io.transship.io.mass.MassReader;
import io.transship.io.mass.Masses;
import io.transship.io.store.InputFiles;
import io.transship.io.store.LocalStorage;
import io.transship.io.store.Storage;
import io.transship.io.store.TableFormat;
import io.transship.io.table.Table;
import io.transship.operation.Backend;
import org.jspecify.annotations.Nullable;

/** A path, or a catalog table written as {@code table:name}. */
public record FileInput(String path) implements Input {
  /** Whether this local path holds a format that only Spark reads, such as Parquet. */
  public boolean needsSpark() {
    Storage storage = LocalStorage.INSTANCE;
    try {
      return TableFormat.at(storage, path) != null
          || Format.of(storage, InputFiles.find(storage, path).get(0), ReadOptions.DETECT)
              .needsSpark();
    } catch (InputException unreadable) {
      return false; // The fault is reported when the job opens the path.
    }
  }

  @Override
  public Table table(Host host, ReadOptions read) {
    return host.backend().table(path, read);
  }

  @Override
  public Backend.EdgeInput edges(Host host, ReadOptions read) {
    return host.backend().edges(path, read);
  }

  @Override
  public Backend.EdgeInput costs(Host host, ReadOptions read, CostsReader.@Nullable Layout layout) {
    return host.backend().costs(path, read, layout);
  }

  @Override
  public Masses masses(Host host, ReadOptions read, MassReader reader) {
    return host.backend().masses(path, read, reader);
  }
}
