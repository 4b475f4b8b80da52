package org.overpack.io.plan;

import static java.math.BigDecimal.ZERO;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.overpack.api.Instance;
import org.overpack.api.InvalidPlanException;
import org.overpack.api.Job;
import org.overpack.api.LoadedMachine;
import org.overpack.api.Machine;
import org.overpack.api.Placement;
import org.overpack.api.Plan;
import org.overpack.internal.Seat;
import org.overpack.io.text.ResultWords;
import org.overpack.io.text.Words;

/** Tries a skipped job on each machine of a plan, to tell what stands in its way. */
final class Vacancies {
  private static final int LIMITS_NAMED = 3;

  /** After about so many jobs have been looked at, a general reason is given for the rest. */
  private static final long MOST_WORK = 1_000_000;

  private final Instance instance;
  private final Plan plan;
  private final List<Vacancy> vacancies = new ArrayList<>();
  private final Map<String, List<Placement>> together = new HashMap<>();
  private long work;

  /**
   * A machine with what it holds and costs now.
   *
   * @param labels the id and the tags of its type
   */
  private record Vacancy(Seat seat, List<String> labels, List<Placement> jobs, BigDecimal cost) {}

  /** The machines of the plan, and one more of each type that has some left. */
  Vacancies(Instance instance, Plan plan) {
    this.instance = instance;
    this.plan = plan;
    Set<Seat> listed = new HashSet<>();
    for (LoadedMachine machine : plan.machines()) {
      listed.add(new Seat(machine.type(), machine.number()));
      add(new Seat(machine.type(), machine.number()), machine.jobs(), machine.cost());
    }
    for (Machine type : instance.machines()) {
      Stream.iterate(new Seat(type, 1), Seat::exists, seat -> new Seat(type, seat.number() + 1))
          .filter(seat -> !listed.contains(seat))
          .findFirst()
          .ifPresent(seat -> add(seat, List.of(), ZERO));
    }
    for (Placement jobs : plan.skipped()) {
      jobs.job()
          .together()
          .ifPresent(label -> together.computeIfAbsent(label, key -> new ArrayList<>()).add(jobs));
    }
  }

  private void add(Seat seat, List<Placement> jobs, BigDecimal cost) {
    Machine type = seat.type();
    List<String> labels =
        Stream.concat(Stream.of(type.id()), type.tags().stream()).distinct().toList();
    vacancies.add(new Vacancy(seat, labels, jobs, cost));
  }

  /** Why one of these copies, with the jobs that must go with it, is on no machine. */
  SkipReason whyNot(Placement skipped) {
    Placement one = skipped.count() == 1 ? skipped : Placement.of(skipped.job(), 1);
    List<Placement> added = skipped.job().together().map(together::get).orElse(List.of(one));
    Set<String> reached = new LinkedHashSet<>();
    BigDecimal least = null;
    for (Vacancy vacancy : vacancies) {
      if (work++ > MOST_WORK) {
        return new SkipReason("there is no room for it that costs less than skipping", null);
      }
      if (added.stream().allMatch(jobs -> admits(vacancy, jobs.job()))) {
        BigDecimal extra = extraCost(vacancy, added, reached);
        least = extra == null || (least != null && least.compareTo(extra) < 0) ? least : extra;
      }
    }
    return new SkipReason(
        reached.isEmpty()
            ? "no machine may take it"
            : "limit reached: " + Words.some(List.copyOf(reached), LIMITS_NAMED),
        least);
  }

  private static boolean admits(Vacancy vacancy, Job job) {
    return vacancy.labels().containsAll(job.requires())
        && job.only().map(only -> !Collections.disjoint(only, vacancy.labels())).orElse(true);
  }

  /** How much more the plan would cost with the jobs here, or null with a limit in the way. */
  private @Nullable BigDecimal extraCost(
      Vacancy vacancy, List<Placement> added, Set<String> reached) {
    List<Placement> all = Stream.concat(vacancy.jobs().stream(), added.stream()).toList();
    work += all.size();
    String limit = fullResource(vacancy, all);
    if (limit != null) {
      reached.add(limit);
      return null;
    }
    BigDecimal extra;
    try {
      extra = priceAlone(vacancy.seat().type(), all).subtract(vacancy.cost());
    } catch (InvalidPlanException e) {
      reached.add(limitIn(e.faults().get(0)));
      return null;
    }
    for (Placement jobs : added) {
      boolean home = jobs.job().on().filter(vacancy.seat().name()::equals).isPresent();
      BigDecimal move = home ? jobs.job().moveCost() : ZERO;
      extra =
          extra
              .subtract(Subtotal.skipCost(jobs))
              .subtract(move.multiply(BigDecimal.valueOf(jobs.count())));
    }
    return extra;
  }

