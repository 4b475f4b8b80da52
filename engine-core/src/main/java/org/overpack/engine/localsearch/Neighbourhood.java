package org.overpack.engine.localsearch;

import com.google.common.math.LongMath;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.overpack.engine.control.Meter;
import org.overpack.engine.control.Work;
import org.overpack.engine.dive.Dive;
import org.overpack.engine.master.ColumnGeneration;
import org.overpack.engine.model.Configuration;
import org.overpack.engine.model.Model;
import org.overpack.engine.model.Prices;
import org.overpack.engine.model.Residual;
import org.overpack.engine.problem.Incumbent;
import org.overpack.engine.problem.Kind;
import org.overpack.engine.problem.Packing;
import org.overpack.engine.problem.Problem;

/**
 * A few machines of a packing as a problem of their own, solved anew by LP and a dive.
 *
 * <p>The machines gather around one with overtime or room. Jobs far larger than that one stay where
 * they are, so the LP sees numbers of one scale; so do the jobs beyond a few on a crowded machine.
 */
final class Neighbourhood {
  private static final int MIN_MACHINES = 12;
  private static final int MAX_MACHINES = 60;
  private static final int MAX_JOBS = 180;
  private static final int MAX_JOBS_PER_MACHINE = 8;
  private static final int MAX_SPARE_KINDS = 6;
  private static final int SCALE = 32;
  private static final int MAX_SCANNED = 2000;
  private static final long MAX_WORK = 30 * Meter.MILLI;

  /** Where the jobs of a kind of the part go: to a kind of the whole, beside jobs that stay. */
  private record Home(int kind, int[] staying) {}

  /** A chosen machine's kind in the part, and the classes of its jobs that may move. */
  private record Member(int kind, int[] moving) {}

  private final Problem problem;
  private final Packing whole;
  private final @Nullable Prices prices;

  /** A reduced cost that marks a machine as troubled: a fair part of the gap. */
  private final double waste;

  private final SplittableRandom random;
  private final BitSet chosen = new BitSet();
  private final List<Member> members = new ArrayList<>();
  private final List<Home> homes = new ArrayList<>();
  private final List<Kind> kinds = new ArrayList<>();
  private final Map<Integer, Integer> plainKinds = new HashMap<>();
  private long largest = Long.MAX_VALUE;
  private long smallestCapacity;
  private int jobs;
  private long work;

  private Neighbourhood(
      Problem problem, Packing whole, @Nullable Prices prices, SplittableRandom random) {
    this.problem = problem;
    this.prices = prices;
    waste = prices == null ? 0 : (problem.cost(whole) - prices.value()) / 16;
    this.whole = whole;
    this.random = random;
  }

  /** Another packing, which seldom costs more. */
  static Packing improve(
      Problem problem,
      Packing packing,
      @Nullable Prices prices,
      SplittableRandom random,
      Meter meter) {
    if (problem.hasRules()) {
      return RuledNeighbourhood.improve(problem, packing, prices, random, meter);
    }
    Neighbourhood neighbourhood = new Neighbourhood(problem, packing, prices, random);
    neighbourhood.chooseMachines();
    neighbourhood.addSpares();
    meter.spend(
        neighbourhood.work
            + Work.SUBPROBLEM.times(1)
            + Work.LOOKUP.times((long) problem.jobs() + problem.kindCount()));
    return neighbourhood.jobs < 2 ? packing : neighbourhood.solve(meter);
  }

  /** A quarter with overtime, a quarter with room, and the rest at random. */
  private void chooseMachines() {
    int anchor = find(random.nextBoolean() ? 1 : -1);
    if (anchor >= 0) {
      long capacity = problem.kind(whole.kind(anchor)).capacity();
      long scale =
          Math.max(capacity, problem.size(Arrays.stream(whole.jobs(anchor)).max().orElseThrow()));
      largest = LongMath.saturatedMultiply(scale, SCALE);
      smallestCapacity = capacity / SCALE;
      choose(anchor);
    }
    for (int k = random.nextInt(MIN_MACHINES, MAX_MACHINES); k > 0 && jobs < MAX_JOBS; k--) {
      int machine = find(k % 4 == 0 ? 1 : k % 4 == 1 ? -1 : 0);
      machine = machine < 0 ? find(0) : machine;
      if (machine >= 0) {
        choose(machine);
      }
    }
  }

