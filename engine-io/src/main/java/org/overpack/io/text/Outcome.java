package org.overpack.io.text;

import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.overpack.api.Instance;
import org.overpack.api.Job;
import org.overpack.api.LoadedMachine;
import org.overpack.api.Machine;
import org.overpack.api.Placement;
import org.overpack.api.Plan;
import org.overpack.api.Result;
import org.overpack.api.StopReason;

/** A result in plain words, the same on the terminal and in the report. */
public final class Outcome {
  private Outcome() {}

  /** What the status means for this result. */
  public static String status(Result result) {
    String reason = result.reason().map(text -> " " + sentence(text)).orElse("");
    String stop = result.stopReason().map(Outcome::stop).orElse("");
    return switch (result.status()) {
      case OPTIMAL -> "Optimal: no plan costs less.";
      case WITHIN_EPSILON -> "Within the gap asked for: " + gap(result);
      case FEASIBLE -> "Feasible: " + gap(result) + stop;
      case INFEASIBLE -> "Infeasible: there is no plan." + reason;
      case UNKNOWN -> "Unknown: no plan was found, and none was ruled out." + reason + stop;
    };
  }

  /** A job with its size, and its count if there are several. */
  public static String job(Placement placement) {
    String copies = placement.count() == 1 ? "" : placement.count() + " x ";
    return placement.job().id() + " (" + copies + Words.number(placement.job().size()) + ")";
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

  private static String gap(Result result) {
    return result
        .gap()
        .map(gap -> Words.percent(gap, RoundingMode.UP))
        .map(gap -> "this plan costs at most " + gap + " more than the best possible.")
        .orElse("how far this plan is from the best possible is not known.");
  }

  private static String stop(StopReason reason) {
    return switch (reason) {
      case TIME_LIMIT -> " The time limit ended the search.";
      case CANCELLED -> " The search was interrupted.";
      case METHOD_FINISHED -> " The method had nothing left to try.";
    };
  }

  private static String sentence(String text) {
    if (text.isEmpty()) {
      return text;
    }
    return Character.toUpperCase(text.charAt(0))
        + text.substring(1)
        + (text.endsWith(".") ? "" : ".");
  }
}
