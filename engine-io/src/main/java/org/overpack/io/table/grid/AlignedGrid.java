package org.overpack.io.table.grid;

import static org.overpack.io.text.Words.quoted;

import java.io.BufferedReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.overpack.io.input.Cell;
import org.overpack.io.input.Source;

/**
 * Columns that spaces line up, as kubectl prints them. Two spaces in the same place on every line
 * part two columns, so a cell may be empty or hold single spaces.
 *
 * @param starts where each column starts on a line
 */
public record AlignedGrid(Source source, List<Integer> starts) implements CellGrid {
  /** The grid of a text that starts with {@code sample}, or null if nothing lines up. */
  public static @Nullable AlignedGrid of(Source source, String sample) {
    BitSet filled = new BitSet();
    sample
        .lines()
        .filter(line -> !isRuler(line))
        .forEach(
            line ->
                IntStream.range(0, line.length())
                    .filter(k -> line.charAt(k) != ' ')
                    .forEach(filled::set));
    List<Integer> starts = new ArrayList<>(List.of(0));
    // A column starts in the gap before it, since longer numbers may follow that align right.
    filled.stream()
        .skip(1)
        .filter(k -> k > 2 && !filled.get(k - 1) && !filled.get(k - 2))
        .forEach(k -> starts.add(k - 1));
    return starts.size() > 1 ? new AlignedGrid(source, starts) : null;
  }

  private static boolean isRuler(String line) {
    return line.chars().allMatch(c -> c == ' ' || c == '-' || c == '=');
  }

  @Override
  public void scan(Predicate<Row> visitor) {
    try (BufferedReader lines = new BufferedReader(source.text())) {
      long number = 0;
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        number++;
        if (!isRuler(line) && !visitor.test(new Row(number, cells(line, number)))) {
          return;
        }
      }
    } catch (IOException e) {
      throw source.unreadable(e);
    }
  }

  private List<Cell> cells(String line, long number) {
    List<Cell> cells = new ArrayList<>();
    for (int k = 0; k < starts.size() && starts.get(k) < line.length(); k++) {
      int end = k + 1 < starts.size() ? Math.min(starts.get(k + 1), line.length()) : line.length();
      if (end < line.length() && line.charAt(end - 1) != ' ') {
        throw source.fault(place(number), "does not line up with the rows above: " + quoted(line));
      }
      Cell cell = Cell.typed(line.substring(starts.get(k), end));
      cells.add(cell.text().equals("<none>") ? Cell.EMPTY : cell);
    }
    return cells;
  }

  @Override
  public char separator() {
    return ' ';
  }
}
