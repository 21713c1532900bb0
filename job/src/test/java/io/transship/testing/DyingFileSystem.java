package io.transship.testing;

import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.permission.FsPermission;

/**
 * The local disk under the scheme {@code dying}. After a set number of writes it takes no more, not
 * even those that would clean up, so the files stay as a killed process would leave them.
 */
public final class DyingFileSystem extends RawLocalFileSystem {
  private static final AtomicLong WRITES_LEFT = new AtomicLong(Long.MAX_VALUE);

  /** Runs some work with so many writes allowed. True if it tried more. */
  public static boolean killedAfter(long writes, Runnable work) {
    WRITES_LEFT.set(writes);
    try {
      work.run();
      return WRITES_LEFT.get() < 0;
    } finally {
      WRITES_LEFT.set(Long.MAX_VALUE);
    }
  }

  @Override
  public URI getUri() {
    return URI.create("dying:///");
  }

  @Override
  public String getScheme() {
    return "dying";
  }

  @Override
  public FileStatus getFileStatus(Path path) throws IOException {
    // The inherited status looks up its permissions by a URI, which must then be of a plain file.
    FileStatus local = super.getFileStatus(path);
    return new FileStatus(
        local.getLen(),
        local.isDirectory(),
        1,
        local.getBlockSize(),
        local.getModificationTime(),
        local.getPath());
  }

  @Override
  protected OutputStream createOutputStreamWithMode(Path path, boolean append, FsPermission mode)
      throws IOException {
    write();
    return super.createOutputStreamWithMode(path, append, mode);
  }

  @Override
  public boolean rename(Path from, Path to) throws IOException {
    write();
    return super.rename(from, to);
  }

  @Override
  public boolean delete(Path path, boolean recursive) throws IOException {
    write();
    return super.delete(path, recursive);
  }

  /** Hadoop would start a process for each call. */
  @Override
  public void setPermission(Path path, FsPermission permission) {}

  private static void write() throws IOException {
    if (WRITES_LEFT.decrementAndGet() < 0) {
      throw new IOException("the process was killed");
    }
  }
}
