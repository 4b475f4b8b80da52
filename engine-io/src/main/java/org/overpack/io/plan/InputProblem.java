package org.overpack.io.plan;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.overpack.api.Instance;
import org.overpack.api.InvalidInputException;
import org.overpack.api.Job;
import org.overpack.api.Machine;
import org.overpack.api.Placement;
import org.overpack.api.Plan;
import org.overpack.internal.Seat;
import org.overpack.io.input.Reading;
import org.overpack.io.input.Sections;

/**
 * What was read, and the instance that is solved for it. A job is on one machine, so the two differ
 * where a saved plan has a job's copies on several: the instance then holds that job in parts, and
 * every output joins them again.
 */
public final class InputProblem {
  private final Reading reading;
  private final Instance instance;
  private final boolean balance;
  private final Map<String, List<Part>> byWhole = new HashMap<>();
  private final Map<String, Part> byId = new HashMap<>();
  private final List<Part> parts;
  private final Map<String, Booking> displaced;
  private final Map<String, String> sectionByType = new HashMap<>();

  /** The job of the instance that has this id is the copies of {@code whole} from the first on. */
  record Part(String id, Job whole, long first) {}

  /** Copies of a job that the current plan has on a machine, which is null if there are none. */
  record Booking(@Nullable String machine, long copies) {}

  /** The {@code displaced} jobs, by id, were booked on a machine that they cannot stay on. */
  InputProblem(
      Reading reading,
      Instance instance,
      List<Part> parts,
      Map<String, Booking> displaced,
      boolean balance) {
    this.reading = reading;
    this.instance = instance;
    this.parts = parts;
    this.displaced = displaced;
    this.balance = balance;
    Sections sections = reading.sections();
    if (sections != null) {
      sections.all().forEach(s -> s.machines().forEach(id -> sectionByType.put(id, s.label())));
    }
    for (Part part : parts) {
      byId.put(part.id(), part);
      byWhole.computeIfAbsent(part.whole().id(), id -> new ArrayList<>()).add(part);
    }
  }

  /** The least cost of the instance as it was read. */
  public static InputProblem of(Reading reading) {
    return new InputProblem(reading, reading.instance(), List.of(), Map.of(), false);
  }

  /** The least longest load of the jobs that were read, on so many equal machines. */
  public static InputProblem balancing(Reading reading, long machines, @Nullable Long maxJobs) {
    List<Machine> equal = List.of(Machine.of(1).withFixedCost(0).withCount(machines));
    try {
      Instance.builder().addMachine(equal.get(0)).build();
    } catch (InvalidInputException e) {
      throw new InvalidInputException(
          "--machines", "must be from 1 to a million, but is " + machines);
    }
    return balancing(reading, equal, maxJobs);
  }

  /** The least longest load of the jobs that were read, on these machines. */
  public static InputProblem balancing(
      Reading reading, List<Machine> machines, @Nullable Long maxJobs) {
    Instance.Builder builder = Instance.builder();
    for (Machine type : machines) {
      builder.addMachine((maxJobs == null ? type : type.withMaxJobs(maxJobs)).withFixedCost(0));
    }
    reading.instance().jobs().forEach(builder::addJob);
    Instance instance = builder.build();
    return new InputProblem(reading.with(instance), instance, List.of(), Map.of(), true);
  }

  public Reading reading() {
    return reading;
  }

  public Instance instance() {
    return instance;
  }

  /** Whether the longest load takes the place of the cost. */
  public boolean isBalance() {
    return balance;
  }

  /** Whether the machines are a price list. */
  public boolean isStock() {
    return !balance && reading.interpretation().stock();
  }

  /** Whether the machines are a price list of lengths, from which the jobs are cut. */
  public boolean isCutList() {
    String unit = reading.unit();
    return isStock()
        && (unit == null ? instance.changeover().signum() > 0 : unit.matches("[mck]?m|in|ft|yd"));
  }

  /** The label of each machine type's section. */
  public Map<String, String> sectionByType() {
    return sectionByType;
  }

  /** The section of a type as people call it, or nothing. */
  public String section(Machine type) {
    return Sections.day(sectionByType.getOrDefault(type.id(), ""));
  }

  /** What people call a type, with its section if it has one. */
  public String typeName(Machine type) {
    String section = section(type);
    return section.isEmpty() ? type.id() : reading.ownName(type.id()) + " (" + section + ")";
  }

  /** What people call the machine that has this name in a result. */
  public String machineName(String name) {
    return Seat.named(instance, name)
        .map(seat -> typeName(seat.type()) + number(seat))
        .orElse(name);
  }

  /** A machine's name in the user's table, where several days may share it. */
  public String ownName(Seat seat) {
    return reading.ownName(seat.type().id()) + number(seat);
  }

  /** What people call a machine where its section, if it has one, goes without saying. */
  public String nameInSection(Seat seat) {
    return reading.sections() == null ? seat.name() : ownName(seat);
  }

  private static String number(Seat seat) {
    return seat.type().count().orElse(0) == 1 ? "" : "#" + seat.number();
  }

