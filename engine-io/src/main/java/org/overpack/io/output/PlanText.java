package org.overpack.io.output;

import static org.overpack.io.text.Words.number;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.overpack.api.Instance;
import org.overpack.api.LoadedMachine;
import org.overpack.api.Placement;
import org.overpack.api.Plan;
import org.overpack.api.Result;
import org.overpack.io.text.Outcome;
import org.overpack.io.text.Words;

/** A result for a person at a terminal. */
public final class PlanText {
  private static final int JOBS_WIDTH = 56;

  private PlanText() {}

  /** Each machine with its jobs, and the machines that stay shut. */
  public static void table(Instance instance, Plan plan, Consumer<String> lines) {
    TextTable table =
        new TextTable("lrrrrl", "machine", "capacity", "load", "overtime", "cost", "jobs");
    for (LoadedMachine machine : plan.machines()) {
      List<String> jobs = wrapped(machine.jobs());
      table.add(
          machine.id(),
          number(machine.type().capacity()),
          number(machine.load()),
          number(machine.overtime()),
          number(machine.cost()),
          jobs.get(0));
      for (String more : jobs.subList(1, jobs.size())) {
        table.add("", "", "", "", "", more);
      }
    }
    table.print(lines);
    lines.accept("");
    List<String> shut = Outcome.shutMachines(instance, plan);
    if (!shut.isEmpty()) {
      lines.accept("Left shut    " + String.join(", ", shut));
    }
  }

  /** The total, the bound and the status. */
  public static void summary(Result result, Consumer<String> lines) {
    if (result.hasPlan()) {
      lines.accept("Total cost   " + cost(result.plan()));
      lines.accept("Lower bound  " + number(result.lowerBound()));
    }
    lines.accept(Outcome.status(result) + " (" + Words.seconds(result.elapsed()) + ")");
  }

  /** A plan's cost and its two parts. */
  public static String cost(Plan plan) {
    return number(plan.cost())
        + " ("
        + number(plan.fixedCost())
        + " fixed + "
        + number(plan.overtimeCost())
        + " overtime)";
  }

  private static List<String> wrapped(List<Placement> jobs) {
    List<String> lines = new ArrayList<>();
    StringBuilder line = new StringBuilder(jobs.isEmpty() ? "-" : "");
    for (Placement placement : jobs) {
      String job = Outcome.job(placement);
      if (line.length() > 0 && line.length() + job.length() > JOBS_WIDTH) {
        lines.add(line + ",");
        line.setLength(0);
      }
      line.append(line.length() > 0 ? ", " : "").append(job);
    }
    lines.add(line.toString());
    return lines;
  }
}
