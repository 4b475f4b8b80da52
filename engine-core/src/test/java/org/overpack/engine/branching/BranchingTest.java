package org.overpack.engine.branching;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.overpack.engine.master.ColumnGeneration;
import org.overpack.engine.model.Model;
import org.overpack.engine.model.Residual;
import org.overpack.engine.model.SideRow;
import org.overpack.engine.oracle.Enumeration;
import org.overpack.engine.oracle.RandomInstances;
import org.overpack.engine.problem.Problem;
import org.overpack.engine.reduce.Grid;
import org.overpack.engine.reduce.Totals;

class BranchingTest {
  private static List<Branch> dichotomy(Problem problem, Random random) {
    int[] present =
        IntStream.range(0, problem.classes()).filter(k -> problem.count(k) > 0).toArray();
    int a = present[random.nextInt(present.length)];
    int b = present[random.nextInt(present.length)];
    int kind = random.nextInt(problem.kindCount());
    BitSet kinds = new BitSet();
    kinds.set(0, kind + 1);
    int sort = random.nextInt(6);
    // Only jobs that share a machine in the LP are branched on, so they are in no conflict.
    if (sort == 0
        && (a != b || problem.count(a) > 1)
        && !problem.job(a).conflicts().with(problem.job(b).conflicts())) {
      return List.of(new Branch.Together(a, b), new Branch.Apart(a, b));
    } else if (sort == 1 && Branch.Overtime.appliesTo(problem) && problem.kind(kind).count() == 1) {
      return List.of(new Branch.Overtime(kind, false), new Branch.Overtime(kind, true));
    } else if (sort == 3 && Branch.Timed.appliesTo(problem, a)) {
      boolean late = random.nextBoolean();
      return List.of(new Branch.Timed(a, late, true), new Branch.Timed(a, !late, false));
    } else if (sort == 2 || (sort == 4 && problem.setups() > 0)) {
      SideRow.Count count =
          sort == 2
              ? new SideRow.MachineCount(kinds, -1, 1)
              : new SideRow.SetupCount(random.nextInt(problem.setups()), -1, 1);
      return List.of(new Branch.Count(count), new Branch.Count(count.with(1, 2)));
    }
    return List.of(new Branch.On(a, kinds), new Branch.Off(a, kinds));
  }

  /** Follows the better of two random branches a few times, and returns how often. */
  private static int descend(Problem problem, Random random) {
    Subproblem node = Subproblem.of(Model.exact(problem));
    long optimum = Enumeration.optimum(node.model());
    IntToLongFunction usefulLoad = node.model()::usefulLoad;
    List<Branch> path = new ArrayList<>();
    while (path.size() < 4 && optimum < Problem.INFINITE && problem.kindCount() > 0) {
      List<Branch> branches = dichotomy(node.problem(), random);
      path.add(branches.get(0));
      List<Subproblem> children =
          List.of(branches.get(0).restrict(node), branches.get(1).restrict(node));
      long[] optima =
          children.stream()
              .mapToLong(child -> Enumeration.optimum(child.model(), usefulLoad))
              .toArray();
      assertEquals(optimum, Math.min(optima[0], optima[1]), path.toString());
      for (int side = 0; side < 2; side++) {
        Model model = children.get(side).model();
        long bound =
            new ColumnGeneration(model, Enumeration.meter())
                .solve(new Residual(model), ColumnGeneration.NO_AIM, Problem.INFINITE)
                .bound();
        assertTrue(bound <= optima[side], path.toString());
      }
      node = children.get(optima[0] == optimum ? 0 : 1);
    }
    return path.size();
  }

  @Test
  void theBetterBranchKeepsTheOptimumAndNoBoundPassesIt() {
    int checked = 0;
    for (int seed = 0; seed < 1500; seed++) {
      Totals totals = Totals.of(RandomInstances.anyMix(seed));
      Random random = new Random(seed);
      if (totals.volume().signum() > 0 && totals.jobCount() <= 5) {
        checked +=
            assertDoesNotThrow(
                () -> descend(Grid.relaxed(totals).problem(), random), "seed " + seed);
      }
    }
    assertTrue(checked > 500, checked + " checked");
  }

  @Test
  void soItDoesUnderEveryRule() {
    AtomicInteger checked = new AtomicInteger();
    Enumeration.forEachProblem(
        480, 5, (problem, random) -> checked.addAndGet(descend(problem, random)));
    assertTrue(checked.get() > 1000, checked + " checked");
  }
}
