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
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.overpack.api.Job;
import org.overpack.io.input.Cell;
import org.overpack.io.input.OwnRows;
import org.overpack.io.input.Reading;
import org.overpack.io.input.Sections;

/**
 * Finds the jobs that a saved plan names. An id such as "hip (row 7)" or "j3" tells only a
 * position, which a new row shifts, so such namesakes are matched by what their rows hold: the
 * section, the size and the other cells. Their order settles the rest.
 */
final class JobNames {
  private static final Pattern POSITIONAL =
      Pattern.compile("(?s)(.*) \\((?:row|line) (\\d{1,9})\\)|(?:j|row )(\\d{1,9})");

  /** A spreadsheet may save a size with no more digits than it shows. */
  private static final MathContext SIZE_DIGITS = new MathContext(6);

  private final Reading reading;
  private final Map<String, String> sectionOfJob = new HashMap<>();

  private final Map<String, List<String>> cellsOfJob = new HashMap<>();
  private final Set<String> repeated = new HashSet<>();
  private final Set<String> nameless = new HashSet<>();

  /**
   * A job in a saved plan, with its size and its section's label if the plan tells them.
   *
   * @param cells the {@link Respelling#key} of its cell in each column that is compared
   */
  record Saved(String id, @Nullable BigDecimal size, @Nullable String section, List<String> cells) {
    Saved(String id, @Nullable BigDecimal size, @Nullable String section) {
      this(id, size, section, List.of());
    }
  }

  JobNames(Reading reading) {
    this.reading = reading;
    reading.instance().jobs().forEach(job -> see(job.id()));
    Sections sections = reading.sections();
    for (Sections.Section section :
        sections == null ? List.<Sections.Section>of() : sections.all()) {
      section.jobs().forEach(id -> sectionOfJob.put(id, section.label()));
    }
  }

  /** Learns from an id, of a job or in a plan, whether its name is repeated. */
  void see(String id) {
    if (position(id) > 0) {
      repeated.add(family(id));
    }
  }

  /** Reads what the rows of namesakes hold in these columns of the jobs' table. */
  void compare(List<Integer> columns) {
    OwnRows rows = reading.rows();
    if (rows == null || repeated.isEmpty()) {
      return;
    }
    rows.forEach(
        (cells, position) -> {
          String id = reading.instance().jobs().get(position).id();
          if (isRepeated(id)) {
            cellsOfJob.putIfAbsent(
                id, columns.stream().map(c -> Respelling.key(text(cells, c))).toList());
          }
          if (text(cells, rows.idColumn()).isEmpty()) {
            nameless.add(id);
          }
        });
  }

  private static String text(List<Cell> cells, int column) {
    return column >= 0 && column < cells.size() ? cells.get(column).text() : "";
  }

  /** Whether jobs of this name are told apart by their positions. */
  boolean isRepeated(String name) {
    return !repeated.isEmpty() && repeated.contains(family(name));
  }

  /** The label of a job's section, or null if there are no sections. */
  @Nullable String section(Job job) {
    return sectionOfJob.get(job.id());
  }

  /** Whether a section's label is known, and is not the job's. */
  boolean isElsewhere(Job job, @Nullable String section) {
    return section != null && section(job) != null && !section.equals(section(job));
  }

  /** Whether nothing but their order tells some namesakes apart, in a plan that has no sizes. */
  static boolean restsOnOrder(List<Saved> saved) {
    Set<String> ids = new HashSet<>();
    Set<String> groups = new HashSet<>();
    return saved.stream().anyMatch(entry -> position(entry.id()) > 0)
        && saved.stream()
            .filter(entry -> ids.add(entry.id()) && !family(entry.id()).isEmpty())
            .anyMatch(entry -> !groups.add(family(entry.id()) + " " + entry.section()));
  }

