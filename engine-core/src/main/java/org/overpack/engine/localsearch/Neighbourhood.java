package org.overpack.engine.localsearch;

import com.google.common.math.LongMath;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.overpack.engine.control.Meter;
import org.overpack.engine.control.Work;
import org.overpack.engine.dive.Dive;
import org.overpack.engine.master.ColumnGeneration;
import org.overpack.engine.model.Configuration;
import org.overpack.engine.model.Duals;
import org.overpack.engine.model.Model;
import org.overpack.engine.model.Prices;
import org.overpack.engine.model.Residual;
import org.overpack.engine.problem.Incumbent;
import org.overpack.engine.problem.Ledger;
import org.overpack.engine.problem.Packing;
import org.overpack.engine.problem.Part;
import org.overpack.engine.problem.Places;
import org.overpack.engine.problem.Problem;

/**
 * A few machines of a packing and some skipped jobs as a {@link Part}, solved anew by LP and a
 * dive.
 *
 * <p>The machines gather around one with overtime or room, and each could take a job of another.
 * Jobs far larger than the first machine stay where they are, so the LP sees numbers of one scale.
 * So do the jobs beyond a few on a full machine.
 */
final class Neighbourhood {
  private static final int MIN_MACHINES = 12;
  private static final int MAX_MACHINES = 60;

  /**
   * The most jobs that move, where the frontier prices them. A search for columns gets half as
   * many.
   */
  private static final int MAX_JOBS = 180;

  private static final int MAX_JOBS_PER_MACHINE = 8;
  private static final int MAX_SKIPPED = 30;
  private static final int MAX_SPARE_KINDS = 6;
  private static final int SCALE = 32;
  private static final int MAX_SCANNED = 2000;
  private static final long MAX_WORK = 30 * Meter.MILLI;

  private final Problem problem;
  private final Packing whole;
  private final @Nullable Prices prices;

  /** A reduced cost that marks a machine as troubled: a fair part of the gap. */
  private final double waste;

  private final SplittableRandom random;
  private final BitSet chosen = new BitSet();
  private final Part.Builder part;
  private final List<Integer> moving = new ArrayList<>();
  private long largest = Long.MAX_VALUE;
  private long smallestCapacity;
  private long work;

  private Neighbourhood(
      Problem problem, Packing whole, @Nullable Prices prices, SplittableRandom random) {
    this.problem = problem;
    this.prices = prices;
    this.whole = whole;
    this.random = random;
    waste = prices == null ? 0 : (problem.cost(whole) - prices.value()) / 16;
    part = new Part.Builder(problem);
  }

  /**
   * Another packing, which seldom costs more.
   *
   * @param prices by which to find the wasteful machines
   * @param guess prices for the part's LP to start from
   */
  static Packing improve(
      Problem problem,
      Packing packing,
      @Nullable Prices prices,
      @Nullable Duals guess,
      SplittableRandom random,
      Meter meter) {
    Neighbourhood around = new Neighbourhood(problem, packing, prices, random);
    around.chooseMachines();
    Packing.Builder rest = around.rest();
    meter.spend(
        around.work
            + Work.SUBPROBLEM.times(1)
            + Work.LOOKUP.times((long) problem.jobs() + problem.kindCount()));
    if (around.moving.size() < 2) {
      return packing;
    }
    around.addSpares();
    Ledger ledger = Ledger.of(problem);
    if (!problem.budgets().isEmpty()) {
      problem.cost(rest.build(), ledger);
    }
    Part part = around.part.build(ledger);
    part.lift(dive(part, guess, random, meter), rest);
    return rest.build();
  }

  /** A quarter with overtime, a quarter with room, and the rest at random. */
  private void chooseMachines() {
    int anchor = find(random.nextBoolean() ? 1 : -1);
    if (anchor >= 0) {
      long capacity = problem.kind(whole.kind(anchor)).capacity();
      long scale =
          Math.max(
              capacity,
              Arrays.stream(whole.jobs(anchor)).mapToLong(problem::size).min().orElseThrow());
      largest = LongMath.saturatedMultiply(scale, SCALE);
      smallestCapacity = capacity / SCALE;
      choose(anchor);
    }
    int maxJobs =
        problem.traits().sizesOnly() ? MAX_JOBS : random.nextInt(MAX_JOBS / 6, MAX_JOBS / 2);
    for (int k = random.nextInt(MIN_MACHINES, MAX_MACHINES);
        k > 0 && moving.size() < maxJobs;
        k--) {
      int machine = find(k % 4 == 0 ? 1 : k % 4 == 1 ? -1 : 0);
      machine = machine < 0 ? find(0) : machine;
      if (machine >= 0) {
        choose(machine);
      }
    }
  }

