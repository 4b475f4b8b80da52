package org.overpack.io.output;

import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Predicate;
import org.overpack.api.Job;
import org.overpack.api.LoadedMachine;
import org.overpack.api.Machine;
import org.overpack.api.Placement;
import org.overpack.api.Plan;
import org.overpack.internal.Seat;
import org.overpack.io.input.Sections;
import org.overpack.io.output.TitledTable.Money;
import org.overpack.io.plan.InputProblem;
import org.overpack.io.plan.LeftOut;
import org.overpack.io.plan.Move;
import org.overpack.io.text.Notation;
import org.overpack.io.text.ResultWords;

/** The lists that go with a plan, for people. Each is empty if the plan has no such things. */
public record PlanLists(InputProblem problem, Plan plan, Notation notation) {
  /** How many machines of each type a plan takes from a price list. */
  public TitledTable purchase() {
    String size = problem.isCutList() ? "usable length" : "capacity";
    TitledTable list = TitledTable.of("What to buy", "buy", "number", size, "price", "cost");
    Map<Machine, Long> counts = new LinkedHashMap<>();
    if (problem.isStock()) {
      plan.machines().forEach(machine -> counts.merge(machine.type(), 1L, Long::sum));
    }
    counts.forEach(
        (type, count) ->
            list.add(
                problem.typeName(type),
                count,
                type.capacity(),
                new Money(type.fixedCost()),
                new Money(type.fixedCost().multiply(BigDecimal.valueOf(count)))));
    return list;
  }

  /**
   * The cancelled jobs, or else the skipped ones that were never booked.
   *
   * @param details what else tells the reader which job it is
   */
  public TitledTable leftOut(List<LeftOut> all, boolean cancelled, Function<Job, String> details) {
    String title = cancelled ? "Cancelled" : "Skipped";
    TitledTable list =
        TitledTable.of(
            title, cancelled ? "cancelled" : "skipped", "details", "was on", "cost", "why");
    for (LeftOut entry : all) {
      if (entry.isCancelled() == cancelled) {
        list.add(
            ResultWords.job(entry.jobs(), notation),
            details.apply(entry.job()),
            problem.machineName(Objects.requireNonNullElse(entry.bookedOn(), "")),
            new Money(entry.cost()),
            entry.reason().text(notation));
      }
    }
    return list.trimmed();
  }

  /** The moves. Where there are sections, a row names its section once. */
  public TitledTable moves() {
    Sections sections = problem.reading().sections();
    TitledTable list =
        TitledTable.of(
            "Moves", "move", sections == null ? "" : sections.heading(), "from", "to", "cost");
    for (Move move : Move.in(problem, plan)) {
      Seat from = Seat.named(problem.instance(), move.from()).orElse(null);
      Seat to = move.to() == null ? null : Seat.named(problem.instance(), move.to()).orElse(null);
      Seat either = to == null ? from : to;
      String section = either == null ? "" : problem.section(either.type());
      list.add(
          ResultWords.job(Placement.of(move.job(), move.count()), notation),
          section,
          from != null && section.equals(problem.section(from.type()))
              ? problem.nameInSection(from)
              : problem.machineName(move.from()),
          to == null ? "(skipped)" : problem.nameInSection(to),
          new Money(move.cost()));
    }
    return list.trimmed();
  }

  /** The use of each shared limit of these ids and tags. */
  public TitledTable sharedLimits(Predicate<String> shown) {
    TitledTable list =
        TitledTable.of("Shared limits", "shared by", "resource", "used", "limit", "state");
    for (String group :
        problem.instance().sharedLimits().keySet().stream().filter(shown).toList()) {
      for (ResultWords.Use use : ResultWords.sharedLimits(problem.instance(), plan, group)) {
        String state = use.used().compareTo(use.limit()) < 0 ? "" : "full";
        list.add(ResultWords.tag(group), use.resource(), use.used(), use.limit(), state);
      }
    }
    return list.trimmed();
  }

  /** Each setup of each machine. */
  TitledTable setups() {
    TitledTable list = TitledTable.of("Setups", "machine", "setup", "size", "cost");
    for (LoadedMachine machine : plan.machines()) {
      machine.setups().forEach(s -> list.add(machine.id(), s.name(), s.size(), s.cost()));
    }
    return list;
  }

  /** The jobs that cost something on their machines. */
  TitledTable assignmentCosts() {
    TitledTable list = TitledTable.of("Costs", "job", "copies", "machine", "cost");
    for (LoadedMachine machine : plan.machines()) {
      for (Placement jobs : problem.joined(machine.jobs())) {
        BigDecimal each = ResultWords.costOn(jobs.job(), machine.type());
        if (each.signum() > 0) {
          BigDecimal cost = each.multiply(BigDecimal.valueOf(jobs.count()));
          list.add(jobs.job().id(), jobs.count(), machine.id(), cost);
        }
      }
    }
    return list;
  }
}