  /** Where a job of the instance was booked, even if that machine has gone. */
  Booking booking(Job job) {
    return job.on()
        .map(machine -> new Booking(machine, job.count()))
        .orElseGet(() -> displaced.getOrDefault(job.id(), new Booking(null, 0)));
  }

  boolean hasDisplacedJobs() {
    return !displaced.isEmpty();
  }

  /** Whether any job's sizes are drawn, so that they depend on a seed. */
  public boolean hasDraws() {
    return instance.scenarios() > 0 && instance.jobs().stream().anyMatch(InputProblem::isDrawn);
  }

  /** Whether each copy of a job has its own draws. */
  public static boolean isDrawn(Job job) {
    return job.sd().isPresent() || !job.history().isEmpty();
  }

  /** The same on other draws. */
  InputProblem withDraws(int scenarios, long seed) {
    Instance drawn = builder(instance, instance.jobs()).draws(scenarios, seed).build();
    return new InputProblem(reading, drawn, parts, displaced, balance);
  }

  /** An instance like {@code model} that holds other jobs, which keep their ids. */
  static Instance.Builder builder(Instance model, List<Job> jobs) {
    Instance.Builder builder = Instance.builder().changeover(model.changeover());
    model.maxMoves().ifPresent(builder::maxMoves);
    if (model.scenarios() > 0 && jobs.stream().anyMatch(InputProblem::isDrawn)) {
      builder.draws(model.scenarios(), model.seed());
    }
    model.machines().forEach(builder::addMachine);
    model.setups().values().forEach(builder::addSetup);
    model.rules().forEach(builder::addRule);
    model
        .sharedLimits()
        .forEach(
            (group, limits) ->
                limits.forEach((name, most) -> builder.sharedLimit(group, name, most)));
    jobs.forEach(job -> builder.addJob(job.withId(job.id())));
    return builder;
  }

  /** The job as it was read. */
  public Job whole(Job job) {
    Part part = byId.isEmpty() ? null : byId.get(job.id());
    return part == null ? job : part.whole();
  }

  /** The instance's jobs for an id that was read, in the order of their copies. */
  List<Job> parts(String id) {
    List<Part> split = byWhole.get(id);
    if (split == null) {
      return byId.containsKey(id) ? List.of() : instance.job(id).stream().toList();
    }
    return split.stream().map(part -> instance.job(part.id()).orElseThrow()).toList();
  }

  /** The placements with one entry for each job that was read. */
  public List<Placement> joined(List<Placement> placements) {
    if (parts.isEmpty() && instance.scenarios() == 0) {
      return placements;
    }
    Map<String, Placement> joined = new LinkedHashMap<>();
    for (Placement placement : placements) {
      Job job = whole(placement.job());
      joined.merge(
          job.id(),
          Placement.of(job, placement.count()),
          (one, other) -> Placement.of(job, one.count() + other.count()));
    }
    return List.copyOf(joined.values());
  }

  /** As {@link #joined}, but copies whose sizes were drawn one by one keep their numbers. */
  public List<Placement> numbered(List<Placement> placements) {
    if (instance.scenarios() == 0) {
      return joined(placements);
    }
    List<Placement> alike = new ArrayList<>();
    List<Placement> numbered = new ArrayList<>();
    for (Placement placement : placements) {
      Job job = whole(placement.job());
      Part part = byId.get(placement.job().id());
      boolean lone = part != null && placement.job().count() == 1 && isDrawn(job);
      if (placement.copy().isPresent() || lone) {
        long first = part == null ? 0 : part.first();
        numbered.add(Placement.ofCopy(job, first + placement.copy().orElse(0)));
      } else {
        alike.add(placement);
      }
    }
    numbered.addAll(0, joined(alike));
    return numbered;
  }

  /** The jobs that a plan skips. Drawn copies get the numbers that no machine holds. */
  public List<Placement> numberedSkips(Plan plan) {
    Map<String, BitSet> placed = new HashMap<>();
    if (!plan.skipped().isEmpty() && instance.scenarios() > 0) {
      Stream.concat(
              plan.machines().stream().flatMap(m -> m.jobs().stream()), plan.skipped().stream())
          .filter(placement -> placement.copy().isPresent())
          .forEach(p -> copies(placed, p.job()).set((int) p.copy().orElseThrow()));
    }
    List<Placement> skipped = new ArrayList<>();
    for (Placement placement : plan.skipped()) {
      Job job = placement.job();
      if (!isDrawn(job) || job.count() == 1 || placement.copy().isPresent()) {
        skipped.add(placement);
        continue;
      }
      BitSet taken = copies(placed, job);
      for (long left = placement.count(); left > 0; left--) {
        int copy = taken.nextClearBit(0);
        taken.set(copy);
        skipped.add(Placement.ofCopy(job, copy));
      }
    }
    return numbered(skipped);
  }

  private static BitSet copies(Map<String, BitSet> placed, Job job) {
    return placed.computeIfAbsent(job.id(), id -> new BitSet());
  }
}
