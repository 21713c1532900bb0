package io.transship.io.table;

import io.transship.api.InputException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Finds the columns of a table by their role, or by what the user called them. */
public final class Columns {
  public static final int ABSENT = -1;

  private final Heading heading;
  private final Set<Integer> taken = new HashSet<>();

  public Columns(Heading heading) {
    this.heading = heading;
  }

  /** The column that a flag names, by name or by position from 1. */
  public int chosen(String flag, String choice) {
    List<String> names = heading.columns();
    int found = names.indexOf(choice);
    for (int i = 0; i < names.size() && found < 0; i++) {
      found = Role.key(names.get(i)).equals(Role.key(choice)) ? i : found;
    }
    if (found < 0 && choice.matches("[1-9]\\d{0,5}") && Integer.parseInt(choice) <= names.size()) {
      found = Integer.parseInt(choice) - 1;
    }
    if (found < 0) {
      throw error("has no column " + Ids.quote(choice), "Give one of them to " + flag + ".");
    }
    if (!taken.add(found)) {
      throw error("cannot use " + Ids.quote(choice) + " twice", "Give another to " + flag + ".");
    }
    return found;
  }

  /** The free columns with one of the role's names, the best first. */
  public List<Integer> candidates(Role role) {
    return role.candidates(heading.columns()).stream().filter(c -> !taken.contains(c)).toList();
  }

  /** The free column with the best name for a role, or {@link #ABSENT}. */
  public int find(Role role) {
    List<Integer> candidates = candidates(role);
    if (candidates.size() > 1
        && Role.key(name(candidates.get(0))).equals(Role.key(name(candidates.get(1))))) {
      throw error("has two columns called " + Ids.quote(name(candidates.get(0))), "Rename one.");
    }
    return candidates.isEmpty() ? ABSENT : take(candidates.get(0));
  }

  public int take(int column) {
    taken.add(column);
    return column;
  }

  /** The columns that have no role yet. */
  public List<Integer> free() {
    return IntStream.range(0, heading.columns().size())
        .filter(c -> !taken.contains(c))
        .boxed()
        .toList();
  }

  public String name(int column) {
    return heading.columns().get(column);
  }

  public String names(List<Integer> columns) {
    return columns.stream()
        .limit(30)
        .map(c -> Ids.quote(name(c)))
        .collect(Collectors.joining(", "));
  }

  public InputException error(String problem, String advice) {
    int count = heading.columns().size();
    String present =
        heading.named()
            ? "Its columns are " + names(IntStream.range(0, count).boxed().toList())
            : "It has no header, and " + count + (count == 1 ? " column" : " columns");
    return new InputException(heading.source() + " " + problem + ". " + present + ". " + advice);
  }
}
