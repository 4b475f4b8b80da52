package org.overpack.api;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.overpack.internal.Seat;

/**
 * A valid, priced assignment of every job to a machine.
 *
 * <p>The only way to get one is through {@link Builder#build()}, an exact checker that shares no
 * code with the solver. Costs are exact decimals where they can be. A default rate such as 1/3, a
 * speed or a mean over scenarios may give a cost that has no decimal form. That cost is rounded to
 * 34 significant digits, and {@link #exactCost()} has it as a fraction.
 *
 * <pre>{@code
 * Plan plan = Plan.builder(instance)
 *     .addMachine(instance.machine("main").orElseThrow(),
 *         List.of(Placement.of(instance.job("hip").orElseThrow(), 1)))
 *     .build(); // throws InvalidPlanException with every fault
 * System.out.println(plan.cost());
 * }</pre>
 */
public final class Plan {
  private final List<LoadedMachine> machines;
  private final BigDecimal fixedCost;
  private final BigDecimal overtimeCost;
  private final List<Placement> skipped;
  private final BigDecimal skipCost;
  private final long moves;
  private final BigDecimal moveCost;
  private final BigDecimal assignmentCost;
  private final BigDecimal setupCost;
  private final BigDecimal ruleCost;
  private final OvertimeCosts overtimeCosts;
  private final Map<String, Map<String, BigDecimal>> sharedUse;
  private final Instance instance;
  private volatile @Nullable Holdout holdout;

  private Plan(Instance instance, PlanAudit audit) {
    this.instance = instance;
    machines = Collections.unmodifiableList(audit.machines());
    fixedCost = Numbers.plain(audit.fixedCost());
    overtimeCosts = audit.overtimeCosts();
    overtimeCost = overtimeCosts.total();
    sharedUse = audit.sharedUse();
    assignmentCost = Numbers.plain(audit.rules().assignmentCost());
    setupCost = Numbers.plain(audit.rules().setupCost());
    ruleCost = Numbers.plain(audit.rules().ruleCost());
    skipped = audit.skipped();
    skipCost = Numbers.plain(audit.rules().skipCost());
    moves = audit.rules().moves();
    moveCost = Numbers.plain(audit.rules().moveCost());
  }

  /**
   * The plan that leaves every job on the machine that it is on. A job that is on none is skipped,
   * if it may be.
   *
   * @throws InvalidPlanException with every fault, if that plan is not whole and valid
   */
  public static Plan current(Instance instance) {
    Map<Seat, List<Placement>> bySeat = new HashMap<>();
    List<String> faults = new ArrayList<>();
    Builder plan = new Builder(instance);
    for (Job job : instance.jobs()) {
      Seat seat = job.on().flatMap(name -> Seat.named(instance, name)).orElse(null);
      if (job.count() == 0) {
        continue;
      }
      if (seat != null) {
        bySeat.computeIfAbsent(seat, key -> new ArrayList<>()).add(Placement.of(job, job.count()));
      } else if (job.on().isEmpty() && job.skipCost().isPresent()) {
        plan.skip(List.of(Placement.of(job, job.count())));
      } else {
        faults.add(
            "job \""
                + job.id()
                + "\" is on "
                + job.on()
                    .map(
                        name ->
                            "\""
                                + name
                                + "\", which "
                                + NameWarnings.whyAbsent(instance, name).orElse("is no machine"))
                    .orElse("no machine"));
      }
    }
    if (!faults.isEmpty()) {
      throw new InvalidPlanException(faults);
    }
    bySeat.forEach((seat, jobs) -> plan.addMachine(seat.type(), seat.number(), jobs));
    return plan.build();
  }

  /** Starts a plan to be checked against {@code instance}. */
  public static Builder builder(Instance instance) {
    return new Builder(instance);
  }

  /** Every machine that costs something or holds a job, in the order of the instance. */
  public List<LoadedMachine> machines() {
    return machines;
  }

  /** The total cost. */
  public BigDecimal cost() {
    return Numbers.plain(costBesidesOvertime().add(overtimeCost));
  }

  /** The total cost as a fraction, which is exact even where {@link #cost()} is rounded. */
  public Ratio exactCost() {
    return overtimeCosts.exactTotalWith(costBesidesOvertime());
  }

  private BigDecimal costBesidesOvertime() {
    return fixedCost.add(skipCost).add(moveCost).add(assignmentCost).add(setupCost).add(ruleCost);
  }

  /** The part of the cost that pays for open machines. */
  public BigDecimal fixedCost() {
    return fixedCost;
  }

