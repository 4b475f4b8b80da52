package org.overpack.io.output;

import java.io.IOException;
import java.util.List;
import java.util.stream.StreamSupport;
import org.overpack.api.Job;
import org.overpack.api.LoadedMachine;
import org.overpack.io.input.Cell;
import org.overpack.io.plan.PlanHeadings;
import org.overpack.io.text.Words;

/** A plan as a table with one row for each job. A job with a count has that many rows. */
record JobRows(Iterable<Spot> spots) implements PlanRows {
  @Override
  public boolean isAscii() {
    return StreamSupport.stream(spots.spliterator(), false)
        .allMatch(
            spot ->
                CsvSheet.isAscii(spot.jobs().job().id())
                    && (spot.machine() == null || CsvSheet.isAscii(spot.machine().type().id())));
  }

  @Override
  public char separator() {
    return ',';
  }

  @Override
  public void writeTo(Sheet sheet) throws IOException {
    sheet.header(
        List.of(PlanHeadings.JOB, PlanHeadings.SIZE, PlanHeadings.MACHINE, PlanHeadings.TYPE));
    for (Spot spot : spots) {
      Job job = spot.jobs().job();
      LoadedMachine machine = spot.machine();
      List<Cell> cells =
          List.of(
              Sheet.name(job.id()),
              Sheet.number(job.size()),
              Sheet.name(machine == null ? "" : machine.id()),
              Sheet.name(
                  machine == null
                      ? "skipped at a cost of " + Words.exact(job.skipCost().orElseThrow())
                      : machine.type().id()));
      for (long copy = 0; copy < spot.jobs().count(); copy++) {
        sheet.row(cells);
      }
    }
  }
}
