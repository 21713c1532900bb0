package io.transship.io.bind;

import io.transship.api.InputException;
import io.transship.io.table.Columns;
import io.transship.io.table.Heading;
import io.transship.io.table.Ids;
import io.transship.io.table.Role;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;

/**
 * The position of each column of an edge table, or -1 where it has none.
 *
 * @param names the name of each column used, by the title of its role
 * @param warnings columns left unused that the user may have meant
 */
record EdgeColumns(
    int src,
    int dst,
    int weight,
    int reverse,
    int capacity,
    int minFlow,
    int label,
    Map<String, String> names,
    List<String> warnings)
    implements Serializable {

  static EdgeColumns of(Heading heading, EdgeOptions options, boolean bounds) {
    Columns columns = new Columns(heading);
    boolean unweighted =
        EdgeOptions.UNWEIGHTED.equals(options.weight())
            && !heading.columns().contains(options.weight());
    int src =
        options.src() == null ? Columns.ABSENT : columns.chosen("--src-column", options.src());
    int dst =
        options.dst() == null ? Columns.ABSENT : columns.chosen("--dst-column", options.dst());
    int weight =
        options.weight() == null || unweighted
            ? Columns.ABSENT
            : columns.chosen("--weight-column", options.weight());
    src = src >= 0 ? src : end(heading, columns, Role.SRC);
    dst = dst >= 0 ? dst : end(heading, columns, Role.DST);
    int reverse = unweighted ? Columns.ABSENT : reverse(columns, weight, options);
    int capacity = columns.find(Role.CAPACITY);
    int minFlow = columns.find(Role.MIN_FLOW);
    int label = columns.find(Role.EDGE_ID);

    List<String> warnings = new ArrayList<>();
    if (options.weight() == null) {
      weight = weight(heading, columns, reverse, options.src() != null);
      if (weight < 0 && !columns.free().isEmpty()) {
        warnings.add(
            heading.source()
                + " has no weight column, so every edge weighs 1. To use one of "
                + columns.names(columns.free())
                + ", give it to --weight-column.");
      }
    }
    if (!bounds) {
      capacity = minFlow = label = Columns.ABSENT;
    }
    int[] used = {src, dst, weight, reverse, capacity, minFlow, label};
    Map<String, String> names = new LinkedHashMap<>();
    List<Role> roles =
        List.of(
            Role.SRC,
            Role.DST,
            Role.WEIGHT,
            Role.REVERSE_WEIGHT,
            Role.CAPACITY,
            Role.MIN_FLOW,
            Role.EDGE_ID);
    for (int i = 0; i < used.length; i++) {
      if (used[i] >= 0) {
        names.put(roles.get(i).title(), columns.name(used[i]));
      }
    }
    return new EdgeColumns(src, dst, weight, reverse, capacity, minFlow, label, names, warnings);
  }

  /** Whether a negative cost means "no such arc", as it does in pgRouting's tables. */
  boolean followsPgRouting() {
    return Role.key(names.getOrDefault("reverse_weight", "")).startsWith("reversecost");
  }

  /** The reverse of a chosen weight must be in its unit, not that of a column left aside. */
  private static int reverse(Columns columns, int chosenWeight, EdgeOptions options) {
    if (chosenWeight < 0) {
      return columns.find(Role.REVERSE_WEIGHT);
    }
    IntFunction<String> key = column -> Role.key(columns.name(column));
    for (int column : columns.free()) {
      if (key.apply(column).equals("reverse" + key.apply(chosenWeight))) {
        return columns.take(column);
      }
    }
    int usual = columns.find(Role.REVERSE_WEIGHT);
    if (usual < 0
        || columns.free().stream()
            .noneMatch(column -> key.apply(usual).equals("reverse" + key.apply(column)))) {
      return usual;
    }
    if (Boolean.FALSE.equals(options.directed())) {
      return Columns.ABSENT;
    }
    throw columns.error(
        "has no reverse of " + Ids.quote(columns.name(chosenWeight)),
        "Add a column reverse_" + columns.name(chosenWeight) + ", or add --undirected.");
  }

  private static int end(Heading heading, Columns columns, Role role) {
    int found = columns.find(role);
    if (found < 0 && !heading.named() && !columns.free().isEmpty()) {
      return columns.take(columns.free().get(0));
    }
    if (found < 0) {
      throw columns.error(
          "has no " + role.title() + " column",
          "Name the two ends of an edge with --src-column and --dst-column.");
    }
    return found;
  }

  private static int weight(Heading heading, Columns columns, int reverse, boolean endsChosen) {
    if (heading.format().equals("tntp")) {
      return columns.chosen("--weight-column", "free_flow_time");
    }
    if (!heading.named()) {
      if (columns.free().size() > 1 && !endsChosen) {
        throw columns.error(
            "could be read in several ways",
            "Give positions from 1 to --src-column, --dst-column and --weight-column.");
      }
      return columns.free().size() == 1 ? columns.take(columns.free().get(0)) : Columns.ABSENT;
    }
    List<Integer> candidates = columns.candidates(Role.WEIGHT);
    String best = candidates.isEmpty() ? "" : Role.key(columns.name(candidates.get(0)));
    boolean paired = reverse >= 0 && Role.key(columns.name(reverse)).equals("reverse" + best);
    if (candidates.size() > 1 && !best.equals("weight") && !paired) {
      throw new InputException(
          heading.source()
              + ": which is the weight, of "
              + columns.names(candidates)
              + "? Give it to --weight-column.");
    }
    return columns.find(Role.WEIGHT);
  }
}
