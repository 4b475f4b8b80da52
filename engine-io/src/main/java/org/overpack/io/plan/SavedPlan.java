package org.overpack.io.plan;

import static org.overpack.io.text.Words.count;
import static org.overpack.io.text.Words.quoted;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.overpack.api.Instance;
import org.overpack.api.Job;
import org.overpack.api.Machine;
import org.overpack.internal.Seat;
import org.overpack.io.input.Reading;
import org.overpack.io.input.Sections;
import org.overpack.io.input.Source;
import org.overpack.io.json.ClaimedResult;
import org.overpack.io.json.ClaimedResult.ClaimedJob;
import org.overpack.io.json.ClaimedResult.ClaimedMachine;
import org.overpack.io.text.Words;

/** Puts today's jobs on the machines that a saved plan has them on. */
public final class SavedPlan {
  private static final int NAMED = 8;

  private final Source source;
  private final Reading reading;
  private final Instance instance;

  /** For each job, how many of its copies each machine holds. */
  private final Map<String, Map<String, Long>> seats = new HashMap<>();

  /** For each job, its copies that were on a machine that has gone, or in another section. */
  private final Map<String, InputProblem.Booking> displaced = new HashMap<>();

  private final List<String> notes = new ArrayList<>();
  private final Set<String> known = new HashSet<>();
  private final Set<String> goneJobs = new LinkedHashSet<>();
  private final Set<String> goneMachines = new LinkedHashSet<>();

  /** The jobs that the plan has in another section than their own. */
  private final Set<String> strayed = new LinkedHashSet<>();

  private SavedPlan(Source source, Reading reading) {
    this.source = source;
    this.reading = reading;
    instance = reading.instance();
  }

  /** The problem that starts from the plan in {@code source}, which notes what has changed. */
  public static InputProblem start(Source source, Reading reading) {
    SavedPlan saved = new SavedPlan(source, reading);
    ClaimedResult claimed =
        read(source, reading, true, (job, section) -> saved.strayed.add(job.id()));
    if (claimed.machines().isEmpty() && claimed.skipped().isEmpty()) {
      throw source.fault("holds no plan to start from");
    }
    saved.collect(claimed);
    return saved.problem();
  }

  /** What a file of any format claims. See {@link PlanTable#read} for the other arguments. */
  static ClaimedResult read(
      Source source, Reading reading, boolean changed, BiConsumer<Job, String> strayed) {
    return isJson(source)
        ? ClaimedResult.read(source)
        : PlanTable.read(source, reading, changed, strayed);
  }

  private static boolean isJson(Source source) {
    int first = source.signature().startsWith("504b") ? 'P' : source.firstCharacter();
    return first == '{' || first == '[' || first < 0;
  }

  /**
   * What a plan calls its machines, without any section's label. None if it uses the names that
   * equal machines have anyway.
   */
  public static Set<String> machineNames(Source source, boolean hasSections) {
    Collection<String> names =
        isJson(source)
            ? ClaimedResult.read(source).machines().stream().map(SavedPlan::typeOrId).toList()
            : PlanTable.machineNames(source);
    Map<String, String> byKey = new HashMap<>();
    for (String name : names) {
      String own = hasSections ? name.replaceFirst(" \\([^()]*\\)(#\\d+)?$", "") : name;
      if (own.matches("(?i)m1( ?#? ?\\d+)?")) {
        return Set.of();
      }
      byKey.putIfAbsent(Respelling.key(own), own);
    }
    return Set.copyOf(byKey.values());
  }

  private static String typeOrId(ClaimedMachine machine) {
    return String.valueOf(machine.type() == null ? machine.id() : machine.type());
  }

