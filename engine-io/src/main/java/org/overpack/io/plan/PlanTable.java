package org.overpack.io.plan;

import static org.overpack.io.text.Words.quoted;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.overpack.api.Job;
import org.overpack.api.Machine;
import org.overpack.internal.Seat;
import org.overpack.io.input.Cell;
import org.overpack.io.input.LabelKeys;
import org.overpack.io.input.MachineNames;
import org.overpack.io.input.OwnRows;
import org.overpack.io.input.Reading;
import org.overpack.io.input.Sections;
import org.overpack.io.input.Source;
import org.overpack.io.json.ClaimedResult;
import org.overpack.io.json.ClaimedResult.ClaimedJob;
import org.overpack.io.json.ClaimedResult.ClaimedMachine;
import org.overpack.io.table.file.RawRows;
import org.overpack.io.table.grid.Row;
import org.overpack.io.text.Words;

/**
 * Reads a plan with a row for each job, or the user's own rows with the machine added. Names get
 * the instance's spelling, and those that fit nothing stay as they were written.
 */
final class PlanTable {
  private static final int SIZES_NAMED = 5;
  private static final Pattern DECIMAL = Pattern.compile("\\d{1,40}(\\.\\d{1,70})?");

  private final Source source;
  private final Reading reading;
  private final RawRows table;
  private final MachineNames machineNames;
  private final Map<String, String> respeltMachines = new HashMap<>();
  private final JobNames jobNames;
  private final Map<String, String> sectionByType;
  private final Set<String> sharedNames;

  private record Line(JobNames.Saved job, String machine, long count) {}

  private PlanTable(Source source, Reading reading, RawRows table) {
    this.source = source;
    this.reading = reading;
    this.table = table;
    machineNames = new MachineNames(reading.instance().machines(), reading.ownNames());
    for (Machine type : reading.instance().machines()) {
      String own = reading.ownName(type.id());
      // Two names with one key leave it empty, so that neither is guessed.
      respeltMachines.merge(Respelling.key(own), own, (a, b) -> a.equals(b) ? a : "");
    }
    sharedNames = Set.copyOf(reading.ownNames().values());
    sectionByType = InputProblem.of(reading).sectionByType();
    jobNames = new JobNames(reading);
  }

  /**
   * The plan in a table. See {@link JobNames#match} for {@code changed}.
   *
   * @param strayed hears of each of the user's own rows that has another section than its job
   */
  static ClaimedResult read(
      Source source, Reading reading, boolean changed, BiConsumer<Job, String> strayed) {
    PlanTable plan = new PlanTable(source, reading, find(source));
    boolean own = plan.column(PlanHeadings.PLANNED) >= 0;
    List<Line> lines = own ? plan.ownRows() : plan.jobRows();
    Map<String, Job> jobs = plan.jobNames.match(lines.stream().map(Line::job).toList(), changed);
    plan.noteSizes(lines, jobs);
    for (Line line : own ? lines : List.<Line>of()) {
      Job job = jobs.get(line.job().id());
      if (job != null && plan.jobNames.isElsewhere(job, line.job().section())) {
        strayed.accept(job, String.valueOf(line.job().section()));
      }
    }
    return plan.resolve(lines, jobs);
  }

  /** The names in the column of machines. */
  static Set<String> machineNames(Source source) {
    RawRows table = find(source);
    int planned = column(table.headings(), PlanHeadings.PLANNED);
    int machine = planned < 0 ? column(table.headings(), PlanHeadings.MACHINE) : planned;
    Set<String> names = new LinkedHashSet<>();
    table.forEach(row -> names.add(Respelling.undone(row.label(machine).text())));
    names.remove("");
    return names;
  }

  private static RawRows find(Source source) {
    RawRows table = RawRows.find(source, PlanTable::isHeader);
    if (table == null) {
      throw source.fault(
          "is not a plan: it is not JSON, and has neither the columns \"job\" and \"machine\" nor"
              + " a column "
              + quoted(PlanHeadings.PLANNED)
              + ". For a plan in a column of the jobs, use --current COLUMN");
    }
    return table;
  }

  private static boolean isHeader(List<String> headings) {
    return column(headings, PlanHeadings.PLANNED) >= 0
        || (column(headings, PlanHeadings.JOB) >= 0 && column(headings, PlanHeadings.MACHINE) >= 0);
  }

  private int column(String heading) {
    return column(table.headings(), heading);
  }

