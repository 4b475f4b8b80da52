package org.overpack.api;

import java.math.BigDecimal;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.overpack.spelling.Spelling;

/** Checks the rules of each entry as an instance is built, and counts their names. */
final class RuleCheck {
  private static final int MAX_LABELS = 1_000_000;
  private static final int MAX_RESOURCES = 1_000_000;

  private final Set<String> labels = new HashSet<>();
  private final Set<String> resources = new HashSet<>();
  private final Map<String, Integer> firstToNeed = new LinkedHashMap<>();
  private int scenarios;
  private int firstWithScenarios;

  /** The length of the scenario lists so far, or 0. */
  int scenarios() {
    return scenarios;
  }

  void check(Job job, int position) {
    JobTerms terms = job.terms();
    if (terms.equals(JobTerms.NONE)) {
      return;
    }
    String place = "jobs[" + position + "].";
    names(place + "only", job.only().orElse(List.of()));
    names(place + "requires", terms.requires);
    names(place + "needs", terms.needs);
    amounts(place + "sizes", terms.sizes);
    amounts(place + "costs", terms.costs);
    names(place + "together", job.together().stream().toList());
    names(place + "apart", terms.apart);
    names(place + "on", job.on().stream().toList());
    within(place + "apart", labels, terms.apart, MAX_LABELS, "labels");
    resources(place + "uses", terms.uses);
    number(place + "skipCost", terms.skipCost);
    number(place + "moveCost", terms.moveCost);
    number(place + "sd", terms.sd);
    sizes(place + "scenarios", terms.scenarios);
    sizes(place + "history", terms.history);
    if (terms.sd != null && terms.sd.signum() > 0 && job.size().signum() == 0) {
      throw new InvalidInputException(
          place + "sd", "must be 0 for a job of size 0, but is " + Numbers.show(terms.sd));
    }
    if (terms.sd != null && (terms.scenarios != null || terms.history != null)) {
      throw new InvalidInputException(
          place + "sd",
          "is "
              + Numbers.show(terms.sd)
              + ", but the job also has "
              + (terms.scenarios != null ? "scenarios" : "a history")
              + "; give only one of them");
    }
    if (!terms.sizes.isEmpty() && terms.isUncertain()) {
      throw new InvalidInputException(
          place + "sizes",
          "the job also has "
              + (terms.scenarios != null ? "scenarios" : terms.sd != null ? "an sd" : "a history")
              + "; give only one of them");
    }
    if (terms.scenarios != null && terms.history != null) {
      throw new InvalidInputException(
          place + "history", "the job also has scenarios; give only one of them");
    }
    if (terms.scenarios != null && scenarios > 0 && terms.scenarios.size() != scenarios) {
      throw new InvalidInputException(
          place + "scenarios",
          "has "
              + terms.scenarios.size()
              + " values, but jobs["
              + firstWithScenarios
              + "] has "
              + scenarios
              + "; every list needs the same number");
    }
  }

  /** Records a job that has passed every check. */
  void accept(Job job, int position) {
    if (job.terms().equals(JobTerms.NONE)) {
      return;
    }
    labels.addAll(job.apart());
    job.needs().forEach(setup -> firstToNeed.putIfAbsent(setup, position));
    resources.addAll(job.uses().keySet());
    if (scenarios == 0) {
      scenarios = job.scenarios().size();
      firstWithScenarios = position;
    }
  }

  void check(Machine machine, int position) {
    if (machine.tags().isEmpty()
        && machine.limits().isEmpty()
        && machine.uses().isEmpty()
        && machine.speed().compareTo(BigDecimal.ONE) == 0
        && machine.maxJobs().isEmpty()
        && machine.maxRisk().isEmpty()) {
      return;
    }
    String place = "machines[" + position + "].";
    names(place + "tags", machine.tags());
    resources(place + "limits", machine.limits());
    resources(place + "uses", machine.uses());
    positive(place + "speed", machine.speed());
    count(place + "maxJobs", machine.maxJobs().orElse(0));
    BigDecimal risk = machine.maxRisk().orElse(BigDecimal.ZERO);
    if (risk.signum() < 0 || risk.compareTo(BigDecimal.ONE) > 0) {
      throw new InvalidInputException(
          place + "maxRisk", "must be between 0 and 1, but is " + Numbers.show(risk));
    }
    number(place + "maxRisk", risk);
  }

  /** Records a machine that has passed every check. */
  void accept(Machine machine) {
    resources.addAll(machine.limits().keySet());
    resources.addAll(machine.uses().keySet());
  }

  /** Checks a setup, and records it if it passes. */
  void add(Setup setup) {
    names("setups", List.of(setup.name()));
    String place = "setups." + setup.name() + ".";
    number(place + "size", setup.size());
    number(place + "cost", setup.cost());
    resources(place + "uses", setup.uses());
    resources.addAll(setup.uses().keySet());
  }

  /** Checks a shared limit, and records it if it passes. */
  void addSharedLimit(String idOrTag, String resource, BigDecimal limit) {
    names("sharedLimits", List.of(idOrTag));
    resources("sharedLimits." + idOrTag, Map.of(resource, limit));
    resources.add(resource);
  }

  /** Checks that every setup that a job needs is among these. */
  void checkNeeds(Set<String> setups) {
    firstToNeed.forEach(
        (name, position) -> {
          if (!setups.contains(name)) {
            throw new InvalidInputException(
                "jobs[" + position + "].needs",
                "there is no setup \""
                    + name
                    + (setups.isEmpty()
                        ? "\", since \"setups\" has none"
                        : "\"; did you mean \""
                            + Spelling.nearest(name, List.copyOf(setups))
                            + "\"?"));
          }
        });
  }

  static void positive(String place, BigDecimal value) {
    if (value.signum() <= 0) {
      throw new InvalidInputException(place, "must be above 0, but is " + Numbers.show(value));
    }
    number(place, value);
  }

  static void count(String place, long count) {
    if (count < 0) {
      throw new InvalidInputException(place, "must be at least 0, but is " + count);
    }
  }

  static void number(String place, @Nullable BigDecimal value) {
    String fault = value == null ? null : Numbers.fault(value);
    if (fault != null) {
      throw new InvalidInputException(place, fault);
    }
  }

  private static void sizes(String place, @Nullable List<BigDecimal> values) {
    if (values != null && values.isEmpty()) {
      throw new InvalidInputException(place, "must hold at least one size, but is empty");
    }
    for (int k = 0; values != null && k < values.size(); k++) {
      String fault = Numbers.fault(values.get(k));
      if (fault != null) {
        throw new InvalidInputException(place + "[" + k + "]", fault);
      }
    }
  }

  private static void names(String place, Collection<String> names) {
    if (names.contains("")) {
      throw new InvalidInputException(place, "a name must not be empty, but one is \"\"");
    }
  }

  private static void amounts(String place, Map<String, BigDecimal> amounts) {
    names(place, amounts.keySet());
    amounts.forEach((name, amount) -> number(place + "." + name, amount));
  }

  private void resources(String place, Map<String, BigDecimal> amounts) {
    amounts(place, amounts);
    within(place, resources, amounts.keySet(), MAX_RESOURCES, "resources");
  }

  private static void within(
      String place, Set<String> known, Collection<String> names, int limit, String what) {
    int count = known.size();
    for (String name : names) {
      if (!known.contains(name) && ++count > limit) {
        throw new InvalidInputException(
            place, "\"" + name + "\" would pass the limit of " + limit + " " + what);
      }
    }
  }
}
