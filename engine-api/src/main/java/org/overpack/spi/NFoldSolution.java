package org.overpack.spi;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A backend's answer: a status, a point and a bound. Immutable. */
public final class NFoldSolution {
  private final NFoldStatus status;
  private final long @Nullable [][] point;
  private final @Nullable BigInteger bound;
  private final Map<String, Long> statistics;

  private NFoldSolution(NFoldStatus status, long @Nullable [][] point, @Nullable BigInteger bound) {
    this(status, point, bound, Map.of());
  }

  private NFoldSolution(
      NFoldStatus status,
      long @Nullable [][] point,
      @Nullable BigInteger bound,
      Map<String, Long> statistics) {
    this.statistics = statistics;
    this.status = status;
    this.point = point;
    this.bound = bound;
  }

  /** A point proved to be a minimum. Its objective is the bound, so none need be set. */
  public static NFoldSolution optimal(long[][] point) {
    return new NFoldSolution(NFoldStatus.OPTIMAL, copyOf(point), null);
  }

  /** A feasible point. */
  public static NFoldSolution feasible(long[][] point) {
    return new NFoldSolution(NFoldStatus.FEASIBLE, copyOf(point), null);
  }

  /** The claim that the program has no point. */
  public static NFoldSolution infeasible() {
    return new NFoldSolution(NFoldStatus.INFEASIBLE, null, null);
  }

  /** No point and no proof that there is none. */
  public static NFoldSolution unknown() {
    return new NFoldSolution(NFoldStatus.UNKNOWN, null, null);
  }

  /** A copy that also claims that no point has an objective below {@code bound}. */
  public NFoldSolution withBound(BigInteger bound) {
    return new NFoldSolution(status, point, Objects.requireNonNull(bound, "bound"), statistics);
  }

  /** A copy with counts of the work done, such as {@code nodes}, for people who study it. */
  public NFoldSolution withStatistics(Map<String, Long> counts) {
    Map<String, Long> copy = new LinkedHashMap<>();
    counts.forEach(
        (name, count) -> copy.put(Objects.requireNonNull(name), Objects.requireNonNull(count)));
    return new NFoldSolution(status, point, bound, Collections.unmodifiableMap(copy));
  }

  /** The counts set by {@link #withStatistics}, in their order. */
  public Map<String, Long> statistics() {
    return statistics;
  }

  /** The status. */
  public NFoldStatus status() {
    return status;
  }

  /** A copy of the point; present for {@code OPTIMAL} and {@code FEASIBLE}. */
  public Optional<long[][]> point() {
    return Optional.ofNullable(point).map(NFoldSolution::copyOf);
  }

  /** The bound set by {@link #withBound}. */
  public Optional<BigInteger> bound() {
    return Optional.ofNullable(bound);
  }

  static long[][] copyOf(long[][] point) {
    return Arrays.stream(point).map(long[]::clone).toArray(long[][]::new);
  }
}
