package org.overpack.io.plan;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.overpack.io.input.Dates;
import org.overpack.io.input.LabelKeys;

/** Finds the section that a plan's cell means, however a spreadsheet has respelt it. */
final class SectionNames {
  private final Map<String, String> bySpelling = new HashMap<>();
  private final Map<String, String> byReading = new HashMap<>();
  private final boolean dated;

  SectionNames(Collection<String> labels) {
    for (String label : labels) {
      bySpelling.put(LabelKeys.folded(label), label);
      // Two labels with one reading leave it empty, so that neither is guessed.
      readings(label).forEach(key -> byReading.merge(key, label, (a, b) -> a.equals(b) ? a : ""));
    }
    dated = labels.stream().anyMatch(label -> Dates.of(label) != null || label.contains(":"));
  }

  private static Stream<String> readings(String text) {
    return Stream.of(LabelKeys.key(text, true), LabelKeys.key(text, false), Respelling.key(text));
  }

  /** The section's label, the text itself if it plainly names none of them, or else null. */
  @Nullable String label(String text) {
    String same = bySpelling.get(LabelKeys.folded(text));
    if (same != null || text.isEmpty()) {
      return same;
    }
    List<String> fitting =
        readings(text).map(byReading::get).filter(Objects::nonNull).distinct().toList();
    if (fitting.isEmpty()) {
      // A date or a time may be saved in a form that tells too little, such as "2-Mar".
      return dated && Dates.of(text) == null ? null : text;
    }
    return fitting.size() == 1 && !fitting.get(0).isEmpty() ? fitting.get(0) : null;
  }
}
