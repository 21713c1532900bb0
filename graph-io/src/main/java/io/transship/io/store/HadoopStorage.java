package io.transship.io.store;

import io.transship.api.InputException;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.util.SerializableConfiguration;
import org.jspecify.annotations.Nullable;

/** HDFS, object stores and whatever else Hadoop has a file system for. */
public final class HadoopStorage implements Storage {
  private static final long serialVersionUID = 1;

  /** Any other file system is taken for an object store, which is safe on all. */
  private static final Set<String> ATOMIC_SCHEMES = Set.of("hdfs", "webhdfs", "swebhdfs");

  private final SerializableConfiguration configuration;

  private HadoopStorage(Configuration configuration) {
    this.configuration = new SerializableConfiguration(configuration);
  }

  /** The storage that holds a path. Local files bypass Hadoop, which would add checksum files. */
  public static Storage of(String path, Configuration configuration) {
    if (path.isBlank()) {
      throw new InputException("A path is empty. Name a file or a folder.");
    }
    Matcher named = Pattern.compile("([a-zA-Z][a-zA-Z0-9+.-]+):/.*").matcher(path);
    String scheme =
        named.matches() ? named.group(1) : FileSystem.getDefaultUri(configuration).getScheme();
    return scheme.equals("file") ? LocalStorage.INSTANCE : new HadoopStorage(configuration);
  }

  @Override
  public String absolute(String path) throws IOException {
    return system(path).makeQualified(new Path(path)).toString();
  }

  @Override
  public @Nullable Entry stat(String path) throws IOException {
    try {
      return entry(system(path).getFileStatus(new Path(path)));
    } catch (FileNotFoundException absent) {
      return null;
    }
  }

  @Override
  public List<Entry> list(String folder) throws IOException {
    return Stream.of(system(folder).listStatus(new Path(folder)))
        .map(HadoopStorage::entry)
        .sorted(Comparator.comparing(Entry::path))
        .toList();
  }

  @Override
  public InputStream open(String path, long offset) throws IOException {
    FSDataInputStream in = system(path).open(new Path(path));
    in.seek(offset);
    return in;
  }

  @Override
  public OutputStream create(String path) throws IOException {
    return system(path).create(new Path(path));
  }

  @Override
  public void rename(String from, String to) throws IOException {
    // Hadoop would move the source into an existing folder instead of failing.
    if (exists(to) || !system(from).rename(new Path(from), new Path(to))) {
      throw new IOException("could not rename " + from + " to " + to);
    }
  }

  @Override
  public boolean renamesAtomically(String path) throws IOException {
    return ATOMIC_SCHEMES.contains(system(path).getUri().getScheme());
  }

  @Override
  public void delete(String path) throws IOException {
    system(path).delete(new Path(path), true);
  }

  private FileSystem system(String path) throws IOException {
    try {
      return new Path(path).getFileSystem(configuration.value());
    } catch (RuntimeException e) { // This is how Hadoop reports a missing connector or host.
      throw new IOException(e.getMessage(), e);
    }
  }

  private static Entry entry(FileStatus file) {
    return new Entry(
        file.getPath().toString(), file.isDirectory(), file.getLen(), file.getModificationTime());
  }
}
