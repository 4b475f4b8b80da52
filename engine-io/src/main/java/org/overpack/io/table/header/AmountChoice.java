package org.overpack.io.table.header;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.overpack.api.InvalidInputException;
import org.overpack.io.input.Flag;
import org.overpack.io.input.Source;
import org.overpack.io.table.grid.CellGrid;
import org.overpack.io.table.quantity.Moment;
import org.overpack.io.table.quantity.Unit;

/**
 * Chooses the columns of a table's sizes or capacities by their names, units and values. Where two
 * readings are plausible it refuses, and names both.
 */
public final class AmountChoice {

  private final Source source;
  private final CellGrid grid;
  private final Header header;
  private final TableOptions options;
  private final String key;

  public AmountChoice(Source source, CellGrid grid, Header header) {
    this.source = source;
    this.grid = grid;
    this.header = header;
    options = header.options();
    key = options.amount().key();
  }

  public AmountColumns choose() {
    if (options.isSpan()) {
      return new AmountColumns(
          AmountColumns.Shape.SPAN, List.of(named(Field.START), named(Field.END)));
    }
    if (options.anchor() != null || header.isAbsent()) {
      return given(named(options.amount()));
    }
    List<Integer> viable = viable();
    AmountColumns past = options.role() == TableOptions.Role.HISTORY ? whatHappened(viable) : null;
    if (past != null) {
      return past;
    }
    if (viable.isEmpty()) {
      return span();
    }
    int rank = viable.stream().mapToInt(header::amountRank).min().orElseThrow();
    List<Integer> best =
        prefer(keep(viable, c -> header.amountRank(c) == rank), c -> header.values(c).areNumbers());
    AmountColumns parts = new UnitColumns(header).around(best, this::several);
    if (parts != null) {
      return parts;
    }
    int column = best.get(0);
    // A weight does not win only because the time beside it is a setup's.
    boolean weight = header.heading(column).words().contains("weight") && options.wanted() == null;
    List<Integer> rivals =
        keep(
            weight ? header.candidates() : viable,
            c -> best.contains(c) || (!isMoments(c) && rivals(c, column)));
    if (rivals.size() > 1) {
      throw several(rivals);
    }
    if (hasSpan() && (header.values(column).filled() == 0 || isOtherThanTime(column))) {
      return spanOr(column);
    }
    if (hasSpan() && rank == Field.BY_UNIT && !header.heading(column).hasAny(Vocabulary.PLANNED)) {
      source.doubt(
          options.amount() == Field.SIZE ? Flag.SIZE_COLUMN : Flag.CAPACITY_COLUMN,
          "the %s is read from %s, not from the start and the end; confirm that with %s, or give %s"
              .formatted(
                  key,
                  header.listed(List.of(column)),
                  options.flag(options.amount()),
                  header.ignoreFlag(column)));
    }
    return AmountColumns.of(column);
  }

  private int named(Field field) {
    String name = options.column(field);
    List<Integer> columns = name == null ? header.columns(field) : header.named(name);
    if (columns.isEmpty()) {
      throw Header.unnamed(
          source, header, String.valueOf(name), String.valueOf(options.flag(field)));
    }
    if (columns.size() > 1) {
      throw several(columns);
    }
    return columns.get(0);
  }

  /** The user's own choice stands, unless the column cannot hold amounts. */
  private AmountColumns given(int column) {
    if (header.values(column).areRanges()) {
      return new AmountColumns(AmountColumns.Shape.SPAN, List.of(column));
    }
    boolean doubted = isDoubted(column);
    if (isMoments(column) || (doubted && options.anchor() == null)) {
      throw source.fault(timesOfDay(List.of(column)));
    }
    if (doubted) {
      source.note(
          header.listed(List.of(column)) + " looks like times of day, but is read as durations");
    }
    return AmountColumns.of(column);
  }

  private boolean isMoments(int column) {
    Values values = header.values(column);
    boolean vouched = options.sizeUnit().contains(":") && values.numbers() >= values.times();
    boolean anotherColumn = options.anchor() == null && header.heading(column).isMoment();
    return values.areMoments(header.heading(column)) && (!vouched || anotherColumn);
  }

