package org.overpack.engine.rules;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.overpack.api.Instance;
import org.overpack.api.Job;
import org.overpack.api.Machine;

/** Finds the rules of an instance, and copies it without some. */
public final class Rules {
  /** Every rule, in the order in which messages name them. */
  public static final List<Rule> ALL =
      Stream.of(PlacementRule.values(), LimitRule.values(), SizeRule.values(), CostRule.values())
          .<Rule>flatMap(Arrays::stream)
          .toList();

  private Rules() {}

  /** The rules that an instance has, in the order of {@link #ALL}. */
  public static List<Rule> in(Instance instance) {
    Rule[] all = ALL.toArray(Rule[]::new);
    boolean[] onSomeJob = new boolean[all.length];
    // One pass over the jobs, since there may be millions.
    for (Job job : instance.jobs()) {
      for (int r = 0; r < all.length; r++) {
        onSomeJob[r] = onSomeJob[r] || all[r].isOn(job);
      }
    }
    return IntStream.range(0, all.length)
        .filter(r -> all[r].isIn(instance, onSomeJob[r]))
        .mapToObj(r -> all[r])
        .toList();
  }

  /** An instance with some of its jobs, under the same ids, and without some rules. */
  public static Instance without(Instance instance, List<Job> jobs, Set<? extends Rule> dropped) {
    List<Rule> kept = ALL.stream().filter(rule -> !dropped.contains(rule)).toList();
    Instance.Builder builder = Instance.builder();
    kept.forEach(rule -> rule.copy(instance, builder));
    for (Job job : jobs) {
      Job copy = Job.of(job.size()).withId(job.id()).withCount(job.count());
      copy = job.source(Object.class).map(copy::withSource).orElse(copy);
      for (Rule rule : kept) {
        copy = rule.isOn(job) ? rule.copy(job, copy) : copy;
      }
      builder.addJob(copy);
    }
    for (Machine machine : instance.machines()) {
      Machine copy = tariffOf(machine);
      for (Rule rule : kept) {
        copy = rule.copy(machine, copy);
      }
      builder.addMachine(copy);
    }
    return builder.build();
  }

  private static Machine tariffOf(Machine machine) {
    Machine copy =
        Machine.of(machine.capacity())
            .withId(machine.id())
            .withOptional(machine.isOptional())
            .withTags(array(machine.tags()));
    copy = machine.source(Object.class).map(copy::withSource).orElse(copy);
    copy =
        machine.count().isPresent()
            ? copy.withCount(machine.count().getAsLong())
            : copy.withUnlimitedCount();
    copy = machine.overtimeRate().map(copy::withOvertimeRate).orElse(copy);
    // A fixed cost that follows from the rate may be past the limit on given numbers.
    boolean implied = copy.fixedCost().compareTo(machine.fixedCost()) == 0;
    copy = implied ? copy : copy.withFixedCost(machine.fixedCost());
    return machine.maxOvertime().map(copy::withMaxOvertime).orElse(copy);
  }

  /** A job or a machine with each of these amounts set. */
  static <T> T withAll(T entry, Map<String, BigDecimal> amounts, Setter<T> setter) {
    T copy = entry;
    for (Map.Entry<String, BigDecimal> amount : amounts.entrySet()) {
      copy = setter.with(copy, amount.getKey(), amount.getValue());
    }
    return copy;
  }

  /** A method such as {@link Job#withUse(String, BigDecimal)}. */
  interface Setter<T> {
    T with(T entry, String name, BigDecimal amount);
  }

  static String[] array(List<String> names) {
    return names.toArray(String[]::new);
  }
}
