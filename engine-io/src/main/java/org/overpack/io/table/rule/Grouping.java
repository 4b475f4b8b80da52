package org.overpack.io.table.rule;

import static org.overpack.io.text.Words.quoted;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.overpack.io.input.Flag;
import org.overpack.io.input.Settings;
import org.overpack.io.table.column.LabelColumn;

/**
 * The machines' values in one column, such as their dates or zones.
 *
 * @param texts the value of each slot as it was typed, or nothing
 */
record Grouping(String heading, LabelColumn labels, List<String> texts) {
  /** The tag of a slot's group, such as "Zone=a", or nothing. */
  String tag(int slot) {
    return texts.get(slot).isEmpty() ? "" : heading + "=" + labels.spelling(texts.get(slot));
  }

  /** The slots of each group, by its tag. */
  Map<String, List<Integer>> groups() {
    Map<String, List<Integer>> groups = new LinkedHashMap<>();
    for (int slot = 0; slot < texts.size(); slot++) {
      if (!texts.get(slot).isEmpty()) {
        groups.computeIfAbsent(tag(slot), tag -> new ArrayList<>()).add(slot);
      }
    }
    return groups;
  }

  /** Refuses a machine that is in no group, since it would escape the flag's rule. */
  Grouping complete(Flag flag, List<Slot> slots) {
    int slot = texts.indexOf("");
    if (slot >= 0) {
      throw Settings.fault(
          flag,
          "needs a value in "
              + quoted(heading)
              + " for every machine, but "
              + quoted(slots.get(slot).machine().id())
              + " has none");
    }
    return this;
  }
}
