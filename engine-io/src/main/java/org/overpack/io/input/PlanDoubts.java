package org.overpack.io.input;

import static org.overpack.io.text.Words.quoted;

import java.util.List;
import java.util.Set;
import org.overpack.api.Machine;
import org.overpack.api.Plan;

/** The doubts that only a plan can raise: it is valid, but nobody would have asked for it. */
public final class PlanDoubts {
  private PlanDoubts() {}

  /** Whether a machine is paid for only if it is used, and is never overfilled. */
  public static boolean isStock(Machine machine) {
    return machine.isOptional()
        && machine.maxOvertime().filter(most -> most.signum() == 0).isPresent();
  }

  static List<Interpretation.Doubt> of(Reading reading, Plan plan) {
    boolean length = Set.of("mm", "cm", "in", "ft").contains(String.valueOf(reading.unit()));
    return plan.machines().stream()
        .filter(machine -> length && machine.overtime().signum() > 0)
        .limit(1)
        .map(
            machine ->
                new Interpretation.Doubt(
                    quoted(machine.id())
                        + " is filled past its length; for a list of stock, give "
                        + Flag.STOCK,
                    Flag.STOCK))
        .toList();
  }
}
