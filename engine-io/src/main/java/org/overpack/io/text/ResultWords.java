package org.overpack.io.text;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.overpack.api.Instance;
import org.overpack.api.Job;
import org.overpack.api.LoadedMachine;
import org.overpack.api.Machine;
import org.overpack.api.Placement;
import org.overpack.api.Plan;
import org.overpack.api.Result;
import org.overpack.api.Setup;
import org.overpack.api.StopReason;

/** A result in plain words, the same on the terminal and in the report. */
public final class ResultWords {
  /** The shares of the scenarios that bound the spread of a finish. */
  public static final double EARLY = 0.1;

  public static final double LATE = 0.9;

  /** Of more limits than this on one machine or group, only those in use are shown. */
  private static final int ALL_LIMITS_SHOWN = 4;

  private ResultWords() {}

  /** How much of a limit is used. */
  public record Use(String resource, BigDecimal used, BigDecimal limit) {}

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
      case UNKNOWN ->
          "Unknown: "
              + result.reason().orElse("no plan was found, and none was ruled out")
              + "."
              + stop;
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
    return job(placement, placement.job().size(), notation);
  }

  /** The same with the size that it has on some machine. */
  public static String job(Placement placement, BigDecimal size, Notation notation) {
    String copies =
        placement.count() == 1
            ? ""
            : notation.number(BigDecimal.valueOf(placement.count())) + " x ";
    return placement.job().id() + " (" + copies + notation.number(size) + ")";
  }

  /** How much of each of its limits a machine uses, the number of its jobs included. */
  public static List<Use> limits(LoadedMachine machine) {
    List<Use> uses = uses(machine.uses(), machine.type().limits());
    BigDecimal jobs = BigDecimal.valueOf(copies(machine.jobs()));
    machine.type().maxJobs().ifPresent(m -> uses.add(new Use("jobs", jobs, BigDecimal.valueOf(m))));
    return uses;
  }

  /** How much of each of their shared limits the machines with this id or tag use. */
  public static List<Use> sharedLimits(Instance instance, Plan plan, String group) {
    return uses(
        plan.sharedUse().getOrDefault(group, Map.of()),
        instance.sharedLimits().getOrDefault(group, Map.of()));
  }

  private static List<Use> uses(Map<String, BigDecimal> used, Map<String, BigDecimal> limits) {
    List<Use> uses = new ArrayList<>();
    used.forEach(
        (resource, use) -> {
          if (use.signum() > 0 || limits.size() <= ALL_LIMITS_SHOWN) {
            uses.add(new Use(resource, use, limits.getOrDefault(resource, use)));
          }
        });
    return uses;
  }

  /** As in "memory 96/128, jobs 3/4". */
  public static String uses(List<Use> uses) {
    return uses.stream()
        .map(use -> use.resource + " " + Words.number(use.used) + "/" + Words.number(use.limit))
        .collect(Collectors.joining(", "));
  }

  /** A tag for people. One that a table's column made, such as "Zone=a", becomes "Zone a". */
  public static String tag(String tag) {
    return tag.replaceFirst("=", " ");
  }

  /** The setups that these jobs need, each once. */
  public static List<Setup> setups(Instance instance, List<Placement> jobs) {
    return jobs.stream()
        .flatMap(copies -> copies.job().needs().stream())
        .distinct()
        .map(name -> Objects.requireNonNull(instance.setups().get(name)))
        .toList();
  }

  /** What one copy of a job costs on a machine of this type, by its {@code costs}. */
  public static BigDecimal costOn(Job job, Machine type) {
    return job.costs().entrySet().stream()
        .filter(cost -> cost.getKey().equals(type.id()) || type.tags().contains(cost.getKey()))
        .map(Map.Entry::getValue)
        .reduce(BigDecimal.ZERO, BigDecimal::add);
  }

  /** The capacity that a machine has left. */
  public static BigDecimal spare(LoadedMachine machine) {
    return machine.type().capacity().subtract(machine.load()).max(BigDecimal.ZERO);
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
  public static List<String> shutMachines(
      Instance instance, Plan plan, Function<Machine, String> names) {
    Map<Machine, Long> open = new HashMap<>();
    for (LoadedMachine machine : plan.machines()) {
      open.merge(machine.type(), 1L, Long::sum);
    }
    List<String> shut = new ArrayList<>();
    for (Machine type : instance.machines()) {
      long count = type.count().orElse(0);
      long unused = count - open.getOrDefault(type, 0L);
      if (type.isOptional() && unused > 0) {
        shut.add(names.apply(type) + (count == 1 ? "" : " (" + unused + " of " + count + ")"));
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
