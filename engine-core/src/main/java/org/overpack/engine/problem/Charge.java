package org.overpack.engine.problem;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What one job, or one setup, brings to one kind of machine. Arrays are shared and never changed.
 *
 * @param extraSize its size there, less the size of its class, which is the least on any kind
 * @param cost what it costs there, apart from any overtime
 * @param uses what it takes of each resource that many jobs use
 * @param rareUses what it takes of the other resources
 * @param budgets what it takes of the limits that span machines
 * @param scenarios its size in each scenario; its size is then their sum
 */
public record Charge(
    long extraSize,
    long cost,
    long[] uses,
    SparseVector rareUses,
    SparseVector budgets,
    ScenarioSizes scenarios) {
  /** Nothing but the class's size. */
  public static final Charge NONE =
      new Charge(0, 0, new long[0], SparseVector.NONE, SparseVector.NONE, ScenarioSizes.NONE);

  /** The same at another cost, and with another use of the budgets. */
  public Charge costing(long otherCost, SparseVector otherBudgets) {
    return new Charge(extraSize, otherCost, uses, rareUses, otherBudgets, scenarios);
  }

  /** Whether it costs nothing and uses no budget. */
  public boolean isFree() {
    return cost == 0 && budgets.length() == 0;
  }

  Charge plus(Charge other) {
    long[] sum = uses.clone();
    Arrays.setAll(sum, r -> uses[r] + other.uses[r]);
    return new Charge(
        extraSize + other.extraSize,
        Math.min(Problem.INFINITE, cost + other.cost),
        sum,
        rareUses.plus(other.rareUses),
        budgets.plus(other.budgets),
        scenarios.plus(other.scenarios));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Charge that
        && extraSize == that.extraSize
        && cost == that.cost
        && Arrays.equals(uses, that.uses)
        && rareUses.equals(that.rareUses)
        && budgets.equals(that.budgets)
        && scenarios.equals(that.scenarios);
  }

  @Override
  public int hashCode() {
    return Objects.hash(extraSize, cost, Arrays.hashCode(uses), rareUses, budgets, scenarios);
  }
}
