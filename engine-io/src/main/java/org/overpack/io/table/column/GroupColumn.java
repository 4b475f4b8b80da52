package org.overpack.io.table.column;

import static org.overpack.io.text.Words.quoted;

import java.util.Locale;
import java.util.Set;
import org.overpack.io.table.header.Heading;
import org.overpack.io.table.header.Vocabulary;

/** A column of labels for together or apart, in which a "no" may stand for no label. */
public final class GroupColumn {
  private static final Set<String> NO_LABEL = Heading.set("no false none");

  private final Table table;
  private final LabelColumn labels;
  private final boolean answers;
  private final String yes;

  /** The groups in {@code labels}, which has seen every row. */
  public GroupColumn(Table table, LabelColumn labels) {
    this.table = table;
    this.labels = labels;
    answers = holdsAnswers(labels);
    yes = labels.texts().stream().filter(Table::saysYes).findFirst().orElse("");
  }

  /** Whether a column says no and yes. 0 and 1 may number two groups, unless the heading asks. */
  public static boolean holdsAnswers(LabelColumn labels) {
    Set<String> texts = labels.texts();
    Heading heading = labels.column().heading();
    if (texts.stream().allMatch(text -> text.equals("0") || text.equals("1"))) {
      return texts.contains("0")
          && (heading.hasAny(Vocabulary.QUESTIONS) || heading.text().contains("?"));
    }
    return texts.stream().anyMatch(Table::saysNo)
        && (texts.stream().allMatch(Table::isYesOrNo)
            || texts.stream().anyMatch("yes"::equalsIgnoreCase));
  }

  /** Whether its heading is the rule's own name. */
  public boolean isHeadedByField() {
    return labels.column().heading().key().equals(labels.column().role());
  }

  /** The label that a text stands for, or nothing. */
  public String label(String text) {
    boolean none = NO_LABEL.contains(text.toLowerCase(Locale.ROOT));
    if (text.isEmpty()
        || (none && isHeadedByField())
        || (answers && (none || Table.saysNo(text)))) {
      return "";
    }
    if (none || (text.equals("0") && Set.of("0", "1").containsAll(labels.texts()))) {
      table
          .source()
          .note(
              quoted(text)
                  + " in "
                  + labels.column().name()
                  + " is a label like any other; for no label, leave the cell empty");
    }
    return labels.spelling(answers && Table.saysYes(text) ? yes : text);
  }
}
