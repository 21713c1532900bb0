package io.transship.operation;

import io.transship.api.Unbalanced;
import io.transship.io.bind.Planning;
import io.transship.io.bind.Purpose;
import io.transship.io.table.Ids;
import io.transship.result.Operation;
import java.io.Serializable;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What the user asked of {@code flow}, {@code transport} or {@code maxflow}, apart from the tables
 * and the solver's settings.
 *
 * @param unbalanced null for the command's default
 * @param sources the ids where a maximum flow begins
 */
public record FlowOptions(
    Operation operation,
    @Nullable Unbalanced unbalanced,
    Planning planning,
    boolean capacityPerGroup,
    boolean deliveries,
    List<Object> sources,
    List<Object> sinks)
    implements Serializable {
  /** A plain flow. */
  public static FlowOptions of(Unbalanced rule) {
    return new Builder(Operation.FLOW).unbalanced(rule).build();
  }

  Purpose purpose() {
    return operation == Operation.TRANSPORT
        ? Purpose.TRANSPORT
        : operation == Operation.MAXFLOW ? Purpose.MAX_FLOW : Purpose.FLOW;
  }

  /**
   * Whether the driver makes the table of flows. Otherwise the engine completes it as it writes.
   */
  boolean listsFlowsOnDriver() {
    return operation != Operation.FLOW || deliveries || !planning.equals(Planning.NONE);
  }

  FlowOptions between(List<Object> from, List<Object> to) {
    return new FlowOptions(operation, unbalanced, planning, capacityPerGroup, deliveries, from, to);
  }

  /** Collects the options one by one. */
  public static final class Builder {
    private final Operation operation;
    private final Set<String> keepColumns = new LinkedHashSet<>();
    private final Set<Object> sources = new LinkedHashSet<>();
    private final Set<Object> sinks = new LinkedHashSet<>();
    private @Nullable Unbalanced unbalanced;
    private @Nullable String groupBy;
    private boolean maximize;
    private boolean capacityPerGroup;
    private boolean deliveries;

    public Builder(Operation operation) {
      this.operation = operation;
    }

    public Builder unbalanced(@Nullable Unbalanced rule) {
      unbalanced = rule;
      return this;
    }

    public Builder maximize(boolean value) {
      maximize = value;
      return this;
    }

    public Builder groupBy(@Nullable String column) {
      groupBy = column;
      return this;
    }

    public Builder capacityPerGroup(boolean value) {
      capacityPerGroup = value;
      return this;
    }

    public Builder deliveries(boolean value) {
      deliveries = value;
      return this;
    }

    public Builder keepColumns(List<String> columns) {
      columns.stream().map(String::strip).forEach(keepColumns::add);
      return this;
    }

    public Builder sources(List<?> ids) {
      ids.stream().map(Ids::of).forEach(sources::add);
      return this;
    }

    public Builder sinks(List<?> ids) {
      ids.stream().map(Ids::of).forEach(sinks::add);
      return this;
    }

    public FlowOptions build() {
      return new FlowOptions(
          operation,
          unbalanced,
          new Planning(maximize, groupBy, List.copyOf(keepColumns)),
          capacityPerGroup,
          deliveries,
          List.copyOf(sources),
          List.copyOf(sinks));
    }
  }
}