  /** A fitting machine whose load is above (1) or below (-1) its capacity, or either (0); or -1. */
  private int find(int balance) {
    int first = random.nextInt(Math.max(1, whole.machines()));
    Places places =
        moving.isEmpty() || problem.traits().sizesOnly()
            ? Places.ALL
            : problem.job(moving.get(random.nextInt(moving.size()))).places();
    // Machines of a kind stand together, so a stride spreads the draws over those that a job may go
    // on.
    int stride = places.equals(Places.ALL) ? 1 : whole.machines() % 7919 == 0 ? 1 : 7919;
    for (int scanned = 0; scanned < Math.min(MAX_SCANNED, whole.machines()); scanned++) {
      int machine = (first + stride * scanned) % whole.machines();
      int[] held = whole.jobs(machine);
      work += Work.LOOKUP.times(1) + Work.ELEMENT.times(held.length);
      if (!chosen.get(machine)
          && places.allows(whole.kind(machine))
          && problem.kind(whole.kind(machine)).capacity() >= smallestCapacity
          && (balance == 0 || isTroubled(machine, balance))
          && Arrays.stream(held).anyMatch(job -> problem.size(job) <= largest)) {
        return machine;
      }
    }
    return -1;
  }

  /** With prices, a machine is troubled by its reduced cost, whatever its balance. */
  private boolean isTroubled(int machine, int balance) {
    int kind = whole.kind(machine);
    if (prices == null) {
      return Long.signum(problem.load(whole.jobs(machine)) - problem.kind(kind).capacity())
          == balance;
    }
    work += Work.COPY.times(2);
    long reduced = prices.reducedCost(Configuration.ofJobs(problem, kind, whole.jobs(machine)));
    return Math.scalb((double) reduced, -prices.shift()) > waste * random.nextDouble();
  }

  private void choose(int machine) {
    chosen.set(machine);
    int[] held = whole.jobs(machine).clone();
    List<Integer> list = Ints.asList(held);
    int count = 0;
    for (int j = 0; j < held.length && count < MAX_JOBS_PER_MACHINE; j++) {
      Collections.swap(list, j, random.nextInt(j, held.length));
      if (problem.size(held[j]) <= largest) {
        Collections.swap(list, j, count++);
      }
    }
    moving.addAll(list.subList(0, count));
    int kind = whole.kind(machine);
    if (count == held.length) {
      part.add(kind, held);
    } else {
      // Room on a far larger machine is better kept for its own jobs, even at no saving yet.
      part.add(
          kind,
          Arrays.copyOf(held, count),
          Arrays.copyOfRange(held, count, held.length),
          problem.kind(kind).capacity() > largest);
    }
  }

  /** Adds some skipped jobs to the part, and returns all that is not in it. */
  private Packing.Builder rest() {
    Packing.Builder rest = new Packing.Builder();
    for (int m = chosen.nextClearBit(0); m < whole.machines(); m = chosen.nextClearBit(m + 1)) {
      rest.add(whole.kind(m), whole.jobs(m));
    }
    for (int k : whole.skipped()) {
      if (random.nextInt(whole.skipped().length) < MAX_SKIPPED) {
        part.skip(k);
        moving.add(k);
      } else {
        rest.skip(k);
      }
    }
    return rest;
  }

  private void addSpares() {
    int[] used = whole.used(problem.kindCount());
    int first = random.nextInt(Math.max(1, used.length));
    for (int k = 0, added = 0; k < used.length && added < MAX_SPARE_KINDS; k++) {
      int kind = (first + k) % used.length;
      if (used[kind] < problem.kind(kind).count()) {
        part.addEmpty(kind, Math.min(moving.size(), problem.kind(kind).count() - used[kind]));
        added++;
      }
    }
  }

  /** The better of a part's packing and what a dive finds. */
  private static Packing dive(
      Part part, @Nullable Duals guess, SplittableRandom random, Meter meter) {
    Incumbent incumbent = new Incumbent(part.problem(), cost -> cost);
    incumbent.offer(part.start(), "");
    Model model = Model.exact(part.problem());
    meter.within(
        MAX_WORK,
        inner -> {
          ColumnGeneration lp = new ColumnGeneration(model, inner);
          lp.seed(incumbent.packing());
          if (guess != null && !part.problem().traits().sizesOnly()) {
            lp.guess(
                guess.withJobs(
                    part.members().stream()
                        .mapToDouble(
                            jobs -> Arrays.stream(jobs).mapToDouble(k -> guess.job()[k]).sum())
                        .toArray()));
          }
          Dive.run(
              lp,
              new Residual(model),
              Dive.Target.of(model, incumbent),
              new Dive.Effort(3, 1, 0.2, MAX_WORK / 10),
              random,
              inner);
        });
    return incumbent.packing();
  }
}
