package org.overpack.io.output;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.overpack.api.Job;
import org.overpack.api.LoadedMachine;
import org.overpack.api.Placement;
import org.overpack.internal.Seat;
import org.overpack.io.input.Cell;
import org.overpack.io.input.LabelKeys;
import org.overpack.io.input.MachineNames;
import org.overpack.io.input.OwnRows;
import org.overpack.io.input.Reading;
import org.overpack.io.plan.InputProblem;
import org.overpack.io.plan.PlanHeadings;
import org.overpack.io.plan.SolvedProblem;
import org.overpack.io.plan.Subtotal;
import org.overpack.io.text.Notation;

/**
 * The user's own rows and columns with the machine added. A row whose copies go to several machines
 * is written once for each, with that machine's count.
 */
final class UserRows implements PlanRows {

  /** Digits that mean the same to every spreadsheet, and that it gives back as they were. */
  private static final Pattern PLAIN_NUMBER =
      Pattern.compile("(?=.{1,15}$)(0|-?[1-9]\\d*|-?(0|[1-9]\\d*)\\.(?!\\d{3}$)\\d*[1-9])");

  private final InputProblem problem;
  private final Reading reading;
  private final OwnRows rows;
  private final MachineNames machineNames;
  private final Map<String, List<Spot>> spots = new HashMap<>();
  private final List<LoadedMachine> machines;
  private final Map<String, String> reasons = new HashMap<>();

  private final boolean byMachine;
  private final List<String> headings;
  private final int machineColumn;
  private final int referenceColumn;
  private final int leftOutColumn;
  private final int whyColumn;
  private int width;
  private boolean ascii;
  private boolean namesAreIds = true;

  UserRows(SolvedProblem answer, OwnRows rows, boolean byMachine) {
    problem = answer.problem();
    reading = problem.reading();
    this.byMachine = byMachine;
    machines = answer.result().plan().machines();
    answer.leftOut().forEach(e -> reasons.put(e.job().id(), e.reason().text(Notation.PLAIN)));
    Iterable<Spot> all = Spot.in(problem, answer.result().plan());
    this.rows = rows;
    machineNames = new MachineNames(reading.instance().machines(), reading.ownNames());
    all.forEach(this::add);
    headings = new ArrayList<>(rows.headings());
    ascii =
        new JobRows(problem.instance(), answer.result().plan(), all).isAscii()
            && CsvSheet.isAscii(
                String.join("", headings) + String.join("", rows.units()) + reasons.values());
    rows.forEach(this::survey);
    while (headings.size() < width) {
      headings.add(rows.headings().isEmpty() ? "column " + (headings.size() + 1) : "");
    }
    machineColumn = column(PlanHeadings.PLANNED, true);
    leftOutColumn = column(PlanHeadings.LEFT_OUT, !reasons.isEmpty());
    whyColumn = column(PlanHeadings.WHY, !reasons.isEmpty());
    referenceColumn = column(PlanHeadings.REFERENCE, !namesAreIds || rows.headings().isEmpty());
  }

  /** Copies that follow each other on one machine share a row. */
  private void add(Spot spot) {
    Job job = spot.jobs().job();
    List<Spot> ofJob = spots.computeIfAbsent(job.id(), id -> new ArrayList<>(1));
    Spot last = ofJob.isEmpty() ? null : ofJob.get(ofJob.size() - 1);
    Spot joined = spot;
    if (last != null && Objects.equals(last.machine(), spot.machine())) {
      joined =
          new Spot(Placement.of(job, last.jobs().count() + spot.jobs().count()), spot.machine());
      ofJob.remove(ofJob.size() - 1);
    }
    ofJob.add(joined);
  }

  private void survey(List<Cell> cells, int position) {
    width = Math.max(width, cells.size());
    ascii = ascii && cells.stream().allMatch(cell -> CsvSheet.isAscii(cell.text()));
    int id = rows.idColumn();
    namesAreIds &= id >= 0 && id < cells.size() && cells.get(id).text().equals(job(position).id());
  }

