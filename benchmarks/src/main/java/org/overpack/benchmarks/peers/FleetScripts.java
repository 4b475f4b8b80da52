package org.overpack.benchmarks.peers;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.overpack.api.Instance;
import org.overpack.api.InvalidPlanException;
import org.overpack.api.Job;
import org.overpack.api.Machine;
import org.overpack.api.Placement;
import org.overpack.api.Plan;

/**
 * The two short scripts that people write to size a cluster. They never use overtime, and they know
 * capacities, limits, {@code maxJobs} and {@code apart}. They pay for moves, but don't avoid them.
 */
final class FleetScripts {
  private final Instance instance;

  /** One machine while it is filled. */
  private static final class OpenMachine {
    final Machine type;
    final List<Job> jobs = new ArrayList<>();
    private final Map<String, BigDecimal> used = new HashMap<>();
    private final Set<String> labels = new HashSet<>();
    private BigDecimal room;

    OpenMachine(Machine type) {
      this.type = type;
      room = type.capacity();
    }

    /** Takes one copy of the job, if it fits. */
    boolean take(Job job) {
      if (job.size().compareTo(room) > 0
          || jobs.size() >= type.maxJobs().orElse(Long.MAX_VALUE)
          || !Collections.disjoint(labels, job.apart())) {
        return false;
      }
      for (Map.Entry<String, BigDecimal> use : job.uses().entrySet()) {
        BigDecimal total = use.getValue().add(used.getOrDefault(use.getKey(), BigDecimal.ZERO));
        if (total.compareTo(type.limits().getOrDefault(use.getKey(), total)) > 0) {
          return false;
        }
      }
      jobs.add(job);
      room = room.subtract(job.size());
      labels.addAll(job.apart());
      job.uses().forEach((resource, amount) -> used.merge(resource, amount, BigDecimal::add));
      return true;
    }
  }

  FleetScripts(Instance instance) {
    this.instance = instance;
  }

  /** The cheapest of the first-fit-decreasing plans, of which there is one for each type. */
  Optional<Plan> firstFit() {
    return instance.machines().stream()
        .flatMap(type -> firstFit(type).stream())
        .min(Comparator.comparing(Plan::cost));
  }

  /** A job that a new machine of the usual type can't take gets the cheapest one that can. */
  private Optional<Plan> firstFit(Machine usual) {
    List<Machine> types = new ArrayList<>(instance.machines());
    types.sort(
        Comparator.comparing((Machine type) -> !type.equals(usual))
            .thenComparing(Machine::fixedCost));
    List<OpenMachine> fleet = new ArrayList<>();
    for (Job job : copiesByFalling(job -> share(job, usual))) {
      if (!takenByAny(fleet, job)) {
        List<OpenMachine> fresh = freshMachines(types, fleet);
        if (!takenByAny(fresh, job)) {
          return Optional.empty();
        }
        fresh.stream().filter(machine -> !machine.jobs.isEmpty()).forEach(fleet::add);
      }
    }
    return checked(fleet);
  }

  private static boolean takenByAny(List<OpenMachine> machines, Job job) {
    for (OpenMachine machine : machines) {
      if (machine.take(job)) {
        return true;
      }
    }
    return false;
  }

  /**
   * Fills one machine of each type with the most valuable jobs left, keeps the one that holds the
   * most value for its price, and repeats. A job's value is the least that its share of a machine
   * costs.
   */
  Optional<Plan> bestValue() {
    Map<Job, Double> values = new HashMap<>();
    for (Job job : instance.jobs()) {
      for (Machine type : instance.machines()) {
        values.merge(job, share(job, type) * type.fixedCost().doubleValue(), Math::min);
      }
    }
    ToDoubleFunction<Job> value = job -> values.getOrDefault(job, 0.0);
    List<Job> left = copiesByFalling(value);
    List<OpenMachine> fleet = new ArrayList<>();
    while (!left.isEmpty()) {
      List<OpenMachine> trials = freshMachines(instance.machines(), fleet);
      trials.forEach(trial -> left.forEach(trial::take));
      Optional<OpenMachine> best =
          trials.stream()
              .filter(trial -> !trial.jobs.isEmpty())
              .max(
                  Comparator.comparingDouble(
                      trial ->
                          trial.jobs.stream().mapToDouble(value).sum()
                              / trial.type.fixedCost().doubleValue()));
      if (best.isEmpty()) {
        return Optional.empty();
      }
      fleet.add(best.get());
      best.get().jobs.forEach(left::remove);
    }
    return checked(fleet);
  }

  /** An empty machine of each type that the fleet has not used up. */
  private static List<OpenMachine> freshMachines(List<Machine> types, List<OpenMachine> fleet) {
    Map<Machine, Long> opened = new HashMap<>();
    fleet.forEach(machine -> opened.merge(machine.type, 1L, Long::sum));
    return types.stream()
        .filter(type -> opened.getOrDefault(type, 0L) < type.count().orElse(Long.MAX_VALUE))
        .map(OpenMachine::new)
        .toList();
  }

  private List<Job> copiesByFalling(ToDoubleFunction<Job> measure) {
    List<Job> copies = new ArrayList<>();
    instance.jobs().stream()
        .sorted(Comparator.comparingDouble(measure).reversed())
        .forEach(job -> copies.addAll(Collections.nCopies((int) job.count(), job)));
    return copies;
  }

  /** The largest share that the job takes of the machine's capacity or of one of its limits. */
  private static double share(Job job, Machine type) {
    double share = job.size().doubleValue() / type.capacity().doubleValue();
    for (Map.Entry<String, BigDecimal> use : job.uses().entrySet()) {
      BigDecimal limit = type.limits().get(use.getKey());
      if (limit != null && use.getValue().signum() > 0) {
        share = Math.max(share, use.getValue().doubleValue() / limit.doubleValue());
      }
    }
    return share;
  }

  /** Empty if the plan breaks a rule that these scripts don't know. */
  private Optional<Plan> checked(List<OpenMachine> fleet) {
    Plan.Builder plan = Plan.builder(instance);
    for (OpenMachine machine : fleet) {
      plan.addMachine(
          machine.type, machine.jobs.stream().map(job -> Placement.of(job, 1)).toList());
    }
    try {
      return Optional.of(plan.build());
    } catch (InvalidPlanException invalid) {
      return Optional.empty();
    }
  }
}
