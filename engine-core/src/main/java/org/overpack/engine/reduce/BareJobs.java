package org.overpack.engine.reduce;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.overpack.api.Job;
import org.overpack.api.Placement;
import org.overpack.engine.problem.Problem;

/**
 * Jobs that no rule names, merged by their size on the grid, largest first. They are kept in
 * arrays, since there may be millions.
 */
final class BareJobs {
  /** Shorter ids first, so that j2 precedes j10. The order of the entries then decides nothing. */
  static final Comparator<String> ID_ORDER =
      Comparator.comparingInt(String::length).thenComparing(Comparator.naturalOrder());

  private static final Comparator<Job> BY_ID = Comparator.comparing(Job::id, ID_ORDER);
  private static final int MAX_SORTED_BY_ID = 20_000;

  private final long[] sizes;
  private final int[] counts;
  private final Job[] members;
  private final int[] start;

  /** Sorts jobs, to each of whose sizes the rules add the same amount. */
  BareJobs(List<Job> jobs, BigDecimal added, SizeScale scale, RoundingMode mode) {
    IntToLongFunction size =
        j ->
            scale.units(
                added.signum() == 0 ? jobs.get(j).size() : jobs.get(j).size().add(added), mode);
    // One array serves for the sizes and then for the sort keys.
    long[] keys = new long[jobs.size()];
    Arrays.setAll(keys, size);
    Arrays.sort(keys);
    sizes = decreasing(keys);
    int[] classOf = new int[keys.length];
    Arrays.setAll(classOf, j -> Problem.firstWithin(sizes, size.applyAsLong(j)));
    counts = new int[sizes.length];
    start = new int[sizes.length + 1];
    for (int j = 0; j < classOf.length; j++) {
      counts[classOf[j]] += (int) jobs.get(j).count();
      start[classOf[j] + 1]++;
    }
    for (int k = 0; k < sizes.length; k++) {
      start[k + 1] += start[k];
    }
    writeSortKeys(jobs, classOf, keys);
    members = new Job[keys.length];
    for (int k = 0; k < sizes.length; k++) {
      order(jobs, keys, start[k], start[k + 1]);
      if (!scale.exact()) {
        Arrays.sort(members, start[k], start[k + 1], Comparator.comparing(Job::size).reversed());
      }
    }
  }

  private static long[] decreasing(long[] sorted) {
    return IntStream.range(0, sorted.length)
        .map(k -> sorted.length - 1 - k)
        .filter(k -> sorted[k] > (k == 0 ? -1 : sorted[k - 1]))
        .mapToLong(k -> sorted[k])
        .toArray();
  }

  /** Positions by class. Strings are slow to sort by the million, so many ids go by hash first. */
  private void writeSortKeys(List<Job> jobs, int[] classOf, long[] keys) {
    boolean byHash = jobs.size() > MAX_SORTED_BY_ID;

    int[] next = start.clone();
    for (int j = 0; j < keys.length; j++) {
      keys[next[classOf[j]]++] = (byHash ? (long) jobs.get(j).id().hashCode() << 32 : 0) | j;
    }
  }

  private void order(List<Job> unsorted, long[] keys, int from, int to) {
    Arrays.sort(keys, from, to);
    int tied = from;
    for (int at = from; at < to; at++) {
      members[at] = unsorted.get((int) keys[at]);
      if (at + 1 == to || keys[at + 1] >> 32 != keys[at] >> 32) {
        if (at > tied) {
          Arrays.sort(members, tied, at + 1, BY_ID);
        }
        tied = at + 1;
      }
    }
  }

  /** Every entry, by decreasing true size. */
  List<Job> members() {
    return Arrays.asList(members);
  }

  long[] sizes() {
    return sizes;
  }

  int[] counts() {
    return counts;
  }

  /** The entries of the size at a position. */
  List<Job> members(int position) {
    return members().subList(start[position], start[position + 1]);
  }

  long volume() {
    return IntStream.range(0, sizes.length).mapToLong(k -> sizes[k] * counts[k]).sum();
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
        // Looking at each of millions of jobs, in no order, would miss the cache every time.
        int copies =
            counts[sizeClass] == start[sizeClass + 1] - start[sizeClass] ? 1 : (int) job.count();
        int share = Math.min(wanted, copies - taken[sizeClass]);
        placements.add(Placement.of(job, share));
        wanted -= share;
        taken[sizeClass] += share;
        if (taken[sizeClass] == copies) {
          next[sizeClass]++;
          taken[sizeClass] = 0;
        }
      }
    }
  }
}