  /** A resource that these jobs would use too much of, on this machine or in a shared limit. */
  private @Nullable String fullResource(Vacancy vacancy, List<Placement> all) {
    Machine type = vacancy.seat().type();
    Map<String, BigDecimal> before = uses(vacancy.jobs());
    Map<String, BigDecimal> after = uses(all);
    for (Map.Entry<String, BigDecimal> use : after.entrySet()) {
      if (use.getValue().compareTo(type.limits().getOrDefault(use.getKey(), use.getValue())) > 0) {
        return use.getKey();
      }
    }
    if (vacancy.jobs().isEmpty()) {
      type.uses().forEach((resource, use) -> after.merge(resource, use, BigDecimal::add));
    }
    for (String label : vacancy.labels()) {
      Map<String, BigDecimal> limits = instance.sharedLimits().getOrDefault(label, Map.of());
      for (Map.Entry<String, BigDecimal> use : after.entrySet()) {
        String resource = use.getKey();
        BigDecimal used = plan.sharedUse().getOrDefault(label, Map.of()).get(resource);
        BigDecimal more = use.getValue().subtract(before.getOrDefault(resource, ZERO));
        if (used != null && used.add(more).compareTo(limits.getOrDefault(resource, ZERO)) > 0) {
          return resource + " (" + ResultWords.tag(label) + ")";
        }
      }
    }
    return null;
  }

  private Map<String, BigDecimal> uses(List<Placement> jobs) {
    Map<String, BigDecimal> uses = new TreeMap<>();
    for (Placement copies : jobs) {
      BigDecimal count = BigDecimal.valueOf(copies.count());
      copies
          .job()
          .uses()
          .forEach((name, x) -> uses.merge(name, x.multiply(count), BigDecimal::add));
    }
    ResultWords.setups(instance, jobs)
        .forEach(setup -> setup.uses().forEach((name, x) -> uses.merge(name, x, BigDecimal::add)));
    return uses;
  }

  /** Has the checker price an instance of just this machine and these jobs. */
  private BigDecimal priceAlone(Machine type, List<Placement> jobs) {
    Machine machine = type.withId(type.id()).withCount(1);
    String name = new Seat(machine, 1).name();
    Instance.Builder alone = Instance.builder().changeover(instance.changeover());
    ResultWords.setups(instance, jobs).forEach(alone::addSetup);
    instance.rules().forEach(alone::addRule);
    Map<String, Job> held = new TreeMap<>();
    for (Placement copies : jobs) {
      Job job = withItsDraws(copies).withOn(name);
      held.merge(job.id(), job, (one, other) -> one.withCount(one.count() + other.count()));
    }
    held.values().forEach(alone::addJob);
    work += (long) jobs.size() * (2 + instance.scenarios() / 20);
    return Plan.current(alone.addMachine(machine).build()).cost();
  }

  /** A job of just these copies. Drawn sizes become scenarios, so that they stay the same. */
  private Job withItsDraws(Placement copies) {
    Job job = copies.job();
    if (!InputProblem.isDrawn(job)) {
      return job.withId(job.id()).withCount(copies.count());
    }
    long copy = copies.copy().orElse(0);
    Job fixed =
        Job.of(job.size())
            .withId(job.count() == 1 ? job.id() : job.id() + " (copy " + (copy + 1) + ")")
            .withCount(copies.count())
            .withScenarios(instance.sizes(job, copy))
            .withApart(job.apart().toArray(String[]::new))
            .withNeeds(job.needs().toArray(String[]::new));
    for (Map.Entry<String, BigDecimal> cost : job.costs().entrySet()) {
      fixed = fixed.withCostOn(cost.getKey(), cost.getValue());
    }
    return job.source(Object.class).map(fixed::withSource).orElse(fixed);
  }

  /** The checker starts a fault with the field that is broken, or with the overfull machine. */
  private static String limitIn(String fault) {
    return switch (fault.split("[: ]", 2)[0]) {
      case "machine" -> "capacity";
      case "maxJobs" -> "number of jobs";
      case "maxRisk" -> "risk of running late";
      case "apart" -> "jobs that must be apart";
      default -> "a rule of your own";
    };
  }
}
