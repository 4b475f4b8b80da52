package org.overpack.io.table.header;

import static org.overpack.io.text.Words.quoted;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.overpack.api.InvalidInputException;
import org.overpack.io.input.Flag;
import org.overpack.io.input.Source;
import org.overpack.io.table.grid.Row;
import org.overpack.io.table.quantity.Moment;
import org.overpack.io.table.quantity.Numeral;
import org.overpack.io.table.quantity.Unit;
import org.overpack.io.text.Words;

/** One row seen as the header of a table: the columns that fit each field, and how well. */
public final class Header {
  /** Orders headers by how sure it is that the table under them is the one wanted. */
  public static final Comparator<Header> BY_FIT =
      Comparator.<Header, Boolean>comparing(header -> header.numbersFollow)
          .thenComparing(Header::isSure)
          .thenComparingInt(header -> header.fits.size())
          .thenComparingInt(header -> -header.rank(header.options.amount()))
          .thenComparingInt(header -> -header.rank(header.options.id()));

  /** How far below the header the first number may be: a row of units can come between. */
  private static final int LOOKAHEAD = 2;

  private static final Pattern POSITION = Pattern.compile("#([1-9]\\d{0,4})");

  private final Row row;
  private final long top;
  private final List<Row> below;
  private final TableOptions options;
  private final List<Heading> headings;
  private final Map<Field, Fit> fits = new EnumMap<>(Field.class);
  private final Map<Integer, Values> values = new HashMap<>();
  private final Set<Integer> dismissed = new HashSet<>();
  private final Set<String> dismissedNames = new HashSet<>();
  private @Nullable Row units;
  private boolean numbersFollow;

  private record Fit(int rank, List<Integer> columns) {}

  /** The header in {@code row}, or in the rows from {@code top} to it. */
  public Header(Row row, long top, List<Row> below, TableOptions options) {
    this.row = row;
    this.top = top;
    this.below = new ArrayList<>(below);
    this.options = options;
    headings = new ArrayList<>();
    row.cells().forEach(c -> headings.add(c.isEmpty() ? Heading.NONE : Heading.of(c.text())));
    for (String name : options.ignored()) {
      if (!named(name).isEmpty()) {
        dismissed.addAll(named(name));
        dismissedNames.add(name);
      }
    }
    // Without its heading, no field can claim a column.
    dismissed.stream().filter(c -> c < headings.size()).forEach(c -> headings.set(c, Heading.NONE));
    fitAmount();
    if (isTable()) {
      findUnits();
      options.fields().stream().skip(1).forEach(this::fit);
    }
  }

  /** The header of a table that has none, with the amounts and the names in these columns. */
  public static Header implied(List<Row> rows, TableOptions options, int amount, int id) {
    Header header = new Header(new Row(0, List.of()), 0, rows, options);
    header.fits.putIfAbsent(options.amount(), new Fit(Field.NO_FIT, List.of(amount)));
    options.fields().stream().skip(1).forEach(header::fit);
    if (id >= 0 && options.column(options.id()) == null) {
      header.fits.put(options.id(), new Fit(Field.NO_FIT, List.of(id)));
    }
    return header;
  }

  /** The column, from 0, that a name such as "#2" gives, or -1. */
  public static int position(String name) {
    Matcher position = POSITION.matcher(name.strip());
    return position.matches() ? Integer.parseInt(position.group(1)) - 1 : -1;
  }

  /** A title can fit as well as the header below it does, but it is narrower. */
  public boolean beats(@Nullable Header other) {
    return other == null
        || BY_FIT.thenComparingInt(header -> header.row.texts().size()).compare(this, other) > 0;
  }

  private void fitAmount() {
    String anchor = options.anchor();
    List<Integer> columns = anchor == null ? candidates() : named(anchor);
    if (!columns.isEmpty()) {
      int best = anchor != null ? 0 : columns.stream().mapToInt(this::amountRank).min().orElse(0);
      List<Integer> tied =
          columns.stream().filter(c -> anchor != null || amountRank(c) == best).toList();
      fits.put(options.amount(), new Fit(best, tied));
    }
    if (anchor == null) {
      columns = Stream.concat(columns.stream(), spanColumns().stream()).toList();
      if (!columns.isEmpty()) {
        fits.putIfAbsent(options.amount(), new Fit(Field.NO_FIT - 1, List.of()));
      }
    }
    for (Row next : below.subList(0, Math.min(below.size(), LOOKAHEAD))) {
      for (int column : columns) {
        Values one = Values.of(List.of(next), column);
        numbersFollow |= one.numbers() + one.times() + one.ranges() > 0;
      }
    }
  }

  /** The columns whose names could be those of the amount. */
  List<Integer> candidates() {
    List<Integer> named =
        where(c -> amountRank(c) != Field.NO_FIT && Numeral.of(row.cell(c)) == null);
    // A hint is too little to make a header of a row with numbers.
    boolean data =
        !named.isEmpty() && row.cells().stream().anyMatch(cell -> Numeral.of(cell) != null);
    return named.stream().filter(c -> !data || !options.amount().isHint(amountRank(c))).toList();
  }

