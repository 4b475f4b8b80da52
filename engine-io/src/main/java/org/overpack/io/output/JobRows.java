package org.overpack.io.output;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.overpack.api.Instance;
import org.overpack.api.Job;
import org.overpack.api.LoadedMachine;
import org.overpack.api.Placement;
import org.overpack.api.Plan;
import org.overpack.io.input.Cell;
import org.overpack.io.plan.PlanHeadings;
import org.overpack.io.text.ResultWords;
import org.overpack.io.text.Words;

/** A plan as a table with one row for each job. A job with a count has that many rows. */
record JobRows(Instance instance, Plan plan, Iterable<Spot> spots) implements PlanRows {
  private record Column(String heading, BiFunction<Job, LoadedMachine, Cell> cell) {}

  @Override
  public boolean isAscii() {
    Stream<String> further =
        Stream.concat(
            instance.setups().keySet().stream(),
            instance.sharedLimits().entrySet().stream()
                .map(group -> group.getKey() + group.getValue().keySet()));
    return further.allMatch(CsvSheet::isAscii)
        && StreamSupport.stream(spots.spliterator(), false)
            .allMatch(
                spot ->
                    CsvSheet.isAscii(spot.jobs().job().id())
                        && (spot.machine() == null
                            || CsvSheet.isAscii(spot.machine().type().id())));
  }

  @Override
  public char separator() {
    return ',';
  }

  @Override
  public void writeTo(Sheet sheet) throws IOException {
    List<Column> further = furtherColumns();
    List<String> headings =
        new ArrayList<>(
            List.of(PlanHeadings.JOB, PlanHeadings.SIZE, PlanHeadings.MACHINE, PlanHeadings.TYPE));
    further.forEach(column -> headings.add(column.heading()));
    sheet.header(headings);
    for (Spot spot : spots) {
      Job job = spot.jobs().job();
      LoadedMachine machine = spot.machine();
      List<Cell> cells = new ArrayList<>(headings.size());
      cells.add(Sheet.name(job.id()));
      cells.add(Sheet.number(job.size()));
      cells.add(Sheet.name(machine == null ? "" : machine.id()));
      cells.add(
          Sheet.name(
              machine == null
                  ? "skipped at a cost of " + Words.exact(job.skipCost().orElseThrow())
                  : machine.type().id()));
      for (Column column : further) {
        cells.add(machine == null ? Cell.EMPTY : column.cell().apply(job, machine));
      }
      for (long copy = 0; copy < spot.jobs().count(); copy++) {
        sheet.row(cells);
      }
    }
  }

  /** The columns for those of the fields speed, sizes, costs, setups and sharedLimits in use. */
  private List<Column> furtherColumns() {
    List<Column> columns = new ArrayList<>();
    if (instance.machines().stream().anyMatch(type -> type.speed().compareTo(BigDecimal.ONE) != 0)
        || instance.jobs().stream().anyMatch(job -> !job.sizes().isEmpty())) {
      columns.add(new Column("size there", (job, machine) -> Sheet.number(machine.size(job))));
    }
    if (instance.jobs().stream().anyMatch(job -> !job.costs().isEmpty())) {
      columns.add(
          new Column("cost there", (job, m) -> Sheet.number(ResultWords.costOn(job, m.type()))));
    }
    if (!instance.setups().isEmpty()) {
      columns.add(new Column("setups", (job, m) -> Sheet.name(String.join(", ", job.needs()))));
    }
    if (!instance.sharedLimits().isEmpty()) {
      columns.add(new Column("shared limits", this::sharedLimits));
    }
    return columns;
  }

  /** The use of each shared limit that the job, its setups or its machine count towards. */
  private Cell sharedLimits(Job job, LoadedMachine machine) {
    Set<String> resources = new TreeSet<>(job.uses().keySet());
    resources.addAll(machine.type().uses().keySet());
    ResultWords.setups(instance, List.of(Placement.of(job, 1)))
        .forEach(setup -> resources.addAll(setup.uses().keySet()));
    Set<String> groups = new TreeSet<>(machine.type().tags());
    groups.add(machine.type().id());
    List<ResultWords.Use> uses = new ArrayList<>();
    for (String group : groups) {
      for (String resource : resources) {
        BigDecimal limit = instance.sharedLimits().getOrDefault(group, Map.of()).get(resource);
        if (limit != null) {
          BigDecimal used =
              plan.sharedUse()
                  .getOrDefault(group, Map.of())
                  .getOrDefault(resource, BigDecimal.ZERO);
          uses.add(
              new ResultWords.Use(resource + " (" + ResultWords.tag(group) + ")", used, limit));
        }
      }
    }
    return Sheet.name(ResultWords.uses(uses));
  }
}
