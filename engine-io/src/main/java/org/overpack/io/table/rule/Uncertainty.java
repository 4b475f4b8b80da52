package org.overpack.io.table.rule;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.overpack.api.Job;
import org.overpack.io.input.Cell;
import org.overpack.io.input.Flag;
import org.overpack.io.input.Settings;
import org.overpack.io.table.column.Amounts;
import org.overpack.io.table.column.Column;
import org.overpack.io.table.column.LabelColumn;
import org.overpack.io.table.column.SizeColumn;
import org.overpack.io.table.column.Table;
import org.overpack.io.table.file.TableFiles;
import org.overpack.io.table.grid.Row;
import org.overpack.io.table.header.Header;
import org.overpack.io.table.header.TableOptions;
import org.overpack.io.table.quantity.Unit;

/** Makes a table's sizes uncertain, in the one way that a flag asks for. */
public final class Uncertainty {
  private final Table table;
  private final Column sd;
  private final Column scenarios;
  private final Amounts amounts;
  private final LabelColumn keys;
  private @Nullable History history;
  private @Nullable Table past;

  public Uncertainty(Table table, SizeColumn sizes, TableFiles files) {
    this.table = table;
    Settings settings = table.options().settings();
    sd = column(Flag.SD_COLUMN, "sd");
    scenarios = column(Flag.SCENARIOS_COLUMN, "scenarios");
    amounts = Amounts.of(table, sd.exists() ? sd : scenarios, sizes.writtenUnit(), sizes.unit());
    keys = new LabelColumn(table, column(Flag.HISTORY_KEY, "key"));
    String file = settings.text(Flag.HISTORY);
    if (file != null) {
      String key = TableOptions.Sides.of(String.valueOf(settings.text(Flag.HISTORY_KEY))).other();
      past = files.open(file, TableOptions.ofHistory(settings, key, sizes.unit()));
      history = new History(past, sizes.writtenUnit());
    }
    if (!settings.isUncertain()) {
      advise("sd", Flag.SD_COLUMN);
      advise("scenarios", Flag.SCENARIOS_COLUMN);
    }
  }

  private Column column(Flag flag, String role) {
    String name = table.options().settings().text(flag);
    if (name == null) {
      return Column.absent(role);
    }
    return table.named(
        flag, flag == Flag.HISTORY_KEY ? TableOptions.Sides.of(name).jobs() : name, role);
  }

  private void advise(String key, Flag flag) {
    Header header = table.header();
    for (int column : header.where(c -> header.heading(c).key().equals(key) && !table.isUsed(c))) {
      table
          .source()
          .note(
              "sizes are taken as certain; to plan with their spread, give "
                  + flag
                  + " '"
                  + header.name(column)
                  + "'");
    }
  }

  /** The job of a row with its spread. An empty cell leaves its size certain. */
  public Job apply(Job job, Row row) {
    if (history != null) {
      return history.apply(job, keys.text(row));
    }
    if (!table.cell(row, sd).isEmpty()) {
      boolean relative =
          table.cell(row, sd).text().endsWith("%") || sd.heading().text().contains("%");
      return job.withSd(
          relative
              ? job.size().multiply(table.numerals().share(row, sd), Unit.QUOTIENTS)
              : amounts.read(row));
    }
    if (table.cell(row, scenarios).isEmpty()) {
      return job;
    }
    return job.withScenarios(
        split(table.cell(row, scenarios)).stream().map(size -> amounts.read(row, size)).toList());
  }

  /** Semicolons or spaces separate the sizes, or else commas do. */
  private static List<Cell> split(Cell cell) {
    if (cell.kind() != Cell.Kind.TEXT) {
      return List.of(cell);
    }
    String list = cell.text().replaceAll("^\\[|]$", "").strip();
    String separator = list.contains(";") ? ";" : list.contains(" ") ? ",?\\s+" : ",";
    return Stream.of(list.split(separator)).map(Cell::typed).toList();
  }

  public Optional<Table> historyTable() {
    return Optional.ofNullable(past);
  }

  public void noteHistory() {
    if (history != null) {
      history.note();
    }
  }
}
