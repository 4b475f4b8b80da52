package org.overpack.api;

import java.math.BigDecimal;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.overpack.api.ScenarioSums.Excess;

/**
 * The exact load of one machine, by its jobs' sizes and in each scenario.
 *
 * <p>A size divided by a speed may have no decimal form. So this class counts <i>work</i>, which is
 * load times speed, and divides only to show a figure.
 */
final class MachineLoad {
  private final BigDecimal speed;
  private final int scenarios;
  private final BigDecimal work;
  private final BigDecimal excessWork;

  /** The work that is the same in every scenario. */
  private final BigDecimal certainWork;

  /** The rest of the work in each scenario, or an empty list if no job here is uncertain. */
  private final List<BigDecimal> uncertainWork;

  private final Excess excess;

  MachineLoad(Instance instance, Machine type, List<Placement> jobs, List<Setup> setups) {
    speed = type.speed();
    scenarios = instance.scenarios();
    BigDecimal atSpeed = BigDecimal.ZERO;
    BigDecimal atAnySpeed = BigDecimal.ZERO;
    BigDecimal uncertainBySize = BigDecimal.ZERO;
    List<Placement> uncertain = new ArrayList<>(0);
    long copies = 0;
    for (Placement placement : jobs) {
      Job job = placement.job();
      BigDecimal ownSize = type.ownSize(job);
      copies += placement.count();
      if (ownSize != null) {
        atAnySpeed = atAnySpeed.add(Numbers.times(ownSize, placement.count()));
      } else if (job.terms().isUncertain()) {
        uncertain.add(placement);
        uncertainBySize = uncertainBySize.add(Numbers.times(job.size(), placement.count()));
      } else {
        atSpeed = atSpeed.add(Numbers.times(job.size(), placement.count()));
      }
    }
    if (copies > 1) {
      atAnySpeed = atAnySpeed.add(Numbers.times(instance.changeover(), copies - 1));
    }
    for (Setup setup : setups) {
      atAnySpeed = atAnySpeed.add(setup.size());
    }
    certainWork = atSpeed.add(atAnySpeed.multiply(speed));
    work = certainWork.add(uncertainBySize);
    BigDecimal room = type.capacity().multiply(speed).subtract(certainWork);
    excessWork = uncertainBySize.subtract(room).max(BigDecimal.ZERO);
    uncertainWork = uncertain.isEmpty() ? List.of() : ScenarioSums.of(instance, uncertain);

    excess =
        uncertain.isEmpty()
            ? new Excess(excessWork.signum() * days(), Numbers.times(excessWork, days()))
            : ScenarioSums.above(uncertainWork, room);
  }

  /** The number of scenarios, where certain sizes count as one. */
  int days() {
    return Math.max(1, scenarios);
  }

  /** In how many of the {@link #days()} the load passes the capacity. */
  int late() {
    return excess.scenarios();
  }

  BigDecimal loadBySize() {
    return Numbers.quotient(work, speed);
  }

  BigDecimal overtimeBySize() {
    return Numbers.quotient(excessWork, speed);
  }

  boolean overtimeBySizePasses(BigDecimal limit) {
    return excessWork.compareTo(limit.multiply(speed)) > 0;
  }

  BigDecimal meanOvertime() {
    return Numbers.quotient(excess.total(), Numbers.times(speed, days()));
  }

  /** Adds the cost of the mean overtime to {@code costs}, and returns it. */
  BigDecimal chargeOvertime(Machine type, OvertimeCosts costs) {
    return costs.add(type, excess.total(), Numbers.times(speed, days()));
  }

  /** The load in each scenario, or an empty list if the instance has none. */
  List<BigDecimal> loads() {
    if (uncertainWork.isEmpty()) {
      return scenarios == 0 ? List.of() : Collections.nCopies(scenarios, loadBySize());
    }
    return new Loads(certainWork, uncertainWork, speed);
  }

  /** Computes each load when it is read, since most are never read. */
  private static final class Loads extends AbstractList<BigDecimal> {
    private final BigDecimal certainWork;
    private final List<BigDecimal> uncertainWork;
    private final BigDecimal speed;

    Loads(BigDecimal certainWork, List<BigDecimal> uncertainWork, BigDecimal speed) {
      this.certainWork = certainWork;
      this.uncertainWork = uncertainWork;
      this.speed = speed;
    }

    @Override
    public BigDecimal get(int scenario) {
      BigDecimal total = certainWork.add(uncertainWork.get(scenario));
      return speed.compareTo(BigDecimal.ONE) == 0 ? total : Numbers.quotient(total, speed);
    }

    @Override
    public int size() {
      return uncertainWork.size();
    }
  }
}