  private void collect(ClaimedResult claimed) {
    List<@Nullable Seat> found = seats(claimed.machines());
    Map<String, String> sections = InputProblem.of(reading).sectionByType();
    List<JobNames.Saved> saved = new ArrayList<>();
    for (int k = 0; k < found.size(); k++) {
      Seat seat = found.get(k);
      String section = seat == null ? null : sections.get(seat.type().id());
      for (ClaimedJob job : claimed.machines().get(k).jobs()) {
        saved.add(new JobNames.Saved(job.id(), null, section));
      }
    }
    claimed.skipped().forEach(job -> saved.add(new JobNames.Saved(job.id(), null, null)));
    JobNames names = new JobNames(reading);
    Map<String, Job> jobs = new HashMap<>();
    if (claimed.isTable()) {
      // Its names have been matched already, with the rest of their rows to help.
      saved.forEach(entry -> instance.job(entry.id()).ifPresent(job -> jobs.put(job.id(), job)));
    } else {
      jobs.putAll(names.match(saved, true));
      if (JobNames.restsOnOrder(saved)) {
        source.note(
            "has no sizes, so jobs of one name are matched by their order; if their rows have"
                + " changed, start from a plan in CSV or XLSX");
      }
    }
    jobs.values().forEach(job -> known.add(job.id()));
    saved.stream().filter(job -> !jobs.containsKey(job.id())).forEach(j -> goneJobs.add(j.id()));
    for (int k = 0; k < found.size(); k++) {
      Seat seat = found.get(k);
      ClaimedMachine machine = claimed.machines().get(k);
      String name = machine.id() == null ? String.valueOf(machine.type()) : machine.id();
      for (ClaimedJob entry : machine.jobs()) {
        Job job = jobs.get(entry.id());
        if (job != null
            && (strayed.contains(job.id())
                || (seat != null && names.isElsewhere(job, sections.get(seat.type().id()))))) {
          strayed.add(job.id());
          displace(job, entry.count(), name);
        } else if (job != null && seat == null) {
          goneMachines.add(name);
          displace(job, entry.count(), name);
        } else if (job != null && seat != null && entry.count() > 0) {
          seats
              .computeIfAbsent(job.id(), id -> new LinkedHashMap<>())
              .merge(seat.name(), Math.min(entry.count(), job.count() + 1), Long::sum);
        }
      }
    }
  }

  private void displace(Job job, long copies, String machine) {
    displaced.merge(
        job.id(),
        new InputProblem.Booking(machine, Math.max(0, Math.min(copies, job.count()))),
        (one, other) -> new InputProblem.Booking(one.machine(), one.copies() + other.copies()));
  }

  /** Each machine's seat, or null if it has gone. One with only a type takes the lowest free. */
  private List<@Nullable Seat> seats(List<ClaimedMachine> machines) {
    List<@Nullable Seat> found = new ArrayList<>();
    machines.forEach(machine -> found.add(machine.id() == null ? null : seat(machine.id())));
    Set<@Nullable Seat> taken = new HashSet<>(found);
    Map<String, Long> last = new HashMap<>();
    for (int k = 0; k < found.size(); k++) {
      ClaimedMachine machine = machines.get(k);
      String id = machine.id();
      boolean numbered = id != null && !Seat.withoutNumber(id).equals(id);
      String name = machine.type() == null ? id : machine.type();
      Machine type = name == null || numbered ? null : instance.machine(name).orElse(null);
      while (type != null && found.get(k) == null) {
        Seat seat = new Seat(type, last.merge(type.id(), 1L, Long::sum));
        if (seat.number() > type.count().orElse(Long.MAX_VALUE)) {
          break;
        }
        found.set(k, taken.add(seat) ? seat : null);
      }
    }
    return found;
  }

  /** The first machine of a type whose count has fallen to 1 loses its number. */
  private @Nullable Seat seat(String name) {
    return Seat.named(instance, name)
        .or(
            () ->
                instance
                    .machine(Seat.withoutNumber(name))
                    .map(type -> new Seat(type, 1))
                    .filter(first -> name.equals(first.name() + "#1")))
        .orElse(null);
  }

