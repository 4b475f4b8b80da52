package org.overpack.io.plan;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.overpack.api.Job;
import org.overpack.io.input.OwnRows;
import org.overpack.io.input.Reading;
import org.overpack.io.input.Sections;

/**
 * Finds the jobs that a saved plan names. An id such as "hip (row 7)" or "j3" tells only a
 * position, which a new row shifts, so such namesakes are matched by their section, size and order.
 */
final class JobNames {
  private static final Pattern POSITIONAL =
      Pattern.compile("(?s)(.*) \\((?:row|line) (\\d{1,9})\\)|j(\\d{1,9})");

  /** A spreadsheet may save a size with no more digits than it shows. */
  private static final MathContext SIZE_DIGITS = new MathContext(6);

  private final Reading reading;
  private final Map<String, String> sectionOfJob = new HashMap<>();

  /** A job in a saved plan, with its size and its section's label if the plan tells them. */
  record Saved(String id, @Nullable BigDecimal size, @Nullable String section) {}

  JobNames(Reading reading) {
    this.reading = reading;
    Sections sections = reading.sections();
    for (Sections.Section section :
        sections == null ? List.<Sections.Section>of() : sections.all()) {
      section.jobs().forEach(id -> sectionOfJob.put(id, section.label()));
    }
  }

  /**
   * The job for each saved id that has one.
   *
   * @param changed whether the jobs may have changed since the plan was saved
   */
  Map<String, Job> match(List<Saved> saved, boolean changed) {
    Map<String, Job> found = new HashMap<>();
    Set<String> unsettled = new HashSet<>();
    for (Saved entry : saved) {
      Job job = exact(entry);
      if (job != null) {
        found.put(entry.id(), job);
      }
      if (job == null || (changed && !agrees(entry, job))) {
        unsettled.add(family(entry.id()));
      }
    }
    if (unsettled.isEmpty()) {
      return found;
    }
    Map<String, List<Job>> jobs = families(reading.instance().jobs(), Job::id, unsettled);
    families(saved, Saved::id, unsettled)
        .forEach(
            (family, entries) ->
                align(entries, jobs.getOrDefault(family, List.of()), changed, found));
    return found;
  }

  private static <T> Map<String, List<T>> families(
      List<T> all, Function<T, String> id, Set<String> wanted) {
    Map<String, List<T>> families = new HashMap<>();
    for (T member : all) {
      String family = family(id.apply(member));
      if (wanted.contains(family)) {
        families.computeIfAbsent(family, key -> new ArrayList<>()).add(member);
      }
    }
    return families;
  }

  private void align(List<Saved> saved, List<Job> jobs, boolean changed, Map<String, Job> found) {
    List<Saved> entries = new ArrayList<>(saved);
    entries.sort(Comparator.comparingLong(entry -> position(entry.id())));
    boolean sized = entries.stream().allMatch(entry -> entry.size() != null);
    boolean named = !family(entries.get(0).id()).isEmpty();
    boolean shifted = changed && (named ? hasPositions(entries, jobs) : sized && isUnnamed());
    Set<String> taken = new HashSet<>();
    for (Saved entry : entries) {
      Job job = found.get(entry.id());
      if (job != null && shifted) {
        found.remove(entry.id());
      } else if (job != null) {
        taken.add(job.id());
      }
    }
    if (!shifted) {
      pair(entries, jobs, e -> Respelling.key(e.id()), j -> Respelling.key(j.id()), found, taken);
      return;
    }
    boolean placed = entries.stream().allMatch(entry -> entry.section() != null);
    Function<Saved, String> savedSection = e -> placed ? String.valueOf(e.section()) : "";
    Function<Job, String> section = j -> placed ? String.valueOf(sectionOfJob.get(j.id())) : "";
    if (sized) {
      pair(
          entries,
          jobs,
          e -> rounded(Objects.requireNonNull(e.size())) + " " + savedSection.apply(e),
          j -> rounded(j.size()) + " " + section.apply(j),
          found,
          taken);
    }
    // What is left has a new size. Among jobs with no name, that is a new job.
    if (named) {
      pair(entries, jobs, savedSection, section, found, taken);
    }
  }

  /** A family's first member has its bare name, and the last has a position if any has. */
  private static boolean hasPositions(List<Saved> entries, List<Job> jobs) {
    return position(entries.get(entries.size() - 1).id()) > 0
        || (!jobs.isEmpty() && position(jobs.get(jobs.size() - 1).id()) > 0);
  }

  /** Whether the jobs come from a table with no column of names. */
  private boolean isUnnamed() {
    OwnRows rows = reading.rows();
    return rows != null && rows.idColumn() < 0;
  }

  /** Gives each entry that has no job the first free one with the same key. */
  private static void pair(
      List<Saved> entries,
      List<Job> jobs,
      Function<Saved, String> savedKey,
      Function<Job, String> jobKey,
      Map<String, Job> found,
      Set<String> taken) {
    Map<String, Deque<Job>> free = new HashMap<>();
    for (Job job : jobs) {
      if (!taken.contains(job.id())) {
        free.computeIfAbsent(jobKey.apply(job), key -> new ArrayDeque<>()).add(job);
      }
    }
    for (Saved entry : entries) {
      Deque<Job> alike = found.containsKey(entry.id()) ? null : free.get(savedKey.apply(entry));
      if (alike != null && !alike.isEmpty()) {
        taken.add(alike.element().id());
        found.put(entry.id(), alike.remove());
      }
    }
  }

  private @Nullable Job exact(Saved entry) {
    return reading
        .instance()
        .job(entry.id())
        .or(() -> reading.instance().job(Respelling.undone(entry.id())))
        .orElse(null);
  }

  private boolean agrees(Saved entry, Job job) {
    return hasSize(entry, job)
        && (entry.section() == null || entry.section().equals(sectionOfJob.get(job.id())));
  }

  /** Whether the entry has the job's size, or tells none. */
  static boolean hasSize(Saved entry, Job job) {
    return entry.size() == null || rounded(entry.size()).equals(rounded(job.size()));
  }

  private static String rounded(BigDecimal size) {
    return size.round(SIZE_DIGITS).stripTrailingZeros().toString();
  }

  /** What namesakes share. It is empty for jobs that have no name. */
  private static String family(String id) {
    Matcher parts = POSITIONAL.matcher(id);
    if (!parts.matches()) {
      return Respelling.key(id);
    }
    return parts.group(1) == null ? "" : Respelling.key(parts.group(1));
  }

  private static long position(String id) {
    Matcher parts = POSITIONAL.matcher(id);
    if (!parts.matches()) {
      return 0;
    }
    return Long.parseLong(parts.group(2) == null ? parts.group(3) : parts.group(2));
  }
}
