package io.transship.python;

import io.transship.io.ReadOptions;
import io.transship.io.costs.CostsReader;
import io.transship.io.mass.MassReader;
import io.transship.io.mass.Masses;
import io.transship.io.table.Table;
import io.transship.operation.Backend;
import org.jspecify.annotations.Nullable;

/** One argument of a {@link Call}, which is opened in the way that the operation needs it. */
public interface Input {
  /** As a table for the driver, with about one row for each vertex. */
  Table table(Host host, ReadOptions read);

  Backend.EdgeInput edges(Host host, ReadOptions read);

  Backend.EdgeInput costs(Host host, ReadOptions read, CostsReader.@Nullable Layout layout);

  default Masses masses(Host host, ReadOptions read, MassReader reader) {
    return reader.read(table(host, read));
  }
}
