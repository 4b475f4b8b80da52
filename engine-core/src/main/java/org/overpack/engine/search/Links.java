package org.overpack.engine.search;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.overpack.engine.problem.ClassTerms;
import org.overpack.engine.problem.Places;
import org.overpack.engine.problem.Problem;
import org.overpack.engine.problem.SparseVector;

/**
 * The connected parts of a problem. A job links the kinds that it may go on and the budgets that it
 * may use.
 */
final class Links {
  /** A union-find forest over the kinds, and then the budgets. */
  private final int[] leader;

  /** For each class, something that it is linked to. */
  private final int[] anchor;

  private final int kinds;

  Links(Problem problem) {
    kinds = problem.kindCount();
    leader = IntStream.range(0, kinds + problem.budgets().size()).toArray();
    anchor = new int[problem.classes()];
    Map<Places, Integer> firstKind = new HashMap<>();
    for (int k = 0; k < anchor.length; k++) {
      ClassTerms job = problem.job(k);
      int first =
          firstKind.computeIfAbsent(
              job.places(),
              places -> {
                int any = places.kinds(kinds).findFirst().orElse(0);
                places.kinds(kinds).forEach(t -> link(t, any));
                return any;
              });
      anchor[k] = first;
      if (leader.length > kinds) {
        link(first, job.skipping().budgets());
        job.places()
            .kinds(kinds)
            .forEach(
                t -> {
                  link(t, job.charges().on(problem.terms(t)).budgets());
                  job.setups()
                      .forEach(
                          setup -> link(t, problem.setup(setup).on(problem.terms(t)).budgets()));
                });
      }
    }
    IntStream.range(0, kinds).forEach(t -> link(t, problem.terms(t).opening()));
  }

  /** A number that is the same for all of a kind's part. */
  int ofKind(int kind) {
    return find(kind);
  }

  /** That number for a class. */
  int ofClass(int sizeClass) {
    return find(anchor[sizeClass]);
  }

  private void link(int kind, SparseVector budgets) {
    for (int entry = 0; entry < budgets.length(); entry++) {
      link(kinds + budgets.index(entry), kind);
    }
  }

  private void link(int a, int b) {
    leader[find(a)] = find(b);
  }

  private int find(int start) {
    int at = start;
    for (; leader[at] != at; at = leader[at]) {
      leader[at] = leader[leader[at]];
    }
    return at;
  }
}
