package io.transship.operation;

import io.transship.io.ReadOptions;
import io.transship.io.bind.EdgeReader;
import io.transship.io.format.Format;
import io.transship.io.mass.MassReader;
import io.transship.io.mass.Masses;
import io.transship.io.mass.Picture;
import io.transship.io.result.WriteOptions;
import io.transship.io.store.Storage;
import io.transship.io.table.Heading;
import io.transship.io.table.Table;
import io.transship.pass.Engine;
import io.transship.pass.Slice;
import java.io.IOException;

/** What an engine does for one job: reading, holding the edges, and writing. */
public interface Backend extends AutoCloseable {
  /** The engine's name, for the summary. */
  String name();

  Storage storage(String path);

  /** A table with at most a row a vertex, for the driver to read. */
  Table table(String input, ReadOptions options);

  EdgeInput edges(String input, ReadOptions options);

  /** A picture, a matrix or a table of points. */
  default Masses masses(String input, ReadOptions options, MassReader reader) {
    Picture picture =
        Format.catalogName(input, options) == null ? Picture.read(storage(input), input) : null;
    return picture != null ? picture : reader.read(table(input, options));
  }

  /** An engine over slices that are computed and not read. */
  Engine hold(int slices, Engine.Task<Integer, Slice> maker);

  /** Writes the tables of an answer under a folder. */
  void write(Answer answer, String folder, WriteOptions options) throws IOException;

  /** Frees all that the job holds. */
  @Override
  void close();

  /** An edge table, not yet read. */
  interface EdgeInput {
    Heading heading();

    Graph load(EdgeReader reader);
  }

  /** A loaded edge table. */
  record Graph(Engine engine, VertexIds ids, Census census) {}
}
