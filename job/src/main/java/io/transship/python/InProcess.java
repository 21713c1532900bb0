package io.transship.python;

import io.transship.engine.memory.MemoryBackend;
import io.transship.io.table.Table;
import io.transship.operation.Backend;
import io.transship.result.Column;
import io.transship.result.OperationResult;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** The memory engine, in a JVM that lives inside the Python process. */
public final class InProcess implements Host {
  private final MemoryBackend backend = new MemoryBackend();

  /** Takes a table of an earlier result, for a warm start or a report. */
  public void standIn(String name, ArrayTable table) {
    backend.standIn(name, table.table());
  }

  @Override
  public Backend backend() {
    return backend;
  }

  @Override
  public Backend.EdgeInput edges(Table table) {
    return backend.edges(table);
  }

  @Override
  public List<Column> flows(OperationResult result) {
    List<Column> sparse = Objects.requireNonNull(result.tables().get("flows"));
    List<Object[]> rows = new ArrayList<>();
    return backend.completeFlows(result, rows::add) ? Answer.flowColumns(sparse, rows) : sparse;
  }
}
