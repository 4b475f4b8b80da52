package org.overpack.engine.search;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.overpack.api.Instance;
import org.overpack.api.Job;
import org.overpack.engine.control.Deadline;
import org.overpack.engine.reduce.Totals;
import org.overpack.engine.rules.LimitRule;
import org.overpack.engine.rules.Rule;
import org.overpack.engine.rules.Rules;
import org.overpack.engine.run.Run;

/**
 * Names a small set of jobs and rules that cannot hold together, for an instance that a search has
 * proved to have no plan. It drops whatever the proof can do without (a deletion filter).
 */
public final class Diagnosis {
  private static final int MAX_TRIALS = 150;
  private static final int MAX_NAMED = 12;

  /** The rules that may be dropped, those that span most first. */
  private static final List<Rule> RESTRICTIONS =
      Lists.reverse(Rules.ALL).stream().filter(Rule::restricts).toList();

  private final Predicate<Instance> hasNoPlan;
  private final Deadline deadline;
  private Instance instance;
  private int trials;

  private Diagnosis(Instance instance, Predicate<Instance> hasNoPlan, Deadline deadline) {
    this.instance = instance;
    this.hasNoPlan = hasNoPlan;
    this.deadline = deadline;
  }

  /** The reason, where {@code hasNoPlan} is true only on a proof. */
  public static String of(Totals totals, Predicate<Instance> hasNoPlan, Deadline deadline) {
    Diagnosis diagnosis = new Diagnosis(totals.instance(), hasNoPlan, deadline);
    for (Rule rule : RESTRICTIONS) {
      if (totals.rules().contains(rule)) {
        diagnosis.tryWithout(diagnosis.instance.jobs(), Set.of(rule));
      }
    }
    List<Job> jobs =
        totals.jobs().stream()
            .sorted(Comparator.comparing(Job::size).thenComparing(Job::id))
            .map(job -> diagnosis.instance.job(job.id()).orElseThrow())
            .toList();
    for (int chunk = jobs.size() / 2; chunk > 0; chunk /= 2) {
      for (int from = 0; from < jobs.size() && diagnosis.mayTry(); ) {
        List<Job> rest =
            Stream.concat(jobs.stream().limit(from), jobs.stream().skip((long) from + chunk))
                .toList();
        if (diagnosis.tryWithout(rest, Set.of())) {
          jobs = rest;
        } else {
          from += chunk;
        }
      }
    }
    return diagnosis.describe(jobs);
  }

  private boolean mayTry() {
    return trials < MAX_TRIALS && !deadline.passed();
  }

  private boolean tryWithout(List<Job> jobs, Set<Rule> dropped) {
    if (!mayTry()) {
      return false;
    }
    trials++;
    Instance smaller = Rules.without(instance, jobs, dropped);
    boolean proved = hasNoPlan.test(smaller);
    instance = proved ? smaller : instance;
    return proved;
  }

  private String describe(List<Job> jobs) {
    List<Rule> left = Totals.of(instance).rules();
    List<String> rules =
        new ArrayList<>(RESTRICTIONS.stream().filter(left::contains).map(this::describe).toList());
    String names =
        jobs.stream()
                .limit(MAX_NAMED)
                .map(
                    job ->
                        "\"" + job.id() + "\"" + (job.count() > 1 ? " (x" + job.count() + ")" : ""))
                .collect(Collectors.joining(", "))
            + (jobs.size() > MAX_NAMED ? " and " + (jobs.size() - MAX_NAMED) + " more" : "");
    if (rules.isEmpty()) {
      return Run.NO_DIVISION + "; these jobs alone show it: " + names;
    }
    boolean capped =
        instance.machines().stream().anyMatch(machine -> machine.maxOvertime().isPresent());
    return (jobs.size() == 1
            ? "the job " + names + " cannot be placed"
            : "the jobs " + names + " cannot all be placed")
        + " under "
        + String.join(" and ", rules)
        + (capped ? ", within the overtime limits" : "");
  }

  private String describe(Rule rule) {
    String list =
        rule.labels(instance)
            .distinct()
            .sorted()
            .limit(MAX_NAMED)
            .map(label -> "\"" + label + "\"")
            .collect(Collectors.joining(", "));
    return rule.equals(LimitRule.MAX_MOVES)
        ? "maxMoves " + instance.maxMoves().orElseThrow()
        : rule.field() + (list.isEmpty() ? "" : " (" + list + ")");
  }
}
