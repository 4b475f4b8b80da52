package org.overpack.engine.rules;

import java.math.BigDecimal;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.overpack.api.Instance;
import org.overpack.api.Job;
import org.overpack.api.Machine;

/** The rules that limit a sum, on one machine or across machines. */
public enum LimitRule implements Rule {
  /** Each named resource is limited on the machines that list it. */
  LIMITS("limits") {
    @Override
    public boolean isOn(Job job) {
      return !job.uses().isEmpty();
    }

    @Override
    public boolean isIn(Instance instance, boolean onSomeJob) {
      return instance.machines().stream().anyMatch(machine -> !machine.limits().isEmpty());
    }

    @Override
    public Stream<String> labels(Instance instance) {
      Set<String> used = usedResources(instance);
      return instance.machines().stream()
          .flatMap(machine -> machine.limits().keySet().stream())
          .filter(used::contains);
    }

    @Override
    public Job copy(Job from, Job to) {
      return Rules.withAll(to, from.uses(), Job::withUse);
    }

    @Override
    public Machine copy(Machine from, Machine to) {
      return Rules.withAll(to, from.limits(), Machine::withLimit);
    }

    @Override
    public void bill(Job job, Site site, Bill bill) {
      job.uses().forEach((name, amount) -> bill.use(new Limit(this, "", name), amount));
    }

    @Override
    public void limit(Machine machine, Instance instance, Map<Limit, BigDecimal> limits) {
      machine.limits().forEach((name, amount) -> limits.put(new Limit(this, "", name), amount));
    }
  },

  /** A resource of which every job uses one. */
  MAX_JOBS("maxJobs") {
    @Override
    public boolean isIn(Instance instance, boolean onSomeJob) {
      return instance.machines().stream().anyMatch(machine -> machine.maxJobs().isPresent());
    }

    @Override
    public Machine copy(Machine from, Machine to) {
      return from.maxJobs().isPresent() ? to.withMaxJobs(from.maxJobs().getAsLong()) : to;
    }

    @Override
    public void bill(Job job, Site site, Bill bill) {
      bill.use(Limit.PLACES, BigDecimal.ONE);
    }

    @Override
    public void limit(Machine machine, Instance instance, Map<Limit, BigDecimal> limits) {
      machine.maxJobs().ifPresent(most -> limits.put(Limit.PLACES, BigDecimal.valueOf(most)));
    }
  },

  /** A budget for each group of machines and each resource that it limits. */
  SHARED_LIMITS("sharedLimits") {
    @Override
    public boolean isOn(Job job) {
      return LIMITS.isOn(job);
    }

    @Override
    public boolean isIn(Instance instance, boolean onSomeJob) {
      return !instance.sharedLimits().isEmpty();
    }

    @Override
    public Stream<String> labels(Instance instance) {
      Set<String> used = usedResources(instance);
      return instance.sharedLimits().entrySet().stream()
          .flatMap(
              group ->
                  group.getValue().keySet().stream()
                      .filter(used::contains)
                      .map(name -> name + "\" in \"" + group.getKey()));
    }

    @Override
    public Job copy(Job from, Job to) {
      return LIMITS.copy(from, to);
    }

    @Override
    public Machine copy(Machine from, Machine to) {
      return Rules.withAll(to, from.uses(), Machine::withUse);
    }

    @Override
    public void copy(Instance from, Instance.Builder to) {
      from.sharedLimits()
          .forEach(
              (group, limits) -> limits.forEach((name, most) -> to.sharedLimit(group, name, most)));
    }

    @Override
    public Collection<String> singlesOut(Job job, Instance instance) {
      return job.uses().isEmpty()
          ? List.of()
          : instance.sharedLimits().entrySet().stream()
              .filter(group -> job.uses().keySet().stream().anyMatch(group.getValue()::containsKey))
              .map(Map.Entry::getKey)
              .toList();
    }

    @Override
    public void bill(Job job, Site site, Bill bill) {
      billShares(job.uses(), site, bill);
    }

    @Override
    public void budget(Instance instance, Map<Limit, BigDecimal> budgets) {
      instance
          .sharedLimits()
          .forEach(
              (group, limits) ->
                  limits.forEach((name, most) -> budgets.put(new Limit(this, group, name), most)));
    }
  },

  /** A budget for the moves that {@link CostRule#ON} bills. */
  MAX_MOVES("maxMoves") {
    @Override
    public boolean isOn(Job job) {
      return CostRule.ON.isOn(job);
    }

    @Override
    public boolean isIn(Instance instance, boolean onSomeJob) {
      return onSomeJob && instance.maxMoves().isPresent();
    }

    @Override
    public void copy(Instance from, Instance.Builder to) {
      from.maxMoves().ifPresent(to::maxMoves);
    }

    @Override
    public void budget(Instance instance, Map<Limit, BigDecimal> budgets) {
      budgets.put(Limit.MOVES, BigDecimal.valueOf(instance.maxMoves().orElseThrow()));
    }
  },

  /** A limit on the late scenarios. With certain sizes, any such limit allows no overtime. */
  MAX_RISK("maxRisk") {
    @Override
    public boolean isIn(Instance instance, boolean onSomeJob) {
      return instance.machines().stream().anyMatch(machine -> machine.maxRisk().isPresent());
    }

    @Override
    public Machine copy(Machine from, Machine to) {
      return from.maxRisk().map(to::withMaxRisk).orElse(to);
    }

    @Override
    public void limit(Machine machine, Instance instance, Map<Limit, BigDecimal> limits) {
      if (instance.scenarios() == 0
          && machine.maxRisk().orElse(BigDecimal.ONE).compareTo(BigDecimal.ONE) < 0) {
        limits.put(Limit.LOAD, Site.capacity(machine, instance));
      }
    }
  };

  private final String field;

  LimitRule(String field) {
    this.field = field;
  }

  @Override
  public String field() {
    return field;
  }

  /** Bills these uses to each shared limit that covers a site. */
  static void billShares(Map<String, BigDecimal> uses, Site site, Bill bill) {
    for (String group : site.labels()) {
      Map<String, BigDecimal> limits = site.instance().sharedLimits().getOrDefault(group, Map.of());
      uses.forEach(
          (name, amount) -> {
            if (limits.containsKey(name)) {
              bill.use(new Limit(SHARED_LIMITS, group, name), amount);
            }
          });
    }
  }

  private static Set<String> usedResources(Instance instance) {
    Set<String> used = new HashSet<>();
    instance.machines().forEach(machine -> used.addAll(machine.uses().keySet()));
    for (Job job : instance.jobs()) {
      used.addAll(job.uses().keySet());
      job.needs().stream()
          .map(instance.setups()::get)
          .filter(Objects::nonNull)
          .forEach(setup -> used.addAll(setup.uses().keySet()));
    }
    return used;
  }
}
