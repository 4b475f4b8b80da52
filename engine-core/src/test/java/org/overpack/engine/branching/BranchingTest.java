package org.overpack.engine.branching;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.overpack.engine.control.Meter;
import org.overpack.engine.master.ColumnGeneration;
import org.overpack.engine.model.Configuration;
import org.overpack.engine.model.Model;
import org.overpack.engine.model.Pick;
import org.overpack.engine.model.Residual;
import org.overpack.engine.model.SideRow;
import org.overpack.engine.oracle.RandomInstances;
import org.overpack.engine.problem.Problem;
import org.overpack.engine.reduce.Grid;
import org.overpack.engine.reduce.Totals;

class BranchingTest {
  /**
   * The least cost of a model's solutions with loads up to these, by trying every set of machines.
   */
  private static long optimum(Model model, IntToLongFunction maxLoad) {
    Problem problem = model.problem();
    int[] jobs =
        IntStream.range(0, problem.classes())
            .flatMap(k -> IntStream.generate(() -> k).limit(problem.count(k)))
            .toArray();
    return best(model, maxLoad, new Residual(model), jobs, (1 << jobs.length) - 1);
  }

  private static long best(
      Model model, IntToLongFunction maxLoad, Residual residual, int[] jobs, int left) {
    if (left == 0) {
      boolean kept = IntStream.range(0, model.rows().size()).allMatch(r -> residual.rhs(r) <= 0);
      return kept ? 0 : Problem.INFINITE;
    }
    int first = Integer.lowestOneBit(left);
    long least = model.leftOver(jobs[Integer.numberOfTrailingZeros(first)]);
    least =
        least < Problem.INFINITE
            ? Math.min(Problem.INFINITE, least + best(model, maxLoad, residual, jobs, left ^ first))
            : least;
    for (int set = left; set > 0; set = (set - 1) & left) {
      int chosen = set;
      int[] held =
          IntStream.range(0, jobs.length)
              .filter(j -> (chosen >> j & 1) == 1)
              .map(j -> jobs[j])
              .toArray();
      for (int t = 0; t < model.problem().kindCount() && (set & first) != 0; t++) {
        Configuration column = Configuration.ofJobs(model.problem(), t, held);
        if (column.isValid()
            && column.load() <= maxLoad.applyAsLong(t)
            && model.isInRange(column)
            && residual.most(t) > 0) {
          residual.push(new Pick(column, 1));
          least = Math.min(least, column.cost() + best(model, maxLoad, residual, jobs, left ^ set));
          residual.pop(1);
        }
      }
    }
    return least;
  }

  private static List<Branch> dichotomy(Problem problem, Random random) {
    int[] present =
        IntStream.range(0, problem.classes()).filter(k -> problem.count(k) > 0).toArray();
    int a = present[random.nextInt(present.length)];
    int b = present[random.nextInt(present.length)];
    int kind = random.nextInt(problem.kindCount());
    BitSet kinds = new BitSet();
    kinds.set(0, kind + 1);
    int sort = random.nextInt(5);
    if (sort == 0 && (a != b || problem.count(a) > 1)) {
      return List.of(new Branch.Together(a, b), new Branch.Apart(a, b));
    } else if (sort == 1 && Branch.Overtime.appliesTo(problem) && problem.kind(kind).count() == 1) {
      return List.of(new Branch.Overtime(kind, false), new Branch.Overtime(kind, true));
    } else if (sort == 3 && Branch.Timed.appliesTo(problem, a)) {
      boolean late = random.nextBoolean();
      return List.of(new Branch.Timed(a, late, true), new Branch.Timed(a, !late, false));
    } else if (sort == 2) {
      return List.of(
          new Branch.Count(new SideRow.MachineCount(kinds, -1, 1)),
          new Branch.Count(new SideRow.MachineCount(kinds, 1, 2)));
    }
    return List.of(new Branch.On(a, kinds), new Branch.Off(a, kinds));
  }

  @Test
  void theBetterBranchKeepsTheOptimumAndNoBoundPassesIt() {
    int checked = 0;
    for (int seed = 0; seed < 1500; seed++) {
      Totals totals = Totals.of(RandomInstances.anyMix(seed));
      if (totals.volume().signum() == 0 || totals.jobCount() > 5) {
        continue;
      }
      Random random = new Random(seed);
      Subproblem node = Subproblem.of(Model.exact(Grid.relaxed(totals).problem()));
      long optimum = optimum(node.model(), kind -> Long.MAX_VALUE);
      IntToLongFunction usefulLoad = node.model()::usefulLoad;
      List<Branch> path = new ArrayList<>();
      for (int depth = 0; depth < 4 && optimum < Problem.INFINITE; depth++) {
        List<Branch> branches = dichotomy(node.problem(), random);
        path.add(branches.get(0));
        List<Subproblem> children = branches.stream().map(applyTo(node)).toList();
        long[] optima =
            children.stream().mapToLong(child -> optimum(child.model(), usefulLoad)).toArray();
        assertEquals(optimum, Math.min(optima[0], optima[1]), "seed " + seed + ", " + path);
        for (int side = 0; side < 2; side++) {
          Model model = children.get(side).model();
          long bound =
              new ColumnGeneration(model, new Meter(() -> false))
                  .solve(new Residual(model), ColumnGeneration.NO_AIM, Problem.INFINITE)
                  .bound();
          assertTrue(
              bound <= optima[side] || optima[side] == Problem.INFINITE,
              "seed " + seed + ", " + path);
        }
        node = children.get(optima[0] == optimum ? 0 : 1);
        checked++;
      }
    }
    assertTrue(checked > 500, checked + " checked");
  }

  private static Function<Branch, Subproblem> applyTo(Subproblem node) {
    return branch -> branch.restrict(node);
  }
}
