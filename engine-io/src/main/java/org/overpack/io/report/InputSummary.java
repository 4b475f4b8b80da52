package org.overpack.io.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.overpack.io.input.Interpretation;
import org.overpack.io.text.Words;

/** How the input was read, for a reader who knows neither the flags nor the fields. */
final class InputSummary {
  private static final Map<String, String> ROLES =
      Map.of(
          "id", "name",
          "each", "day or group",
          "on", "current machine",
          "match", "what must match",
          "prefer", "preferred machine",
          "due", "due date",
          "sd", "standard deviation");

  private InputSummary() {}

  /** A sentence for each table, and then the notes. */
  static List<String> of(Interpretation read, boolean stock) {
    List<String> lines = new ArrayList<>();
    for (Interpretation.TableColumns table : read.tables()) {
      List<String> columns = table.columns().stream().map(InputSummary::role).toList();
      List<String> ignored = table.ignored().stream().map(Words::quoted).toList();
      lines.add(
          Words.capitalised(table.holds())
              + ", from "
              + fileName(table.file())
              + ": "
              + String.join(", ", columns)
              + (ignored.isEmpty() ? "" : ". Not used in planning: " + String.join(", ", ignored))
              + ".");
    }
    if (stock) {
      lines.add(
          "The machines are a price list: each is paid for only if used, and never overfilled.");
    }
    for (String note : read.notes()) {
      int file = Math.max(0, note.indexOf(": "));
      lines.add(fileName(note.substring(0, file)) + note.substring(file));
    }
    return lines;
  }

  /** A role such as fixedCost or limits.memory, in words. */
  private static String role(Interpretation.ColumnRole column) {
    String[] parts = column.role().split("\\.", 2);
    String words = parts[0].replaceAll("\\p{Lu}", " $0").toLowerCase(Locale.ROOT);
    return Words.quoted(column.heading())
        + " as "
        + (parts.length > 1 ? "a resource" : ROLES.getOrDefault(words, words))
        + (column.unit() == null
            ? ""
            : (words.endsWith("rate") ? " per " : " in ") + column.unit());
  }

  /** A report is passed on, and the folders of its input are no business of its readers. */
  static String fileName(String path) {
    return path.replaceFirst(".*[/\\\\](?=.)", "");
  }
}
