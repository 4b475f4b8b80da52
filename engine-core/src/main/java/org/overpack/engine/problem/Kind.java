package org.overpack.engine.problem;

/**
 * Equal machines on the integer grid.
 *
 * @param capacity the load that costs no overtime (the paper's c)
 * @param limit the greatest load, at least the capacity
 * @param fixed the cost of holding any job; 0 for always-open machines, whose fixed costs are a
 *     constant outside the problem
 * @param rate the cost of a unit of overtime (the paper's σ)
 * @param count how many there are; unlimited kinds have one for each job
 */
public record Kind(long capacity, long limit, long fixed, long rate, int count) {
  /** The cost of an open machine with a load within the limit. */
  public long cost(long load) {
    return load <= capacity ? fixed : fixed + rate * (load - capacity);
  }

  /** The unused capacity at this load. */
  public long room(long load) {
    return Math.max(0, capacity - load);
  }

  /** The same machines in another number. */
  public Kind withCount(int newCount) {
    return new Kind(capacity, limit, fixed, rate, newCount);
  }

  /** A kind whose limit is cut, if need be, so that no load costs more than {@code maxCost}. */
  public static Kind costingAtMost(
      long maxCost, long capacity, long limit, long fixed, long rate, int count) {
    long overtime =
        rate == 0 ? limit - capacity : Math.min(limit - capacity, (maxCost - fixed) / rate);
    return new Kind(capacity, capacity + overtime, fixed, rate, count);
  }
}
