package org.overpack.io.output;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import org.dhatim.fastexcel.Workbook;
import org.overpack.api.LoadedMachine;
import org.overpack.api.Plan;
import org.overpack.io.input.Cell;
import org.overpack.io.plan.LeftOut;
import org.overpack.io.plan.Move;
import org.overpack.io.plan.SolvedProblem;
import org.overpack.io.text.Notation;
import org.overpack.io.text.ResultWords;

/** The sheets that follow the plan in a workbook, each only if the plan has such things. */
record DetailSheets(Workbook workbook, SolvedProblem answer) {
  void write() throws IOException {
    Plan plan = answer.result().plan();
    TitledTable cancelled =
        TitledTable.of("Cancelled", "cancelled", "copies", "cost", "why", "was on");
    TitledTable skipped = TitledTable.of("Skipped", "skipped", "copies", "cost", "why");
    for (LeftOut entry : answer.leftOut()) {
      String why = entry.reason().text(Notation.PLAIN);
      String machine = entry.bookedOn();
      if (machine == null) {
        skipped.add(entry.job().id(), entry.count(), entry.cost(), why);
      } else {
        cancelled.add(entry.job().id(), entry.count(), entry.cost(), why, machine);
      }
    }
    TitledTable moves = TitledTable.of("Moves", "moved", "copies", "from", "to", "cost");
    for (Move move : Move.in(answer.problem(), plan)) {
      String to = Objects.requireNonNullElse(move.to(), "(skipped)");
      moves.add(move.job().id(), move.count(), move.from(), to, move.cost());
    }
    TitledTable limits = TitledTable.of("Limits", "machine", "resource", "used", "of");
    TitledTable risks = TitledTable.of("Risks", "machine", "risk", "fresh risk", "spread");
    for (LoadedMachine machine : plan.machines()) {
      ResultWords.limits(machine)
          .forEach(use -> limits.add(machine.id(), use.resource(), use.used(), use.limit()));
      if (machine.risk().isPresent()) {
        risks.add(
            machine.id(),
            machine.risk().get(),
            plan.holdout().<Object>map(fresh -> fresh.risk(machine)).orElse(""),
            ResultWords.spread(machine, Notation.PLAIN));
      }
    }
    PlanLists lists = new PlanLists(answer.problem(), plan, Notation.PLAIN);
    write(cancelled, lists.purchase(), moves, skipped, lists.setups(), lists.assignmentCosts());
    write(limits, lists.sharedLimits(group -> true), risks);
  }

  private void write(TitledTable... lists) throws IOException {
    for (TitledTable list : lists) {
      if (!list.rows().isEmpty() && list.rows().size() <= PlanFiles.MOST_XLSX_ROWS) {
        XlsxSheet sheet = new XlsxSheet(workbook, list.title());
        sheet.header(list.headings());
        for (List<Object> row : list.rows()) {
          sheet.row(row.stream().map(DetailSheets::cell).toList());
        }
        sheet.finish();
      }
    }
  }

  private static Cell cell(Object value) {
    if (value instanceof TitledTable.Money money) {
      return Sheet.number(money.amount());
    }
    return value instanceof String text
        ? Sheet.name(text)
        : Sheet.number(new BigDecimal(value.toString()));
  }
}
