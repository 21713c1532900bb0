package io.transship.io.frame;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.SequenceInputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;

/**
 * A broadcast value, unpacked once on each executor. Only its bytes are broadcast: in local mode
 * Spark hands tasks the driver's own object, whose classes they may not share if the jar was added
 * to a running session. The bytes go in pieces, since one array holds at most 2 GB.
 */
public final class BroadcastValue<T> implements Serializable {
  private static final long serialVersionUID = 1;
  private static final int PIECE_BYTES = 1 << 28;

  /** The unpacked values by the identity of their first piece, for as long as Spark keeps that. */
  private static final Map<Object, Object> UNPACKED = new WeakHashMap<>();

  private final ArrayList<Broadcast<byte[]>> pieces = new ArrayList<>();

  public BroadcastValue(JavaSparkContext context, T value) {
    this(context, value, PIECE_BYTES);
  }

  public BroadcastValue(JavaSparkContext context, T value, int pieceBytes) {
    ByteArrayOutputStream cutter =
        new ByteArrayOutputStream() {
          @Override
          public synchronized void write(byte[] bytes, int offset, int length) {
            if (count >= pieceBytes) {
              close();
            }
            super.write(bytes, offset, length);
          }

          @Override
          public synchronized void close() {
            pieces.add(context.broadcast(toByteArray()));
            reset();
          }
        };
    try (ObjectOutputStream out = new ObjectOutputStream(cutter)) {
      out.writeObject(value);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @SuppressWarnings("unchecked") // The constructor packed a T.
  public T get() {
    List<byte[]> bytes = pieces.stream().map(Broadcast::value).toList();
    synchronized (UNPACKED) {
      return (T) UNPACKED.computeIfAbsent(bytes.get(0), first -> unpack(bytes));
    }
  }

  public int pieces() {
    return pieces.size();
  }

  public void destroy(boolean blocking) {
    pieces.forEach(piece -> piece.destroy(blocking));
  }

  private static Object unpack(List<byte[]> bytes) {
    var streams = Collections.enumeration(bytes.stream().map(ByteArrayInputStream::new).toList());
    try (ObjectInputStream in = new ObjectInputStream(new SequenceInputStream(streams))) {
      return in.readObject();
    } catch (IOException | ClassNotFoundException e) {
      throw new IllegalStateException(e);
    }
  }
}