  /** Eight hours is a usual capacity, so only sizes are doubted for being long. */
  private boolean isDoubted(int column) {
    return options.amount() == Field.SIZE
        && !options.sizeUnit().contains(":")
        && header.values(column).looksLikeMoments(header.heading(column));
  }

  private List<Integer> viable() {
    List<Integer> numeric = numeric();
    List<Integer> columns = keep(header.candidates(), c -> !isMoments(c) && !isDoubted(c));
    columns = keep(columns, c -> bearsOut(c, numeric));
    columns = prefer(columns, c -> !header.isReserved(c));
    if (!header.columns(Field.COUNT).isEmpty()) {
      columns = prefer(columns, c -> !header.heading(c).words().contains("total"));
    }
    // "Min" beside "Max" is no unit.
    boolean hasMax = !header.where(c -> header.heading(c).whole().equals("max")).isEmpty();
    columns = keep(columns, c -> !hasMax || !header.heading(c).whole().equals("min"));
    if (columns.stream().anyMatch(c -> dimension(c) == Unit.Dimension.LENGTH)) {
      // A room has minutes available, but a stock list has bars.
      columns = prefer(columns, c -> !header.heading(c).whole().equals("available"));
    }
    Unit wanted = options.wanted();
    if (wanted == null || wanted == Unit.M) {
      return columns;
    }
    return prefer(columns, c -> dimension(c) == null || dimension(c) == wanted.dimension());
  }

  /** Whether a column's values, and the other columns, leave its name believable. */
  private boolean bearsOut(int column, List<Integer> numeric) {
    Heading heading = header.heading(column);
    Values values = header.values(column);
    boolean alone = numeric.stream().allMatch(other -> other == column);
    int rank = header.amountRank(column);
    if (rank >= 0
        && grid.hasOnlyEntries()
        && heading.text().contains(".")
        && !isPlainLeaf(heading)) {
      return false;
    }
    if (rank >= 0
        && heading.hasAny(Vocabulary.BESIDE_A_SIZE)
        && !heading.hasAny(Vocabulary.INCLUSIVE)) {
      return alone && !hasSpan() && !options.amount().isHint(rank);
    }
    if (options.amount().isHint(rank)) {
      boolean byUnit = rank == Field.BY_UNIT && dimension(column) != Unit.Dimension.TIME;
      return values.areNumbers() && (!byUnit || alone || new UnitColumns(header).isPart(column));
    }
    boolean loose = heading.hasAny(Vocabulary.VAGUE_SIZES) || heading.words().contains("time");
    return !values.areRanges() && !(values.areWords() && loose && (!alone || hasSpan()));
  }

  /**
   * A nested key is an amount only if it says no more, as call.duration does and spec.graceSeconds
   * does not.
   */
  private boolean isPlainLeaf(Heading nested) {
    Heading leaf = Heading.of(nested.text().substring(nested.text().lastIndexOf('.') + 1));
    int rank = options.amount().rank(leaf);
    return !options.amount().isHint(rank) && (rank < Field.BY_WORD || leaf.key().endsWith("time"));
  }

  /** The columns of numbers that have no other use. */
  private List<Integer> numeric() {
    return header.where(
        column ->
            header.values(column).areNumbers()
                && !isMoments(column)
                && !isDoubted(column)
                && !header.isReserved(column)
                && (!header.heading(column).hasAny(Vocabulary.NUMBERED)
                    || header.amountRank(column) < Field.BY_UNIT)
                && options.fields().stream()
                    .skip(1)
                    .noneMatch(f -> header.columns(f).contains(column)));
  }

  private Unit.@Nullable Dimension dimension(int column) {
    Unit unit = header.unit(column);
    return unit == null || unit == Unit.M ? header.heading(column).dimension() : unit.dimension();
  }

  private boolean isOtherThanTime(int column) {
    Unit.Dimension dimension = dimension(column);
    return dimension != null && dimension != Unit.Dimension.TIME;
  }

