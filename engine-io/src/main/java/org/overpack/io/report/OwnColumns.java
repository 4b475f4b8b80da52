package org.overpack.io.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.overpack.api.Job;
import org.overpack.io.input.Cell;
import org.overpack.io.input.Interpretation;
import org.overpack.io.input.OwnRows;
import org.overpack.io.input.Reading;
import org.overpack.io.input.Sections;
import org.overpack.io.output.CellText;
import org.overpack.io.plan.PlanHeadings;

/** The columns of the user's table that say more of a job, such as its procedure and surgeon. */
final class OwnColumns {
  /** As many as fit across a printed page. */
  private static final int MOST_COLUMNS = 6;

  /** Nobody prints a list of more jobs, and the page would grow too large to open. */
  static final int MOST_JOBS = 5000;

  private static final int WIDEST = 30;
  private static final int DETAILS = 2;
  private static final Set<String> OURS =
      Set.of(PlanHeadings.PLANNED, PlanHeadings.LEFT_OUT, PlanHeadings.WHY, PlanHeadings.REFERENCE);

  /** What steers the search, and is nothing to those who do the work. */
  private static final List<String> PLANNERS_ROLES =
      List.of(
          "skipCost",
          "moveCost",
          "setupSize",
          "setupCost",
          "lateCost",
          "preferCost",
          "sd",
          "scenarios");

  private final Map<String, List<Cell>> cells = new HashMap<>();
  private final List<Integer> columns = new ArrayList<>();
  private final List<String> headings;
  private final int idColumn;
  private final List<Job> jobs;
  private @Nullable String widths;

  OwnColumns(Reading reading) {
    OwnRows rows = reading.rows();
    jobs = reading.instance().jobs();
    headings = rows == null ? List.of() : rows.headings();
    idColumn = rows == null ? -1 : rows.idColumn();
    if (rows == null || jobs.size() > MOST_JOBS) {
      return;
    }
    List<Integer> omitted = new ArrayList<>(rows.sizeColumns());
    omitted.addAll(List.of(idColumn, rows.countColumn(), rows.currentColumn()));
    Sections sections = reading.sections();
    omitted.add(sections == null ? -1 : headings.indexOf(sections.heading()));
    for (String role : PLANNERS_ROLES) {
      Interpretation.ColumnRole column = reading.interpretation().column("jobs", role);
      omitted.add(column == null ? -1 : headings.indexOf(column.heading()));
    }
    for (int k = 0; k < headings.size(); k++) {
      if (!omitted.contains(k) && !OURS.contains(headings.get(k))) {
        columns.add(k);
      }
    }
    if (!columns.isEmpty()) {
      rows.forEach((row, position) -> cells.put(jobs.get(position).id(), row));
    }
    columns.removeIf(column -> !anyMatches(column, "(?s).+"));
    // Words tell staff more than figures do, so they are the last to be dropped.
    columns.sort(Comparator.comparing(column -> !anyMatches(column, "(?s).*\\p{L}.*")));
    columns.subList(Math.min(MOST_COLUMNS, columns.size()), columns.size()).clear();
    columns.sort(null);
  }

  private boolean anyMatches(int column, String pattern) {
    return cells.values().stream().anyMatch(row -> text(row, column).matches(pattern));
  }

  private static String text(List<Cell> row, int column) {
    return column < row.size() ? CellText.of(row.get(column)).replaceAll("\\s+", " ") : "";
  }

  /** What the table calls its jobs, or else {@code usual}. */
  String idHeading(String usual) {
    return idColumn >= 0 && idColumn < headings.size() ? headings.get(idColumn) : usual;
  }

  List<String> headings() {
    return columns.stream().map(headings::get).toList();
  }

  /** The markup that sizes the columns of every machine's list alike, by their longest texts. */
  String widths() {
    if (widths == null) {
      List<Integer> letters = new ArrayList<>();
      boolean priced = jobs.stream().anyMatch(job -> !job.costs().isEmpty());
      // A name has a number and may have a cost, and a size may have a count and a unit.
      letters.add(3 + width(jobs.stream().map(Job::id)) + (priced ? 10 : 0));
      letters.add(jobs.stream().anyMatch(job -> job.count() > 1) ? 16 : 11);
      for (int column : columns) {
        Stream<String> words = Stream.of(headings.get(column).split(" ", -1));
        letters.add(width(Stream.concat(words, cells.values().stream().map(r -> text(r, column)))));
      }
      int all = letters.stream().mapToInt(Integer::intValue).sum();
      widths =
          letters.stream()
              .map(own -> "<col style=\"width:" + 100 * own / all + "%\">")
              .collect(Collectors.joining());
    }
    return widths;
  }

  private static int width(Stream<String> texts) {
    return 3 + Math.min(WIDEST, texts.mapToInt(String::length).max().orElse(0));
  }

  /** A job's text under each of the headings. */
  List<String> of(Job job) {
    List<Cell> row = cells.getOrDefault(job.id(), List.of());
    return columns.stream().map(column -> text(row, column)).toList();
  }

  /** The first few words that tell a job from the others. */
  String details(Job job) {
    return of(job).stream()
        .filter(text -> text.chars().anyMatch(Character::isLetter))
        .limit(DETAILS)
        .collect(Collectors.joining(", "));
  }
}