  /** The column with this heading, which an earlier plan may have left, or -1. */
  private int column(String heading, boolean needed) {
    int found =
        headings.stream().map(LabelKeys::folded).toList().indexOf(LabelKeys.folded(heading));
    if (found < 0 && needed) {
      headings.add(heading);
      return headings.size() - 1;
    }
    return found;
  }

  private Job job(int position) {
    return reading.instance().jobs().get(position);
  }

  @Override
  public boolean isAscii() {
    return ascii;
  }

  @Override
  public char separator() {
    return rows.separator() == ';' ? ';' : ',';
  }

  @Override
  public void writeTo(Sheet sheet) throws IOException {
    sheet.header(headings);
    if (!rows.units().isEmpty()) {
      sheet.row(padded(rows.units().stream().map(Cell::typed).toList()));
    }
    // Rows wait here for their turn if they go by machine. Those on no machine come last.
    Map<@Nullable LoadedMachine, List<List<Cell>>> waiting = new LinkedHashMap<>();
    machines.forEach(machine -> waiting.put(machine, new ArrayList<>()));
    try {
      rows.forEach(
          (cells, position) -> {
            Job job = job(position);
            List<Spot> ofJob =
                spots.getOrDefault(job.id(), List.of(new Spot(Placement.of(job, 0), null)));
            // Only their order tells apart the copies of a job whose sizes are drawn.
            boolean drawn = ofJob.size() > 1 && InputProblem.isDrawn(job);
            for (Spot spot : ofJob) {
              List<Cell> row = filled(padded(cells), spot, ofJob.size() > 1);
              if (byMachine) {
                waiting
                    .computeIfAbsent(drawn ? null : spot.machine(), key -> new ArrayList<>())
                    .add(row);
              } else {
                write(sheet, row);
              }
            }
          });
      waiting.values().forEach(ofMachine -> ofMachine.forEach(row -> write(sheet, row)));
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  private static void write(Sheet sheet, List<Cell> row) {
    try {
      sheet.row(row);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private List<Cell> filled(List<Cell> cells, Spot spot, boolean split) {
    Job job = spot.jobs().job();
    LoadedMachine machine = spot.machine();
    boolean skipped = machine == null && spot.jobs().count() > 0;
    if (split) {
      set(cells, rows.countColumn(), Sheet.number(spot.jobs().count()));
    }
    set(cells, referenceColumn, Sheet.name(job.id()));
    set(cells, machineColumn, Sheet.name(machine == null ? "" : name(job, machine)));
    set(cells, leftOutColumn, skipped ? Sheet.number(Subtotal.skipCost(spot.jobs())) : Cell.EMPTY);
    set(cells, whyColumn, Sheet.name(skipped ? reasons.getOrDefault(job.id(), "") : ""));
    return cells;
  }

  /** The user's own name for the machine, unless the job could be on several of that name. */
  private String name(Job job, LoadedMachine machine) {
    String own = problem.ownName(new Seat(machine.type(), machine.number()));
    return own.equals(machine.id()) || machine.id().equals(machineNames.resolve(job, own))
        ? own
        : machine.id();
  }

  private static void set(List<Cell> cells, int column, Cell cell) {
    if (column >= 0) {
      cells.set(column, cell);
    }
  }

  /** A cell for each heading. A text file has no numbers of its own, so plain ones become such. */
  private List<Cell> padded(List<Cell> cells) {
    List<Cell> padded = new ArrayList<>();
    for (int k = 0; k < headings.size(); k++) {
      Cell cell = k < cells.size() ? cells.get(k) : Cell.EMPTY;
      boolean number =
          rows.separator() != 0
              && k != rows.idColumn()
              && PLAIN_NUMBER.matcher(cell.text()).matches();
      padded.add(number ? new Cell(cell.text(), Cell.Kind.NUMBER) : cell);
    }
    return padded;
  }
}
