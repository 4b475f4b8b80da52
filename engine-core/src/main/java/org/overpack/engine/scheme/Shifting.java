package org.overpack.engine.scheme;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.overpack.engine.problem.Kind;
import org.overpack.engine.problem.Problem;

/**
 * The machines that are left empty so that the rest fall into groups of bounded ratio.
 *
 * <p>Capacities are put in bands of one ratio, the bands are numbered modulo ⌈1/θ⌉, and the residue
 * with the least capacity is deleted. Its jobs move to the sink, so the optimum rises by at most
 * the deleted capacity at the least rate, which is at most θ·LB0.
 *
 * @param kept the other kinds, by decreasing capacity
 * @param deletedCapacity the paper's C_D
 */
record Shifting(int[] kept, int deletedMachines, BigInteger deletedCapacity) {
  static Shifting none(Problem problem) {
    return new Shifting(byCapacity(problem), 0, BigInteger.ZERO);
  }

  static Shifting of(Problem problem, ErrorBudget budget) {
    double ratio =
        (1 + budget.rounding()) / (budget.grouping() * Math.min(1, 2 * budget.smallJobs()));
    double residues = Math.ceil(1 / budget.shifting());
    int[] kinds = byCapacity(problem);
    int[] residue = new int[problem.kindCount()];
    Map<Integer, BigInteger> capacity = new TreeMap<>();
    long bandEnd = 0;
    int band = -1;
    for (int k = kinds.length - 1; k >= 0; k--) {
      Kind kind = problem.kind(kinds[k]);
      while (kind.capacity() >= bandEnd) {
        bandEnd = (long) Math.ceil(ratio * Math.max(1, band < 0 ? kind.capacity() : bandEnd));
        band++;
      }
      residue[kinds[k]] = (int) (band % residues);
      capacity.merge(residue[kinds[k]], Scaling.capacity(kind), BigInteger::add);
    }
    if (capacity.size() < residues) {
      return none(problem);
    }
    Map.Entry<Integer, BigInteger> least =
        Collections.min(capacity.entrySet(), Map.Entry.comparingByValue());
    IntPredicate deleted = t -> residue[t] == least.getKey();
    return new Shifting(
        Arrays.stream(kinds).filter(deleted.negate()).toArray(),
        Arrays.stream(kinds).filter(deleted).map(t -> problem.kind(t).count()).sum(),
        least.getValue());
  }

  private static int[] byCapacity(Problem problem) {
    return IntStream.range(0, problem.kindCount())
        .boxed()
        .sorted(Comparator.comparingLong(t -> -problem.kind(t).capacity()))
        .mapToInt(t -> t)
        .toArray();
  }
}
