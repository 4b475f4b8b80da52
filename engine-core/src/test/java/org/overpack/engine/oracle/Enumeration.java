package org.overpack.engine.oracle;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.function.IntToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.overpack.engine.control.Meter;
import org.overpack.engine.model.Configuration;
import org.overpack.engine.model.Model;
import org.overpack.engine.model.Pick;
import org.overpack.engine.model.Residual;
import org.overpack.engine.problem.Packing;
import org.overpack.engine.problem.Problem;
import org.overpack.engine.reduce.Grid;
import org.overpack.engine.reduce.Totals;

/** Answers about small integer problems by trying everything. */
public final class Enumeration {
  private Enumeration() {}

  /** A meter that never halts. */
  public static Meter meter() {
    return new Meter(() -> false);
  }

  /**
   * The grid of a seeded instance with at most so many jobs, for each mix of rules in turn; empty
   * if it has no job.
   */
  public static Optional<Grid> grid(int seed, int jobs) {
    Totals totals = Totals.of(RandomRules.of(seed, jobs, RandomRules.mix(seed)));
    return totals.jobCount() == 0
        ? Optional.empty()
        : Optional.of(Grid.relaxed(totals)).filter(grid -> grid.problem().classes() > 0);
  }

  /** Tests the problems of so many seeds, and names the seed of one that fails. */
  public static void forEachProblem(int seeds, int jobs, BiConsumer<Problem, Random> test) {
    for (int seed = 0; seed < seeds; seed++) {
      Random random = new Random(new SplittableRandom(seed).nextLong());
      try {
        grid(seed, jobs).ifPresent(grid -> test.accept(grid.problem(), random));
      } catch (AssertionError | RuntimeException fault) {
        throw new AssertionError("seed " + seed, fault);
      }
    }
  }

  /** The class of each job. */
  public static int[] jobs(Problem problem) {
    return IntStream.range(0, problem.classes())
        .flatMap(k -> IntStream.generate(() -> k).limit(problem.count(k)))
        .toArray();
  }

  /** The jobs whose positions are the bits of a set. */
  public static int[] members(int[] jobs, int set) {
    return IntStream.range(0, jobs.length)
        .filter(j -> (set >> j & 1) == 1)
        .map(j -> jobs[j])
        .toArray();
  }

  /**
   * Every configuration of a kind that holds a job, keeps every term, and is within the budgets by
   * itself.
   */
  public static Set<Configuration> configurations(Model model, int kind) {
    int[] jobs = jobs(model.problem());
    Residual whole = new Residual(model);
    return IntStream.range(1, 1 << jobs.length)
        .mapToObj(set -> Configuration.ofJobs(model.problem(), kind, members(jobs, set)))
        .filter(column -> column.isValid() && model.isInRange(column) && whole.fits(column) > 0)
        .collect(Collectors.toSet());
  }

  /** The least cost of a model's solutions, or {@link Problem#INFINITE}. */
  public static long optimum(Model model) {
    return optimum(model, kind -> Long.MAX_VALUE);
  }

  /** The same, with loads up to these. */
  public static long optimum(Model model, IntToLongFunction maxLoad) {
    int[] jobs = jobs(model.problem());
    List<List<Configuration>> bySet =
        IntStream.range(0, 1 << jobs.length)
            .mapToObj(
                set ->
                    IntStream.range(0, model.problem().kindCount())
                        .mapToObj(t -> Configuration.ofJobs(model.problem(), t, members(jobs, set)))
                        .filter(
                            column ->
                                column.isValid()
                                    && column.load() <= maxLoad.applyAsLong(column.kind())
                                    && model.isInRange(column))
                        .toList())
            .toList();
    return best(
        model,
        bySet,
        new Residual(model),
        new long[model.rows().size()],
        jobs,
        (1 << jobs.length) - 1);
  }

  private static long best(
      Model model,
      List<List<Configuration>> bySet,
      Residual residual,
      long[] leftOver,
      int[] jobs,
      int left) {
    if (left == 0) {
      return IntStream.range(0, leftOver.length).allMatch(r -> residual.rhs(r) <= leftOver[r])
          ? 0
          : Problem.INFINITE;
    }
    int first = Integer.lowestOneBit(left);
    int job = jobs[Integer.numberOfTrailingZeros(first)];
    long least = model.leftOver(job);
    if (least < Problem.INFINITE) {
      long[] more =
          IntStream.range(0, leftOver.length)
              .mapToLong(r -> leftOver[r] + model.rows().get(r).leftOver(model.problem(), job))
              .toArray();
      least =
          Math.min(
              Problem.INFINITE, least + best(model, bySet, residual, more, jobs, left ^ first));
    }
    for (int set = left; set > 0; set = (set - 1) & left) {
      for (Configuration column : (set & first) == 0 ? List.<Configuration>of() : bySet.get(set)) {
        if (residual.most(column.kind()) > 0) {
          residual.push(new Pick(column, 1));
          least =
              Math.min(
                  least, column.cost() + best(model, bySet, residual, leftOver, jobs, left ^ set));
          residual.pop(1);
        }
      }
    }
    return least;
  }

  /** Every job on a random machine, or now and then skipped. It may break any term. */
  public static Packing randomPacking(Problem problem, Random random) {
    Packing.Builder packing = new Packing.Builder();
    int machines = 0;
    for (int t = 0; t < problem.kindCount(); t++) {
      for (int n = 0; n < Math.min(3, problem.kind(t).count()); n++) {
        machines = packing.open(t) + 1;
      }
    }
    for (int k : jobs(problem)) {
      if (machines == 0 || (problem.job(k).maySkip() && random.nextInt(3) == 0)) {
        packing.skip(k);
      } else {
        packing.place(random.nextInt(machines), k);
      }
    }
    return packing.build();
  }

  /** The first valid one among some random packings. */
  public static Optional<Packing> validPacking(Problem problem, Random random) {
    return Stream.generate(() -> randomPacking(problem, random))
        .limit(40)
        .filter(packing -> problem.cost(packing) < Problem.INFINITE)
        .findFirst();
  }

  /** Asserts that a packing holds each job once, on no more machines than there are. */
  public static void assertWhole(Problem problem, Packing packing) {
    IntStream placed =
        IntStream.range(0, packing.machines()).flatMap(m -> Arrays.stream(packing.jobs(m)));
    assertArrayEquals(
        jobs(problem),
        IntStream.concat(placed, Arrays.stream(packing.skipped())).sorted().toArray());
    int[] used = packing.used(problem.kindCount());
    IntStream.range(0, used.length).forEach(t -> assertTrue(used[t] <= problem.kind(t).count()));
  }
}