  private InputProblem problem() {
    if (known.isEmpty() && !instance.jobs().isEmpty()) {
      throw source.fault("has none of these jobs; its own are " + listed(goneJobs));
    }
    if (seats.isEmpty() && !goneMachines.isEmpty()) {
      throw source.fault("has none of these machines; its own are " + listed(goneMachines));
    }
    List<Job> jobs = new ArrayList<>();
    List<InputProblem.Part> parts = new ArrayList<>();
    Map<String, InputProblem.Booking> waiting = new HashMap<>();
    List<String> added = new ArrayList<>();
    List<String> fewer = new ArrayList<>();
    List<String> loose = new ArrayList<>();
    List<String> kept = new ArrayList<>();
    for (Job job : instance.jobs()) {
      List<Job> split = new ArrayList<>();
      long left = job.count();
      for (Map.Entry<String, Long> seat : seats.getOrDefault(job.id(), Map.of()).entrySet()) {
        if (left > 0) {
          split.add(held(job, seat.getKey()).withCount(Math.min(left, seat.getValue())));
        }
        left -= seat.getValue();
      }
      if (left < 0) {
        fewer.add(job.id());
      } else if (left > 0 && !known.contains(job.id())) {
        added.add(job.id());
      }
      if (reading.holds().pinned().contains(job.id())) {
        (split.isEmpty() ? loose : kept).add(job.id());
      }
      if (left > 0 || split.isEmpty()) {
        split.add(job.withCount(Math.max(0, left)));
      }
      name(job, split, jobs, parts);
      InputProblem.Booking booking = displaced.get(job.id());
      if (booking != null && Math.min(left, booking.copies()) > 0) {
        // The copies that are on no machine are the job's last part.
        waiting.put(
            jobs.get(jobs.size() - 1).id(),
            new InputProblem.Booking(booking.machine(), Math.min(left, booking.copies())));
      }
    }
    note(added, "new job", "not placed yet");
    note(goneJobs, "job", "gone");
    note(fewer, "job", "with fewer copies now");
    note(goneMachines, "machine", "gone, whose jobs are not placed yet");
    Sections sections = reading.sections();
    if (sections != null) {
      note(strayed, "job", "with another " + sections.heading() + " now, and so not placed yet");
    }
    note(loose, "pinned job", "on no machine, and so free to go anywhere");
    note(kept, "pinned job", "held where this plan says");
    if (!loose.isEmpty() || !kept.isEmpty()) {
      source.note(
          "to put a job on a machine of your choice, name that in a column \"Only\" instead of a pin");
    }
    return new InputProblem(
        reading.noting(notes), InputProblem.builder(instance, jobs).build(), parts, waiting, false);
  }

  private Job held(Job job, String machine) {
    return job.withOn(machine)
        .withPinned(reading.holds().pinned().contains(job.id()))
        .withMoveCost(reading.holds().moveCosts().getOrDefault(job.id(), BigDecimal.ZERO));
  }

  /** The first part keeps the job's id. The others show only in messages. */
  private void name(Job whole, List<Job> split, List<Job> jobs, List<InputProblem.Part> parts) {
    long first = 0;
    for (Job part : split) {
      String id = first == 0 ? whole.id() : whole.id() + " (copy " + (first + 1) + ")";
      while (first > 0 && instance.job(id).isPresent()) {
        id += "'";
      }
      jobs.add(part.withId(id));
      if (split.size() > 1) {
        parts.add(new InputProblem.Part(id, whole, first));
      }
      first += part.count();
    }
  }

  private void note(Collection<String> names, String noun, String state) {
    if (!names.isEmpty()) {
      String note = count(names.size(), noun) + " " + state + ": " + listed(names);
      source.note(note);
      notes.add(source.name() + ": " + note);
    }
  }

  private static String listed(Collection<String> names) {
    return Words.some(names.stream().map(name -> quoted(name)).toList(), NAMED);
  }
}