  /** How well a column's name fits the amount. The name that the jobs use is a good one. */
  int amountRank(int column) {
    int rank = heading(column).isMoment() ? Field.NO_FIT : options.amount().rank(heading(column));
    boolean twin = options.twin() != null && likeness(heading(column), options.twin()) <= 1;
    if (!twin) {
      // The jobs' "CPU" is measured against the machines' "vCPUs".
      boolean cores =
          heading(column).unit() == Unit.CORES
              && options.twin() != null
              && Heading.of(options.twin()).isOfProcessors();
      return cores ? Math.min(rank, Field.BY_UNIT - 1) : rank;
    }
    return options.role() == TableOptions.Role.HISTORY ? -1 : Math.min(rank, 3);
  }

  private List<Integer> spanColumns() {
    List<Integer> starts = starts();
    return starts.isEmpty() || ends().isEmpty() ? ranges() : starts;
  }

  List<Integer> starts() {
    return where(column -> heading(column).isStart() && values(column).areTimes());
  }

  List<Integer> ends() {
    return where(
        column ->
            heading(column).isEnd() && !heading(column).isStart() && values(column).areTimes());
  }

  /** The columns with a start and an end in each cell. */
  List<Integer> ranges() {
    return where(
        column ->
            !below.isEmpty()
                && !isDismissed(column)
                && !Moment.range(below.get(0).cell(column)).isEmpty()
                && Moment.range(row.cell(column)).isEmpty()
                && values(column).areRanges());
  }

  /** The columns that pass a test. */
  public List<Integer> where(IntPredicate test) {
    return IntStream.range(0, width()).filter(test).boxed().toList();
  }

  private void findUnits() {
    List<Integer> amounts = columns(options.amount());
    int amount = amounts.isEmpty() ? -1 : amounts.get(0);
    for (Row next : below) {
      if (next.cells().stream().anyMatch(cell -> Numeral.of(cell) != null)) {
        return;
      }
      boolean labels = next.texts().stream().allMatch(Header::isUnitLabel);
      boolean named = next.cell(amount).isEmpty() && !next.cell(0).isEmpty();
      if (Unit.isUnit(Heading.of(next.cell(amount).text()).whole()) || (labels && !named)) {
        units = next;
        below.remove(next);
        values.clear();
        return;
      }
    }
  }

  private static boolean isUnitLabel(String text) {
    String word = Heading.of(text).whole();
    return word.isEmpty() || Unit.isUnit(word) || word.equals("pcs");
  }

  private void fit(Field field) {
    String chosen = options.column(field);
    if (chosen != null) {
      List<Integer> named = named(chosen);
      if (!named.isEmpty()) {
        fits.put(field, new Fit(0, named));
      }
      return;
    }
    fits.remove(field);
    List<Integer> free = where(column -> !isTaken(column) && suits(field, column));
    int best = free.stream().mapToInt(c -> field.rank(heading(c))).min().orElse(Field.NO_FIT);
    List<Integer> tied = free.stream().filter(c -> field.rank(heading(c)) == best).toList();
    if (!tied.isEmpty() && (tied.size() > 1 || !heading(tied.get(0)).isMoment())) {
      // Any of several descriptions will do for a name.
      boolean any = !field.isNumeric() && field.isHint(best);
      fits.put(field, new Fit(best, any ? tied.subList(0, 1) : tied));
    }
  }

  private boolean suits(Field field, int column) {
    int rank = field.rank(heading(column));
    if (rank == Field.NO_FIT || !field.isHint(rank)) {
      return rank != Field.NO_FIT;
    }
    if (field == Field.FIXED_COST) {
      return !isReserved(column)
          && below.stream().anyMatch(next -> next.cell(column).text().matches(".*\\d.*"));
    }
    return !isReserved(column)
        && (field != Field.COUNT
            || below.stream().anyMatch(next -> Numeral.ofCount(next.cell(column)) != null));
  }

  private boolean isTaken(int column) {
    return fits.values().stream().anyMatch(fit -> fit.columns().equals(List.of(column)))
        || options.chosen().values().stream().anyMatch(name -> named(name).contains(column));
  }

  /** Whether a flag names the column for another use. */
  public boolean isReserved(int column) {
    return isDismissed(column)
        || options.reserved().stream().anyMatch(name -> named(name).contains(column));
  }

  /** Whether the user said to ignore the column. */
  public boolean isDismissed(int column) {
    return dismissed.contains(column);
  }

  /** Whether a name after --ignore fits a column here. */
  public boolean dismisses(String name) {
    return dismissedNames.contains(name);
  }

  /** The flag that would dismiss a column. */
  public String ignoreFlag(int column) {
    return Flag.IGNORE
        + (options.role() == TableOptions.Role.MACHINES ? " '=" : " '")
        + name(column)
        + "'";
  }

