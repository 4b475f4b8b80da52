package org.overpack.engine.reduce;

import java.math.BigDecimal;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.overpack.api.Instance;
import org.overpack.api.Job;
import org.overpack.api.Machine;

/** What an instance can have beyond sizes, capacities and costs, by the name of its field. */
public enum Rule {
  ONLY("only"),
  TOGETHER("together"),
  APART("apart"),
  LIMITS("limits"),
  MAX_JOBS("maxJobs"),
  SKIP_COST("skipCost"),
  CHANGEOVER("changeover"),
  PINNED("pinned"),
  MAX_MOVES("maxMoves"),
  ON("on"),
  MAX_RISK("maxRisk"),
  SCENARIOS("scenarios");

  private final String field;

  Rule(String field) {
    this.field = field;
  }

  /** The name of the field. */
  public String field() {
    return field;
  }

  /** The rules that an instance has. */
  static Set<Rule> in(Instance instance) {
    Set<Rule> rules = EnumSet.noneOf(Rule.class);
    for (Job job : instance.jobs()) {
      ONLY.addIf(job.only().isPresent(), rules);
      TOGETHER.addIf(job.together().isPresent(), rules);
      APART.addIf(!job.apart().isEmpty(), rules);
      SKIP_COST.addIf(job.skipCost().isPresent(), rules);
      ON.addIf(job.on().isPresent(), rules);
      PINNED.addIf(job.isPinned() && job.on().isPresent(), rules);
    }
    for (Machine machine : instance.machines()) {
      LIMITS.addIf(!machine.limits().isEmpty(), rules);
      MAX_JOBS.addIf(machine.maxJobs().isPresent(), rules);
      MAX_RISK.addIf(machine.maxRisk().isPresent(), rules);
    }
    CHANGEOVER.addIf(instance.changeover().signum() > 0, rules);
    MAX_MOVES.addIf(instance.maxMoves().isPresent() && rules.contains(ON), rules);
    SCENARIOS.addIf(instance.scenarios() > 0, rules);
    return rules;
  }

  private void addIf(boolean present, Set<Rule> rules) {
    if (present) {
      rules.add(this);
    }
  }

  /**
   * An instance with some of its jobs, under the same ids, and without some rules. Skipping and the
   * current plan stay.
   */
  public static Instance without(Instance instance, List<Job> jobs, Set<Rule> dropped) {
    Instance.Builder builder =
        Instance.builder().draws(Math.max(1, instance.scenarios()), instance.seed());
    builder.changeover(dropped.contains(CHANGEOVER) ? BigDecimal.ZERO : instance.changeover());
    if (!dropped.contains(MAX_MOVES)) {
      instance.maxMoves().ifPresent(builder::maxMoves);
    }
    jobs.forEach(job -> builder.addJob(without(job, dropped)));
    instance.machines().forEach(machine -> builder.addMachine(without(machine, dropped)));
    return builder.build();
  }

  private static Job without(Job job, Set<Rule> dropped) {
    Job copy =
        Job.of(job.size())
            .withId(job.id())
            .withCount(job.count())
            .withMoveCost(job.moveCost())
            .withPinned(job.isPinned() && !dropped.contains(PINNED));
    copy = job.on().map(copy::withOn).orElse(copy);
    copy = job.skipCost().map(copy::withSkipCost).orElse(copy);
    copy =
        dropped.contains(ONLY)
            ? copy
            : job.only()
                .map(names -> names.toArray(String[]::new))
                .map(copy::withOnly)
                .orElse(copy);
    copy = dropped.contains(TOGETHER) ? copy : job.together().map(copy::withTogether).orElse(copy);
    copy = dropped.contains(APART) ? copy : copy.withApart(job.apart().toArray(String[]::new));
    for (Map.Entry<String, BigDecimal> use : job.uses().entrySet()) {
      copy = copy.withUse(use.getKey(), use.getValue());
    }
    if (!dropped.contains(SCENARIOS)) {
      copy = job.sd().map(copy::withSd).orElse(copy);
      copy = job.scenarios().isEmpty() ? copy : copy.withScenarios(job.scenarios());
      copy = job.history().isEmpty() ? copy : copy.withHistory(job.history());
    }
    return copy;
  }

  private static Machine without(Machine machine, Set<Rule> dropped) {
    Machine copy =
        Machine.of(machine.capacity())
            .withId(machine.id())
            .withOptional(machine.isOptional())
            .withTags(machine.tags().toArray(String[]::new));
    copy =
        machine.count().isPresent()
            ? copy.withCount(machine.count().getAsLong())
            : copy.withUnlimitedCount();
    copy = machine.overtimeRate().map(copy::withOvertimeRate).orElse(copy);
    // A fixed cost that follows from the rate may be past the limit on given numbers.
    boolean implied = copy.fixedCost().compareTo(machine.fixedCost()) == 0;
    copy = implied ? copy : copy.withFixedCost(machine.fixedCost());
    copy = machine.maxOvertime().map(copy::withMaxOvertime).orElse(copy);
    copy =
        dropped.contains(MAX_RISK) ? copy : machine.maxRisk().map(copy::withMaxRisk).orElse(copy);
    copy =
        dropped.contains(MAX_JOBS) || machine.maxJobs().isEmpty()
            ? copy
            : copy.withMaxJobs(machine.maxJobs().getAsLong());
    for (Map.Entry<String, BigDecimal> limit : machine.limits().entrySet()) {
      copy = dropped.contains(LIMITS) ? copy : copy.withLimit(limit.getKey(), limit.getValue());
    }
    return copy;
  }
}
