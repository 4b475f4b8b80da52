package org.overpack.api;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;

/**
 * A valid, priced assignment of every job to a machine.
 *
 * <p>The only way to get one is through {@link Builder#build()}, an exact checker that shares no
 * code with the solver. Costs are exact. The one exception is a default rate such as 1/3, with
 * which a cost may have no decimal form: that cost is rounded to 34 significant digits.
 */
public final class Plan {
  private final List<LoadedMachine> machines;
  private final BigDecimal fixedCost;
  private final BigDecimal overtimeCost;

  private Plan(List<LoadedMachine> machines, BigDecimal fixedCost, BigDecimal overtimeCost) {
    this.machines = Collections.unmodifiableList(machines);
    this.fixedCost = Numbers.plain(fixedCost);
    this.overtimeCost = Numbers.plain(overtimeCost);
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
    return Numbers.plain(fixedCost.add(overtimeCost));
  }

  /** The part of the cost that pays for open machines. */
  public BigDecimal fixedCost() {
    return fixedCost;
  }

  /** The part of the cost that pays for overtime. */
  public BigDecimal overtimeCost() {
    return overtimeCost;
  }

  @Override
  public String toString() {
    return machines.stream().map(LoadedMachine::toString).collect(Collectors.joining("\n"));
  }

  /** Collects loaded machines. Always-open machines that are not added count as empty. */
  public static final class Builder {
    private final Instance instance;
    private final List<List<List<Placement>>> byType = new ArrayList<>();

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
      requireMember(instance.machines(), type.position(), type);
      for (Placement placement : jobs) {
        requireMember(instance.jobs(), placement.job().position(), placement.job());
      }
      byType.get(type.position()).add(List.copyOf(jobs));
      return this;
    }

    /**
     * Checks and prices the plan.
     *
     * @throws InvalidPlanException with every fault, if the plan is not valid
     */
    public Plan build() {
      PlanAudit audit = new PlanAudit(instance);
      for (Machine type : instance.machines()) {
        audit.add(type, byType.get(type.position()));
      }
      audit.requireValid();
      return new Plan(audit.machines(), audit.fixedCost(), audit.overtimeCost());
    }

    private static <T> void requireMember(List<T> entries, int position, T entry) {
      if (position < 0 || position >= entries.size() || !entries.get(position).equals(entry)) {
        throw new IllegalArgumentException(
            entry + " is not from this instance; take it from Instance.jobs() or machines()");
      }
    }
  }
}
