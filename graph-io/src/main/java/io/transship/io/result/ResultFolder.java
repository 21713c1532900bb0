package io.transship.io.result;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import io.transship.api.InputException;
import io.transship.io.store.InputFiles;
import io.transship.io.store.Storage;
import io.transship.io.table.Ids;
import java.io.IOException;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Publishes a result completely or not at all. It is written into a hidden folder beside the
 * target, and then swapped in by two renames. If the process is killed between them, the old result
 * is left under a hidden name, and the next command that opens the folder puts it back.
 */
public final class ResultFolder {
  public static final int FORMAT_VERSION = 1;

  private static final String SUMMARY = "summary.json";
  private static final String REPORT = "report.html";
  private static final String CLAIM = "_writing";
  private static final Set<String> CONTENTS =
      Set.of(
          SUMMARY,
          "flows",
          "potentials",
          "leftover",
          "distances",
          "routes",
          "edges",
          "embedding",
          REPORT,
          "_SUCCESS",
          ".DS_Store",
          ".summary.json.crc");
  private static final Gson JSON =
      new GsonBuilder().setPrettyPrinting().serializeNulls().disableHtmlEscaping().create();

  private final Storage storage;
  private final String path;

  /** Writes the tables of a result into a folder. */
  public interface Contents {
    /** Returns the summary, which is written last. */
    JsonObject writeInto(String folder) throws IOException;
  }

  public ResultFolder(Storage storage, String path) {
    this.storage = storage;
    try {
      this.path = storage.absolute(path);
    } catch (IOException | IllegalArgumentException e) {
      throw InputFiles.unreadable(path, e);
    }
  }

  public String path() {
    return path;
  }

  public Storage storage() {
    return storage;
  }

  public static String toJson(JsonObject summary) {
    return JSON.toJson(summary) + "\n";
  }

  /** The summary of the result in this folder. */
  public JsonObject summary() {
    try {
      recover();
      JsonObject summary = parseSummary();
      if (summary == null) {
        throw new InputException(path + " is not a result: it has no readable " + SUMMARY + ".");
      }
      if (summary.get("format_version").getAsInt() > FORMAT_VERSION) {
        throw new InputException(
            path + " was written by a later release of Transship. Upgrade to read it.");
      }
      return summary;
    } catch (IOException e) {
      throw InputFiles.unreadable(path, e);
    }
  }

  /** Refuses now, before any work, what {@link #publish} would refuse later. */
  public void checkWritable(boolean overwrite) {
    try {
      recover();
      checkReplaceable(overwrite);
      String probe = sibling("new-" + UUID.randomUUID());
      storage.write(probe, new byte[0]);
      storage.delete(probe);
    } catch (IOException e) {
      throw unwritable(e);
    }
  }

  public void publish(boolean overwrite, Contents contents) {
    checkWritable(overwrite);
    String staging = sibling("new-" + UUID.randomUUID());
    try {
      try {
        removeAbandoned();
        storage.write(staging + "/" + CLAIM, new byte[0]);
        JsonObject summary = contents.writeInto(staging);
        if (!storage.exists(staging + "/" + CLAIM)) {
          throw new IOException("another run is writing the same result");
        }
        storage.delete(staging + "/" + CLAIM);
        storage.write(staging + "/" + SUMMARY, toJson(summary).getBytes(UTF_8));
        checkReplaceable(overwrite);
        if (storage.exists(path)) {
          storage.rename(path, sibling("old"));
        }
        storage.rename(staging, path);
      } finally {
        storage.delete(staging);
        recover();
      }
    } catch (IOException e) {
      throw unwritable(e);
    }
  }

  /** Writes the HTML report beside the tables, and returns its path. */
  public String addReport(String html) {
    try {
      storage.write(path + "/" + REPORT, html.getBytes(UTF_8));
      return path + "/" + REPORT;
    } catch (IOException e) {
      throw new InputException("Cannot write into " + path + ": " + InputFiles.reason(e) + ".", e);
    }
  }

  /**
   * Finishes a swap that was interrupted. The old result returns unless the new one is in place.
   */
  private void recover() throws IOException {
    String old = sibling("old");
    if (!storage.exists(old)) {
      return;
    }
    if (storage.exists(path) && storage.list(path).isEmpty()) {
      storage.delete(path);
    }
    if (!storage.exists(path)) {
      storage.rename(old, path);
    } else if (storage.exists(path + "/" + SUMMARY)) {
      // It is renamed first, so that a half-deleted result is never taken for the old one.
      String spent = sibling("new-" + UUID.randomUUID());
      storage.rename(old, spent);
      storage.delete(spent);
    }
  }

  private void removeAbandoned() throws IOException {
    String prefix = sibling("new-");
    int slash = prefix.lastIndexOf('/');
    for (Storage.Entry entry : storage.list(prefix.substring(0, slash + 1))) {
      if (entry.name().startsWith(prefix.substring(slash + 1))) {
        storage.delete(entry.path());
      }
    }
  }

  private void checkReplaceable(boolean overwrite) throws IOException {
    Storage.Entry existing = storage.stat(path);
    if (existing == null || (existing.folder() && storage.list(path).isEmpty())) {
      return;
    }
    if (!existing.folder() || parseSummary() == null) {
      throw new InputException(
          path
              + " exists and is not a result, so it will not be replaced. Choose another"
              + " --output.");
    }
    if (!overwrite) {
      throw new InputException(
          path
              + " already holds a result. Add --overwrite to replace it, or choose another"
              + " --output.");
    }
    for (Storage.Entry entry : storage.list(path)) {
      if (!CONTENTS.contains(entry.name())) {
        throw new InputException(
            path
                + " holds "
                + Ids.quote(entry.name())
                + ", which is no part of a result and would be lost. Move it, or choose another"
                + " --output.");
      }
    }
  }

  private @Nullable JsonObject parseSummary() throws IOException {
    if (!storage.exists(path + "/" + SUMMARY)) {
      return null;
    }
    try {
      JsonElement summary =
          JsonParser.parseString(new String(storage.read(path + "/" + SUMMARY), UTF_8));
      boolean ours =
          summary instanceof JsonObject fields
              && fields.get("format_version") instanceof JsonPrimitive version
              && version.isNumber()
              && fields.has("operation");
      return ours ? summary.getAsJsonObject() : null;
    } catch (JsonParseException notJson) {
      return null;
    }
  }

  private String sibling(String suffix) {
    int name = path.lastIndexOf('/') + 1;
    return path.substring(0, name) + "." + path.substring(name) + ".transship-" + suffix;
  }

  private InputException unwritable(IOException cause) {
    return new InputException(
        "Cannot write " + path + ": " + InputFiles.reason(cause) + ". Choose another --output.",
        cause);
  }
}
