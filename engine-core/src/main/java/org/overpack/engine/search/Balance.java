package org.overpack.engine.search;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.commons.math3.fraction.BigFraction;
import org.overpack.api.Ties;
import org.overpack.engine.control.Meter;
import org.overpack.engine.greedy.Greedy;
import org.overpack.engine.localsearch.TieBreak;
import org.overpack.engine.problem.Incumbent;
import org.overpack.engine.problem.Kind;
import org.overpack.engine.problem.Packing;
import org.overpack.engine.problem.Problem;
import org.overpack.engine.reduce.Fractions;
import org.overpack.engine.run.Run;
import org.overpack.engine.tree.Tactics;

/**
 * The least longest time on machines that differ only in speed. All finish within a time exactly if
 * no overtime is needed at it, so the search is asked that for one time after another, with four
 * times the work each round. Times are in units of size at speed 1.
 */
public final class Balance {
  private static final long FIRST_WORK = 20 * Meter.MILLI;

  /** So many machines of one speed. */
  public record Pace(BigFraction speed, int count) {}

  private final Problem problem;
  private final List<Pace> paces;
  private final Run run;
  private final BigFraction ratio;
  private final Tactics tactics;
  private Packing best;
  private BigFraction longest;
  private BigFraction bound;
  private String step = "quick bounds";

  /**
   * Starts from a packing of a problem with one kind of machine, which can hold any load.
   *
   * @param paces the machines, the fastest first; they are the kinds of {@link #packing}
   */
  public Balance(
      Problem oneKind,
      Packing start,
      List<Pace> paces,
      Run run,
      AutoMethod auto,
      BigDecimal epsilon) {
    this.paces = paces;
    this.run = run;
    ratio = Fractions.of(epsilon).add(1);
    tactics = auto.tactics(run);
    problem = oneKind.withCopiesOfItsKind(paces.stream().mapToInt(Pace::count).toArray());
    best = fullestOnFastest(start);
    longest = longest(best);
    bound = holding(problem.volume());
    long machines = paces.stream().mapToLong(Pace::count).sum();
    long[] sizes =
        IntStream.range(0, problem.classes())
            .boxed()
            .flatMapToLong(k -> LongStream.generate(() -> problem.size(k)).limit(problem.count(k)))
            .limit(4 * machines + 1)
            .toArray();
    // Some machine has q + 1 of the q × machines + 1 largest jobs.
    for (int q = 0; q * machines < sizes.length; q++) {
      long sum = Arrays.stream(sizes, (int) (q * machines - q), (int) (q * machines + 1)).sum();
      bound = max(bound, paces.get(0).speed().reciprocal().multiply(sum));
    }
  }

  private Packing fullestOnFastest(Packing start) {
    Iterator<Integer> kinds =
        IntStream.range(0, paces.size())
            .flatMap(t -> IntStream.range(0, problem.kind(t).count()).map(copy -> t))
            .iterator();
    Packing.Builder packing = new Packing.Builder();
    long[] loads =
        IntStream.range(0, start.machines()).mapToLong(m -> problem.load(start.jobs(m))).toArray();
    IntStream.range(0, loads.length)
        .boxed()
        .sorted(Comparator.comparingLong(m -> -loads[m]))
        .forEach(m -> packing.add(kinds.next(), start.jobs(m)));
    return packing.build();
  }

  /** Searches until the gap is proven, or the run's time or work is used. */
  public void search() {
    offer(Objects.requireNonNull(Greedy.pack(at(bound))));
    long left = run.workLimit();
    for (long work = FIRST_WORK;
        isOpen() && left > 0;
        work = Math.min(Problem.MAX_COST, 4 * work)) {
      // The bound is the likeliest answer. Times that stay undecided are passed over.
      BigFraction low = bound;
      BigFraction time = low;
      for (int tried = 0; low.compareTo(longest) < 0 && isOpen() && left > 0; tried++) {
        Incumbent overtime = new Incumbent(at(time), cost -> Math.min(cost, 1));
        overtime.offer(best, "");
        left -= Meter.MILLI + new Search(overtime, run, tactics).run(Math.min(work, left));
        offer(overtime.packing());
        if (overtime.bound() > 0) {
          long room =
              overtime.problem().kinds().stream()
                  .mapToLong(kind -> kind.capacity() * kind.count())
                  .sum();
          bound = max(after(time), holding(room + overtime.bound()));
          step = overtime.evidence().step();
        }
        low = max(bound, overtime.cost() == 0 ? low : after(time.add(longest).divide(2)));
        // With fine sizes, halving takes dozens of steps, while the best split is mostly found in a
        // few.
        time = tried % 2 == 1 ? before(longest) : before(after(low.add(longest).divide(2)));
        time = time.compareTo(longest) < 0 ? time : before(longest);
      }
    }
  }

  private boolean isOpen() {
    return !run.isOver() && longest.compareTo(bound.multiply(ratio)) > 0;
  }

  /**
   * The first time at which some machine can end, and by which all can have done this much work.
   */
  private BigFraction holding(long work) {
    BigFraction time =
        IntStream.range(0, paces.size())
            .mapToObj(t -> paces.get(t).speed().multiply(problem.kind(t).count()))
            .reduce(BigFraction.ZERO, BigFraction::add)
            .reciprocal()
            .multiply(work);
    return Collections.min(ends(time, RoundingMode.CEILING, 0));
  }

  /** The first time after this one at which some machine can end. */
  private BigFraction after(BigFraction time) {
    return Collections.min(ends(time, RoundingMode.FLOOR, 1));
  }

  /** The last such time before it. */
  private BigFraction before(BigFraction time) {
    return Collections.max(ends(time, RoundingMode.CEILING, -1));
  }

  private List<BigFraction> ends(BigFraction time, RoundingMode mode, int moreWork) {
    return paces.stream()
        .map(
            pace ->
                pace.speed()
                    .reciprocal()
                    .multiply(Fractions.round(time.multiply(pace.speed()), mode) + moreWork))
        .toList();
  }

  private static BigFraction max(BigFraction a, BigFraction b) {
    return a.compareTo(b) >= 0 ? a : b;
  }

  private Problem at(BigFraction time) {
    return problem.withKinds(
        IntStream.range(0, paces.size())
            .mapToObj(
                t ->
                    new Kind(
                        Math.min(
                            problem.volume(),
                            Fractions.round(
                                time.multiply(paces.get(t).speed()), RoundingMode.FLOOR)),
                        problem.volume(),
                        0,
                        1,
                        problem.kind(t).count()))
            .toList());
  }

  private void offer(Packing packing) {
    if (problem.cost(packing) < Problem.INFINITE) {
      // At this time each speed has a capacity of its own, so only machines of one speed are
      // evened.
      Packing even = TieBreak.of(at(longest(packing)), packing, Ties.EVEN);
      if (longest(even).compareTo(longest) <= 0) {
        best = even;
        longest = longest(even);
      }
    }
  }

  private BigFraction longest(Packing packing) {
    long[] most = new long[paces.size()];
    IntStream.range(0, packing.machines())
        .forEach(
            m ->
                most[packing.kind(m)] =
                    Math.max(most[packing.kind(m)], problem.load(packing.jobs(m))));
    return Collections.max(
        IntStream.range(0, most.length)
            .mapToObj(t -> paces.get(t).speed().reciprocal().multiply(most[t]))
            .toList());
  }

  /** The best packing. */
  public Packing packing() {
    return best;
  }

  /** No packing has a shorter longest time. */
  public BigFraction bound() {
    return bound;
  }

  /** The step that proved the bound. */
  public String step() {
    return step;
  }
}
