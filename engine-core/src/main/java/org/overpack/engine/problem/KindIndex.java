package org.overpack.engine.problem;

import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** What a problem looks up about its kinds as a whole. */
public final class KindIndex {
  private static final int[] NO_KINDS = {};

  private final Map<Integer, int[]> byId = new HashMap<>();
  private final double[] greatest;

  KindIndex(Problem problem) {
    greatest = new double[1 + problem.resources()];
    Arrays.fill(greatest, 1);
    for (int t = 0; t < problem.kindCount(); t++) {
      KindTerms terms = problem.terms(t);
      if (terms.id() >= 0) {
        byId.merge(terms.id(), new int[] {t}, Ints::concat);
      }
      for (int r = 0; r < greatest.length; r++) {
        long limit = r == 0 ? problem.kind(t).capacity() : terms.limits()[r - 1];
        greatest[r] =
            limit == KindTerms.NO_LIMIT ? greatest[r] : Math.max(greatest[r], (double) limit);
      }
    }
  }

  /**
   * A number from 0 for each kind: the same for kinds that bar the same jobs, charge alike and
   * limit the same resources.
   */
  public static int[] groups(Problem problem) {
    List<BitSet> barred =
        problem.traits().sizesOnly()
            ? List.of()
            : IntStream.range(0, problem.classes())
                .mapToObj(k -> problem.job(k).places().barred())
                .filter(set -> !set.isEmpty())
                .distinct()
                .toList();
    int resources = problem.resources();
    Map<List<Object>, Integer> numbers = new HashMap<>();
    int[] groups = new int[problem.kindCount()];
    for (int t = 0; t < groups.length; t++) {
      BitSet key = new BitSet();
      for (int r = 0; r < resources; r++) {
        key.set(r, problem.terms(t).limits()[r] != KindTerms.NO_LIMIT);
      }
      for (int j = 0; j < barred.size(); j++) {
        key.set(resources + j, barred.get(j).get(t));
      }
      groups[t] =
          numbers.computeIfAbsent(
              List.of(key, problem.terms(t).profile()), unseen -> numbers.size());
    }
    return groups;
  }

  int[] withId(int id) {
    return byId.getOrDefault(id, NO_KINDS);
  }

  /** The greatest capacity, and then the greatest limit on each resource. */
  double[] greatest() {
    return greatest;
  }
}
