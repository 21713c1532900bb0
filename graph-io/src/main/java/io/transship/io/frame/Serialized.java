package io.transship.io.frame;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;

/**
 * A value in Java's serialized form. Everything that passes between the driver and the executors is
 * sent in this form, because the session may be set to Kryo, which fails on records and lambdas.
 */
public final class Serialized<T> implements Serializable {
  private static final long serialVersionUID = 1;

  private final byte[] bytes;

  public Serialized(T value) {
    ByteArrayOutputStream buffer = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(buffer)) {
      out.writeObject(value);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    bytes = buffer.toByteArray();
  }

  /**
   * The bare bytes. Tasks return these, because the Spark thread that receives a result cannot load
   * classes from a jar that was added to a running session.
   */
  public byte[] bytes() {
    return bytes;
  }

  /** A fresh copy of the value. */
  public T open() {
    return open(bytes);
  }

  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"}) // The caller packed a T.
  public static <T> T open(byte[] bytes) {
    try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes))) {
      return (T) in.readObject();
    } catch (IOException | ClassNotFoundException e) {
      throw new IllegalStateException(e);
    }
  }
}
