package io.transship.report;

import io.transship.graph.Hashes;
import io.transship.graph.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Keeps a picture within its limits, and remembers to tell the reader what that left out. */
final class Omissions {
  private final List<String> sentences = new ArrayList<>();

  void add(String sentence) {
    sentences.add(sentence);
  }

  List<String> sentences() {
    return sentences;
  }

  /**
   * The first of some items. If any are left out, the picture says so.
   *
   * @param which such as "heaviest flows"
   */
  <T> List<T> first(int most, List<T> items, long total, String which) {
    List<T> kept = items.subList(0, Math.min(most, items.size()));
    if (kept.size() < total) {
      add(Html.format("Only the %,d %s of %,d are drawn.", kept.size(), which, total));
    }
    return kept;
  }

  /** A sample of some items that is the same in every run, and says so too. */
  <T> List<T> sample(int most, List<T> items, String which) {
    if (items.size() <= most) {
      return items;
    }
    add(Html.format("A sample of %,d of the %,d %s is drawn.", most, items.size(), which));
    int[] shuffled = Vectors.ascending(Vectors.of(items.size(), i -> Hashes.uniform(0, i)));
    return IntStream.of(shuffled).limit(most).sorted().mapToObj(items::get).toList();
  }
}
