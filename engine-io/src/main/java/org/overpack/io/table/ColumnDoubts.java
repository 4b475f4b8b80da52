package org.overpack.io.table;

import static org.overpack.io.text.Words.quoted;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.overpack.io.input.Flag;
import org.overpack.io.input.LabelKeys;
import org.overpack.io.input.Settings;
import org.overpack.io.table.column.DataRows;
import org.overpack.io.table.column.DateWatch;
import org.overpack.io.table.column.Table;
import org.overpack.io.table.header.Field;
import org.overpack.io.table.header.Header;
import org.overpack.io.table.header.Heading;
import org.overpack.io.table.header.TableOptions;
import org.overpack.io.table.header.Vocabulary;
import org.overpack.io.table.quantity.Unit;

/**
 * Doubts the ignored columns that could change the plan, and names the flag that would read each.
 */
final class ColumnDoubts {
  private static final Pattern SECTION = Pattern.compile("(?i)[\\d./]+ ?[x×] ?[\\d./]+.*");
  private static final Pattern PRICE = Pattern.compile("\\p{Sc} ?\\d.*|[\\d.,]+ ?\\p{Sc}.*");
  private static final Pattern WITHDRAWN =
      Pattern.compile("(?i)cancell?ed|postponed|closed|unavailable|out of stock|discontinued");

  private final Table table;
  private final Header header;
  private final boolean ofJobs;

  /** The ignored columns that neither the user nor an earlier doubt has spoken of. */
  private final List<Integer> open;

  private ColumnDoubts(Table table) {
    this.table = table;
    header = table.header();
    ofJobs = table.options().role() == TableOptions.Role.JOBS;
    open = new ArrayList<>(table.ignored());
    open.removeIf(c -> header.isDismissed(c) || header.values(c).filled() == 0);
  }

  /**
   * Doubts the columns of the tables that there are.
   *
   * @param unit that of the sizes, if it is known
   */
  static void raise(@Nullable Table jobs, @Nullable Table machines, @Nullable Unit unit) {
    ColumnDoubts ofMachines = machines == null ? null : new ColumnDoubts(machines);
    if (jobs != null) {
      ColumnDoubts ofJobs = new ColumnDoubts(jobs);
      if (jobs.options().settings().has(Flag.MACHINES)) {
        ofJobs.dates();
        if (ofMachines != null) {
          ofJobs.sharedWith(ofMachines);
        }
        ofJobs.materials(unit);
        ofJobs.turnovers();
        ofJobs.withdrawals();
      }
      ofJobs.counts();
    }
    if (ofMachines != null) {
      ofMachines.dates();
      ofMachines.materials(unit);
      ofMachines.turnovers();
      ofMachines.withdrawals();
      ofMachines.workingHours();
      ofMachines.speeds();
      ofMachines.costs();
      ofMachines.counts();
    }
  }

  private void dates() {
    int column = DateWatch.severalDays(table);
    boolean parted =
        ofJobs
            && (table.options().settings().has(Flag.EACH)
                || table.used().stream()
                    .anyMatch(
                        used ->
                            used.role().equals("match")
                                && DateWatch.isDated(header, used.index())));
    doubt(
        c -> c == column && !parted,
        Flag.EACH,
        ofJobs
            ? "has several dates, which are planned as one. To plan each on its own, give %s"
            : "has several dates, and any job may go on any of them. To keep each job to its own, give %s");
  }

