package org.overpack.api;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.overpack.internal.Seat;

/**
 * One machine of a {@link Plan}, with its jobs and what they cost there. A figure that has no
 * decimal form, such as a load at a speed of 3, is rounded to 34 significant digits.
 *
 * <pre>{@code
 * for (LoadedMachine machine : plan.machines()) {
 *   System.out.println(machine.id() + " holds " + machine.jobs() + " for " + machine.cost());
 * }
 * }</pre>
 */
public final class LoadedMachine {
  private final Seat seat;
  private final List<Placement> jobs;
  private final List<Setup> setups;
  private final BigDecimal load;
  private final BigDecimal overtime;
  private final BigDecimal cost;
  private final Map<String, BigDecimal> uses;
  private final List<BigDecimal> loads;
  private final int late;

  LoadedMachine(
      Seat seat,
      List<Placement> jobs,
      List<Setup> setups,
      MachineLoad load,
      BigDecimal cost,
      Map<String, BigDecimal> uses) {
    this.seat = seat;
    this.jobs = jobs;
    this.setups = setups;
    this.load = load.loadBySize();
    this.overtime = load.meanOvertime();
    this.loads = load.loads();
    this.late = load.late();
    this.cost = Numbers.plain(cost);
    this.uses = uses;
  }

  /**
   * A name unique in the plan: the type's id, followed by #1, #2, ... if it has several machines.
   */
  public String id() {
    return seat.name();
  }

  /** Its number among the machines of its type, from 1. */
  public long number() {
    return seat.number();
  }

  /** The instance's entry that this is a machine of. */
  public Machine type() {
    return seat.type();
  }

  /** The jobs on this machine. */
  public List<Placement> jobs() {
    return jobs;
  }

  /** The setups that its jobs need, each once, in the order of their names. */
  public List<Setup> setups() {
    return setups;
  }

  /** What one copy of a job adds to the load here, given its {@code sizes} and the speed. */
  public BigDecimal size(Job job) {
    BigDecimal own = type().ownSize(job);
    return own == null ? Numbers.quotient(job.size(), type().speed()) : Numbers.plain(own);
  }

  /** The total {@link #size(Job)} of its jobs, with its setups and the changeovers. */
  public BigDecimal load() {
    return load;
  }

  /** The load above the capacity, or 0. With scenarios, the mean of that. */
  public BigDecimal overtime() {
    return overtime;
  }

  /** Its fixed cost, its overtime cost, and what its jobs, its setups and the rules cost here. */
  public BigDecimal cost() {
    return cost;
  }

  /** How much its jobs and setups use of each resource that it limits. */
  public Map<String, BigDecimal> uses() {
    return uses;
  }

  /** Its load in each scenario; empty if sizes are certain. */
  public List<BigDecimal> loads() {
    return loads;
  }

  /** The share of the scenarios in which it has overtime; empty if sizes are certain. */
  public Optional<BigDecimal> risk() {
    return loads.isEmpty() ? Optional.empty() : Optional.of(Numbers.quotient(late, loads.size()));
  }

  /** The least load that it stays within in this share of the scenarios, from 0 to 1. */
  public BigDecimal loadQuantile(double share) {
    if (!(share >= 0 && share <= 1)) {
      throw new InvalidInputException("share", "must be between 0 and 1, but is " + share);
    }
    int rank =
        BigDecimal.valueOf(share)
            .multiply(BigDecimal.valueOf(loads.size()))
            .setScale(0, RoundingMode.CEILING)
            .intValue();
    return Numbers.plain(
        loads.stream().sorted().skip(Math.max(0, rank - 1)).findFirst().orElse(load));
  }

  @Override
  public String toString() {
    return id() + " " + jobs + ": load " + load.toPlainString() + ", cost " + cost.toPlainString();
  }
}
