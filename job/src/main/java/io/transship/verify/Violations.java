package io.transship.verify;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** Collects what is wrong: how often each rule is broken, and the first place where it is. */
final class Violations {
  private final Map<String, String> examples = new LinkedHashMap<>();
  private final Map<String, Long> counts = new HashMap<>();

  void expect(boolean holds, String rule, Supplier<String> example) {
    if (!holds) {
      examples.computeIfAbsent(rule, first -> example.get());
      counts.merge(rule, 1L, Long::sum);
    }
  }

  List<String> all() {
    return examples.entrySet().stream()
        .map(
            rule ->
                rule.getKey()
                    + ": "
                    + counts.get(rule.getKey())
                    + " found, such as "
                    + rule.getValue())
        .toList();
  }
}
