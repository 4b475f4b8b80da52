package org.overpack.io.table;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.overpack.io.input.Flag;
import org.overpack.io.input.Settings;
import org.overpack.io.table.column.Amounts;
import org.overpack.io.table.column.Column;
import org.overpack.io.table.column.DataRows;
import org.overpack.io.table.column.Table;
import org.overpack.io.table.grid.Row;
import org.overpack.io.table.header.TableOptions;
import org.overpack.io.table.header.Vocabulary;
import org.overpack.io.table.quantity.Numeral;
import org.overpack.io.table.quantity.Unit;

/** The changeover and the cap on moves, from a flag or from a column with one value throughout. */
final class InstanceFields {
  private InstanceFields() {}

  /**
   * The settings with both as plain numbers, the changeover in the instance's unit.
   *
   * @param written the unit that the sizes were written in
   */
  static Settings settle(
      Settings given, List<Table> tables, @Nullable Unit written, @Nullable Unit unit) {
    Settings settings =
        given.with(
            Flag.CHANGEOVER,
            Amounts.typed(Flag.CHANGEOVER, given.text(Flag.CHANGEOVER), written, unit));
    String typed = given.text(Flag.CHANGEOVER);
    if (typed != null
        && typed.strip().matches("[\\d.]*[1-9][\\d.]*")
        && unit != null
        && !tables.isEmpty()) {
      tables
          .get(0)
          .source()
          .note(Flag.CHANGEOVER + " " + typed + " is taken in " + unit.word() + ", like the sizes");
    }
    for (Table table : tables) {
      Column changeover = constant(table, "changeover", Flag.CHANGEOVER, settings);
      if (changeover.exists()) {
        Unit assumed = table.options().role() == TableOptions.Role.JOBS ? written : null;
        Amounts amounts = Amounts.of(table, changeover, assumed, unit);
        settings = settings.with(Flag.CHANGEOVER, atLeastZero(table, changeover, amounts::read));
      }
      Column moves = constant(table, "maxMoves", Flag.MAX_MOVES, settings);
      if (moves.exists()) {
        settings =
            settings.with(
                Flag.MAX_MOVES,
                atLeastZero(
                    table, moves, row -> BigDecimal.valueOf(table.numerals().whole(row, moves))));
      }
    }
    return settings;
  }

  /** The column of a field, if no flag overrides it and all its values are one number. */
  private static Column constant(Table table, String key, Flag flag, Settings settings) {
    int index = settings.has(flag) ? -1 : table.headed(key);
    if (index < 0
        && flag == Flag.CHANGEOVER
        && !settings.has(flag)
        && table.options().role() == TableOptions.Role.MACHINES) {
      index = table.headed(key, Vocabulary.KERFS);
    }
    return constant(table, index, key, flag);
  }

  private static Column constant(Table table, int index, String key, Flag flag) {
    Set<String> texts = new HashSet<>();
    if (index >= 0) {
      new DataRows(table).forEach(row -> texts.add(texts.size() > 2 ? "" : row.cell(index).text()));
      texts.remove("");
    }
    if (texts.size() > 1) {
      table
          .source()
          .doubt(
              flag,
              "one " + key + " holds for all, so a column with several is ignored; give " + flag);
    }
    boolean number =
        texts.size() == 1
            && texts.stream().allMatch(t -> Numeral.isNumeral(t) || t.startsWith("="));
    return number ? table.use(index, key) : Column.absent(key);
  }

  private static BigDecimal atLeastZero(
      Table table, Column column, Function<Row, BigDecimal> reader) {
    List<Row> first = new ArrayList<>();
    new DataRows(table)
        .forEach(
            row -> {
              if (first.isEmpty() && !row.cell(column.index()).isEmpty()) {
                first.add(row);
              }
            });
    BigDecimal value = reader.apply(first.get(0));
    if (value.signum() < 0) {
      throw table.fault(
          first.get(0), column, "the " + column.role() + " must be at least 0, but is " + value);
    }
    return value;
  }
}
