package org.overpack.io.output;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.dhatim.fastexcel.Workbook;
import org.overpack.api.LoadedMachine;
import org.overpack.api.Placement;
import org.overpack.api.Plan;
import org.overpack.io.input.Cell;
import org.overpack.io.plan.InputProblem;
import org.overpack.io.plan.Move;
import org.overpack.io.plan.Subtotal;
import org.overpack.io.text.Notation;
import org.overpack.io.text.ResultWords;

/** The sheets that follow the plan in a workbook, each only if the plan has such things. */
record DetailSheets(Workbook workbook, InputProblem problem, Plan plan) {
  void write() throws IOException {
    List<List<Cell>> moves = new ArrayList<>();
    for (Move move : Move.in(problem, plan)) {
      moves.add(
          List.of(
              Sheet.name(move.job().id()),
              Sheet.number(move.count()),
              Sheet.name(move.from()),
              Sheet.name(move.to() == null ? "(skipped)" : move.to()),
              Sheet.number(move.cost())));
    }
    sheet("Moves", List.of("moved", "copies", "from", "to", "cost"), moves);
    List<List<Cell>> skipped = new ArrayList<>();
    for (Placement jobs : problem.joined(plan.skipped())) {
      skipped.add(
          List.of(
              Sheet.name(jobs.job().id()),
              Sheet.number(jobs.count()),
              Sheet.number(Subtotal.skipCost(jobs))));
    }
    sheet("Skipped", List.of("skipped", "copies", "cost"), skipped);
    List<List<Cell>> limits = new ArrayList<>();
    List<List<Cell>> risks = new ArrayList<>();
    for (LoadedMachine machine : plan.machines()) {
      limits(machine, limits);
      if (machine.risk().isPresent()) {
        risks.add(
            List.of(
                Sheet.name(machine.id()),
                Sheet.number(machine.risk().get()),
                plan.holdout().map(fresh -> Sheet.number(fresh.risk(machine))).orElse(Cell.EMPTY),
                Sheet.name(ResultWords.spread(machine, Notation.PLAIN))));
      }
    }
    sheet("Limits", List.of("machine", "resource", "used", "of"), limits);
    sheet("Risks", List.of("machine", "risk", "fresh risk", "spread"), risks);
  }

  private static void limits(LoadedMachine machine, List<List<Cell>> rows) {
    Cell name = Sheet.name(machine.id());
    machine
        .uses()
        .forEach(
            (resource, use) ->
                rows.add(
                    List.of(
                        name,
                        Sheet.name(resource),
                        Sheet.number(use),
                        Sheet.number(machine.type().limits().getOrDefault(resource, use)))));
    Cell jobs = Sheet.number(ResultWords.copies(machine.jobs()));
    machine
        .type()
        .maxJobs()
        .ifPresent(most -> rows.add(List.of(name, Sheet.name("jobs"), jobs, Sheet.number(most))));
  }

  private void sheet(String name, List<String> headings, List<List<Cell>> rows) throws IOException {
    if (!rows.isEmpty() && rows.size() <= PlanFiles.MOST_XLSX_ROWS) {
      XlsxSheet sheet = new XlsxSheet(workbook, name);
      sheet.header(headings);
      for (List<Cell> row : rows) {
        sheet.row(row);
      }
      sheet.finish();
    }
  }
}