  /** A fitting machine whose load is above (1) or below (-1) its capacity, or either (0); or -1. */
  private int find(int balance) {
    int first = random.nextInt(whole.machines());
    for (int scanned = 0; scanned < Math.min(MAX_SCANNED, whole.machines()); scanned++) {
      int machine = (first + scanned) % whole.machines();
      long capacity = problem.kind(whole.kind(machine)).capacity();
      int[] held = whole.jobs(machine);
      work += Work.LOOKUP.times(1) + Work.ELEMENT.times(held.length);
      if (!chosen.get(machine)
          && capacity >= smallestCapacity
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
    long load = problem.load(whole.jobs(machine));
    if (prices == null) {
      return Long.signum(load - problem.kind(kind).capacity()) == balance;
    }
    long reduced = prices.loadCost(kind, load) - prices.floor(kind);
    for (int job : whole.jobs(machine)) {
      reduced -= prices.job(job);
    }
    return Math.scalb((double) reduced, -prices.shift()) > waste * random.nextDouble();
  }

  private void choose(int machine) {
    chosen.set(machine);
    int[] held = whole.jobs(machine).clone();
    int moving = 0;
    for (int j = 0; j < held.length && moving < MAX_JOBS_PER_MACHINE; j++) {
      swap(held, j, random.nextInt(j, held.length));
      if (problem.size(held[j]) <= largest) {
        swap(held, j, moving++);
      }
    }
    jobs += moving;
    int kind = whole.kind(machine);
    if (moving == held.length) {
      members.add(new Member(addPlain(kind, 1), held));
      return;
    }
    int[] staying = Arrays.copyOfRange(held, moving, held.length);
    Kind type = problem.kind(kind);
    long load = problem.load(staying);
    members.add(new Member(kinds.size(), Arrays.copyOf(held, moving)));
    // Room on a far larger machine is better kept for its own jobs, even at no saving yet.
    long room = type.capacity() > largest ? 0 : type.room(load);
    kinds.add(new Kind(room, type.limit() - load, 0, type.rate(), 1));
    homes.add(new Home(kind, staying));
  }

  private static void swap(int[] values, int a, int b) {
    int value = values[a];
    values[a] = values[b];
    values[b] = value;
  }

  private int addPlain(int kind, int count) {
    int index = plainKinds.computeIfAbsent(kind, key -> kinds.size());
    if (index == kinds.size()) {
      kinds.add(problem.kind(kind).withCount(0));
      homes.add(new Home(kind, new int[0]));
    }
    kinds.set(index, kinds.get(index).withCount(kinds.get(index).count() + count));
    return index;
  }

  private void addSpares() {
    int[] used = whole.used(problem.kindCount());
    int first = random.nextInt(used.length);
    for (int k = 0, added = 0; k < used.length && added < MAX_SPARE_KINDS; k++) {
      int kind = (first + k) % used.length;
      if (used[kind] < problem.kind(kind).count()) {
        addPlain(kind, Math.min(jobs, problem.kind(kind).count() - used[kind]));
        added++;
      }
    }
  }

  private Packing solve(Meter meter) {
    Configuration all =
        Configuration.ofJobs(
            problem,
            0,
            members.stream().flatMapToInt(member -> Arrays.stream(member.moving())).toArray());
    int[] classOf = IntStream.range(0, all.length()).map(all::sizeClass).toArray();
    Problem part =
        new Problem(
            Arrays.stream(classOf).mapToLong(problem::size).toArray(),
            IntStream.range(0, all.length()).map(all::copies).toArray(),
            kinds.stream()
                .map(
                    kind ->
                        new Kind(
                            Math.min(kind.capacity(), all.load()),
                            Math.min(kind.limit(), all.load()),
                            kind.fixed(),
                            kind.rate(),
                            kind.count()))
                .toList());
    Packing.Builder present = new Packing.Builder();
    members.forEach(
        member ->
            present.add(
                member.kind(),
                Arrays.stream(member.moving())
                    .map(job -> Arrays.binarySearch(classOf, job))
                    .toArray()));
    return merge(dive(part, present.build(), random, meter), classOf);
  }

  /** The better of a small problem's packing and what a dive finds. */
  static Packing dive(Problem part, Packing present, SplittableRandom random, Meter meter) {
    Incumbent incumbent = new Incumbent(part, cost -> cost);
    incumbent.offer(present, "");
    Model model = Model.exact(part);
    meter.within(
        MAX_WORK,
        inner -> {
          ColumnGeneration lp = new ColumnGeneration(model, inner);
          lp.seed(incumbent.packing());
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

  private Packing merge(Packing solved, int[] classOf) {
    Packing.Builder merged = new Packing.Builder();
    for (int m = chosen.nextClearBit(0); m < whole.machines(); m = chosen.nextClearBit(m + 1)) {
      merged.add(whole.kind(m), whole.jobs(m));
    }
    int[] partial =
        homes.stream()
            .mapToInt(
                home -> home.staying().length == 0 ? -1 : merged.add(home.kind(), home.staying()))
            .toArray();
    for (int m = 0; m < solved.machines(); m++) {
      int kind = solved.kind(m);
      int machine = partial[kind] >= 0 ? partial[kind] : merged.open(homes.get(kind).kind());
      for (int job : solved.jobs(m)) {
        merged.place(machine, classOf[job]);
      }
    }
    return merged.build();
  }
}
