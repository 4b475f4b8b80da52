package org.overpack.api;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;

/** The exact checker: tallies jobs, loads and costs from the numbers as they were given. */
final class PlanAudit {
  private final Instance instance;
  private final long[] placed;
  private final List<String> faults = new ArrayList<>();
  private final List<LoadedMachine> machines = new ArrayList<>();
  private BigDecimal fixedCost = BigDecimal.ZERO;
  private BigDecimal overtimeCost = BigDecimal.ZERO;
  private boolean rounded;

  PlanAudit(Instance instance) {
    this.instance = instance;
    placed = new long[instance.jobs().size()];
  }

  /** Audits all the machines of one type. */
  void add(Machine type, List<List<Placement>> loads) {
    BigDecimal fixed = type.fixedCost();
    long number = 0;
    for (List<Placement> jobs : loads) {
      number++;
      if (!jobs.isEmpty() || (!type.isOptional() && fixed.signum() > 0)) {
        addMachine(type, fixed, number, jobs);
      }
    }
    long count = type.count().orElse(number);
    if (number > count) {
      faults.add(
          number + " machines of type \"" + type.id() + "\" are used, but there are " + count);
    }
    while (!type.isOptional() && fixed.signum() > 0 && number < count) {
      addMachine(type, fixed, ++number, List.of());
    }
  }

  private void addMachine(Machine type, BigDecimal fixed, long number, List<Placement> jobs) {
    BigDecimal load = BigDecimal.ZERO;
    for (Placement placement : jobs) {
      Job job = placement.job();
      long count = placement.count();
      if (count <= 0 || count > Integer.MAX_VALUE) {
        faults.add(
            "job \""
                + job.id()
                + "\" has the count "
                + count
                + " on a machine of type \""
                + type.id()
                + "\"");
        continue;
      }
      placed[job.position()] += count;
      load = load.add(count == 1 ? job.size() : job.size().multiply(BigDecimal.valueOf(count)));
    }
    BigDecimal overtime = load.subtract(type.capacity()).max(BigDecimal.ZERO);
    BigDecimal exact = type.exactOvertimeCost(overtime);
    BigDecimal extra = exact == null ? type.roundedOvertimeCost(overtime) : exact;
    BigDecimal shown = exact == null ? extra.round(MathContext.DECIMAL128) : exact;
    rounded |= exact == null;
    LoadedMachine machine = new LoadedMachine(type, number, jobs, load, overtime, fixed.add(shown));
    BigDecimal limit = type.maxOvertime().orElse(overtime);
    if (overtime.compareTo(limit) > 0) {
      faults.add(
          "machine \""
              + machine.id()
              + "\" has "
              + Numbers.show(machine.overtime())
              + " of overtime, but its limit is "
              + Numbers.show(limit));
    }
    machines.add(machine);
    fixedCost = fixedCost.add(fixed);
    overtimeCost = overtimeCost.add(extra);
  }

  void requireValid() {
    for (Job job : instance.jobs()) {
      long times = placed[job.position()];
      if (times != job.count()) {
        faults.add(
            "job \""
                + job.id()
                + "\" is placed "
                + (times == 1 ? "once" : times + " times")
                + ", but its count is "
                + job.count());
      }
    }
    if (!faults.isEmpty()) {
      throw new InvalidPlanException(faults);
    }
  }

  List<LoadedMachine> machines() {
    return machines;
  }

  BigDecimal fixedCost() {
    return fixedCost;
  }

  BigDecimal overtimeCost() {
    return rounded ? overtimeCost.round(MathContext.DECIMAL128) : overtimeCost;
  }
}
