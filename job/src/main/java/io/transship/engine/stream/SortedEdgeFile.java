package io.transship.engine.stream;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import io.transship.api.InputException;
import io.transship.io.store.InputFiles;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.util.Iterator;
import java.util.stream.Stream;

/**
 * Edges in a temporary file, sorted by their ends, with one edge for each pair of vertices. The
 * operating system frees the file when it is closed or the process ends.
 */
final class SortedEdgeFile implements Iterable<MergedEdge>, AutoCloseable {
  private static final int BUFFER_BYTES = 1 << 15;

  private final FileChannel file;
  private long size;

  /** Writes edges that come sorted by their ends, and merges those that have the same ends. */
  SortedEdgeFile(Iterator<MergedEdge> sorted) {
    try {
      file =
          FileChannel.open(
              Files.createTempFile("transship", ".edges"), READ, WRITE, DELETE_ON_CLOSE);
    } catch (IOException e) {
      throw failure(e);
    }
    try {
      write(sorted);
    } catch (IOException e) {
      close();
      throw failure(e);
    }
  }

  private void write(Iterator<MergedEdge> sorted) throws IOException {
    DataOutputStream out =
        new DataOutputStream(
            new BufferedOutputStream(Channels.newOutputStream(file), BUFFER_BYTES));
    MergedEdge current = sorted.hasNext() ? sorted.next() : null;
    while (current != null) {
      MergedEdge next = sorted.hasNext() ? sorted.next() : null;
      if (next != null && next.ends() == current.ends()) {
        current = current.merge(next);
      } else {
        current.write(out);
        size++;
        current = next;
      }
    }
    out.flush();
  }

  /** Reads the file from its start. Only one such reading can be under way at a time. */
  @Override
  public Iterator<MergedEdge> iterator() {
    try {
      DataInputStream in =
          new DataInputStream(
              new BufferedInputStream(Channels.newInputStream(file.position(0)), BUFFER_BYTES));
      return Stream.generate(() -> read(in)).limit(size).iterator();
    } catch (IOException e) {
      throw failure(e);
    }
  }

  private static MergedEdge read(DataInputStream in) {
    try {
      return MergedEdge.read(in);
    } catch (IOException e) {
      throw failure(e);
    }
  }

  @Override
  public void close() {
    try {
      file.close();
    } catch (IOException e) {
      throw failure(e);
    }
  }

  private static InputException failure(IOException cause) {
    return new InputException(
        "Cannot sort the edges in "
            + System.getProperty("java.io.tmpdir")
            + ": "
            + InputFiles.reason(cause)
            + ". Make room there, or set -Djava.io.tmpdir in TRANSSHIP_OPTS.",
        cause);
  }
}
