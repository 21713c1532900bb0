package io.transship.operation;

import io.transship.result.OperationResult;
import io.transship.result.Summary;
import java.util.List;
import java.util.function.Consumer;

/** Puts tables of a result into a catalog, as a {@link Publication} says. */
public interface Publisher {
  Publisher NONE = (result, summary, onWarning) -> List.of();

  /** Returns what was published, which is nothing unless the result is certified. */
  List<Publication.Target> publish(
      OperationResult result, Summary summary, Consumer<String> onWarning);
}
