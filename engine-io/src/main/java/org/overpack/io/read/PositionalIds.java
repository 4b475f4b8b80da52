package org.overpack.io.read;

import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.overpack.io.input.Source;
import org.overpack.io.json.ClaimedResult;
import org.overpack.io.plan.PlanHeadings;
import org.overpack.io.table.file.RawRows;

/** Tells whether a saved plan calls jobs j1, j2 and so on, or machines m1, m2 and so on. */
public final class PositionalIds {
  private PositionalIds() {}

  /** Whether the plan has an id that is this letter and a position. */
  public static boolean occur(Source plan, String letter) {
    Predicate<String> positional =
        Pattern.compile(letter + "\\d+( \\(.*\\))?(#\\d+)?").asMatchPredicate();
    boolean ofJobs = letter.equals("j");
    if (!plan.signature().startsWith("504b") && plan.firstCharacter() == '{') {
      return ClaimedResult.read(plan).machines().stream()
          .flatMap(
              m ->
                  ofJobs
                      ? m.jobs().stream().map(ClaimedResult.ClaimedJob::id)
                      : Stream.of(String.valueOf(m.id()), String.valueOf(m.type())))
          .anyMatch(positional);
    }
    List<String> wanted =
        ofJobs
            ? List.of(PlanHeadings.JOB, PlanHeadings.REFERENCE)
            : List.of(PlanHeadings.MACHINE, PlanHeadings.PLANNED);
    Predicate<String> holdsIds = heading -> wanted.stream().anyMatch(heading::equalsIgnoreCase);
    RawRows table = RawRows.find(plan, headings -> headings.stream().anyMatch(holdsIds));
    boolean[] found = {false};
    if (table != null) {
      List<String> headings = table.headings();
      table.forEach(
          row ->
              found[0] |=
                  IntStream.range(0, headings.size())
                      .anyMatch(
                          c ->
                              holdsIds.test(headings.get(c))
                                  && positional.test(row.cell(c).text())));
    }
    return found[0];
  }
}
