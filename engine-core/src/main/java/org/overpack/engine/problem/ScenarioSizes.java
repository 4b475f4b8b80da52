package org.overpack.engine.problem;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A job's size in each scenario. Where no load can pass 30 bits, they are two halves of 32-bit
 * numbers, which vectorise best, and otherwise one array of 64-bit numbers.
 */
public record ScenarioSizes(int count, int[] first, int[] second, long[] wide) {
  /** The size is certain. */
  public static final ScenarioSizes NONE =
      new ScenarioSizes(0, new int[0], new int[0], new long[0]);

  /** The sizes of a job in a problem whose loads are at most {@code peak} in any one scenario. */
  public static ScenarioSizes of(long[] sizes, long peak) {
    if (sizes.length == 0) {
      return NONE;
    }
    if (peak >= 1 << 30) {
      return new ScenarioSizes(sizes.length, NONE.first, NONE.second, sizes);
    }
    int half = (sizes.length + 1) / 2;
    int[] narrow = new int[sizes.length];
    Arrays.setAll(narrow, s -> (int) sizes[s]);
    return new ScenarioSizes(
        sizes.length,
        Arrays.copyOf(narrow, half),
        Arrays.copyOfRange(narrow, half, 2 * half),
        NONE.wide);
  }

  /** The size in a scenario. */
  public long in(int scenario) {
    return wide.length > 0
        ? wide[scenario]
        : scenario < first.length ? first[scenario] : second[scenario - first.length];
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ScenarioSizes that
        && Arrays.equals(first, that.first)
        && Arrays.equals(second, that.second)
        && Arrays.equals(wide, that.wide);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(first) + Arrays.hashCode(wide);
  }

  ScenarioSizes plus(ScenarioSizes other) {
    return count == 0
        ? this
        : new ScenarioSizes(
            count,
            IntStream.range(0, first.length).map(s -> first[s] + other.first[s]).toArray(),
            IntStream.range(0, second.length).map(s -> second[s] + other.second[s]).toArray(),
            IntStream.range(0, wide.length).mapToLong(s -> wide[s] + other.wide[s]).toArray());
  }
}
