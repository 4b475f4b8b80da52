package org.overpack.io.table;

import static org.overpack.io.text.Words.quoted;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.overpack.api.InvalidInputException;
import org.overpack.io.input.Entries;
import org.overpack.io.input.MachineFields;

/** Makes a machine of each row. An empty cell stands for the field's default. */
final class MachineTable {
  private static final Set<String> YES = Set.of("true", "yes", "y", "1", "x", "wahr", "ja", "vrai");
  private static final Set<String> NO =
      Set.of("false", "no", "n", "0", "", "falsch", "nein", "faux");

  private final Table table;
  private final DataRows rows;
  private final Entries entries;
  private @Nullable Amounts capacities;

  private MachineTable(Table table, Entries entries) {
    this.table = table;
    this.entries = entries;
    rows = new DataRows(table);
  }

  /** Reads the machines, and returns the capacities' unit of time if the table tells it. */
  static @Nullable Unit read(Table table, Entries entries) {
    MachineTable machines = new MachineTable(table, entries);
    if (entries.onlyCounts()) {
      machines.rows.requireAtMost(Entries.MAX_MACHINES);
    }
    // A misnamed cost or limit would otherwise take its default unseen.
    table.noteIgnoredColumns();
    machines.rows.forEach(machines::add);
    return machines.capacities == null ? null : machines.capacities.unit();
  }

  private void add(Row row) {
    if (capacities == null) {
      capacities = new Amounts(table, Field.CAPACITY, rows.unit(Field.CAPACITY), null);
    }
    BigDecimal capacity = capacities.read(row);
    Unit unit = capacities.unit();
    MachineFields fields = new MachineFields();
    fields.id(entries.onlyCounts() ? null : rows.id(row));
    fields.count(table.isUnlimited(row, Field.COUNT) ? null : table.count(row));
    fields.fixedCost(money(row, Field.FIXED_COST));
    fields.overtimeRate(rate(row, unit));
    fields.optional(isOptional(row));
    Field field = Field.MAX_OVERTIME;
    if (!table.cell(row, field).isEmpty() && !table.isUnlimited(row, field)) {
      fields.maxOvertime(new Amounts(table, field, rows.unit(field), unit).read(row));
    }
    try {
      entries.add(fields.machine(capacity));
    } catch (InvalidInputException e) {
      throw table.refused(row, e);
    }
  }

  private @Nullable BigDecimal money(Row row, Field field) {
    if (table.cell(row, field).isEmpty()) {
      if (table.has(field)) {
        table.source().note("an empty " + field.key() + " takes its default");
      }
      return null;
    }
    Numeral numeral = table.numeral(row, field);
    if (numeral.suffix().equals(Numeral.CLOCK) || Unit.named(numeral.suffix()) != null) {
      String found = quoted(table.cell(row, field).text());
      throw table.fault(row, field, "the " + field.key() + " is a cost, not a time like " + found);
    }
    return table.value(row, field, numeral);
  }

  private @Nullable BigDecimal rate(Row row, @Nullable Unit capacityUnit) {
    BigDecimal rate = money(row, Field.OVERTIME_RATE);
    Unit per = rate == null ? null : rows.unit(Field.OVERTIME_RATE);
    if (rate == null || per == null || per == capacityUnit) {
      return rate;
    }
    String column = table.columnName(Field.OVERTIME_RATE);
    if (capacityUnit == null) {
      table.source().note("by " + column + ", capacities are taken to be in " + per.word());
      return rate;
    }
    table.source().note(column + " is converted to a rate for " + capacityUnit.word());
    return capacityUnit.convert(rate, per);
  }

  private boolean isOptional(Row row) {
    String word = table.cell(row, Field.OPTIONAL).text().toLowerCase(Locale.ROOT);
    if (!YES.contains(word) && !NO.contains(word)) {
      String found = quoted(table.cell(row, Field.OPTIONAL).text());
      throw table.fault(row, Field.OPTIONAL, "must be yes or no, but is " + found);
    }
    return YES.contains(word);
  }
}