  private static int column(List<String> headings, String heading) {
    return headings.stream().map(LabelKeys::folded).toList().indexOf(LabelKeys.folded(heading));
  }

  private List<Line> jobRows() {
    int id = column(PlanHeadings.JOB);
    int size = column(PlanHeadings.SIZE);
    int machine = column(PlanHeadings.MACHINE);
    jobNames.compare(List.of());
    List<Line> lines = new ArrayList<>();
    table.forEach(
        row -> {
          String name = row.label(machine).text();
          Seat seat =
              sectionByType.isEmpty() ? null : Seat.named(reading.instance(), name).orElse(null);
          String section = seat == null ? null : sectionByType.get(seat.type().id());
          add(
              lines,
              row,
              new JobNames.Saved(row.cell(id).text(), number(row, size), section),
              name,
              1);
        });
    return lines;
  }

  private List<Line> ownRows() {
    OwnRows own = reading.rows();
    Sections sections = reading.sections();
    int machine = column(PlanHeadings.PLANNED);
    int reference = column(PlanHeadings.REFERENCE);
    int id = own == null ? -1 : sameColumn(own, own.idColumn());
    int count = own == null ? -1 : sameColumn(own, own.countColumn());
    int section = sections == null ? -1 : column(sections.heading());
    if (id < 0 && reference < 0) {
      throw source.fault(
          "holds rows of a table of jobs, but no column of it has the heading of the jobs' names;"
              + " give the table that it was made from with --jobs");
    }
    List<Integer> places =
        own == null
            ? List.of()
            : IntStream.range(0, own.headings().size()).mapToObj(c -> sameColumn(own, c)).toList();
    List<Integer> roles =
        List.of(
            machine,
            reference,
            column(PlanHeadings.LEFT_OUT),
            column(PlanHeadings.WHY),
            id,
            count,
            section);
    List<Integer> others =
        IntStream.range(0, places.size())
            .filter(c -> places.get(c) >= 0 && !roles.contains(places.get(c)))
            .filter(c -> own != null && !own.sizeColumns().contains(c))
            .boxed()
            .toList();
    if (reference >= 0) {
      table.forEach(row -> jobNames.see(row.cell(reference).text()));
    }
    jobNames.compare(others);
    SectionNames labels =
        new SectionNames(
            sections == null
                ? List.of()
                : sections.all().stream().map(Sections.Section::label).toList());
    Map<List<Object>, String> namesakes = new HashMap<>();
    List<Line> lines = new ArrayList<>();
    table.forEach(
        row -> {
          boolean referred = !row.cell(reference).isEmpty();
          String name = row.cell(referred ? reference : id).text();
          String planned = row.label(machine).text();
          if (planned.isEmpty() && !referred && !isJob(name)) {
            return;
          }
          boolean repeated = !name.isEmpty() && jobNames.isRepeated(name);
          // A table with no header keeps its columns in their places.
          List<Cell> cells =
              places.isEmpty() ? row.cells() : places.stream().map(row::label).toList();
          BigDecimal size = own == null ? null : own.size(cells);
          String label = labels.label(row.label(section).text());
          List<String> held =
              repeated
                  ? others.stream().map(c -> Respelling.key(cells.get(c).text())).toList()
                  : List.of();
          if (repeated && !referred && JobNames.position(name) == 0) {
            // Each such row is a job, unless it holds further copies of one.
            Object same = count < 0 ? row.number() : new JobNames.Saved(name, size, label, held);
            name =
                namesakes.computeIfAbsent(
                    List.of(name, same), key -> key.get(0) + " (line " + row.number() + ")");
          }
          add(lines, row, new JobNames.Saved(name, size, label, held), planned, count(row, count));
        });
    return lines;
  }

  /** A row with no machine may be one of units or totals. */
  private boolean isJob(String name) {
    return reading.instance().job(name).isPresent()
        || reading.instance().job(Respelling.undone(name)).isPresent();
  }

  private int sameColumn(OwnRows own, int column) {
    if (column < 0 || column >= own.headings().size()) {
      return -1;
    }
    // A heading may be repeated or empty, so a column that has kept its place goes first.
    String heading = own.headings().get(column);
    boolean kept = column < table.headings().size() && table.headings().get(column).equals(heading);
    return kept ? column : column(heading);
  }