  /** A column that both tables have is likely there to tie them together. */
  private void sharedWith(ColumnDoubts machines) {
    boolean dated = DateWatch.severalDays(machines.table) >= 0;
    doubt(
        c ->
            dated && header.heading(c).hasAny(Vocabulary.DEADLINES) && DateWatch.isDated(header, c),
        Flag.DUE,
        "is ignored; to hold jobs to these dates, give %s");
    for (int theirs : List.copyOf(machines.open)) {
      Heading heading = machines.header.heading(theirs);
      if (heading.key().isEmpty()
          || heading.hasAny(Vocabulary.REMARKS)
          || heading.hasAny(Vocabulary.MONEY)
          || heading.hasAny(Vocabulary.TURNOVERS)
          || heading.key().matches("description|name|id|no|nr|status")) {
        continue;
      }
      IntPredicate same = c -> heading.isSameNoun(header.heading(c));
      String paired =
          open.stream().anyMatch(c -> header.heading(c).key().equals(heading.key()))
              ? ""
              : "=" + machines.header.name(theirs);
      boolean amounts =
          machines.header.values(theirs).areNumbers() && !heading.hasAny(Vocabulary.MATERIALS);
      if (amounts
          ? doubt(
              same,
              Flag.LIMIT,
              "is in both tables and is ignored; if the machines' is a limit on the jobs', give %s",
              paired)
          : doubt(
              same,
              Flag.MATCH,
              "is in both tables and is ignored; to keep each job to the machines with its value, give %s",
              paired)) {
        machines.open.remove((Integer) theirs);
      }
    }
  }

  /** Rows that are listed only to say that they are not to be planned. */
  private void withdrawals() {
    IntPredicate asks =
        c ->
            header.heading(c).hasAny(Vocabulary.AVAILABLE)
                || Vocabulary.AVAILABLE.contains(header.heading(c).key());
    doubt(
        c ->
            header.texts(c).stream()
                .anyMatch(
                    text ->
                        WITHDRAWN.matcher(text).matches()
                            || (asks.test(c) && text.matches("(?i)no?|false"))),
        Flag.IGNORE,
        "is ignored, so even the rows that it rules out are planned; delete those rows");
  }

  private void workingHours() {
    doubt(
        c -> header.heading(c).hasAny(Vocabulary.OVERTIMES),
        Flag.IGNORE,
        "is ignored; to have it read, head it \"Max overtime\" or \"Overtime rate\"");
    doubt(
        c -> header.heading(c).hasAny(Vocabulary.BREAKS) && header.values(c).areNumbers(),
        Flag.CAPACITY_COLUMN,
        "is not taken off the capacity; name a column of the time that is left with "
            + Flag.CAPACITY_COLUMN);
  }

  private void materials(@Nullable Unit unit) {
    boolean lengths =
        unit == null
            ? header.heading(table.layout().first()).words().contains("length")
            : unit.convertsTo(Unit.METRES);
    IntPredicate material =
        c ->
            lengths
                ? header.heading(c).hasAny(Vocabulary.MATERIALS) || holdsSections(header, c)
                : header.heading(c).key().equals("material");
    doubt(
        c -> material.test(c) && varies(c),
        ofJobs ? Flag.EACH : Flag.MATCH,
        ofJobs
            ? "has several values, whose pieces may share a machine; to plan each on its own, give %s (or "
                + Flag.MATCH
                + ", if the machines have it too)"
            : "has several values, and any job may go on any of them; if the jobs have it too, give %s");
  }

  private void turnovers() {
    Settings settings = table.options().settings();
    if (settings.has(Flag.CHANGEOVER) || settings.has(Flag.SETUP)) {
      return;
    }
    doubt(
        c ->
            ofJobs
                && header.heading(c).words().contains("setup")
                && header.values(c).areNumbers()
                && !table.grid().hasOnlyEntries(),
        Flag.SETUP,
        "is ignored; if a machine needs it once for each family of jobs, give "
            + Flag.SETUP
            + " FAMILY with "
            + Flag.SETUP_SIZE
            + " or "
            + Flag.SETUP_COST
            + ", if between any two jobs, "
            + Flag.CHANGEOVER);
    doubt(
        c ->
            header.heading(c).hasAny(Vocabulary.TURNOVERS)
                && header.values(c).areNumbers()
                && !table.grid().hasOnlyEntries(),
        Flag.CHANGEOVER,
        "is ignored, so nothing lies between two jobs; give one amount with " + Flag.CHANGEOVER);
  }

  private void speeds() {
    doubt(
        c ->
            (header.heading(c).isOutput() || header.heading(c).words().contains("speed"))
                && header.values(c).areNumbers(),
        Flag.SPEED_COLUMN,
        "is ignored, so all machines are equally fast; to divide the sizes by it, give %s");
  }

