package org.overpack.io.table;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.overpack.io.input.Cell;
import org.overpack.io.input.Dates;
import org.overpack.io.table.column.DataRows;
import org.overpack.io.table.column.Table;
import org.overpack.io.table.header.Field;
import org.overpack.io.table.header.Header;
import org.overpack.io.table.header.Heading;
import org.overpack.io.table.header.Vocabulary;
import org.overpack.io.table.quantity.Unit;

/** Finds the names and the counts of a table by their values, where no heading gives them. */
final class UnnamedColumns {
  private UnnamedColumns() {}

  /** In a cut list, a column such as "Number" or "Amount" after the lengths holds the counts. */
  static void findCounts(Table table) {
    Header header = table.header();
    List<Integer> columns =
        header.where(
            c ->
                isFree(table, c)
                    && Vocabulary.MAYBE_COUNTS.contains(header.heading(c).key())
                    && couldCount(header, c));
    Heading size = header.heading(table.layout().last());
    boolean lengths =
        size.dimension() == Unit.Dimension.LENGTH
            || (size.dimension() == null && size.words().contains("length"));
    if (!table.column(Field.COUNT).exists()
        && lengths
        && columns.size() == 1
        && columns.get(0) > table.layout().last()) {
      table.assign(Field.COUNT, columns.get(0));
    }
  }

  /** Whether the values are small whole numbers that do not just number the rows. */
  static boolean couldCount(Header header, int column) {
    List<String> texts = header.texts(column);
    return texts.stream().allMatch(text -> text.matches("[1-9]\\d{0,3}")) && !numbersTheRows(texts);
  }

  static boolean numbersTheRows(List<String> texts) {
    if (texts.isEmpty() || !texts.get(0).matches("\\d{1,9}")) {
      return texts.isEmpty();
    }
    int first = Integer.parseInt(texts.get(0));
    return (first == 1 || texts.size() > 2)
        && IntStream.range(0, texts.size())
            .allMatch(k -> texts.get(k).equals(String.valueOf(first + k)));
  }

  /**
   * Takes the only column of distinct names for the ids, unless a saved plan has the ids by
   * position that such a table once got.
   *
   * @param other the other table, since a column that both have holds labels to match
   * @param required whether the jobs call these machines by name, so that the first words will do
   */
  static void findNames(Table table, @Nullable Table other, boolean required) {
    Header header = table.header();
    Field id = table.options().id();
    if (table.column(id).exists()) {
      return;
    }
    List<Integer> worded =
        header.where(
            c ->
                isFree(table, c)
                    && header.values(c).areWords()
                    && Dates.of(header.below().get(0).cell(c).text()) == null);
    if (required && !worded.isEmpty()) {
      table.assign(id, worded.get(0));
      return;
    }
    List<Integer> distinct =
        worded.stream()
            .filter(
                c ->
                    !header.isAbsent() && couldName(header, c, other) && areDistinctNames(table, c))
            .toList();
    String letter = id == Field.JOB_ID ? "j" : "m";
    if (distinct.size() == 1
        && (header.texts(distinct.get(0)).stream().anyMatch(name -> name.matches(letter + "\\d+"))
            || !table.options().settings().planNumbers(letter))) {
      table.assign(id, distinct.get(0));
    }
  }

  private static boolean couldName(Header header, int column, @Nullable Table other) {
    Heading heading = header.heading(column);
    return (other == null || !hasColumn(other.header(), heading))
        && !ColumnDoubts.holdsSections(header, column)
        && header.texts(column).stream().noneMatch(text -> text.matches("[\\d.,]+ ?%"))
        && !Vocabulary.RULES.contains(heading.key())
        && Stream.of(Vocabulary.REMARKS, Vocabulary.MATERIALS, Vocabulary.DAYS)
            .noneMatch(heading::hasAny);
  }

  private static boolean hasColumn(Header header, Heading heading) {
    return !header.named(heading.text()).isEmpty()
        || !header.where(c -> heading.isSameNoun(header.heading(c))).isEmpty();
  }

  private static boolean areDistinctNames(Table table, int column) {
    List<String> first = table.header().texts(column);
    if (first.stream().allMatch(Table::isYesOrNo)
        || first.stream().filter(first.get(0)::equals).count() > 2) {
      return false;
    }
    Set<String> names = new HashSet<>();
    boolean[] distinct = {true};
    new DataRows(table)
        .forEach(
            row -> {
              Cell cell = row.cell(column);
              distinct[0] =
                  distinct[0]
                      && !cell.isEmpty()
                      && !cell.isError()
                      && cell.kind() == Cell.Kind.TEXT
                      && names.add(cell.text());
            });
    return distinct[0];
  }

  private static boolean isFree(Table table, int column) {
    return !table.isUsed(column) && !table.header().isReserved(column);
  }
}
