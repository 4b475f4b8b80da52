package org.overpack.io.plan;

import static org.overpack.io.text.Words.quoted;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.overpack.api.Instance;
import org.overpack.api.InvalidPlanException;
import org.overpack.api.Job;
import org.overpack.api.Machine;
import org.overpack.api.Placement;
import org.overpack.api.Plan;
import org.overpack.internal.Seat;
import org.overpack.io.json.ClaimedResult;
import org.overpack.io.json.ClaimedResult.ClaimedJob;
import org.overpack.io.json.ClaimedResult.ClaimedMachine;

/** Hands the plan in a file to the exact checker. */
final class ClaimedPlan {
  private final InputProblem problem;
  private final Instance instance;
  private final ClaimedResult claimed;
  private final List<String> faults;
  private final List<Entry> entries = new ArrayList<>();
  private final Map<String, List<Job>> parts = new HashMap<>();

  /** For each part of a job, its copies that are not yet accounted for. */
  private final Map<String, Long> left = new HashMap<>();

  /** A machine of the file. Its number is 0 if its name gives none. */
  record Entry(ClaimedMachine claim, Machine type, long number) {}

  ClaimedPlan(InputProblem problem, ClaimedResult claimed, List<String> faults) {
    this.problem = problem;
    this.claimed = claimed;
    this.faults = faults;
    instance = problem.instance();
  }

  /** The machines that were recognised, in the file's order. */
  List<Entry> entries() {
    return entries;
  }

  /** The plan, or null with the reasons added to the faults. */
  @Nullable Plan build() {
    int before = faults.size();
    // Names are free unless a person typed them or the current plan depends on them.
    boolean strict =
        claimed.isTable() || instance.jobs().stream().anyMatch(job -> job.on().isPresent());
    Set<String> ids = new HashSet<>();
    for (ClaimedMachine machine : claimed.machines()) {
      boolean repeated = machine.id() != null && !ids.add(machine.id());
      if (repeated) {
        faults.add(name(machine) + " is listed twice");
      }
      recognise(machine, strict, repeated);
    }
    List<List<Placement>> held = new ArrayList<>();
    List<List<ClaimedJob>> arriving = new ArrayList<>();
    for (Entry entry : entries) {
      List<Placement> staying = new ArrayList<>();
      String seat = entry.number() == 0 ? null : new Seat(entry.type(), entry.number()).name();
      arriving.add(keep(entry.claim().jobs(), seat, staying));
      held.add(staying);
    }
    List<Placement> skipped = new ArrayList<>();
    List<ClaimedJob> dropped = keep(claimed.skipped(), null, skipped);
    Plan.Builder builder = Plan.builder(instance);
    for (int k = 0; k < entries.size(); k++) {
      Entry entry = entries.get(k);
      place(arriving.get(k), name(entry.claim()) + " holds ", held.get(k));
      if (entry.number() == 0) {
        builder.addMachine(entry.type(), held.get(k));
      } else {
        builder.addMachine(entry.type(), entry.number(), held.get(k));
      }
    }
    place(dropped, "the plan leaves out ", skipped);
    try {
      Plan built = builder.skip(skipped).build();
      return faults.size() == before ? built : null;
    } catch (InvalidPlanException e) {
      faults.addAll(e.faults());
      return null;
    }
  }

  private void recognise(ClaimedMachine machine, boolean strict, boolean repeated) {
    String id = machine.id();
    Seat seat = id == null ? null : Seat.named(instance, id).orElse(null);
    if (seat != null && (machine.type() == null || machine.type().equals(seat.type().id()))) {
      entries.add(new Entry(machine, seat.type(), repeated ? 0 : seat.number()));
      return;
    }
    String name = machine.type();
    if (name == null) {
      String given = Objects.requireNonNull(id);
      name = instance.machine(given).isPresent() ? given : Seat.withoutNumber(given);
    }
    Machine type = instance.machine(name).orElse(null);
    if (id != null && (claimed.isTable() || (strict && type != null))) {
      faults.add("the instance has no machine " + quoted(id) + hint(type));
    } else if (type == null) {
      faults.add("the instance has no machine of type " + quoted(name));
    }
    if (type != null) {
      entries.add(new Entry(machine, type, 0));
    }
  }

  private String hint(@Nullable Machine type) {
    if (type != null) {
      return "; the first of its type is " + quoted(new Seat(type, 1).name());
    }
    // Equal machines take their names from the current plan.
    boolean unnamed =
        !problem.isBalance()
            && instance.machines().stream()
                .allMatch(m -> problem.reading().ownName(m.id()).equals("m1"));
    return unnamed ? "; if the solve had --current, give it here too" : "";
  }

  /**
   * Accounts for the copies that are known for certain, and those that a job in parts has on this
   * machine already. Returns the others, so that no copy counts as moved without need.
   */
  private List<ClaimedJob> keep(List<ClaimedJob> jobs, @Nullable String seat, List<Placement> out) {
    List<ClaimedJob> rest = new ArrayList<>(0);
    for (ClaimedJob entry : jobs) {
      List<Job> split = parts(entry.id());
      Long copy = entry.copy();
      if (copy != null && entry.count() == 1 && !split.isEmpty()) {
        out.add(copy(split, copy));
      } else if (split.size() == 1 || (!split.isEmpty() && entry.count() <= 0)) {
        out.add(Placement.of(split.get(0), entry.count()));
      } else {
        long count = entry.count();
        for (Job part : split) {
          count -= Objects.equals(part.on().orElse(null), seat) ? take(part, count, out) : 0;
        }
        if (count > 0 || split.isEmpty()) {
          rest.add(new ClaimedJob(entry.id(), count, null));
        }
      }
    }
    return rest;
  }

  private Placement copy(List<Job> split, long copy) {
    int k = 0;
    long within = copy;
    while (k < split.size() - 1 && within >= split.get(k).count()) {
      within -= split.get(k++).count();
    }
    Job part = split.get(k);
    left.put(part.id(), left.getOrDefault(part.id(), part.count()) - 1);
    return InputProblem.isDrawn(part) ? Placement.ofCopy(part, within) : Placement.of(part, 1);
  }

  private void place(List<ClaimedJob> jobs, String holder, List<Placement> out) {
    for (ClaimedJob entry : jobs) {
      List<Job> split = parts(entry.id());
      long count = entry.count();
      for (int k = 0; k < split.size() && count > 0; k++) {
        count -= take(split.get(k), count, out);
      }
      if (split.isEmpty()) {
        faults.add(holder + quoted(entry.id()) + ", which is not a job");
      } else if (count > 0) {
        out.add(Placement.of(split.get(0), count));
      }
    }
  }

  private long take(Job part, long wanted, List<Placement> out) {
    long free = left.getOrDefault(part.id(), part.count());
    long count = Math.max(0, Math.min(wanted, free));
    if (count > 0) {
      left.put(part.id(), free - count);
      out.add(Placement.of(part, count));
    }
    return count;
  }

  private List<Job> parts(String id) {
    List<Job> split = parts.containsKey(id) ? parts.get(id) : problem.parts(id);
    if (split.size() > 1) {
      parts.put(id, split);
    }
    return split;
  }

  static String name(ClaimedMachine machine) {
    return machine.id() == null
        ? "a machine of type " + quoted(String.valueOf(machine.type()))
        : "machine " + quoted(machine.id());
  }
}
