package io.transship.io.costs;

import io.transship.api.InputException;
import io.transship.io.bind.CostMatrix;
import io.transship.io.table.Ids;
import io.transship.io.text.NumberNotation;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Whether the first row and the first column of a matrix hold labels or costs. Words are labels.
 * Numbers are labels where the corner shows it, or where they count up.
 *
 * @param warnings about a guess that could be wrong
 */
record MatrixLabels(boolean onTop, boolean onLeft, List<String> warnings) {
  private static final Pattern CORNER =
      Pattern.compile(
          "(?i).*[/\\\\].*|(.*["
              + " _])?(id|index|name|label|row|from|src|source|origin|supplier|plant|factory|depot|warehouse|worker|agent|site|costs?|profits?|distances?|unnamed:"
              + " 0)s?|__index_level_0__");

  /**
   * Decides from the edges of a sheet. Empty cells are empty strings.
   *
   * @param top the first row, without the corner
   * @param left the first column, without the corner
   * @param header whether the first row holds labels; null if that is not known
   * @param emptyDiagonal whether the sheet is square and has nothing on its diagonal
   */
  static MatrixLabels of(
      String source,
      String corner,
      List<String> top,
      List<String> left,
      @Nullable Boolean header,
      boolean emptyDiagonal) {
    boolean wordsOnTop = hasWords(top) || Boolean.TRUE.equals(header);
    boolean wordsOnLeft = hasWords(left);
    boolean named = isWord(corner) && CORNER.matcher(corner).matches();
    if (Boolean.FALSE.equals(header)) {
      return new MatrixLabels(false, wordsOnLeft || isWord(corner), List.of());
    }
    if ((wordsOnTop && wordsOnLeft) || named || (corner.isEmpty() && (wordsOnTop || wordsOnLeft))) {
      return new MatrixLabels(true, true, List.of());
    }
    if (wordsOnTop) {
      boolean labels = left.size() > 1 && countsUp(left);
      return new MatrixLabels(
          true,
          labels,
          !mayBeLabels(left)
              ? List.of()
              : List.of(
                  source
                      + ": the column "
                      + Ids.quote(corner)
                      + (labels
                          ? " was taken for the labels of the rows. If it holds costs, add a column"
                              + " of labels before it."
                          : " was taken for costs. If it holds the labels of the rows, call it"
                              + " id.")));
    }
    if (wordsOnLeft || isWord(corner)) {
      boolean labels = !left.isEmpty() && (!wordsOnLeft || (top.size() > 1 && countsUp(top)));
      return new MatrixLabels(
          labels,
          true,
          !mayBeLabels(top) || left.isEmpty()
              ? List.of()
              : List.of(
                  source
                      + ": the row "
                      + Ids.quote(corner)
                      + (labels
                          ? " was taken for the labels of the columns. If it holds costs, add"
                              + " --no-header."
                          : " was taken for costs. If it holds the labels of the columns, add"
                              + " --header.")));
    }
    if (!corner.isEmpty() || emptyDiagonal || !areIds(top) || !areIds(left)) {
      return new MatrixLabels(false, false, List.of());
    }
    if (countsUp(top) && countsUp(left)) {
      return new MatrixLabels(true, true, List.of());
    }
    throw new InputException(
        source
            + ": cannot tell whether the first row and column are labels or costs. Add --header or"
            + " --no-header.");
  }

  /** Whether a cell stands for no lane, as an empty one or a dash does. */
  static boolean isBlank(String cell) {
    return cell.length() <= 1 && "-\u2013\u2014".contains(cell);
  }

  static boolean hasWords(List<String> cells) {
    return cells.stream().anyMatch(MatrixLabels::isWord);
  }

  private static boolean isWord(String cell) {
    return !isBlank(cell)
        && Double.isNaN(NumberNotation.POINT.parse(cell))
        && !NumberNotation.isNumber(cell);
  }

  private static boolean areIds(List<String> cells) {
    return !cells.isEmpty()
        && cells.stream().allMatch(cell -> Ids.of(cell) instanceof Long)
        && Set.copyOf(cells).size() == cells.size();
  }

  /** Costs seldom stand in ascending order, and numbered labels mostly do. */
  private static boolean mayBeLabels(List<String> cells) {
    return cells.size() > 1
        && areIds(cells)
        && IntStream.range(1, cells.size())
            .allMatch(i -> (Long) Ids.of(cells.get(i - 1)) < (Long) Ids.of(cells.get(i)));
  }

  private static boolean countsUp(List<String> cells) {
    List<Object> ids = cells.stream().map(Ids::of).toList();
    return ids.equals(CostMatrix.numbers(0, ids.size()))
        || ids.equals(CostMatrix.numbers(1, ids.size()));
  }
}
