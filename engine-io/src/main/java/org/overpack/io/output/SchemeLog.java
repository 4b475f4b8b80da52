package org.overpack.io.output;

import static org.overpack.io.text.Words.count;
import static org.overpack.io.text.Words.number;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.StringJoiner;
import java.util.function.Consumer;
import org.overpack.api.SchemeReport;
import org.overpack.io.text.Words;

/** What each stage of the approximation scheme did, in the order they ran. */
public final class SchemeLog {
  private SchemeLog() {}

  /** Writes the lines. Groups are numbered from 1. */
  public static void tell(SchemeReport scheme, Consumer<String> lines) {
    StringJoiner budget = new StringJoiner(", ", "Error budget: ", "");
    scheme
        .budget()
        .forEach(
            (source, share) ->
                budget.add(
                    source + " " + number(BigDecimal.valueOf(share).round(new MathContext(3)))));
    lines.accept(budget.toString());
    lines.accept("Size classes after rounding: " + scheme.sizeClasses());
    lines.accept("Deleted machines after shifting: " + scheme.deletedMachines());
    lines.accept(
        "Shortest path: "
            + count(scheme.states(), "state")
            + " of carried volume, over "
            + count(scheme.groups().size(), "group"));
    groups(scheme).print(lines);
    lines.accept("ILPs: " + scheme.ilps().size());
    if (!scheme.ilps().isEmpty()) {
      ilps(scheme).print(lines);
    }
    scheme.additiveTerm().ifPresent(term -> lines.accept("Additive term: " + number(term)));
  }

  private static TextTable groups(SchemeReport scheme) {
    TextTable table =
        new TextTable("rrlrr", "group", "machines", "capacities", "size classes", "carried in");
    int position = 0;
    for (SchemeReport.Group group : scheme.groups()) {
      table.add(
          ++position,
          group.machines(),
          number(group.minCapacity()) + " to " + number(group.maxCapacity()),
          group.sizeClasses(),
          number(group.carriedIn()));
    }
    return table;
  }

  private static TextTable ilps(SchemeReport scheme) {
    TextTable table =
        new TextTable(
            "rrrrrllr", "ILP", "group", "rows", "bricks", "variables", "backend", "status", "time");
    int position = 0;
    for (SchemeReport.Ilp ilp : scheme.ilps()) {
      table.add(
          ++position,
          ilp.group() + 1,
          ilp.rows(),
          ilp.bricks(),
          ilp.variables(),
          ilp.backend(),
          ilp.status(),
          Words.seconds(ilp.elapsed()));
    }
    return table;
  }
}
