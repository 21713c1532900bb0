package io.transship.io.store;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.Collections;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;

/** A zip archive, Zip64 included, whose members are checked against their checksums when read. */
public final class ZipArchive implements Closeable {
  private final ZipFile zip;

  public ZipArchive(Storage storage, Storage.Entry file) throws IOException {
    StorageChannel channel = new StorageChannel(storage, file);
    try {
      zip = new ZipFile(channel);
    } catch (IOException | RuntimeException e) {
      channel.close();
      throw new IOException("it is a zip file that is damaged or cut short", e);
    }
  }

  /** The names of the files in the archive. */
  public List<String> members() {
    return Collections.list(zip.getEntries()).stream()
        .filter(entry -> !entry.isDirectory())
        .map(ZipArchiveEntry::getName)
        .toList();
  }

  /** Whether this is a spreadsheet, which is a zip archive of XML files. */
  public boolean isWorkbook() {
    return members().stream().anyMatch(name -> name.startsWith("xl/") || name.equals("mimetype"));
  }

  /** The size that the archive declares for a member once it is unpacked. */
  public long unpackedSize(String member) throws IOException {
    return entry(member).getSize();
  }

  public long packedSize(String member) throws IOException {
    return entry(member).getCompressedSize();
  }

  /** The content of a member. The stream fails if it is longer than declared, or corrupt. */
  public InputStream open(String member) throws IOException {
    ZipArchiveEntry entry = entry(member);
    if (!zip.canReadEntryData(entry)) {
      throw new IOException("it is encrypted, or packed by an unknown method");
    }
    return new CheckedInputStream(zip.getInputStream(entry), new CRC32()) {
      private long count;

      @Override
      public int read(byte[] into, int offset, int length) throws IOException {
        int read = super.read(into, offset, length);
        count += Math.max(read, 0);
        if (count > entry.getSize() || (read < 0 && getChecksum().getValue() != entry.getCrc())) {
          throw new IOException("its content does not match its declared size or checksum");
        }
        return read;
      }
    };
  }

  private ZipArchiveEntry entry(String member) throws IOException {
    ZipArchiveEntry entry = zip.getEntry(member);
    if (entry == null) {
      throw new IOException("it has no member " + member);
    }
    return entry;
  }

  @Override
  public void close() throws IOException {
    zip.close();
  }
}