  /** The columns that best fit a name that the user typed. A heading "#2" beats the position. */
  public List<Integer> named(String name) {
    int position = position(name);
    if (position >= 0 && headings.stream().noneMatch(h -> h.text().equals(name.strip()))) {
      return position < width() ? List.of(position) : List.of();
    }
    int best = headings.stream().mapToInt(h -> likeness(h, name)).min().orElse(Field.NO_FIT);
    return best == Field.NO_FIT ? List.of() : where(c -> likeness(heading(c), name) == best);
  }

  private int likeness(Heading heading, String name) {
    Heading wanted = Heading.of(name.strip());
    if (heading.text().equals(wanted.text()) && !name.isBlank()) {
      return 0;
    }
    if (wanted.whole().isEmpty()) {
      return Field.NO_FIT;
    }
    if (heading.whole().equals(wanted.whole())) {
      return 1;
    }
    if (heading.key().equals(wanted.whole())) {
      return 2;
    }
    // Under a header of two rows, the lower name is enough.
    return top < row.number() && heading.whole().endsWith(wanted.whole()) ? 3 : Field.NO_FIT;
  }

  private int rank(Field field) {
    Fit fit = fits.get(field);
    return fit == null ? Field.NO_FIT : fit.rank();
  }

  private boolean isSure() {
    return !options.amount().isHint(rank(options.amount()));
  }

  /** Whether any column could give the amount. */
  public boolean isTable() {
    return fits.containsKey(options.amount());
  }

  public boolean numbersFollow() {
    return numbersFollow;
  }

  /** The header's last row with every heading, which is number 0 if the table has none. */
  public Row row() {
    return row;
  }

  /** The number of the header's first row. */
  public long top() {
    return top;
  }

  public boolean isAbsent() {
    return row.number() == 0;
  }

  public int width() {
    return isAbsent() && !below.isEmpty() ? below.get(0).cells().size() : headings.size();
  }

  /** The first rows under the header. */
  public List<Row> below() {
    return below;
  }

  /** The row of units under the header, if there is one. */
  public @Nullable Row units() {
    return units;
  }

  public TableOptions options() {
    return options;
  }

  /** The columns that fit a field best. */
  public List<Integer> columns(Field field) {
    Fit fit = fits.get(field);
    return fit == null ? List.of() : fit.columns();
  }

  public Heading heading(int column) {
    return column >= 0 && column < headings.size() ? headings.get(column) : Heading.NONE;
  }

  /** The unit of a column, from the row of units, its heading or its number format. */
  public @Nullable Unit unit(int column) {
    Heading under = units == null ? Heading.NONE : Heading.of(units.cell(column).text());
    Unit own = under.unit() == null ? Unit.named(under.whole()) : under.unit();
    own = own == null ? heading(column).unit() : own;
    return own != null
        ? own
        : below.stream()
            .map(next -> Unit.shownIn(next.cell(column)))
            .filter(Objects::nonNull)
            .findFirst()
            .orElse(null);
  }

  public Values values(int column) {
    return values.computeIfAbsent(column, same -> Values.of(below, column));
  }

  /** The first texts in a column, without empty cells and totals. */
  public List<String> texts(int column) {
    return below.stream()
        .filter(next -> !Summaries.startsLikeOne(next.firstText()))
        .map(next -> next.cell(column).text())
        .filter(text -> !text.isEmpty())
        .toList();
  }

  /** What a flag calls a column: its heading, or its position if that would not tell it. */
  public String name(int column) {
    String text = heading(column).text();
    return named(text).equals(List.of(column)) ? text : "#" + (column + 1);
  }

  /** These columns' names in quotes. */
  public String listed(List<Integer> columns) {
    return listedNames(columns.stream().map(this::title).toList());
  }

  /** A column's heading, or its position if it has none. */
  public String title(int column) {
    return row.cell(column).isEmpty() ? "#" + (column + 1) : row.cell(column).text();
  }

  /** "The headers are ...", for a message. */
  String listing() {
    return isAbsent() ? "The table has no header" : "The headers are " + listedNames(row.texts());
  }

  /** The fault of a table that lacks the column that a flag names. */
  public static InvalidInputException unnamed(
      Source source, Header header, String name, String flag) {
    String missing = position(name) < 0 ? "no column is named " : "there is no column ";
    return source.fault(
        missing + quoted(name) + ". " + header.listing() + ". Name one with " + flag);
  }

  /** The fault of a table in which several columns fit a field equally. */
  public static InvalidInputException several(
      Source source, String place, Header header, Field field, List<Integer> fitting) {
    String flag = header.options().flag(field);
    String example = header.name(fitting.get(0));
    return source.fault(
        place,
        "several columns could hold the "
            + field.key()
            + ": "
            + header.listed(fitting)
            + ". "
            + header.listing()
            + (flag == null ? ". Rename all but one of those" : ". Name one with " + flag)
            + (flag != null && example.startsWith("#")
                ? ", by its position, as '" + example + "'"
                : ""));
  }

  public static String listedNames(List<String> names) {
    int most = 40;
    return names.stream().limit(most).map(Words::quoted).collect(Collectors.joining(", "))
        + (names.size() > most ? ", ..." : "");
  }
}