  /** The part of the cost that pays for overtime. */
  public BigDecimal overtimeCost() {
    return overtimeCost;
  }

  /** The part of the cost that comes from the jobs' {@link Job#costs()}. */
  public BigDecimal assignmentCost() {
    return assignmentCost;
  }

  /** The part of the cost that pays for setups. */
  public BigDecimal setupCost() {
    return setupCost;
  }

  /** The part of the cost that comes from {@link MachineRule}s. */
  public BigDecimal ruleCost() {
    return ruleCost;
  }

  /** How much is used of each limit in {@link Instance#sharedLimits()}, under the same keys. */
  public Map<String, Map<String, BigDecimal>> sharedUse() {
    return sharedUse;
  }

  /** The jobs that are left out. */
  public List<Placement> skipped() {
    return skipped;
  }

  /** The part of the cost that pays for leaving jobs out. */
  public BigDecimal skipCost() {
    return skipCost;
  }

  /** How many jobs leave the machine that they are on, copies counted. */
  public long moves() {
    return moves;
  }

  /** The part of the cost that pays for moves. */
  public BigDecimal moveCost() {
    return moveCost;
  }

  /** The plan's price on fresh draws, if any sizes were drawn. The first call computes it. */
  public Optional<Holdout> holdout() {
    if (holdout == null && instance.hasDraws()) {
      holdout = new Holdout(instance, this);
    }
    return Optional.ofNullable(holdout);
  }

  @Override
  public String toString() {
    return Stream.concat(
            machines.stream().map(LoadedMachine::toString),
            skipped.isEmpty() ? Stream.empty() : Stream.of("skipped " + skipped))
        .collect(Collectors.joining("\n"));
  }

  /** Collects loaded machines. Always-open machines that are not added count as empty. */
  public static final class Builder {
    private final Instance instance;
    private final List<List<PlanAudit.Entry>> byType = new ArrayList<>();
    private final List<Placement> skipped = new ArrayList<>();

    private Builder(Instance instance) {
      this.instance = instance;
      for (int k = 0; k < instance.machines().size(); k++) {
        byType.add(new ArrayList<>(0));
      }
    }

    /**
     * Adds one machine of {@code type} that holds {@code jobs}.
     *
     * @throws IllegalArgumentException if the type or a job did not come from the instance
     */
    public Builder addMachine(Machine type, List<Placement> jobs) {
      return add(type, 0, jobs);
    }

    /**
     * Adds the machine of {@code type} that has this number, from 1. Machines that are added
     * without one take the lowest that are free.
     *
     * @throws IllegalArgumentException if the number is below 1, or the type or a job did not come
     *     from the instance
     */
    public Builder addMachine(Machine type, long number, List<Placement> jobs) {
      if (number < 1) {
        throw new InvalidInputException("number", "must be at least 1, but is " + number);
      }
      return add(type, number, jobs);
    }

    /**
     * Leaves these jobs out.
     *
     * @throws IllegalArgumentException if a job did not come from the instance
     */
    public Builder skip(List<Placement> jobs) {
      skipped.addAll(members(jobs));
      return this;
    }

    private Builder add(Machine type, long number, List<Placement> jobs) {
      requireMember(instance.machines(), type.position(), type);
      byType.get(type.position()).add(new PlanAudit.Entry(number, members(jobs)));
      return this;
    }

    private List<Placement> members(List<Placement> jobs) {
      for (Placement placement : jobs) {
        requireMember(instance.jobs(), placement.job().position(), placement.job());
      }
      return Placements.copyOf(jobs);
    }

    /**
     * Checks and prices the plan.
     *
     * @throws InvalidPlanException with every fault, if the plan is not valid
     * @throws RuleException if a {@link MachineRule} throws, or returns null or a negative cost
     */
    public Plan build() {
      PlanAudit audit =
          new PlanAudit(
              instance,
              Stream.concat(
                  byType.stream().flatMap(List::stream).flatMap(entry -> entry.jobs().stream()),
                  skipped.stream()));
      for (Machine type : instance.machines()) {
        audit.add(type, byType.get(type.position()));
      }
      audit.skip(List.copyOf(skipped));
      audit.requireValid();
      return new Plan(instance, audit);
    }

    private static <T> void requireMember(List<T> entries, int position, T entry) {
      if (position < 0 || position >= entries.size() || !entries.get(position).equals(entry)) {
        throw new IllegalArgumentException(
            entry + " is not from this instance; take it from Instance.jobs() or machines()");
      }
    }
  }
}
