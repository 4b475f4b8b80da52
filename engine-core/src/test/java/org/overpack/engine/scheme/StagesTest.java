package org.overpack.engine.scheme;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.overpack.api.Instance;
import org.overpack.api.Job;
import org.overpack.api.Machine;
import org.overpack.api.SolveOptions;
import org.overpack.engine.backend.Backends;
import org.overpack.engine.backend.Catalog;
import org.overpack.engine.control.Deadline;
import org.overpack.engine.control.Meter;
import org.overpack.engine.model.SmallJobs;
import org.overpack.engine.oracle.BruteForce;
import org.overpack.engine.oracle.RandomInstances;
import org.overpack.engine.problem.Kind;
import org.overpack.engine.problem.Problem;
import org.overpack.engine.reduce.Fractions;
import org.overpack.engine.reduce.Grid;
import org.overpack.engine.reduce.Totals;

/** Each stage's inequality, on its own. */
class StagesTest {
  private static final double[] EPSILONS = {1, 0.5, 0.1, 0.02};

  private interface Check {
    void on(Problem problem, double epsilon, Layout layout, String label);
  }

  private static void forLayouts(int seeds, Check check) {
    for (int seed = 0; seed < seeds; seed++) {
      Problem problem = Grid.relaxed(Totals.of(RandomInstances.tiers(seed))).problem();
      double epsilon = EPSILONS[seed / 4 % EPSILONS.length];
      if (problem.kind(problem.sink()).rate() > 0) {
        check.on(problem, epsilon, Layout.of(problem, epsilon), "seed " + seed);
      }
    }
  }

  /** The optimum of these jobs on the kept kinds and a sink, with fixed costs left out. */
  private static BigFraction optimum(Problem whole, Problem jobs, int[] kinds) {
    Instance.Builder builder = Instance.builder();
    IntStream.range(0, jobs.classes())
        .forEach(k -> builder.addJob(Job.of(jobs.size(k)).withCount(jobs.count(k))));
    for (int t : kinds) {
      Kind kind = whole.kind(t);
      builder.addMachine(
          Machine.of(kind.capacity())
              .withFixedCost(0)
              .withOvertimeRate(BigDecimal.valueOf(kind.rate()))
              .withCount(kind.count()));
    }
    builder.addMachine(
        Machine.of(1e-20)
            .withFixedCost(0)
            .withOvertimeRate(BigDecimal.valueOf(whole.kind(whole.sink()).rate())));
    return new BigFraction(
        Fractions.round(BruteForce.optimum(builder.build()).orElseThrow(), RoundingMode.HALF_UP));
  }

  private static BigFraction optimum(Problem problem) {
    return optimum(problem, problem, Shifting.none(problem).kept());
  }

  private static Scheme scheme(Layout layout, Meter meter) {
    Backends backends =
        Backends.lineUp(new Catalog(List.of()), SolveOptions.defaults())
            .apply(new Deadline(Duration.ofMinutes(1), () -> false));
    return new Scheme(layout, true, backends, new ReportBuilder(), new SplittableRandom(0), meter);
  }

  @Test
  void budgetStaysWithinEpsilon() {
    for (double epsilon = 1; epsilon > 1e-12; epsilon /= 1.7) {
      for (ErrorBudget b :
          List.of(
              ErrorBudget.oneGroup(epsilon),
              ErrorBudget.severalGroups(epsilon),
              ErrorBudget.severalGroups(epsilon).withoutShifting())) {
        BigFraction groups =
            new BigFraction(b.grouping())
                .add(new BigFraction(b.shifting()))
                .add(new BigFraction(b.carryGrid()))
                .add(1);
        BigFraction ratio =
            new BigFraction(b.rounding())
                .add(1)
                .multiply(new BigFraction(b.ilpGap()).add(1))
                .multiply(groups)
                .add(new BigFraction(b.smallJobs()));
        assertTrue(ratio.compareTo(new BigFraction(epsilon).add(1)) <= 0, "at " + epsilon);
        assertTrue(b.grouping() <= 0.5);
      }
    }
  }

