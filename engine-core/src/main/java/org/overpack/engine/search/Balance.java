package org.overpack.engine.search;

import com.google.common.math.LongMath;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.overpack.engine.control.Meter;
import org.overpack.engine.greedy.Greedy;
import org.overpack.engine.localsearch.EvenLoads;
import org.overpack.engine.problem.Incumbent;
import org.overpack.engine.problem.Kind;
import org.overpack.engine.problem.Packing;
import org.overpack.engine.problem.Problem;
import org.overpack.engine.run.Run;
import org.overpack.engine.tree.Tactics;

/**
 * The least longest load on equal machines. Loads stay within a capacity exactly if no overtime is
 * needed at it, so the search is asked that for one capacity after another, with four times the
 * work each round.
 */
public final class Balance {
  private static final long FIRST_WORK = 20 * Meter.MILLI;

  private final Problem problem;
  private final int machines;
  private final Run run;
  private final BigDecimal epsilon;
  private final Tactics tactics;
  private Packing best;
  private long longest;
  private long bound;
  private String step = "quick bounds";

  /** Starts from a packing of a problem with one kind of machine, which can hold any load. */
  public Balance(Problem problem, Packing start, Run run, AutoMethod auto, BigDecimal epsilon) {
    this.epsilon = epsilon;
    this.problem = problem;
    this.run = run;
    tactics = auto.tactics();
    machines = problem.kind(0).count();
    best = start;
    longest = longest(start);
    bound = LongMath.divide(problem.volume(), machines, RoundingMode.CEILING);
    // Some machine has q + 1 of the q × machines + 1 largest jobs.
    long[] sizes =
        IntStream.range(0, problem.classes())
            .boxed()
            .flatMapToLong(k -> LongStream.generate(() -> problem.size(k)).limit(problem.count(k)))
            .limit(4L * machines + 1)
            .toArray();
    for (int q = 0; q * machines < sizes.length; q++) {
      bound = Math.max(bound, Arrays.stream(sizes, q * machines - q, q * machines + 1).sum());
    }
  }

  /** Searches until the gap is proven, or the run's time or work is used. */
  public void search() {
    offer(Objects.requireNonNull(Greedy.pack(at(bound))));
    long left = run.workLimit();
    for (long work = FIRST_WORK;
        isOpen() && left > 0;
        work = Math.min(Problem.MAX_COST, 4 * work)) {
      // The bound is the likeliest answer. Capacities that stay undecided are passed over.
      long low = bound;
      for (long capacity = low;
          capacity < longest && isOpen() && left > 0;
          capacity = (low + longest) / 2) {
        Incumbent overtime = new Incumbent(at(capacity), cost -> Math.min(cost, 1));
        overtime.offer(best, "");
        left -= Meter.MILLI + new Search(overtime, run, tactics).run(Math.min(work, left));
        offer(overtime.packing());
        if (overtime.bound() > 0) {
          bound = capacity + LongMath.divide(overtime.bound(), machines, RoundingMode.CEILING);
          step = overtime.boundStep();
        }
        low = Math.max(bound, overtime.cost() == 0 ? low : capacity + 1 + (longest - capacity) / 2);
      }
    }
  }

  private boolean isOpen() {
    return !run.isOver()
        && BigDecimal.valueOf(longest - bound)
                .compareTo(epsilon.multiply(BigDecimal.valueOf(bound)))
            > 0;
  }

  private Problem at(long capacity) {
    return problem.withKinds(List.of(new Kind(capacity, problem.volume(), 0, 1, machines)));
  }

  private void offer(Packing packing) {
    if (problem.cost(packing) < Problem.INFINITE) {
      Packing even = EvenLoads.of(problem, packing);
      if (longest(even) <= longest) {
        best = even;
        longest = longest(even);
      }
    }
  }

  private long longest(Packing packing) {
    return IntStream.range(0, packing.machines())
        .mapToLong(m -> problem.load(packing.jobs(m)))
        .max()
        .orElse(0);
  }

  /** The best packing. */
  public Packing packing() {
    return best;
  }

  /** No packing has a shorter longest load. */
  public long bound() {
    return bound;
  }

  /** The step that proved the bound. */
  public String step() {
    return step;
  }
}
