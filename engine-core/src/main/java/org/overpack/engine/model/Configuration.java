package org.overpack.engine.model;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.overpack.engine.problem.Kind;
import org.overpack.engine.problem.Load;
import org.overpack.engine.problem.Problem;
import org.overpack.engine.problem.SparseVector;

/** What one machine holds: its kind, and how many jobs of each class, by increasing class. */
public final class Configuration {
  private static final int[] NO_SETUPS = {};

  private final int kind;
  private final int[] classes;
  private final int[] copies;
  private final long load;
  private final long cost;
  private final SparseVector budgets;
  private final int[] setups;
  private final boolean lacksOvertime;
  private final int hash;

  private Configuration(
      Problem problem, int kind, int[] classes, int[] copies, long sizes, @Nullable Load known) {
    this.kind = kind;
    this.classes = classes;
    this.copies = copies;
    Kind type = problem.kind(kind);
    boolean sizesOnly = problem.traits().sizesOnly();
    Load loaded = known != null || sizesOnly ? known : problem.loaded(kind, jobs(), null);
    load = loaded == null ? sizes : loaded.volume();
    boolean valid = load <= type.limit() && (loaded != null || sizesOnly);
    cost =
        !valid
            ? Problem.INFINITE
            : loaded == null || classes.length == 0 ? type.cost(load) : loaded.cost();
    budgets = loaded == null || problem.budgets().isEmpty() ? SparseVector.NONE : loaded.budgets();
    setups = loaded == null ? NO_SETUPS : loaded.setups();
    lacksOvertime = loaded != null && loaded.lacksOvertime();
    int mixed = kind;
    for (int k = 0; k < classes.length; k++) {
      mixed = (mixed * 0x9E3779B1 + classes[k]) * 0x85EBCA6B + copies[k];
    }
    hash = mixed;
  }

  /** The configuration of the first {@code length} entries, whose classes differ. */
  public static Configuration of(
      Problem problem, int kind, int[] classes, int[] copies, int length) {
    return of(problem, kind, classes, copies, length, null);
  }

  /** The same, where a load that holds just these jobs may be at hand. */
  public static Configuration of(
      Problem problem, int kind, int[] classes, int[] copies, int length, @Nullable Load known) {
    long load = 0;
    for (int k = 0; k < length; k++) {
      load += problem.size(classes[k]) * copies[k];
    }
    int[] sorted = new int[length];
    int[] sortedCopies = new int[length];
    for (int k = 0; k < length; k++) {
      int at = k;
      for (; at > 0 && sorted[at - 1] > classes[k]; at--) {
        sorted[at] = sorted[at - 1];
        sortedCopies[at] = sortedCopies[at - 1];
      }
      sorted[at] = classes[k];
      sortedCopies[at] = copies[k];
    }
    return new Configuration(problem, kind, sorted, sortedCopies, load, known);
  }

  /** The configuration of jobs given by their classes, in any order. */
  public static Configuration ofJobs(Problem problem, int kind, int... jobs) {
    int[] classes = jobs.clone();
    Arrays.sort(classes);
    int[] copies = new int[classes.length];
    int length = 0;
    for (int sizeClass : classes) {
      if (length == 0 || classes[length - 1] != sizeClass) {
        classes[length++] = sizeClass;
      }
      copies[length - 1]++;
    }
    return of(problem, kind, classes, copies, length);
  }

  /** The kind of machine. */
  public int kind() {
    return kind;
  }

  /** The number of distinct classes. */
  public int length() {
    return classes.length;
  }

  /** The class of an entry. */
  public int sizeClass(int entry) {
    return classes[entry];
  }

  /** The number of jobs of an entry. */
  public int copies(int entry) {
    return copies[entry];
  }

  /** The class of each job. */
  public int[] jobs() {
    int total = 0;
    for (int each : copies) {
      total += each;
    }
    int[] jobs = new int[total];
    for (int entry = 0, next = 0; entry < classes.length; next += copies[entry++]) {
      Arrays.fill(jobs, next, next + copies[entry], classes[entry]);
    }
    return jobs;
  }

  /** How many jobs of a class it holds. */
  public int holds(int sizeClass) {
    int entry = Arrays.binarySearch(classes, sizeClass);
    return entry < 0 ? 0 : copies[entry];
  }

  /** The cost of a machine that has it. */
  public long cost() {
    return cost;
  }

  /** What a machine that has it uses of the budgets. */
  public SparseVector budgets() {
    return budgets;
  }

  /** The setups that its jobs need, increasing. The array must not be changed. */
  public int[] setups() {
    return setups;
  }

  boolean lacksOvertime() {
    return lacksOvertime;
  }

  /** Whether it keeps every limit and rule. */
  public boolean isValid() {
    return cost < Problem.INFINITE;
  }

  /** The total size of its jobs and their setups. */
  public long load() {
    return load;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Configuration that
        && hash == that.hash
        && kind == that.kind
        && Arrays.equals(classes, that.classes)
        && Arrays.equals(copies, that.copies);
  }

  @Override
  public int hashCode() {
    return hash;
  }
}
