package org.overpack.io.input;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;
import org.overpack.api.Machine;

/** The optional fields of a machine, which a file may give before its capacity. */
public final class MachineFields {
  private @Nullable String id;
  private @Nullable BigDecimal overtimeRate;
  private @Nullable BigDecimal fixedCost;
  private @Nullable BigDecimal maxOvertime;
  private @Nullable Long count = 1L;
  private boolean optional;

  public void id(@Nullable String value) {
    id = value;
  }

  public void overtimeRate(@Nullable BigDecimal value) {
    overtimeRate = value;
  }

  public void fixedCost(@Nullable BigDecimal value) {
    fixedCost = value;
  }

  public void maxOvertime(@Nullable BigDecimal value) {
    maxOvertime = value;
  }

  /** Sets the count; null is unlimited. */
  public void count(@Nullable Long value) {
    count = value;
  }

  public void optional(boolean value) {
    optional = value;
  }

  /** The machine with these fields, and the defaults for those not given. */
  public Machine machine(BigDecimal capacity) {
    Machine machine = Machine.of(capacity).withOptional(optional);
    machine = count == null ? machine.withUnlimitedCount() : machine.withCount(count);
    machine = id == null ? machine : machine.withId(id);
    machine = overtimeRate == null ? machine : machine.withOvertimeRate(overtimeRate);
    machine = fixedCost == null ? machine : machine.withFixedCost(fixedCost);
    return maxOvertime == null ? machine : machine.withMaxOvertime(maxOvertime);
  }
}
