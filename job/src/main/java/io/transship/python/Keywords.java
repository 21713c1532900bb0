package io.transship.python;

import io.transship.api.Method;
import io.transship.api.Oracle;
import io.transship.api.Unbalanced;
import io.transship.embedding.GridSettings;
import io.transship.io.ReadOptions;
import io.transship.io.bind.EdgeOptions;
import io.transship.io.costs.CostsReader;
import io.transship.io.mass.MassOptions;
import io.transship.io.mass.MassReader;
import io.transship.io.table.ColumnChoices;
import io.transship.io.table.Role;
import io.transship.operation.FlowOptions;
import io.transship.operation.Publication;
import io.transship.operation.SettingsRules;
import io.transship.result.Operation;
import io.transship.solve.Settings;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The keyword arguments of a call, as the settings that the operations take. Python has checked
 * their names and types, and gives each value as text. A list comes one element at a time.
 */
final class Keywords {
  private static final String COLUMN = "_column";

  private final Map<String, List<String>> given = new HashMap<>();

  /** From names and values in turn. */
  Keywords(String[] pairs) {
    for (int i = 0; i < pairs.length; i += 2) {
      given.computeIfAbsent(pairs[i], name -> new ArrayList<>()).add(pairs[i + 1]);
    }
  }

  Settings.Builder settings() {
    Settings.Builder settings =
        new Settings.Builder()
            .textbook(isSet("textbook"))
            .deterministic(isSet("deterministic"))
            .oracle(choice("oracle", Oracle.class))
            .checkpointDir(text("checkpoint_dir"))
            .warmStart(text("warm_start"))
            .driverEdges(parsed("driver_edges", Long::valueOf))
            .timeLimit(parsed("time_limit", Keywords::seconds));
    for (String value : all("epsilon")) {
      settings.epsilon(Double.parseDouble(value));
    }
    for (String value : all("max_passes")) {
      settings.maxPasses(Long.parseLong(value));
    }
    for (String value : all("seed")) {
      settings.seed(Long.parseLong(value));
    }
    return settings.method(Objects.requireNonNullElse(choice("method", Method.class), Method.SIFT));
  }

  /** The settings of Li's method. Those that were not given are taken from {@code usual}. */
  GridSettings grid(GridSettings usual) {
    return SettingsRules.checked(
        new GridSettings(
            Objects.requireNonNullElse(parsed("dimensions", Integer::valueOf), usual.dimensions()),
            Objects.requireNonNullElse(parsed("grids", Integer::valueOf), usual.grids()),
            Objects.requireNonNullElse(parsed("cell_growth", Double::valueOf), usual.growth()),
            Objects.requireNonNullElse(
                parsed("recursion_base", Integer::valueOf), usual.recursionBase())));
  }

  ReadOptions read() {
    String mark = text("decimal_mark");
    return new ReadOptions(
        text("format"),
        text("encoding"),
        mark == null ? null : mark.charAt(0),
        parsed("header", Boolean::valueOf));
  }

  EdgeOptions edges() {
    return new EdgeOptions(
        columns(
            Role.SRC,
            Role.DST,
            Role.WEIGHT,
            Role.REVERSE_WEIGHT,
            Role.CAPACITY,
            Role.REVERSE_CAPACITY,
            Role.MIN_FLOW,
            Role.ONEWAY,
            Role.EDGE_ID),
        parsed("directed", Boolean::valueOf));
  }

  ColumnChoices supplyColumns() {
    return columns(Role.ID, Role.SUPPLY, Role.DEMAND, Role.PENALTY, Role.THROUGHPUT);
  }

  FlowOptions flow(Operation operation) {
    return new FlowOptions.Builder(operation)
        .unbalanced(choice("unbalanced", Unbalanced.class))
        .maximize(isSet("maximize"))
        .groupBy(text("group_by"))
        .capacityPerGroup(isSet("capacity_per_group"))
        .deliveries(isSet("deliveries"))
        .keepColumns(all("keep_columns"))
        .sources(all("source"))
        .sinks(all("sink"))
        .build();
  }

  /** Each of these two keywords was a dict, and gives its keys and values in turn. */
  Publication publication() {
    Publication publication = Publication.NONE;
    List<String> targets = all("publish");
    for (int i = 0; i < targets.size(); i += 2) {
      publication = publication.withTarget(targets.get(i), targets.get(i + 1));
    }
    List<String> partition = all("publish_partition");
    for (int i = 0; i < partition.size(); i += 2) {
      publication = publication.withPartition(partition.get(i), partition.get(i + 1));
    }
    return publication;
  }

  CostsReader.@Nullable Layout layout() {
    CostsReader.Layout layout = choice("kind", CostsReader.Layout.class);
    return layout == null && text("src_column") != null ? CostsReader.Layout.TABLE : layout;
  }

  MassOptions masses() {
    return new MassOptions(
        choice("kind", MassReader.Kind.class),
        text("from_mass"),
        text("to_mass"),
        text("id_column"),
        all("coordinate_columns"));
  }

  List<String> all(String name) {
    return given.getOrDefault(name, List.of());
  }

  @Nullable String text(String name) {
    return all(name).isEmpty() ? null : all(name).get(0);
  }

  <E extends Enum<E>> @Nullable E choice(String name, Class<E> kind) {
    String value = text(name);
    return value == null
        ? null
        : Enum.valueOf(kind, value.toUpperCase(Locale.ROOT).replace('-', '_'));
  }

  <T> @Nullable T parsed(String name, Function<String, T> parser) {
    String value = text(name);
    return value == null ? null : parser.apply(value);
  }

  private boolean isSet(String name) {
    return Boolean.parseBoolean(text(name));
  }

  ColumnChoices columns(Role... roles) {
    ColumnChoices choices = ColumnChoices.DETECT;
    for (Role role : roles) {
      String column = text(role.title().concat(COLUMN));
      choices = column == null ? choices : choices.with(role, column);
    }
    return choices;
  }

  private static Duration seconds(String amount) {
    return Duration.ofNanos((long) (1e9 * Double.parseDouble(amount)));
  }
}
