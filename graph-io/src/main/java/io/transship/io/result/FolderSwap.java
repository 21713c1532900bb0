package io.transship.io.result;

import io.transship.io.store.Storage;
import java.io.IOException;

/**
 * Puts a finished folder in the place of another, in steps after each of which the process may be
 * killed. The next process then calls {@link #recover}, and finds one of the two whole.
 */
sealed interface FolderSwap permits SwapByRenames, SwapByRecord {
  static FolderSwap of(Storage storage, String path) throws IOException {
    return storage.renamesAtomically(path)
        ? new SwapByRenames(storage, path)
        : new SwapByRecord(storage, path);
  }

  /** A hidden name beside a folder. */
  static String sibling(String path, String suffix) {
    int name = path.lastIndexOf('/') + 1;
    return path.substring(0, name) + "." + path.substring(name) + ".transship-" + suffix;
  }

  /** The start of the names of folders that no one needs once a swap has been recovered. */
  static String stagingPrefix(String path) {
    return sibling(path, "new-");
  }

  /** Swaps in a folder that has its summary, and whose name has the {@link #stagingPrefix}. */
  void swapIn(String staging) throws IOException;

  /** Finishes or undoes a swap that was interrupted, if there is one. */
  void recover() throws IOException;
}
