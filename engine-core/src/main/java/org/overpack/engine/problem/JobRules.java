package org.overpack.engine.problem;

import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.BitSet;

/**
 * The rules of one class of jobs.
 *
 * @param barred the kinds that it may not go on, by number; never changed
 * @param marks the labels that it brings to a machine, increasing
 * @param avoids the labels that it cannot share a machine with, increasing. If one class avoids a
 *     mark of another, the other avoids one of its marks.
 * @param mustPlace whether a branch has ruled out leaving it over
 */
public record JobRules(BitSet barred, int[] marks, int[] avoids, boolean mustPlace) {
  /** No rule. */
  public static final JobRules NONE = new JobRules(new BitSet(), new int[0], new int[0], false);

  /** Whether a job of this class and one of the other must be apart. */
  public boolean conflictsWith(JobRules other) {
    for (int mark : marks) {
      if (Arrays.binarySearch(other.avoids, mark) >= 0) {
        return true;
      }
    }
    return false;
  }

  /** The rules of a job of this class and one of the other, taken as one job. */
  public JobRules mergedWith(JobRules other) {
    return new JobRules(
        union(barred, other.barred),
        union(marks, other.marks),
        union(avoids, other.avoids),
        mustPlace || other.mustPlace);
  }

  /** The same with one more label to bring and one to avoid. */
  public JobRules apart(int mark, int avoided) {
    return new JobRules(barred, union(marks, mark), union(avoids, avoided), mustPlace);
  }

  /** The same, barred from these kinds too, and with {@code place} from being left over. */
  public JobRules barredFrom(BitSet kinds, boolean place) {
    return new JobRules(union(barred, kinds), marks, avoids, mustPlace || place);
  }

  private static BitSet union(BitSet first, BitSet second) {
    BitSet both = (BitSet) first.clone();
    both.or(second);
    return both;
  }

  private static int[] union(int[] first, int... second) {
    return second.length == 0
        ? first
        : Arrays.stream(Ints.concat(first, second)).sorted().distinct().toArray();
  }
}
