package org.overpack.engine.search;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.overpack.engine.bounds.VolumeBound;
import org.overpack.engine.problem.Incumbent;
import org.overpack.engine.problem.Kind;
import org.overpack.engine.problem.KindIndex;
import org.overpack.engine.problem.KindTerms;
import org.overpack.engine.problem.Problem;

/**
 * Finds the kinds that a best plan can do without. One kind beats another if it is as good in every
 * respect. If the machines that beat a kind are as many as a cheaper plan can open in all, one of
 * them is always free to take its place.
 */
final class Dominance {
  /** With fewer kinds than this, pricing them all is cheaper than comparing them. */
  private static final int MANY_KINDS = 100;

  private static final long MAX_COMPARISONS = 100_000_000;

  private Dominance() {}

  /** The kinds that the incumbent does not use, and that no cheaper packing needs. */
  static BitSet needless(Incumbent incumbent) {
    Problem problem = incumbent.problem();
    BitSet needless = new BitSet();
    long cheapest = problem.kinds().stream().mapToLong(Kind::fixed).min().orElse(0);
    long most =
        cheapest == 0
            ? problem.jobs()
            : Math.min(problem.jobs(), (incumbent.cost() - 1) / cheapest);
    if (problem.kindCount() < MANY_KINDS
        || problem.kinds().stream().mapToLong(Kind::count).sum() < 2 * most) {
      return needless;
    }
    int[] groups = KindIndex.groups(problem);
    BitSet kept = special(incumbent);
    // The best kinds come first, so a kind that is beaten soon finds enough that beat it.
    int[] order =
        IntStream.range(0, groups.length)
            .boxed()
            .sorted(Comparator.comparingDouble(t -> VolumeBound.unitCost(problem.kind(t))))
            .mapToInt(t -> t)
            .toArray();
    int[] needed = new int[order.length];
    int count = 0;
    long comparisons = 0;
    for (int t : order) {
      long better = 0;
      for (int at = 0;
          at < count && better < most && !kept.get(t) && comparisons++ < MAX_COMPARISONS;
          at++) {
        better +=
            groups[needed[at]] == groups[t] && beats(problem, needed[at], t)
                ? problem.kind(needed[at]).count()
                : 0;
      }
      if (better >= most && !kept.get(t)) {
        needless.set(t);
      } else {
        needed[count++] = t;
      }
    }
    return needless;
  }

  /** The kinds that are in use, or that some job is pinned to or at home on. */
  private static BitSet special(Incumbent incumbent) {
    Problem problem = incumbent.problem();
    BitSet special = new BitSet();
    IntStream.range(0, incumbent.packing().machines())
        .map(incumbent.packing()::kind)
        .forEach(special::set);
    for (int k = 0; k < problem.classes(); k++) {
      IntStream.concat(
              Arrays.stream(problem.homes(k)), IntStream.of(problem.job(k).places().pinnedTo()))
          .filter(t -> t >= 0)
          .forEach(special::set);
    }
    return special;
  }

  private static boolean beats(Problem problem, int a, int b) {
    Kind first = problem.kind(a);
    Kind second = problem.kind(b);
    KindTerms ofFirst = problem.terms(a);
    KindTerms ofSecond = problem.terms(b);
    boolean beats =
        first.fixed() <= second.fixed()
            && first.capacity() >= second.capacity()
            && first.limit() >= second.limit()
            && (first.rate() <= second.rate() || first.capacity() >= second.limit());
    for (int r = 0; r < ofFirst.limits().length && beats; r++) {
      beats = ofFirst.limits()[r] >= ofSecond.limits()[r];
    }
    return beats
        && ofFirst.rareLimits().equals(ofSecond.rareLimits())
        && ofFirst.opening().equals(ofSecond.opening())
        && ofFirst.lateness().equals(ofSecond.lateness());
  }
}
