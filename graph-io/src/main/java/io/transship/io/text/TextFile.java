package io.transship.io.text;

import io.transship.io.store.InputFiles;
import io.transship.io.store.Storage;
import java.io.BufferedInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Serializable;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/**
 * A text file whose compression and character set are known.
 *
 * @param charset the name of its character set
 * @param guessed whether that is only the likeliest code page
 */
public record TextFile(
    Storage storage, Storage.Entry entry, boolean gzipped, String charset, boolean guessed)
    implements Serializable {
  private static final int SAMPLE_BYTES = 1 << 20;

  /** Whole lines of the file, as byte offsets. */
  public record Span(long start, long end) implements Serializable {
    public static final Span WHOLE = new Span(0, Long.MAX_VALUE);
  }

  /** Looks at the start of a file. The given encoding serves where the bytes do not tell. */
  public static TextFile open(Storage storage, Storage.Entry entry, @Nullable String encoding) {
    try (InputStream raw = new BufferedInputStream(storage.open(entry.path(), 0))) {
      raw.mark(2);
      boolean gzipped = raw.read() == 0x1f && raw.read() == 0x8b;
      raw.reset();
      byte[] head = (gzipped ? new GZIPInputStream(raw) : raw).readNBytes(SAMPLE_BYTES);
      Encoding found = Encoding.detect(entry.path(), head, head.length < SAMPLE_BYTES, encoding);
      return new TextFile(storage, entry, gzipped, found.charset().name(), found.guessed());
    } catch (IOException e) {
      throw InputFiles.unreadable(entry.path(), e);
    }
  }

  public String path() {
    return entry.path();
  }

  /** The file's name in lower case, without {@code .gz}. */
  public String plainName() {
    return entry.name().toLowerCase(Locale.ROOT).replaceFirst("\\.gz$", "");
  }

  public Lines lines() {
    return lines(Span.WHOLE);
  }

  public Lines lines(Span span) {
    try {
      InputStream in = storage.open(path(), span.start());
      if (gzipped) {
        in = new GZIPInputStream(in, 1 << 16);
      }
      in = new Bounded(in, span.end() - span.start());
      return new Lines(this, span.start(), new InputStreamReader(in, Charset.forName(charset)));
    } catch (IOException e) {
      throw InputFiles.unreadable(path(), e);
    }
  }

  /** Up to {@code count} lines from the top, blank ones included, and not much over a megabyte. */
  public List<String> head(int count) {
    List<String> head = new ArrayList<>();
    try (Lines lines = lines()) {
      long characters = 0;
      for (String line;
          head.size() < count && characters < SAMPLE_BYTES && (line = lines.next()) != null; ) {
        head.add(line);
        characters += line.length();
      }
    }
    return head;
  }

  /** Cuts the file at line ends into spans of about the given size, where its form allows. */
  public List<Span> spans(long bytes) {
    if (gzipped || charset.startsWith("UTF-16") || charset.startsWith("UTF-32")) {
      return List.of(Span.WHOLE);
    }
    List<Span> spans = new ArrayList<>();
    for (long start = 0; start < entry.size(); ) {
      long end = start + bytes >= entry.size() ? entry.size() : lineEndAfter(start + bytes);
      spans.add(new Span(start, end));
      start = end;
    }
    return spans;
  }

  private long lineEndAfter(long offset) {
    try (InputStream in = new BufferedInputStream(storage.open(path(), offset))) {
      for (long at = offset; at < offset + SAMPLE_BYTES; at++) {
        if (in.read() == '\n') {
          return at + 1;
        }
      }
      return entry.size();
    } catch (IOException e) {
      throw InputFiles.unreadable(path(), e);
    }
  }

  /** The first bytes of a stream. */
  private static final class Bounded extends FilterInputStream {
    private long left;

    Bounded(InputStream in, long length) {
      super(in);
      left = length;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      int read = left == 0 ? -1 : in.read(into, offset, (int) Math.min(length, left));
      left -= Math.max(read, 0);
      return read;
    }
  }
}
