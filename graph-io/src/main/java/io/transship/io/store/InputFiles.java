package io.transship.io.store;

import io.transship.api.InputException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Finds the data files that a path stands for. */
public final class InputFiles {
  private InputFiles() {}

  /** The file itself, the files under a folder, or the matches of a pattern in the last name. */
  public static List<Storage.Entry> find(Storage storage, String path) {
    try {
      List<Storage.Entry> files = new ArrayList<>();
      List<Storage.Entry> matches = matches(storage, storage.absolute(path));
      if (matches.isEmpty()) {
        throw new InputException(path + " does not exist. Check the path.");
      }
      for (Storage.Entry match : matches) {
        collect(storage, match, files);
      }
      if (files.isEmpty()) {
        throw new InputException(path + " is empty. Name a file or folder that holds data.");
      }
      return files;
    } catch (IOException | IllegalArgumentException e) {
      throw unreadable(path, e);
    }
  }

  public static InputException unreadable(String path, Exception cause) {
    return new InputException(
        "Cannot read " + path + ": " + reason(cause) + ". Check that it is whole and readable.",
        cause);
  }

  /** What went wrong with a file, in a few words. */
  public static String reason(Exception cause) {
    if (cause instanceof AccessDeniedException) {
      return "permission denied";
    }
    String message = Objects.requireNonNullElse(cause.getMessage(), "it ends too early");
    return message.lines().findFirst().orElse(message);
  }

  private static List<Storage.Entry> matches(Storage storage, String path) throws IOException {
    Storage.Entry entry = storage.stat(path);
    if (entry != null) {
      return List.of(entry);
    }
    String folder = path.substring(0, path.lastIndexOf('/') + 1);
    String name = path.substring(folder.length());
    if (!name.matches(".*[*?{\\[].*") || !storage.exists(folder)) {
      return List.of();
    }
    PathMatcher pattern = FileSystems.getDefault().getPathMatcher("glob:" + name);
    return storage.list(folder).stream()
        .filter(child -> !child.hidden() && pattern.matches(Path.of(child.name())))
        .toList();
  }

  private static void collect(Storage storage, Storage.Entry entry, List<Storage.Entry> files)
      throws IOException {
    if (entry.folder()) {
      for (Storage.Entry child : storage.list(entry.path())) {
        if (!child.hidden()) {
          collect(storage, child, files);
        }
      }
    } else if (entry.size() > 0) {
      files.add(entry);
    }
  }
}
