package org.overpack.example.rules;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import org.overpack.api.Instance;
import org.overpack.api.Machine;
import org.overpack.api.MachineRule;
import org.overpack.api.Placement;
import org.overpack.api.Result;
import org.overpack.api.SolveOptions;
import org.overpack.engine.Engine;

/**
 * After the first hour of overtime, each minute costs 2 more than the room's own rate.
 *
 * <p>This keeps the contract of a rule: a further job can only lengthen the day, so the surcharge
 * never falls. It takes a day to be the sum of its jobs' sizes, with no turnovers or setups.
 */
public final class DearerOvertime implements MachineRule {
  private static final BigDecimal HOUR = BigDecimal.valueOf(60);
  private static final BigDecimal SURCHARGE = BigDecimal.valueOf(2);

  @Override
  public Optional<BigDecimal> cost(Machine room, List<Placement> jobs) {
    BigDecimal minutes = BigDecimal.ZERO;
    for (Placement placed : jobs) {
      minutes = minutes.add(placed.job().size().multiply(BigDecimal.valueOf(placed.count())));
    }
    BigDecimal dearMinutes = minutes.subtract(room.capacity()).subtract(HOUR).max(BigDecimal.ZERO);
    return Optional.of(dearMinutes.multiply(SURCHARGE));
  }

  /** Two hours of overtime are needed. Without the rule, both go to the cheaper room. */
  static Instance.Builder day() {
    return Instance.builder()
        .addJobs(240, 180, 180, 150, 120, 120, 90)
        .addMachine(Machine.of(480).withId("main").withOvertimeRate(1))
        .addMachine(Machine.of(480).withId("annex").withOvertimeRate(2));
  }

  /** Prints the plan under the rule, and its proof. */
  public static void main(String[] args) {
    Instance day = day().addRule(new DearerOvertime()).build();
    Result result = Engine.create().solve(day, SolveOptions.defaults());
    System.out.println(result.plan());
    System.out.println(result.status() + ": " + result.cost() + " >= " + result.lowerBound());
  }
}