  @Test
  void sinkLeavesTheOptimumAndLb0IsBelowIt() {
    forLayouts(
        200,
        (problem, epsilon, layout, label) -> {
          BigFraction withSink = optimum(problem);
          Instance.Builder builder = Instance.builder();
          IntStream.range(0, problem.classes())
              .forEach(k -> builder.addJob(Job.of(problem.size(k)).withCount(problem.count(k))));
          problem
              .kinds()
              .forEach(
                  kind ->
                      builder.addMachine(
                          Machine.of(kind.capacity())
                              .withFixedCost(0)
                              .withOvertimeRate(BigDecimal.valueOf(kind.rate()))
                              .withCount(kind.count())));
          assertEquals(BruteForce.optimum(builder.build()).orElseThrow(), withSink, label);
          assertTrue(
              withSink
                      .add(layout.scaling().fixed())
                      .compareTo(new BigFraction(layout.scaling().floor()))
                  >= 0,
              label);
        });
  }

  @Test
  void thresholdsLoseAtMostBetaOfLb0() {
    forLayouts(
        600,
        (problem, epsilon, layout, label) -> {
          double leastRate = layout.scaling().leastRate();
          double loss =
              IntStream.range(0, problem.kindCount())
                  .mapToDouble(
                      t -> {
                        double rate = problem.kind(t).rate() / leastRate;
                        return problem.kind(t).count()
                            * leastRate
                            * layout.thresholds()[t]
                            * rate
                            / (1 + rate);
                      })
                  .sum();
          assertTrue(
              loss
                  <= layout.budget().smallJobs()
                      * layout.scaling().floor().doubleValue()
                      * (1 + 1e-12),
              label);
        });
  }

  @Test
  void roundingGoesDownByAtMostRhoAndLosesNoJob() {
    for (int seed = 0; seed < 100; seed++) {
      Problem problem = Grid.relaxed(Totals.of(RandomInstances.hard(seed, 40))).problem();
      double width = seed / 500.0;
      SizeClasses classes = SizeClasses.round(problem, 200_000, width);
      int jobs = 0;
      for (int k = 0; k < classes.count(); k++) {
        for (int member = classes.firstMember(k); member < classes.firstMember(k + 1); member++) {
          assertTrue(
              classes.size(k) <= problem.size(member)
                  && problem.size(member) <= (1 + width) * classes.size(k));
        }
        jobs += classes.jobs(k);
      }
      assertEquals(
          IntStream.range(0, problem.classes())
              .filter(k -> problem.size(k) > 200_000)
              .map(problem::count)
              .sum(),
          jobs);
    }
  }

  @Test
  void shiftingCostsAtMostTheDeletedCapacity() {
    AtomicInteger deleting = new AtomicInteger();
    forLayouts(
        480,
        (problem, epsilon, layout, label) -> {
          Shifting shifting = layout.shifting();
          if (shifting.deletedMachines() > 0) {
            deleting.incrementAndGet();
            BigInteger allowed =
                shifting
                    .deletedCapacity()
                    .multiply(BigInteger.valueOf(layout.scaling().leastRate()));
            assertTrue(
                allowed.doubleValue()
                    <= layout.budget().shifting() * layout.scaling().floor().doubleValue(),
                label);
            assertTrue(
                optimum(problem, problem, shifting.kept()).compareTo(optimum(problem).add(allowed))
                    <= 0,
                label);
          }
        });
    assertTrue(deleting.get() > 10, deleting + " layouts deleted machines");
  }

  @Test
  void onlyAVolumeCrossesACut() {
    forLayouts(
        600,
        (problem, epsilon, layout, label) -> {
          assertTrue(layout.groupingLoss().doubleValue() <= layout.budget().grouping(), label);
          for (int g = 1; g < layout.groups().size(); g++) {
            int firstBelow = layout.groups().get(g - 1).firstClass();
            for (int[] members : layout.groups().get(g).members()) {
              assertTrue(
                  firstBelow == layout.classes().count()
                      || layout.classes().largest(firstBelow) <= layout.thresholds()[members[0]],
                  label);
            }
          }
        });
  }

