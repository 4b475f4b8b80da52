package org.overpack.io.table;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.overpack.api.Instance;
import org.overpack.api.InvalidInputException;
import org.overpack.api.Job;
import org.overpack.io.input.Cell;
import org.overpack.io.input.Entries;
import org.overpack.io.input.Flag;
import org.overpack.io.input.OwnRows;
import org.overpack.io.input.Sections;
import org.overpack.io.input.Start;
import org.overpack.io.runners.TestReports;
import org.overpack.io.table.column.Amounts;
import org.overpack.io.table.column.DataRows;
import org.overpack.io.table.column.SizeColumn;
import org.overpack.io.table.column.Table;
import org.overpack.io.table.grid.Row;
import org.overpack.io.table.header.Field;
import org.overpack.io.table.rule.RuleColumns;
import org.overpack.io.table.rule.Sectioning;
import org.overpack.io.table.rule.Uncertainty;
import org.overpack.io.table.rule.WeekRules;
import org.overpack.io.text.Words;

/** Makes a job of each row. It is also the table as it was written, for the round trip. */
final class JobTable implements OwnRows {
  private final Table table;
  private final SizeColumn sizes;
  private final RuleColumns rules;
  private final WeekRules week;
  private final Uncertainty uncertainty;
  private final @Nullable BigDecimal defaultSize;

  /** Whether the jobs are only to be balanced, so that a guess at a size does little harm. */
  private final boolean timings;

  private @Nullable BigDecimal median;
  private final List<Integer> sections = new ArrayList<>();

  JobTable(
      Table table,
      SizeColumn sizes,
      RuleColumns rules,
      WeekRules week,
      Uncertainty uncertainty,
      boolean timings) {
    this.timings = timings;
    this.week = week;
    this.table = table;
    this.sizes = sizes;
    this.rules = rules;
    this.uncertainty = uncertainty;
    defaultSize =
        Amounts.typed(
            Flag.DEFAULT_SIZE,
            table.options().settings().text(Flag.DEFAULT_SIZE),
            sizes.writtenUnit(),
            sizes.unit());
  }

  void addTo(Entries entries) {
    DataRows rows = new DataRows(table);
    if (entries.onlyCounts()) {
      rows.requireAtMost(Entries.MAX_JOBS);
    } else {
      rows.forEach(row -> add(row, rows.id(row, true), entries));
    }
  }

  private void add(Row row, @Nullable String id, Entries entries) {
    Job job = Job.of(size(row)).withCount(table.numerals().count(row));
    job =
        uncertainty.apply(
            week.apply(rules.apply(id == null ? job : job.withId(id), row), row), row);
    Start start = rules.start(row);

    Sectioning sectioning = rules.sectioning();
    if (sectioning != null) {
      sections.add(sectioning.of(row));
    }
    try {
      entries.add(job, start);
    } catch (InvalidInputException e) {
      throw table.refused(row, e);
    }
  }

  private boolean lacksSize(Row row) {
    return table.layout().columns().stream().allMatch(c -> row.cell(c).isEmpty());
  }

  private BigDecimal median() {
    if (median == null) {
      List<BigDecimal> known = new ArrayList<>();
      new DataRows(table)
          .forEach(row -> known.addAll(lacksSize(row) ? List.of() : List.of(sizes.read(row))));
      median = TestReports.median(known);
      table.source().note("jobs with no size get the median, " + Words.number(median));
    }
    return median;
  }

  private BigDecimal size(Row row) {
    if ((defaultSize == null && !timings) || !lacksSize(row)) {
      return sizes.read(row);
    }
    if (defaultSize == null) {
      return median();
    }
    table
        .source()
        .note("jobs with no size get " + Words.exact(defaultSize) + " from " + Flag.DEFAULT_SIZE);
    return defaultSize;
  }

  /** The sections of the instance that the jobs were added to, if there are any. */
  @Nullable Sections sections(Instance instance) {
    Sectioning sectioning = rules.sectioning();
    return sectioning == null ? null : sectioning.sections(instance, sections);
  }

  @Override
  public List<String> headings() {
    return texts(table.header().row());
  }

  @Override
  public List<String> units() {
    Row units = table.header().units();
    return units == null ? List.of() : texts(units);
  }

  private static List<String> texts(Row row) {
    return row.cells().stream().map(Cell::text).toList();
  }

  @Override
  public char separator() {
    return table.grid().separator() == ' ' ? 0 : table.grid().separator();
  }

  @Override
  public int idColumn() {
    return table.column(Field.JOB_ID).index();
  }

  @Override
  public int countColumn() {
    return table.column(Field.COUNT).index();
  }

  @Override
  public List<Integer> sizeColumns() {
    return table.layout().columns();
  }

  @Override
  public @Nullable BigDecimal size(List<Cell> cells) {
    try {
      return size(new Row(0, cells));
    } catch (InvalidInputException e) {
      return null;
    }
  }

  @Override
  public int currentColumn() {
    return rules.currentColumn();
  }

  @Override
  public void forEach(ObjIntConsumer<List<Cell>> visitor) {
    int[] position = {0};
    new DataRows(table).forEach(row -> visitor.accept(filled(row), position[0]++));
  }

  /** What is written has no merged cells, so each row gets the labels that covered it. */
  private static List<Cell> filled(Row row) {
    int width = row.merged().keySet().stream().mapToInt(column -> column + 1).max().orElse(0);
    return width == 0
        ? row.cells()
        : IntStream.range(0, Math.max(width, row.cells().size())).mapToObj(row::label).toList();
  }
}
