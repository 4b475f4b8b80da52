package org.overpack.io.input;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How an input was read. The terminal, the JSON result and the report all show this one value.
 *
 * @param tables each table's columns, or nothing for an instance in JSON or BPPLIB text
 * @param notes what else was assumed, converted or skipped
 * @param doubts the signs that the input was meant in another way
 * @param stock whether the machines are a price list: paid for only if used, and never overfilled
 * @param settings the options that were in force, those of a file or a sheet included
 */
public record Interpretation(
    List<TableColumns> tables,
    List<String> notes,
    List<Doubt> doubts,
    boolean stock,
    Settings settings) {
  public static final Interpretation NONE =
      new Interpretation(List.of(), List.of(), List.of(), false, Settings.NONE);

  /**
   * The columns of one table.
   *
   * @param holds "jobs", "machines", "history" or "limits"
   * @param ignored the headings of the columns that were not read
   */
  public record TableColumns(
      String file, String holds, List<ColumnRole> columns, List<String> ignored) {}

  /**
   * A column that was read.
   *
   * @param heading its heading, or a position such as "#2" if it has none
   * @param role what it gives, such as "size", "fixedCost" or "limits.memory"
   * @param unit the symbol of the unit that its values are written in, or null
   */
  public record ColumnRole(String heading, String role, @Nullable String unit) {}

  /**
   * A warning that the plan may answer another question than the user's.
   *
   * @param message a whole sentence, which names the flag
   * @param flag the flag that settles it
   */
  public record Doubt(String message, Flag flag) {}

  /** The same with further notes and doubts. */
  Interpretation adding(List<String> moreNotes, List<Doubt> moreDoubts) {
    return new Interpretation(
        tables,
        Stream.concat(notes.stream(), moreNotes.stream()).toList(),
        Stream.concat(doubts.stream(), moreDoubts.stream()).toList(),
        stock,
        settings);
  }

  /** The column that has a role in the table of "jobs" or of "machines", or null. */
  public @Nullable ColumnRole column(String holds, String role) {
    return tables.stream()
        .filter(table -> table.holds().equals(holds))
        .flatMap(table -> table.columns().stream())
        .filter(column -> column.role().equals(role))
        .findFirst()
        .orElse(null);
  }

  public List<String> warnings() {
    return doubts.stream().map(Doubt::message).toList();
  }

  /** Under --strict, throws the doubts as a fault. */
  public void requireCertainty() {
    if (settings.isOn(Flag.STRICT) && !doubts.isEmpty()) {
      throw Settings.fault(Flag.STRICT, String.join(". ", warnings()));
    }
  }
}
