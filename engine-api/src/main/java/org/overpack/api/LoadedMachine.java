package org.overpack.api;

import java.math.BigDecimal;
import java.util.List;

/** One machine of a {@link Plan}, with its jobs and what they cost there. */
public final class LoadedMachine {
  private final Machine type;
  private final long number;
  private final List<Placement> jobs;
  private final BigDecimal load;
  private final BigDecimal overtime;
  private final BigDecimal cost;

  LoadedMachine(
      Machine type,
      long number,
      List<Placement> jobs,
      BigDecimal load,
      BigDecimal overtime,
      BigDecimal cost) {
    this.type = type;
    this.number = number;
    this.jobs = jobs;
    this.load = Numbers.plain(load);
    this.overtime = Numbers.plain(overtime);
    this.cost = Numbers.plain(cost);
  }

  /**
   * A name unique in the plan: the type's id, followed by #1, #2, ... if it has several machines.
   */
  public String id() {
    String name = type.id();
    boolean alone = type.count().orElse(0) == 1 && name.indexOf('#') < 0;
    return alone ? name : name + "#" + number;
  }

  /** The instance's entry that this is a machine of. */
  public Machine type() {
    return type;
  }

  /** The jobs on this machine. */
  public List<Placement> jobs() {
    return jobs;
  }

  /** The total size of its jobs. */
  public BigDecimal load() {
    return load;
  }

  /** The load above the capacity, or 0. */
  public BigDecimal overtime() {
    return overtime;
  }

  /** The fixed cost and the overtime cost together. */
  public BigDecimal cost() {
    return cost;
  }

  @Override
  public String toString() {
    return id() + " " + jobs + ": load " + load.toPlainString() + ", cost " + cost.toPlainString();
  }
}