  @Test
  void pathBoundsTheOptimumAndRebuildingKeepsItsLength() {
    forLayouts(
        400,
        (problem, epsilon, layout, label) -> {
          Meter meter = new Meter(() -> false);
          Scheme scheme = scheme(layout, meter);
          Scheme.Outcome outcome = scheme.run(problem, meter);
          double fixed = layout.scaling().fixed().doubleValue();
          ErrorBudget budget = layout.budget();
          double length = fixed + scheme.path().length();
          assertTrue(new BigFraction(outcome.bound()).compareTo(optimum(problem)) <= 0, label);
          assertTrue(length <= (1 + budget.ilpGap()) * (fixed + scheme.path().bound()), label);
          assertTrue(
              fixed + problem.cost(outcome.packing())
                  <= (1 + budget.rounding()) * length
                      + budget.smallJobs() * layout.scaling().floor().doubleValue(),
              label);
        });
  }

  @Test
  void lazyPathEqualsAFullEnumeration() {
    AtomicInteger skipped = new AtomicInteger();
    AtomicInteger compared = new AtomicInteger();
    forLayouts(
        160,
        (problem, epsilon, loose, label) -> {
          if (epsilon < 0.5 || loose.groups().size() < 2) {
            return;
          }
          ErrorBudget b = loose.budget();
          Layout layout =
              Layout.of(
                  problem,
                  loose.scaling(),
                  new ErrorBudget(
                      b.smallJobs(), b.rounding(), 0, b.shifting(), b.grouping(), b.carryGrid()),
                  loose.shifting());
          Meter meter = new Meter(() -> false);
          Scheme lazy = scheme(layout, meter);
          lazy.run(problem, meter);
          long[][] states = layout.states();
          long[] distance = {0};
          for (int g = 0; g < layout.groups().size(); g++) {
            long[] next = new long[states[g + 1].length];
            Arrays.fill(next, Long.MAX_VALUE);
            for (int in = 0; in < distance.length; in++) {
              for (int out = 0; out < next.length; out++) {
                next[out] =
                    Math.min(
                        next[out],
                        distance[in]
                            + weight(layout.groups().get(g), states[g][in], states[g + 1][out]));
              }
            }
            distance = next;
          }
          assertEquals(distance[0], lazy.path().length(), label);
          compared.incrementAndGet();
          skipped.addAndGet(
              Arrays.stream(states).mapToInt(cut -> cut.length).sum() - lazy.path().statesSeen());
        });
    assertTrue(
        compared.get() > 20 && skipped.get() > 0,
        compared + " compared, " + skipped + " states skipped");
  }

  /** An edge's weight, by trying every job on every machine and as sand. */
  private static long weight(Group group, long in, long out) {
    Problem problem = group.model().problem();
    int[] jobs =
        IntStream.range(0, problem.classes())
            .flatMap(k -> IntStream.range(0, problem.count(k)).map(copy -> k))
            .toArray();
    int[] machines =
        IntStream.range(0, problem.kindCount())
            .flatMap(t -> IntStream.range(0, problem.kind(t).count()).map(copy -> t))
            .toArray();
    SmallJobs sand = group.model().smallJobs();
    long best = Long.MAX_VALUE;
    for (long code = (long) Math.pow(machines.length + 1, jobs.length) - 1; code >= 0; code--) {
      long[] load = new long[machines.length];
      long[] volume = new long[sand.levels() + 1];
      long digits = code;
      for (int job : jobs) {
        int place = (int) (digits % (machines.length + 1));
        digits /= machines.length + 1;
        if (place == machines.length) {
          volume[sand.classLevel()[job]] += problem.size(job);
        } else {
          load[place] += problem.size(job);
        }
      }
      double cost = 0;
      for (int m = 0; m < machines.length; m++) {
        Kind kind = problem.kind(machines[m]);
        cost += (double) kind.rate() * Math.max(0, load[m] - kind.capacity());
        volume[sand.kindLevel()[machines[m]]] -= kind.room(load[m]);
      }
      long passing = group.unitsIn(in);
      for (long change : volume) {
        passing = Math.max(0, passing + change);
      }
      best =
          Math.min(
              best,
              (long)
                  (cost
                      + (double) group.model().sinkRate()
                          * Math.max(0, passing - group.unitsOut(out))));
    }
    return group.cost(best);
  }
}
