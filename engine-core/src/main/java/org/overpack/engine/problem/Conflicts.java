package org.overpack.engine.problem;

import com.google.common.primitives.Ints;
import java.util.Arrays;

/**
 * Which jobs a class must be apart from. If one class avoids a mark of another, the other avoids
 * one of its marks.
 *
 * @param marks the labels that it brings to a machine, increasing
 * @param avoids the labels that it cannot share a machine with, increasing
 */
public record Conflicts(int[] marks, int[] avoids) {
  /** It may share a machine with any job. */
  public static final Conflicts NONE = new Conflicts(new int[0], new int[0]);

  /** Whether it must be apart from any job. */
  public boolean any() {
    return marks.length > 0;
  }

  /** Whether a job of this class and one of the other must be apart. */
  public boolean with(Conflicts other) {
    for (int mark : marks) {
      if (Arrays.binarySearch(other.avoids, mark) >= 0) {
        return true;
      }
    }
    return false;
  }

  /** The conflicts of both. */
  public Conflicts and(Conflicts other) {
    return other.any()
        ? new Conflicts(union(marks, other.marks), union(avoids, other.avoids))
        : this;
  }

  private static int[] union(int[] first, int[] second) {
    return Arrays.stream(Ints.concat(first, second)).sorted().distinct().toArray();
  }
}
