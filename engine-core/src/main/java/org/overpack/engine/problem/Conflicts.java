package org.overpack.engine.problem;

import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Which jobs a class must be apart from. A class brings some labels to a machine, its marks, and
 * avoids others. If one class avoids a mark of another, the other avoids one of its marks.
 */
public final class Conflicts {
  /** It may share a machine with any job. */
  public static final Conflicts NONE = new Conflicts(new int[0], new int[0]);

  private final int[] marks;
  private final int[] avoids;

  // Each label sets one of 64 bits, so that most pairs with no conflict are told at once.
  final long markBits;
  final long avoidBits;

  /** Conflicts with these labels, each array increasing. It takes over the arrays. */
  public Conflicts(int[] marks, int[] avoids) {
    this.marks = marks;
    this.avoids = avoids;
    markBits = bits(marks);
    avoidBits = bits(avoids);
  }

  private static long bits(int[] labels) {
    return Arrays.stream(labels).mapToLong(label -> 1L << label).reduce(0, (a, b) -> a | b);
  }

  /** Whether it must be apart from any job. */
  public boolean any() {
    return markBits != 0;
  }

  /** The labels that it both brings and avoids. A machine holds one job at most with each. */
  public IntStream cliques() {
    return Arrays.stream(marks).filter(mark -> Arrays.binarySearch(avoids, mark) >= 0);
  }

  /** Whether a job of this class and one of the other must be apart. */
  public boolean with(Conflicts other) {
    for (int m = 0; m < marks.length && (markBits & other.avoidBits) != 0; m++) {
      if (Arrays.binarySearch(other.avoids, marks[m]) >= 0) {
        return true;
      }
    }
    return false;
  }

  /** The conflicts of both. */
  Conflicts and(Conflicts other) {
    return other.any()
        ? new Conflicts(union(marks, other.marks), union(avoids, other.avoids))
        : this;
  }

  private static int[] union(int[] first, int[] second) {
    return Arrays.stream(Ints.concat(first, second)).sorted().distinct().toArray();
  }
}
