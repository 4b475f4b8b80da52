package org.overpack.io.table.rule;

import static org.overpack.io.text.Words.quoted;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.overpack.io.input.Flag;
import org.overpack.io.input.LabelKeys;
import org.overpack.io.input.Settings;
import org.overpack.io.table.column.LabelColumn;
import org.overpack.io.table.column.Table;
import org.overpack.io.table.grid.Row;
import org.overpack.io.table.header.Header;
import org.overpack.io.table.header.Heading;
import org.overpack.spelling.Spelling;

/** One --match: the machines that have a job's value in a column, or have none there. */
final class Match {
  private final LabelColumn jobs;
  private final LabelColumn machines;
  private final BitSet open = new BitSet();
  private final Map<String, List<Integer>> byName = new HashMap<>();
  private final Map<String, List<Integer>> byPiece = new HashMap<>();

  /** The match of {@code jobs}, which has seen every job, with a column of the fleet's table. */
  Match(Flag flag, LabelColumn jobs, String column, MachineList fleet, List<Slot> slots) {
    Table table = fleet.table();
    if (table == null) {
      throw Settings.fault(flag, "needs a table of machines with the column " + quoted(column));
    }
    if (table.header().named(column).isEmpty()) {
      throw Header.unnamed(table.source(), table.header(), column, flag + " JOBS=MACHINES");
    }
    this.jobs = jobs;
    machines =
        new LabelColumn(table, table.named(flag, column, flag == Flag.MATCH ? "match" : "prefer"));
    fleet.rows().forEach(machines::see);
    LabelColumn.agree(jobs, machines);
    for (int k = 0; k < slots.size(); k++) {
      String text = machines.text(fleet.rows().get(slots.get(k).origin()));
      open.set(k, text.isEmpty());
      index(byName, keys(machines, text, false), k);
      index(byPiece, keys(machines, text, true), k);
      // A job may ask for a weekday where the machines have dates.
      index(byName, keys(machines, text, true).stream().map(LabelKeys::weekdayOf).toList(), k);
    }
  }

  private static void index(Map<String, List<Integer>> index, List<String> keys, int slot) {
    keys.forEach(key -> index.computeIfAbsent(key, same -> new ArrayList<>()).add(slot));
  }

  private static List<String> keys(LabelColumn column, String text, boolean atCommas) {
    return LabelColumn.split(text, atCommas).stream().map(column::key).toList();
  }

  /** The machines' value that is most like a text. */
  String nearest(String text) {
    return Spelling.nearest(text, List.copyOf(machines.texts()));
  }

  /** What a job asks for, as "Specialty=ortho", or nothing if it fits every machine. */
  String demand(Row row) {
    String text = jobs.text(row);
    Heading heading = jobs.column().heading();
    String name = heading.text().isEmpty() ? "#" + (jobs.column().index() + 1) : heading.name();
    return text.isEmpty() ? "" : name + "=" + jobs.spelling(text);
  }

  /**
   * The positions of the slots that fit a job with a demand. A comma may separate values or be part
   * of one, so "ortho" fits "ortho, spine", but "Smith, J" does not fit "Doe, J".
   */
  BitSet fitting(Row row) {
    BitSet fitting = (BitSet) open.clone();
    String text = jobs.text(row);
    for (String name : keys(jobs, text, false)) {
      byName.getOrDefault(name, List.of()).forEach(fitting::set);
      byPiece.getOrDefault(name, List.of()).forEach(fitting::set);
    }
    for (String piece : keys(jobs, text, true)) {
      byName.getOrDefault(piece, List.of()).forEach(fitting::set);
    }
    return fitting;
  }
}