  private void add(List<Line> lines, Row row, JobNames.Saved job, String machine, long count) {
    if (job.id().isEmpty() && !machine.isEmpty()) {
      throw source.fault(table.place(row), "names the machine " + quoted(machine) + ", but no job");
    }
    if (machine.isEmpty()
        && LabelKeys.folded(job.id()).matches("(sub)?total|sum")
        && !isJob(job.id())) {
      source.note("skipped " + table.place(row) + ", " + quoted(job.id()));
    } else if (!job.id().isEmpty() && count > 0) {
      lines.add(new Line(job, machine, count));
    }
  }

  private static @Nullable BigDecimal number(Row row, int column) {
    String text = row.cell(column).text().replace(',', '.');
    return DECIMAL.matcher(text).matches() ? new BigDecimal(text) : null;
  }

  private long count(Row row, int column) {
    String text = row.cell(column).text();
    if (text.isEmpty()) {
      return 1;
    }
    String digits =
        text.matches("\\d{1,3}([,.'\\h]\\d{3})+")
            ? text.replaceAll("\\D", "")
            : text.replaceFirst("[.,]0+$", "").replaceAll("(?i)^[x×] ?| ?([x×]|pcs?\\.?)$", "");
    if (!digits.matches("\\d{1,9}")) {
      throw source.fault(
          table.place(row), "the count must be a whole number, but is " + quoted(text));
    }
    return Long.parseLong(digits);
  }

  private ClaimedResult resolve(List<Line> lines, Map<String, Job> jobs) {
    Map<String, List<ClaimedJob>> byMachine = new LinkedHashMap<>();
    Map<String, Long> nextCopy = new HashMap<>();
    for (Line line : lines) {
      Job job = jobs.get(line.job().id());
      String machine = machine(job == null ? Job.of(0) : job, line.machine());
      List<ClaimedJob> held = byMachine.computeIfAbsent(machine, name -> new ArrayList<>());
      if (job == null) {
        // A positional id may have passed to another job.
        String id = line.job().id();
        held.add(new ClaimedJob(isJob(id) ? "the former " + id : id, line.count(), null));
      } else if (!InputProblem.isDrawn(job) || line.count() > job.count()) {
        held.add(new ClaimedJob(job.id(), line.count(), null));
      } else {
        // Copies whose sizes are drawn one by one are written in their order.
        for (long left = line.count(); left > 0; left--) {
          held.add(new ClaimedJob(job.id(), 1, nextCopy.merge(job.id(), 1L, Long::sum) - 1));
        }
      }
    }
    List<ClaimedJob> skipped = Objects.requireNonNullElse(byMachine.remove(""), List.of());
    List<ClaimedMachine> machines = new ArrayList<>();
    byMachine.forEach((name, held) -> machines.add(new ClaimedMachine(name, null, Map.of(), held)));
    return ClaimedResult.ofTable(machines, skipped);
  }

  /** Someone who edits a size in the plan may expect it to count. */
  private void noteSizes(List<Line> lines, Map<String, Job> jobs) {
    Set<String> differing = new LinkedHashSet<>();
    for (Line line : lines) {
      Job job = jobs.get(line.job().id());
      if (job != null && !JobNames.hasSize(line.job(), job)) {
        differing.add(quoted(job.id()));
      }
    }
    if (!differing.isEmpty()) {
      String names = Words.some(List.copyOf(differing), SIZES_NAMED);
      source.note("has other sizes for " + names + "; those of " + reading.name() + " count");
    }
  }

  private String machine(Job job, String written) {
    if (written.isEmpty()) {
      return written;
    }
    Seat seat = seat(job, written);
    if (seat == null) {
      seat = seat(job, Respelling.undone(written));
    }
    if (seat == null) {
      seat = seat(job, respeltMachines.getOrDefault(Respelling.key(written), written));
    }
    return seat == null ? written : seat.name();
  }

  private @Nullable Seat seat(Job job, String name) {
    // A name that several types share is not the id of the first of them.
    Seat exact =
        sharedNames.contains(name) ? null : Seat.named(reading.instance(), name).orElse(null);
    String found = exact != null || name.isEmpty() ? null : machineNames.resolve(job, name);
    Seat seat = found == null ? exact : Seat.named(reading.instance(), found).orElse(null);
    // A room that the job's day lacks is not that room on another day.
    boolean lacking =
        seat != null
            && sharedNames.contains(name)
            && jobNames.isElsewhere(job, sectionByType.get(seat.type().id()));
    return lacking ? null : seat;
  }
}
