package org.overpack.engine.normalise;

import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.overpack.api.Job;
import org.overpack.api.Placement;

/** Jobs merged by their size on the grid, largest first. Those of size 0 come last, apart. */
final class JobClasses {
  /** Shorter ids first, so that j2 precedes j10. The order of the entries then decides nothing. */
  static final Comparator<String> ID_ORDER =
      Comparator.comparingInt(String::length).thenComparing(Comparator.naturalOrder());

  private static final Comparator<Job> BY_ID = Comparator.comparing(Job::id, ID_ORDER);
  private static final int MAX_SORTED_BY_ID = 20_000;

  private final long[] sizes;
  private final int[] counts;
  private final Job[] members;
  private final int[] start;

  JobClasses(List<Job> jobs, SizeScale scale, RoundingMode mode) {
    long[] negated = new long[jobs.size()];
    Arrays.setAll(negated, j -> -scale.units(jobs.get(j).size(), mode));
    long[] distinct = negated.clone();
    Arrays.sort(distinct);
    int classes = 0;
    for (long value : distinct) {
      if (value < 0 && (classes == 0 || distinct[classes - 1] != value)) {
        distinct[classes++] = value;
      }
    }
    sizes = new long[classes];
    Arrays.setAll(sizes, k -> -distinct[k]);
    int[] total = new int[classes + 1];
    start = new int[classes + 2];
    int[] classOf = new int[negated.length];
    for (int j = 0; j < negated.length; j++) {
      classOf[j] =
          negated[j] == 0 ? classes : Arrays.binarySearch(distinct, 0, classes, negated[j]);
      total[classOf[j]] += (int) jobs.get(j).count();
      start[classOf[j] + 1]++;
    }
    counts = Arrays.copyOf(total, classes);
    for (int k = 0; k <= classes; k++) {
      start[k + 1] += start[k];
    }
    // Strings are slow to sort by the million, so large instances are ordered by hashes first.
    boolean byHash = jobs.size() > MAX_SORTED_BY_ID;
    long[] keys = new long[negated.length];
    int[] next = start.clone();
    for (int j = 0; j < keys.length; j++) {
      keys[next[classOf[j]]++] = (byHash ? (long) jobs.get(j).id().hashCode() << 32 : 0) | j;
    }
    members = new Job[keys.length];
    for (int k = 0; k <= classes; k++) {
      Arrays.sort(keys, start[k], start[k + 1]);
      int tied = start[k];
      for (int at = tied; at < start[k + 1]; at++) {
        members[at] = jobs.get((int) keys[at]);
        if (at + 1 == start[k + 1] || keys[at + 1] >> 32 != keys[at] >> 32) {
          Arrays.sort(members, tied, at + 1, BY_ID);
          tied = at + 1;
        }
      }
      if (!scale.exact()) {
        Arrays.sort(members, start[k], start[k + 1], Comparator.comparing(Job::size).reversed());
      }
    }
  }

  long[] sizes() {
    return sizes;
  }

  int[] counts() {
    return counts;
  }

  /** The entries of a class, by decreasing true size; one past the last class has the rest. */
  List<Job> members(int sizeClass) {
    return Arrays.asList(members).subList(start[sizeClass], start[sizeClass + 1]);
  }

  /** Hands out each real job once. */
  final class Dealer {
    private final int[] next = start.clone();
    private final int[] taken = new int[sizes.length];

    /** Adds {@code count} jobs of a class to {@code placements}. */
    void deal(int sizeClass, int count, List<Placement> placements) {
      int wanted = count;
      while (wanted > 0) {
        if (next[sizeClass] == start[sizeClass + 1]) {
          throw new IllegalStateException(
              "a packing has too many jobs of size " + sizes[sizeClass]);
        }
        Job job = members[next[sizeClass]];
        int share = Math.min(wanted, (int) job.count() - taken[sizeClass]);
        placements.add(Placement.of(job, share));
        wanted -= share;
        taken[sizeClass] += share;
        if (taken[sizeClass] == job.count()) {
          next[sizeClass]++;
          taken[sizeClass] = 0;
        }
      }
    }
  }
}
