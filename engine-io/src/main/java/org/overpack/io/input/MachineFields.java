package org.overpack.io.input;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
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
  private @Nullable Long maxJobs;
  private @Nullable BigDecimal maxRisk;
  private List<String> tags = List.of();
  private Map<String, BigDecimal> limits = Map.of();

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

  public void maxJobs(@Nullable Long value) {
    maxJobs = value;
  }

  public void maxRisk(@Nullable BigDecimal value) {
    maxRisk = value;
  }

  public void tags(List<String> value) {
    tags = value;
  }

  public void limits(Map<String, BigDecimal> value) {
    limits = value;
  }

  /** The machine with these fields, and the defaults for those not given. */
  public Machine machine(BigDecimal capacity) {
    Machine machine = Machine.of(capacity).withOptional(optional);
    machine = count == null ? machine.withUnlimitedCount() : machine.withCount(count);
    machine = id == null ? machine : machine.withId(id);
    machine = overtimeRate == null ? machine : machine.withOvertimeRate(overtimeRate);
    machine = fixedCost == null ? machine : machine.withFixedCost(fixedCost);
    machine = maxJobs == null ? machine : machine.withMaxJobs(maxJobs);
    machine = maxRisk == null ? machine : machine.withMaxRisk(maxRisk);
    machine = tags.isEmpty() ? machine : machine.withTags(tags.toArray(String[]::new));
    for (Map.Entry<String, BigDecimal> limit : limits.entrySet()) {
      machine = machine.withLimit(limit.getKey(), limit.getValue());
    }
    return maxOvertime == null ? machine : machine.withMaxOvertime(maxOvertime);
  }
}
