package org.overpack.engine.branching;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.overpack.engine.configuration.ColumnGeneration;
import org.overpack.engine.configuration.Model;
import org.overpack.engine.configuration.Relaxation;
import org.overpack.engine.configuration.Residual;
import org.overpack.engine.control.Meter;
import org.overpack.engine.control.Workers;
import org.overpack.engine.problem.Incumbent;
import org.overpack.engine.problem.Kind;
import org.overpack.engine.problem.Packing;
import org.overpack.engine.problem.Problem;

class BranchingTest {
  private static final Workers IN_TURN =
      new Workers() {
        @Override
        public <T> List<T> runAll(List<Function<Meter, T>> tasks) {
          return tasks.stream().map(task -> task.apply(new Meter(() -> false))).toList();
        }
      };

  /** Up to nine jobs on always-open, optional and capped machines, which may not hold them. */
  private static Problem problem(SplittableRandom random) {
    long[] sizes =
        random.longs(random.nextInt(3, 7), -60, -3).distinct().sorted().map(s -> -s).toArray();
    int[] counts = new int[sizes.length];
    Arrays.setAll(counts, k -> k % 2 == 1 ? random.nextInt(1, 3) : 1);
    List<Kind> kinds = new ArrayList<>();
    for (int left = random.nextInt(2, 4); left > 0; left--) {
      long capacity = random.nextLong(20, 70);
      kinds.add(
          new Kind(
              capacity,
              random.nextBoolean() ? 1000 : capacity + random.nextLong(20),
              random.nextBoolean() ? 0 : random.nextLong(1, 90),
              random.nextLong(1, 7),
              random.nextInt(1, 4)));
    }
    return new Problem(sizes, counts, kinds);
  }

  /** The optimum, by trying every subset of the jobs on each machine in turn. */
  private static long optimum(Problem problem) {
    long[] jobs =
        IntStream.range(0, problem.classes())
            .flatMap(k -> IntStream.generate(() -> k).limit(problem.count(k)))
            .mapToLong(problem::size)
            .toArray();
    long[] load = new long[1 << jobs.length];
    long[] best = new long[load.length];
    for (int set = 1; set < load.length; set++) {
      load[set] = load[set & (set - 1)] + jobs[Integer.numberOfTrailingZeros(set)];
      best[set] = Problem.INFINITE;
    }
    for (Kind kind : problem.kinds()) {
      for (int machine = 0; machine < kind.count(); machine++) {
        for (int set = load.length - 1; set > 0; set--) {
          for (int here = set; here > 0; here = (here - 1) & set) {
            if (load[here] <= kind.limit()) {
              best[set] = Math.min(best[set], best[set ^ here] + kind.cost(load[here]));
            }
          }
        }
      }
    }
    return best[load.length - 1];
  }

  private static long optimum(Subproblem subproblem) {
    return Math.min(Problem.INFINITE, subproblem.paid() + optimum(subproblem.problem()));
  }

  private static Relaxation relax(Problem problem) {
    Model model = Model.exact(problem);
    return new ColumnGeneration(model, false, new Meter(() -> false))
        .solve(new Residual(model), ColumnGeneration.NO_AIM, Problem.INFINITE);
  }

  @Test
  void theBestChildOfEverySplitIsAsGoodAsItsParent() {
    int splits = 0;
    for (int seed = 0; seed < 8000; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      Subproblem node = Subproblem.of(problem(random));
      List<Subproblem> children = Split.of(node, relax(node.problem()), 0);
      while (!children.isEmpty()) {
        assertEquals(
            optimum(node),
            children.stream().mapToLong(BranchingTest::optimum).min().orElseThrow(),
            "seed " + seed);
        splits++;
        node = children.get(random.nextInt(children.size()));
        children = Split.of(node, relax(node.problem()), 0);
      }
    }
    assertTrue(splits > 1500, splits + " splits");
  }

  @Test
  void theTreeAloneFindsAndProvesTheOptimum() {
    int raised = 0;
    for (int seed = 0; seed < 10_000; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      Problem problem = problem(random);
      long optimum = optimum(problem);
      if (optimum < Problem.INFINITE) {
        String label = "seed " + seed;
        Incumbent incumbent = new Incumbent(problem, cost -> cost);
        Relaxation relaxation = relax(problem);
        Tree tree =
            new Tree(Subproblem.of(problem), relaxation, List.of(), incumbent, IN_TURN, random);
        tree.grow(1000 * Meter.MILLI, bound -> assertTrue(bound <= optimum, label));
        assertEquals(List.of(optimum, optimum), List.of(incumbent.cost(), tree.bound()), label);
        assertHoldsEveryJobOnce(problem, incumbent.packing(), label);
        raised += relaxation.bound() < optimum ? 1 : 0;
      }
    }
    assertTrue(raised > 1000, raised + " were above the LP's bound");
  }

  private static void assertHoldsEveryJobOnce(Problem problem, Packing packing, String label) {
    int[] counts = new int[problem.classes()];
    IntStream.range(0, packing.machines())
        .flatMap(m -> Arrays.stream(packing.jobs(m)))
        .forEach(k -> counts[k]++);
    assertArrayEquals(problem.counts(), counts, label);
    int[] used = packing.used(problem.kindCount());
    for (int t = 0; t < used.length; t++) {
      assertTrue(used[t] <= problem.kind(t).count(), label);
    }
  }
}