  private void costs() {
    if (table.column(Field.FIXED_COST).exists() || table.column(Field.RUNNING_COST).exists()) {
      return;
    }
    String advice = "is ignored, and no cost was read; if it is what a machine costs, give %s";
    if (!doubt(
        c ->
            (header.heading(c).hasAny(Vocabulary.MONEY)
                    || header.heading(c).words().contains("hourly")
                    || header.texts(c).stream().anyMatch(PRICE.asMatchPredicate()))
                && !header.heading(c).hasAny(Vocabulary.DESCRIPTIONS),
        Flag.COST_COLUMN,
        advice)) {
      String orCount =
          table.column(Field.COUNT).exists()
              ? ""
              : ", if it says how many there are, " + Flag.COUNT_COLUMN + " =COLUMN";
      doubt(this::holdsPlainNumbers, Flag.COST_COLUMN, advice + orCount);
    }
  }

  private void counts() {
    boolean stock = table.options().settings().isOn(Flag.STOCK);
    IntPredicate likely =
        c ->
            header.heading(c).words().stream().limit(1).anyMatch(Vocabulary.MAYBE_COUNTS::contains)
                || (holdsPlainNumbers(c) && !table.grid().hasOnlyEntries());
    doubt(
        c ->
            !table.column(Field.COUNT).exists()
                && likely.test(c)
                && UnnamedColumns.couldCount(header, c),
        Flag.COUNT_COLUMN,
        "is ignored, so each row is "
            + (ofJobs ? "one job" : stock ? "unlimited" : "one machine")
            + "; if it says how many, give %s");
    doubt(
        c ->
            ofJobs
                && header.heading(c).hasAny(Vocabulary.PIECES)
                && table.options().column(Field.COUNT) == null
                && !Field.COUNT.isNamedBy(header.heading(table.column(Field.COUNT).index()))
                && UnnamedColumns.couldCount(header, c),
        Flag.COUNT_COLUMN,
        "is ignored; if it says how many, give %s");
  }

  /** Whether a column holds numbers whose heading does not say that they are something else. */
  private boolean holdsPlainNumbers(int column) {
    Heading heading = header.heading(column);
    return header.values(column).areNumbers()
        && !header.values(column).areTimes()
        && header.unit(column) == null
        && heading.dimension() == null
        && !heading.text().equals("#")
        && !UnnamedColumns.numbersTheRows(header.texts(column))
        && Stream.of(
                Vocabulary.NUMBERED,
                Vocabulary.BESIDE_A_SIZE,
                Vocabulary.DESCRIPTIONS,
                Vocabulary.MONEY,
                Vocabulary.MATERIALS,
                Vocabulary.EXTENTS,
                Vocabulary.MEMORIES,
                Vocabulary.PROCESSORS)
            .noneMatch(heading::hasAny);
  }

  /** Whether a column holds cross-sections such as 2x4. */
  static boolean holdsSections(Header header, int column) {
    return header.texts(column).stream().allMatch(SECTION.asMatchPredicate());
  }

  private boolean varies(int column) {
    Set<String> values = new HashSet<>();
    new DataRows(table)
        .forEach(
            row -> {
              if (values.size() < 2 && !row.label(column).isEmpty()) {
                values.add(LabelKeys.folded(row.label(column).text()));
              }
            });
    return values.size() > 1;
  }

  /**
   * Doubts the open columns that pass a test. In {@code advice}, %s is the flag with the column.
   */
  private boolean doubt(IntPredicate test, Flag flag, String advice) {
    return doubt(test, flag, advice, "");
  }

  /** The same, where {@code paired} follows the column in the flag, as "=Theirs" does. */
  private boolean doubt(IntPredicate test, Flag flag, String advice, String paired) {
    List<Integer> columns = open.stream().filter(test::test).toList();
    for (int column : columns) {
      String side = flag == Flag.COUNT_COLUMN && !ofJobs ? " '=" : " '";
      table
          .source()
          .doubt(
              flag,
              quoted(header.title(column))
                  + " "
                  + advice.replace("%s", flag + side + header.name(column) + paired + "'")
                  + ", or else "
                  + header.ignoreFlag(column));
    }
    return open.removeAll(columns);
  }
}
