package org.overpack.io.table.header;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.overpack.api.InvalidInputException;
import org.overpack.io.table.grid.Row;
import org.overpack.io.table.quantity.Numeral;
import org.overpack.io.table.quantity.Unit;

/** Neighbouring columns such as Hours and Minutes, which are parts of one amount or repeat it. */
public record UnitColumns(Header header) {
  /** Whether a column has such a neighbour. */
  boolean isPart(int column) {
    return continues(column - 1) || continues(column);
  }

  /** The layout, if the columns that fit best lie in one such run, and otherwise null. */
  @Nullable AmountColumns around(
      List<Integer> best, Function<List<Integer>, InvalidInputException> unclear) {
    int first = best.get(0);
    while (continues(first - 1)) {
      first--;
    }
    int last = first;
    while (continues(last)) {
      last++;
    }
    List<Integer> run = IntStream.rangeClosed(first, last).boxed().toList();
    if (run.size() == 1 || !run.containsAll(best)) {
      return null;
    }
    List<Integer> pairs = run.subList(0, run.size() - 1);
    boolean parts = pairs.stream().allMatch(column -> all(column, UnitColumns::addsUp));
    // Whole hours beside the minutes that they round are not parts, as minutes of 60 or more show.
    double slack = parts ? 0.06 : 1;
    if (pairs.stream()
        .allMatch(c -> all(c, (major, minor, ratio) -> Math.abs(major - minor / ratio) < slack))) {
      return AmountColumns.of(best.get(best.size() - 1));
    }
    if (parts) {
      return new AmountColumns(AmountColumns.Shape.PARTS, run);
    }
    throw unclear.apply(run);
  }

  private boolean continues(int column) {
    Unit major = column < 0 ? null : header.unit(column);
    Unit minor = header.unit(column + 1);
    return major != null
        && minor != null
        && major.beside(minor).remainder() == minor.beside(major)
        && header.heading(column).stem().equals(header.heading(column + 1).stem())
        && !header.values(column).areWords()
        && !header.values(column + 1).areWords();
  }

  /** How many of the next column's unit make one of this column's. */
  public int ratio(int column) {
    return header.unit(column) == Unit.FEET ? 12 : 60;
  }

  private interface Relation {
    boolean holds(double major, double minor, int ratio);
  }

  private static boolean addsUp(double major, double minor, int ratio) {
    return major == Math.rint(major) && (minor < ratio || major == 0);
  }

  private boolean all(int column, Relation relation) {
    return header.below().stream()
        .filter(row -> !Summaries.isTotal(row.firstText()))
        .allMatch(row -> relation.holds(rough(row, column), rough(row, column + 1), ratio(column)));
  }

  private static double rough(Row row, int column) {
    Numeral numeral = Numeral.of(row.cell(column));
    return numeral == null ? 0 : numeral.likeliest().doubleValue();
  }
}
