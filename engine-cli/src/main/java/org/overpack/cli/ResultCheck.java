package org.overpack.cli;

import static org.overpack.io.text.Words.exact;
import static org.overpack.io.text.Words.quoted;

import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.overpack.api.Instance;
import org.overpack.api.InvalidPlanException;
import org.overpack.api.Job;
import org.overpack.api.LoadedMachine;
import org.overpack.api.Machine;
import org.overpack.api.Placement;
import org.overpack.api.Plan;
import org.overpack.api.Status;
import org.overpack.io.json.ClaimedResult;
import org.overpack.io.json.ClaimedResult.ClaimedJob;
import org.overpack.io.json.ClaimedResult.ClaimedMachine;

/** Holds what a result file claims against the exact checker's own figures. */
final class ResultCheck {
  /** The digits that survive a program that keeps numbers as doubles. */
  private static final int DOUBLE_DIGITS = 15;

  private static final BigDecimal GAP_SLACK = new BigDecimal("1.000001");

  private final Instance instance;
  private final ClaimedResult claimed;
  private final List<String> faults = new ArrayList<>();
  private final Map<Machine, Queue<ClaimedMachine>> loadedByType = new HashMap<>();
  private @Nullable Plan plan;

  ResultCheck(Instance instance, ClaimedResult claimed) {
    this.instance = instance;
    this.claimed = claimed;
    Status status = claimed.status();
    if (status == Status.INFEASIBLE || status == Status.UNKNOWN) {
      faults.add("the status is " + status + ", which says that there is no plan to check");
      if (claimed.machines().isEmpty()) {
        return;
      }
    }
    plan = rebuild();
    if (plan != null) {
      compareMachines(plan);
      compare("the plan", "cost", claimed.figures(), plan.cost());
      checkProof(plan.cost());
    }
  }

  /** Everything that is wrong, one sentence each. */
  List<String> faults() {
    return faults;
  }

  /** The plan, if it is valid, whatever was reported about it. */
  @Nullable Plan plan() {
    return plan;
  }

  private @Nullable Plan rebuild() {
    Plan.Builder builder = Plan.builder(instance);
    Set<String> ids = new HashSet<>();
    boolean known = true;
    for (ClaimedMachine machine : claimed.machines()) {
      if (machine.id() != null && !ids.add(machine.id())) {
        faults.add(name(machine) + " is listed twice");
        known = false;
      }
      Machine type = typeOf(machine);
      List<Placement> jobs = placements(machine);
      known &= type != null && jobs.size() == machine.jobs().size();
      if (type == null) {
        continue;
      }
      builder.addMachine(type, jobs);
      if (jobs.isEmpty()) {
        BigDecimal cost = type.isOptional() ? BigDecimal.ZERO : type.fixedCost();
        compareMachine(machine, BigDecimal.ZERO, BigDecimal.ZERO, cost);
      } else {
        loadedByType.computeIfAbsent(type, key -> new ArrayDeque<>()).add(machine);
      }
    }
    try {
      Plan built = builder.build();
      return known ? built : null;
    } catch (InvalidPlanException e) {
      faults.addAll(e.faults());
      return null;
    }
  }

  private @Nullable Machine typeOf(ClaimedMachine machine) {
    String type = machine.type();
    if (type == null) {
      String id = Objects.requireNonNull(machine.id());
      type = instance.machine(id).isPresent() ? id : id.replaceFirst("#\\d+$", "");
    }
    Machine found = instance.machine(type).orElse(null);
    if (found == null) {
      faults.add("the instance has no machine of type " + quoted(type));
    }
    return found;
  }

  private List<Placement> placements(ClaimedMachine machine) {
    List<Placement> placements = new ArrayList<>();
    for (ClaimedJob entry : machine.jobs()) {
      Job job = instance.job(entry.id()).orElse(null);
      if (job == null) {
        faults.add(name(machine) + " holds " + quoted(entry.id()) + ", which is not a job");
      } else {
        placements.add(Placement.of(job, entry.count()));
      }
    }
    return placements;
  }

  /** A plan keeps the machines of one type in the order they were added. */
  private void compareMachines(Plan valid) {
    for (LoadedMachine machine : valid.machines()) {
      if (!machine.jobs().isEmpty()) {
        ClaimedMachine claim = Objects.requireNonNull(loadedByType.get(machine.type())).remove();
        compareMachine(claim, machine.load(), machine.overtime(), machine.cost());
      }
    }
  }

  private void compareMachine(
      ClaimedMachine claim, BigDecimal load, BigDecimal overtime, BigDecimal cost) {
    String name = name(claim);
    compare(name, "load", claim.figures(), load);
    compare(name, "overtime", claim.figures(), overtime);
    compare(name, "cost", claim.figures(), cost);
  }

  private void compare(String owner, String key, Map<String, BigDecimal> figures, BigDecimal real) {
    BigDecimal reported = figures.get(key);
    if (reported != null && reported.subtract(real).abs().compareTo(slack(real)) > 0) {
      faults.add(
          owner + " reports the " + key + " " + exact(reported) + ", but it is " + exact(real));
    }
  }

  private void checkProof(BigDecimal cost) {
    BigDecimal bound = claimed.figures().get("lowerBound");
    if (bound == null) {
      return;
    }
    String figures = "the cost is " + exact(cost) + " and the lowerBound is " + exact(bound);
    BigDecimal excess = cost.subtract(slack(cost)).subtract(bound);
    BigDecimal epsilon = claimed.figures().getOrDefault("epsilon", BigDecimal.ZERO);
    BigDecimal gap = claimed.figures().get("gap");
    if (bound.compareTo(cost.add(slack(cost))) > 0) {
      faults.add("a lower bound cannot be above the cost, but " + figures);
    } else if (claimed.status() == Status.OPTIMAL && excess.signum() > 0) {
      faults.add("the status is OPTIMAL, but " + figures);
    } else if (claimed.status() == Status.WITHIN_EPSILON
        && excess.compareTo(bound.multiply(epsilon)) > 0) {
      faults.add("the status is WITHIN_EPSILON at " + exact(epsilon) + ", but " + figures);
    } else if (gap != null && excess.compareTo(bound.multiply(gap).multiply(GAP_SLACK)) > 0) {
      faults.add("the gap is reported as " + exact(gap) + ", but " + figures);
    }
  }

  /** Figures must be exact, unless they are fractions with more digits than a double holds. */
  private static BigDecimal slack(BigDecimal real) {
    boolean longFraction = real.scale() > 0 && real.precision() > DOUBLE_DIGITS;
    return longFraction ? real.movePointLeft(DOUBLE_DIGITS) : BigDecimal.ZERO;
  }

  private static String name(ClaimedMachine machine) {
    return machine.id() == null
        ? "a machine of type " + quoted(String.valueOf(machine.type()))
        : "machine " + quoted(machine.id());
  }
}
