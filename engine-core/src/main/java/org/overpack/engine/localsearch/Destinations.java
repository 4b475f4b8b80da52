package org.overpack.engine.localsearch;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.overpack.engine.problem.Places;
import org.overpack.engine.problem.Problem;

/** The machines of a {@link Draft} that each class may go on. */
final class Destinations {
  /** Lists are kept up to this length in all. Later classes get the list of all machines. */
  private static final int MAX_LISTED = 4_000_000;

  private final Problem problem;
  private final Draft draft;
  private final int[] all;
  private final int[][] ofClass;
  private final Map<Places, int[]> known = new HashMap<>();

  /** A machine of each kind, or -1. */
  private final int[] ofKind;

  private int listed;

  Destinations(Problem problem, Draft draft) {
    this.problem = problem;
    this.draft = draft;
    all = IntStream.range(0, draft.skipped).toArray();
    ofClass = new int[problem.classes()][];
    ofKind = new int[problem.kindCount()];
    Arrays.fill(ofKind, -1);
    Arrays.stream(all).forEach(m -> ofKind[draft.loads[m].kind()] = m);
    known.put(Places.ALL, all);
  }

  int[] of(int k) {
    if (ofClass[k] == null) {
      ofClass[k] =
          known.computeIfAbsent(
              problem.job(k).places(),
              places -> {
                int[] allowed =
                    listed > MAX_LISTED
                        ? all
                        : Arrays.stream(all)
                            .filter(m -> places.allows(draft.loads[m].kind()))
                            .toArray();
                listed += all.length;
                return allowed;
              });
    }
    return ofClass[k];
  }

  /** The machine that is a class's home, or -1. */
  int home(int k) {
    int[] homes = problem.homes(k);
    return homes.length == 0 ? -1 : ofKind[homes[0]];
  }
}
