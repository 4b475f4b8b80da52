package org.overpack.engine.pricing;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.overpack.engine.model.Model;
import org.overpack.engine.problem.Kind;
import org.overpack.engine.problem.KindIndex;
import org.overpack.engine.problem.Problem;

/**
 * The order in which pricing looks at classes, and which kinds can share its tables.
 *
 * <p>Classes go by <em>stage</em>, and within one by decreasing size. A stage holds the classes
 * whose last setup is the same, and those with no setup come last. When a search reaches a stage,
 * its setup is therefore not yet on the machine, and the tables can charge for it.
 *
 * <p>Kinds that differ only in whose home they are form a <em>family</em>.
 */
final class ItemOrder {
  /** The stage of the classes whose setups the tables do not charge for. */
  static final int NO_STAGE = Integer.MAX_VALUE;

  final int[] classes;
  final int[] familyOf;

  /**
   * For each kind, the classes that are pinned to it or at home on it, if it shares its family's
   * tables.
   */
  final List<List<Integer>> own = new ArrayList<>();

  /**
   * Whether there are stages. With scenarios the search keeps tables of its own, which have none.
   */
  final boolean staged;

  private final Problem problem;

  ItemOrder(Model model) {
    problem = model.problem();
    staged = problem.setups() > 0 && problem.scenarios() == 0;
    double[] bulk =
        IntStream.range(0, problem.classes())
            .mapToDouble(k -> problem.resources() > 1 ? problem.bulk(k) : (double) problem.size(k))
            .toArray();
    classes =
        IntStream.range(0, bulk.length)
            .filter(k -> problem.count(k) > 0)
            .boxed()
            .sorted(Comparator.comparingInt(this::stage).thenComparingDouble(k -> -bulk[k]))
            .mapToInt(k -> k)
            .toArray();
    problem.kinds().forEach(kind -> own.add(new ArrayList<>(0)));
    for (int k : classes) {
      int pin = problem.job(k).places().pinnedTo();
      for (int t : pin >= 0 ? new int[] {pin} : problem.homes(k)) {
        own.get(t).add(k);
      }
    }
    int[] groups = KindIndex.groups(problem);
    Map<List<Object>, Integer> families = new HashMap<>();
    familyOf = new int[problem.kindCount()];
    for (int t = 0; t < familyOf.length; t++) {
      Kind type = problem.kind(t);
      // Own items stand before all others, where they would bring setups ahead of their stages.
      boolean alone = model.hasSmallJobs() || (staged && !own.get(t).isEmpty());
      familyOf[t] =
          families.computeIfAbsent(
              List.of(
                  groups[t],
                  type.capacity(),
                  type.limit(),
                  type.rate(),
                  problem.terms(t).likeness(),
                  problem.terms(t).opening(),
                  model.minLoad(t),
                  model.usefulLoad(t),
                  alone ? t : -1),
              key -> families.size());
    }
    if (staged) {
      own.forEach(List::clear);
    }
  }

  /** The setup that begins a class's stage, or {@link #NO_STAGE}. */
  int stage(int sizeClass) {
    List<Integer> setups = problem.job(sizeClass).setups();
    return staged && !setups.isEmpty() ? setups.get(setups.size() - 1) : NO_STAGE;
  }
}