  /**
   * The job for each saved id that has one.
   *
   * @param changed whether jobs may have come and gone, so that a job with no name and a new size
   *     is a new job
   */
  Map<String, Job> match(List<Saved> saved, boolean changed) {
    Map<String, Job> found = new HashMap<>();
    Set<String> unsettled = new HashSet<>();
    for (Saved entry : saved) {
      Job job = exact(entry);
      if (job != null) {
        found.put(entry.id(), job);
      }
      if (job == null || !agrees(entry, job)) {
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
    boolean shifted = named ? hasPositions(entries, jobs) : sized && areUnnamed(jobs);
    Set<String> taken = new HashSet<>();
    for (Saved entry : entries) {
      Job job = found.get(entry.id());
      if (job != null && shifted) {
        found.remove(entry.id());
      } else if (job != null) {
        taken.add(job.id());
      }
    }
    if (shifted) {
      for (Function<Saved, List<?>> key : likenesses(entries, sized, named)) {
        pair(entries, jobs, key, job -> key.apply(asSaved(job)), found, taken);
      }
    }
    if (!shifted || !changed) {
      pair(entries, jobs, e -> Respelling.key(e.id()), j -> Respelling.key(j.id()), found, taken);
    }
  }

  /** What an entry may share with its job, the surest first. */
  private static List<Function<Saved, List<?>>> likenesses(
      List<Saved> entries, boolean sized, boolean named) {
    boolean placed = entries.stream().allMatch(entry -> entry.section() != null);
    Function<Saved, String> section = e -> placed ? String.valueOf(e.section()) : "";
    Function<Saved, String> size = e -> sized ? rounded(Objects.requireNonNull(e.size())) : "";
    int columns = entries.get(0).cells().size();
    List<Function<Saved, List<?>>> keys = new ArrayList<>();
    for (int column = -1; column < columns; column++) {
      int edited = column;
      keys.add(e -> List.of(section.apply(e), size.apply(e), without(e.cells(), edited)));
    }
    keys.add(e -> List.of(section.apply(e), size.apply(e)));
    if (sized) {
      keys.add(e -> List.of(size.apply(e), e.cells()));
    }
    if (columns > 0) {
      keys.add(e -> List.of(section.apply(e), e.cells()));
    }
    // What is left has a new size. Among jobs with no name, that is a new job.
    if (named) {
      keys.add(e -> List.of(section.apply(e)));
    }
    return keys;
  }

  private static List<String> without(List<String> cells, int column) {
    return IntStream.range(0, cells.size()).filter(c -> c != column).mapToObj(cells::get).toList();
  }

  private Saved asSaved(Job job) {
    return new Saved(
        job.id(), job.size(), section(job), cellsOfJob.getOrDefault(job.id(), List.of()));
  }

  /** A family's first member has its bare name, and the last has a position if any has. */
  private static boolean hasPositions(List<Saved> entries, List<Job> jobs) {
    return position(entries.get(entries.size() - 1).id()) > 0
        || (!jobs.isEmpty() && position(jobs.get(jobs.size() - 1).id()) > 0);
  }

  /** Whether the jobs come from rows with no names. */
  private boolean areUnnamed(List<Job> jobs) {
    return jobs.stream().allMatch(job -> nameless.contains(job.id()));
  }

  /** Gives each entry that has no job the first free one with the same key. */
  private static void pair(
      List<Saved> entries,
      List<Job> jobs,
      Function<Saved, ?> savedKey,
      Function<Job, ?> jobKey,
      Map<String, Job> found,
      Set<String> taken) {
    Map<Object, Deque<Job>> free = new HashMap<>();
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
        && !isElsewhere(job, entry.section())
        && entry.cells().equals(cellsOfJob.getOrDefault(job.id(), entry.cells()));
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

  /** The position in an id, or 0. */
  static long position(String id) {
    Matcher parts = POSITIONAL.matcher(id);
    if (!parts.matches()) {
      return 0;
    }
    return Long.parseLong(parts.group(2) == null ? parts.group(3) : parts.group(2));
  }
}
