package io.transship.io.store;

import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.ArrayList;
import java.util.List;

/**
 * Expands glob patterns, which may stand at any level of a path. A name that exists is taken
 * literally, even if it has characters such as {@code [1]} in it.
 */
final class PathPatterns {
  private static final String ANY_DEPTH = "**";

  private PathPatterns() {}

  static boolean isPattern(String path) {
    return path.chars().anyMatch(c -> "*?{[".indexOf(c) >= 0);
  }

  /** The files and folders under a folder that match a relative pattern, given name by name. */
  static List<Storage.Entry> expand(Storage storage, Storage.Entry folder, List<String> names)
      throws IOException {
    if (names.isEmpty()) {
      return List.of(folder);
    }
    if (!folder.folder()) {
      return List.of();
    }
    String name = names.get(0);
    List<String> rest = names.subList(1, names.size());
    List<Storage.Entry> children = InputFiles.children(storage, folder);
    List<Storage.Entry> found = new ArrayList<>();
    if (name.equals(ANY_DEPTH)) {
      found.addAll(expand(storage, folder, rest));
    }
    for (Storage.Entry child : matching(children, name)) {
      found.addAll(expand(storage, child, name.equals(ANY_DEPTH) ? names : rest));
    }
    return found;
  }

  private static List<Storage.Entry> matching(List<Storage.Entry> entries, String name) {
    List<Storage.Entry> literal =
        entries.stream().filter(entry -> entry.name().equals(name)).toList();
    if (!literal.isEmpty()) {
      return literal;
    }
    PathMatcher pattern = FileSystems.getDefault().getPathMatcher("glob:" + name);
    return entries.stream()
        .filter(entry -> !entry.hidden() && pattern.matches(Path.of(entry.name())))
        .toList();
  }
}
