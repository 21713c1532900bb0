package io.transship.python;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.transship.io.bind.VertexCoordinates;
import io.transship.io.result.ResultFolder;
import io.transship.io.store.LocalStorage;
import io.transship.io.store.Storage;
import io.transship.report.ReportPage;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import org.jspecify.annotations.Nullable;

/** What Python does with a result that it holds, once it has saved it in a scratch folder. */
public final class Folders {
  private Folders() {}

  /** Copies the result to any storage that the host reaches, whole or not at all. */
  public static void publish(Host host, String scratch, String target, boolean overwrite) {
    ResultFolder saved = new ResultFolder(LocalStorage.INSTANCE, scratch);
    Storage storage = host.backend().storage(target);
    new ResultFolder(storage, target)
        .publish(
            overwrite,
            staging -> {
              for (Storage.Entry table : LocalStorage.INSTANCE.list(scratch)) {
                if (table.folder()) {
                  copy(table, storage, staging + "/" + table.name());
                }
              }
              return saved.summary();
            });
  }

  /** The page on a result whose summary is in the folder, and whose tables the host has taken. */
  public static byte[] report(InProcess host, String scratch, @Nullable ArrayTable coordinates) {
    ResultFolder folder = new ResultFolder(LocalStorage.INSTANCE, scratch);
    VertexCoordinates places =
        coordinates == null ? null : VertexCoordinates.read(coordinates.table());
    return new ReportPage(host.backend(), folder, places).html().getBytes(UTF_8);
  }

  private static void copy(Storage.Entry table, Storage storage, String target) throws IOException {
    for (Storage.Entry part : LocalStorage.INSTANCE.list(table.path())) {
      try (InputStream in = LocalStorage.INSTANCE.open(part.path(), 0);
          OutputStream out = storage.create(target + "/" + part.name())) {
        in.transferTo(out);
      }
    }
  }
}
