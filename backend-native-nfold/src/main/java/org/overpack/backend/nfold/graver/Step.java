package org.overpack.backend.nfold.graver;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.overpack.backend.nfold.arithmetic.VariableBounds;

/** A sparse change to the variables of one block, which are counted from the block's first. */
public record Step(int[] variables, long[] changes) {
  public static final Step NONE = new Step(new int[0], new long[0]);

  public static Step dense(long... changes) {
    int[] support = IntStream.range(0, changes.length).filter(j -> changes[j] != 0).toArray();
    return new Step(support, Arrays.stream(support).mapToLong(j -> changes[j]).toArray());
  }

  public Step times(long factor) {
    long[] scaled = new long[changes.length];
    for (int k = 0; k < scaled.length; k++) {
      scaled[k] = Math.multiplyExact(changes[k], factor);
    }
    return new Step(variables, scaled);
  }

  public Step plus(Step other) {
    int[] support = new int[variables.length + other.variables.length];
    long[] sums = new long[support.length];
    int size = 0;
    int mine = 0;
    int theirs = 0;
    while (mine < variables.length || theirs < other.variables.length) {
      int a = mine < variables.length ? variables[mine] : Integer.MAX_VALUE;
      int b = theirs < other.variables.length ? other.variables[theirs] : Integer.MAX_VALUE;
      support[size] = Math.min(a, b);
      sums[size] =
          Math.addExact(a <= b ? changes[mine++] : 0, b <= a ? other.changes[theirs++] : 0);
      size += sums[size] == 0 ? 0 : 1;
    }
    return new Step(Arrays.copyOf(support, size), Arrays.copyOf(sums, size));
  }

  public void apply(long[] point, int first, long length) {
    for (int k = 0; k < variables.length; k++) {
      int j = first + variables[k];
      point[j] = Math.addExact(point[j], Math.multiplyExact(length, changes[k]));
    }
  }

  public long cost(long[] costs, int first) {
    long sum = 0;
    for (int k = 0; k < variables.length; k++) {
      sum = Math.addExact(sum, Math.multiplyExact(changes[k], costs[first + variables[k]]));
    }
    return sum;
  }

  /** How often the step can be taken from a point inside the box. */
  public long room(long[] point, int first, VariableBounds box) {
    long room = Long.MAX_VALUE;
    for (int k = 0; k < variables.length && room > 0; k++) {
      int j = first + variables[k];
      long end = changes[k] > 0 ? box.upper()[j] : box.lower()[j];
      room = Math.min(room, Math.subtractExact(end, point[j]) / changes[k]);
    }
    return room;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Step step
        && Arrays.equals(variables, step.variables)
        && Arrays.equals(changes, step.changes);
  }

  @Override
  public int hashCode() {
    return 1_000_003 * Arrays.hashCode(variables) + Arrays.hashCode(changes);
  }
}
