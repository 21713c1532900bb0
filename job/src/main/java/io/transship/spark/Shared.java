package io.transship.spark;

import io.transship.io.frame.Parcel;
import java.io.Serializable;
import java.util.Map;
import java.util.WeakHashMap;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;

/**
 * A broadcast value, unpacked once on each executor. Only its bytes are broadcast: in local mode
 * Spark hands tasks the driver's own object, whose classes they may not share if the jar was added
 * to a running session.
 */
final class Shared<T> implements Serializable {
  private static final long serialVersionUID = 1;

  /** By the identity of the bytes, for as long as Spark keeps those. */
  private static final Map<Object, Object> UNPACKED = new WeakHashMap<>();

  private final Broadcast<byte[]> bytes;

  Shared(JavaSparkContext context, T value) {
    bytes = context.broadcast(new Parcel<>(value).bytes());
  }

  @SuppressWarnings("unchecked") // The constructor packed a T.
  T get() {
    byte[] packed = bytes.value();
    synchronized (UNPACKED) {
      return (T) UNPACKED.computeIfAbsent(packed, same -> Parcel.open(packed));
    }
  }

  void destroy(boolean blocking) {
    bytes.destroy(blocking);
  }
}
