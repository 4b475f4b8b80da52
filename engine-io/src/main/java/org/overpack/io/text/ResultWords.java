package org.overpack.io.text;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.overpack.api.Instance;
import org.overpack.api.Job;
import org.overpack.api.LoadedMachine;
import org.overpack.api.Machine;
import org.overpack.api.Placement;
import org.overpack.api.Plan;
import org.overpack.api.Result;
import org.overpack.api.StopReason;

/** A result in plain words, the same on the terminal and in the report. */
public final class ResultWords {
  /** The shares of the scenarios that bound the spread of a finish. */
  public static final double EARLY = 0.1;

  public static final double LATE = 0.9;

  private ResultWords() {}

  /** What the status means for a result on so many scenarios, or on none. */
  public static String status(Result result, int scenarios) {
    String scope =
        scenarios == 0 ? "" : " on the " + Words.count(scenarios, "scenario") + " in use";
    return status(result, scope, "no plan costs less.", "this plan costs at most %s more than");
  }

  /** What the status means for a split by the longest load. */
  public static String balanceStatus(Result result) {
    return status(
        result, "", "no split has a shorter longest load.", "the longest load is at most %s above");
  }

  private static String status(Result result, String scope, String optimal, String within) {
    String reason = result.reason().map(text -> " " + sentence(text)).orElse("");
    String stop = result.stopReason().map(ResultWords::stop).orElse("");
    String gap =
        result
            .gap()
            .map(ratio -> within.replace("%s", Words.percent(ratio, RoundingMode.UP)))
            .map(text -> text + " the best possible.")
            .orElse("how far this plan is from the best possible is not known.");
    return switch (result.status()) {
      case OPTIMAL ->
          scope.isEmpty()
              ? "Optimal: " + optimal
              : "Optimal" + scope + ": no plan costs less on average over them.";
      case WITHIN_EPSILON -> "Within the gap asked for" + scope + ": " + gap;
      case FEASIBLE -> "Feasible" + scope + ": " + gap + stop;
      case INFEASIBLE -> "Infeasible" + scope + ": there is no plan." + reason;
      case UNKNOWN -> "Unknown: no plan was found, and none was ruled out." + reason + stop;
    };
  }

  /** Who proved the bound, and what the backend did. */
  public static String proof(Result result) {
    String ilps =
        result.ilps() == 0
            ? "no ILP went to a backend"
            : Words.count(result.ilps(), "ILP") + " went to backend " + result.backend();
    if (result.restsOnBackend()) {
      return "rests on the word of " + result.provedBy() + ", which is not checked; " + ilps;
    }
    return result.provedBy().isEmpty() ? ilps : "by " + result.provedBy() + "; " + ilps;
  }

  /** A job with its size, and its count if there are several. */
  public static String job(Placement placement, Notation notation) {
    String copies =
        placement.count() == 1
            ? ""
            : notation.number(BigDecimal.valueOf(placement.count())) + " x ";
    return placement.job().id() + " (" + copies + notation.number(placement.job().size()) + ")";
  }

  /** How much of each of its limits a machine uses, as in "memory 96/128, jobs 3/4". */
  public static String limits(LoadedMachine machine, Notation notation) {
    StringJoiner uses = new StringJoiner(", ");
    Machine type = machine.type();
    machine
        .uses()
        .forEach(
            (resource, use) ->
                uses.add(
                    resource
                        + " "
                        + notation.number(use)
                        + "/"
                        + notation.number(type.limits().getOrDefault(resource, use))));
    type.maxJobs().ifPresent(most -> uses.add("jobs " + copies(machine.jobs()) + "/" + most));
    return uses.toString();
  }

  /** The loads between which a machine ends in eight scenarios of ten. */
  public static String spread(LoadedMachine machine, Notation notation) {
    return notation.number(Notation.estimate(machine.loadQuantile(EARLY)))
        + " to "
        + notation.number(Notation.estimate(machine.loadQuantile(LATE)));
  }

  /** How many jobs these are, counts included. */
  public static long copies(List<Placement> jobs) {
    return jobs.stream().mapToLong(Placement::count).sum();
  }

  /** How many jobs the instance has, counts included. */
  public static long jobs(Instance instance) {
    long jobs = 0;
    for (Job job : instance.jobs()) {
      jobs += job.count();
    }
    return jobs;
  }

  /** The optional machines that the plan does not open, unlimited types aside. */
  public static List<String> shutMachines(Instance instance, Plan plan) {
    Map<Machine, Long> open = new HashMap<>();
    for (LoadedMachine machine : plan.machines()) {
      open.merge(machine.type(), 1L, Long::sum);
    }
    List<String> shut = new ArrayList<>();
    for (Machine type : instance.machines()) {
      long count = type.count().orElse(0);
      long unused = count - open.getOrDefault(type, 0L);
      if (type.isOptional() && unused > 0) {
        shut.add(count == 1 ? type.id() : type.id() + " (" + unused + " of " + count + ")");
      }
    }
    return shut;
  }

  private static String stop(StopReason reason) {
    return switch (reason) {
      case TIME_LIMIT -> " The time limit ended the search.";
      case CANCELLED -> " The search was interrupted.";
      case METHOD_FINISHED -> " The method had nothing left to try.";
    };
  }

  private static String sentence(String text) {
    return Words.capitalised(text) + (text.isEmpty() || text.endsWith(".") ? "" : ".");
  }
}
