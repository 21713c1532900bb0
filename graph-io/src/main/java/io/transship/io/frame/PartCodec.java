package io.transship.io.frame;

import io.transship.io.store.Storage;
import io.transship.io.table.Table;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;

/**
 * Serializes the parts of a file without the storage that they all refer to. A Hadoop storage holds
 * about 100 kB of settings. This codec carries it once, in the closure that Spark broadcasts for a
 * stage, so that each task receives only a small part.
 */
record PartCodec(Storage storage) implements Serializable {
  /** Stands for the storage inside a serialized part. */
  private enum Placeholder {
    STORAGE
  }

  byte[] encode(Table.Part part) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out =
        new ObjectOutputStream(bytes) {
          {
            enableReplaceObject(true);
          }

          @Override
          protected Object replaceObject(Object object) {
            return object instanceof Storage ? Placeholder.STORAGE : object;
          }
        }) {
      out.writeObject(part);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  Table.Part decode(byte[] bytes) {
    try (ObjectInputStream in =
        new ObjectInputStream(new ByteArrayInputStream(bytes)) {
          {
            enableResolveObject(true);
          }

          @Override
          protected Object resolveObject(Object object) {
            return object instanceof Placeholder ? storage : object;
          }
        }) {
      return (Table.Part) in.readObject();
    } catch (IOException | ClassNotFoundException e) {
      throw new IllegalStateException(e);
    }
  }
}