  /** A size may be a section, a weight a patient's, and a time the hour of the day. */
  private boolean rivals(int other, int best) {
    Heading chosen = header.heading(best);
    Heading heading = header.heading(other);
    if (!header.values(other).areNumbers() || header.amountRank(best) < 0) {
      return false;
    }
    boolean time = dimension(other) == Unit.Dimension.TIME || heading.hasAny(Vocabulary.PLANNED);
    if (chosen.hasAny(Vocabulary.VAGUE_SIZES) && dimension(best) != Unit.Dimension.TIME) {
      boolean named =
          header.amountRank(other) < Field.BY_UNIT && !heading.hasAny(Vocabulary.VAGUE_SIZES);
      return named
          || (chosen.words().contains("weight")
              && time
              && !heading.hasAny(Vocabulary.BESIDE_A_SIZE));
    }
    boolean bare = chosen.whole().equals("time") || header.values(best).areTimes();
    return bare
        && time
        && !chosen.isDuration()
        && options.amount().isHint(header.amountRank(other));
  }

  /** A history is there for what cases took, and not for what was planned. */
  private @Nullable AmountColumns whatHappened(List<Integer> viable) {
    List<Integer> actual = keep(viable, c -> header.heading(c).hasAny(Vocabulary.ACTUAL));
    if (actual.size() > 1) {
      throw several(actual);
    }
    if (actual.size() == 1) {
      return AmountColumns.of(actual.get(0));
    }
    List<Integer> unplanned = keep(viable, c -> !header.heading(c).hasAny(Vocabulary.PLANNED));
    List<Integer> starts =
        prefer(header.starts(), c -> !header.heading(c).hasAny(Vocabulary.PLANNED));
    List<Integer> ends = prefer(header.ends(), c -> !header.heading(c).hasAny(Vocabulary.PLANNED));
    Predicate<Integer> isActual = c -> header.heading(c).hasAny(Vocabulary.ACTUAL);
    boolean timed = starts.stream().anyMatch(isActual) || ends.stream().anyMatch(isActual);
    List<Integer> ranges = keep(header.ranges(), isActual);
    if (!timed && ranges.size() == 1) {
      return new AmountColumns(AmountColumns.Shape.SPAN, ranges);
    }
    if (!unplanned.isEmpty()) {
      starts = prefer(starts, isActual);
      ends = prefer(ends, isActual);
    }
    if ((!unplanned.isEmpty() && !timed) || starts.isEmpty() || ends.isEmpty()) {
      return unplanned.size() == 1 && viable.size() > 1 ? AmountColumns.of(unplanned.get(0)) : null;
    }
    // A case holds its machine from its first start to its last end.
    Comparator<Integer> byTime = Comparator.comparing(this::typicalTime);
    List<Integer> span = List.of(Collections.min(starts, byTime), Collections.max(ends, byTime));
    source.note(
        "past sizes are the times that passed; for others, give " + options.flag(Field.SIZE));
    return new AmountColumns(AmountColumns.Shape.SPAN, span);
  }

  private double typicalTime(int column) {
    return header.below().stream()
        .map(row -> Moment.of(row.cell(column)))
        .filter(Objects::nonNull)
        .mapToDouble(moment -> moment.seconds().doubleValue())
        .average()
        .orElse(0);
  }

  private boolean hasSpan() {
    return (!header.starts().isEmpty() && !header.ends().isEmpty()) || !header.ranges().isEmpty();
  }

  private AmountColumns spanOr(int column) {
    AmountColumns span = span();
    if (header.values(column).filled() == 0) {
      return span;
    }
    throw source.fault(
        place(),
        "the "
            + key
            + " could be in "
            + header.listed(List.of(column))
            + " or be the time between "
            + header.listed(span.columns())
            + ". Give "
            + options.flag(options.amount())
            + ", or "
            + options.spanFlags(header.name(span.first()), header.name(span.last())));
  }

  private AmountColumns span() {
    List<Integer> starts = header.starts();
    List<Integer> ends = header.ends();
    if (starts.isEmpty() || ends.isEmpty()) {
      if (header.ranges().size() != 1) {
        throw none();
      }
      return new AmountColumns(AmountColumns.Shape.SPAN, header.ranges());
    }
    if (starts.size() > 1 || ends.size() > 1) {
      throw source.fault(
          place(),
          "the "
              + key
              + " could start at "
              + header.listed(starts)
              + " and end at "
              + header.listed(ends)
              + ". Name the two with "
              + options.spanFlags("START", "END"));
    }
    return new AmountColumns(AmountColumns.Shape.SPAN, List.of(starts.get(0), ends.get(0)));
  }

  /**
   * The fault of a table in which nothing gives the amount. It advises only flags that can work.
   */
  public InvalidInputException none() {
    String flag = String.valueOf(options.flag(options.isSpan() ? Field.START : options.amount()));
    if (options.anchor() != null) {
      return Header.unnamed(source, header, options.anchor(), flag);
    }
    List<Integer> moments = header.where(c -> isMoments(c) || isDoubted(c));
    List<Integer> numeric = numeric();
    List<Integer> starts = keep(numeric, c -> header.heading(c).isStart());
    List<Integer> ends = keep(numeric, c -> header.heading(c).isEnd());
    boolean ranged = starts.size() == 1 && ends.size() == 1;
    List<Integer> others = keep(numeric, c -> !ranged || !(starts.contains(c) || ends.contains(c)));
    StringJoiner message = new StringJoiner(". ");
    message.add("no column has a usual name for the " + key).add(header.listing());
    if (!others.isEmpty() || (moments.isEmpty() && !ranged)) {
      String example = header.isAbsent() ? ", by its position, as in " + flag + " '#2'" : "";
      message.add("Name one with " + flag + example);
    }
    if (header.isAbsent() && others.size() > 1) {
      message.add("If another holds counts, name it with " + options.flag(Field.COUNT));
    }
    if (ranged) {
      String flags = options.spanFlags(header.name(starts.get(0)), header.name(ends.get(0)));
      message.add("For the difference of two, give " + flags);
    }
    if (!moments.isEmpty()) {
      message.add(timesOfDay(moments));
    }
    if (moments.size() == 1 && isMoments(moments.get(0)) && others.isEmpty()) {
      message.add("Add a column of durations for " + flag);
    }
    return source.fault(message.toString());
  }

  private String timesOfDay(List<Integer> columns) {
    boolean sure = columns.stream().allMatch(this::isMoments);
    String text =
        header.listed(columns)
            + (sure
                ? " holds times of day, not durations"
                : " could hold times of day or durations");
    if (header.starts().size() == 1 && header.ends().size() == 1) {
      String start = header.name(header.starts().get(0));
      String end = header.name(header.ends().get(0));
      return text + ". For the time between two, give " + options.spanFlags(start, end);
    }
    if (header.where(c -> header.values(c).areTimes()).size() > 1) {
      text += ". For the time between two, give " + options.spanFlags("START", "END");
    }
    if (sure) {
      return text;
    }
    return options.role() == TableOptions.Role.JOBS
        ? text
            + ". If they are durations, give "
            + Flag.SIZE_UNIT
            + " h:mm or "
            + Flag.SIZE_UNIT
            + " m:ss"
        : text + ". If they are durations, name the column with " + options.flag(Field.SIZE);
  }

  private InvalidInputException several(List<Integer> columns) {
    return Header.several(source, place(), header, options.amount(), columns);
  }

  private String place() {
    return grid.place(header.row().number());
  }

  private static List<Integer> keep(List<Integer> columns, Predicate<Integer> test) {
    return columns.stream().filter(test).toList();
  }

  /** The columns that pass a test, or all if none does. */
  private static List<Integer> prefer(List<Integer> columns, Predicate<Integer> test) {
    List<Integer> kept = keep(columns, test);
    return kept.isEmpty() ? columns : kept;
  }
}
