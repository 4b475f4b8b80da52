package org.overpack.engine.localsearch;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.overpack.api.Ties;
import org.overpack.engine.control.Meter;
import org.overpack.engine.control.Work;
import org.overpack.engine.problem.Kind;
import org.overpack.engine.problem.Ledger;
import org.overpack.engine.problem.Load;
import org.overpack.engine.problem.Packing;
import org.overpack.engine.problem.Problem;

/**
 * Moves jobs between two machines at a time, at no more cost, to even out the loads or to gather
 * the spare room. The work is counted, so it repeats.
 */
public final class TieBreak {
  private static final int MAX_MOVED = 8;

  /** It ends after this many rounds in a row that gain nothing. */
  private static final int IDLE_ROUNDS = 12;

  private static final long MAX_WORK = 150 * Meter.MILLI;

  private final Problem problem;
  private final Ties ties;
  private final Packing start;
  private final Ledger ledger;
  private final int[] kinds;

  /** Each machine's load, once it has been needed. */
  private final @Nullable Load[] loads;

  private final long[] volumes;
  private final SplittableRandom random = new SplittableRandom(1);
  private final int[] moved = new int[MAX_MOVED];
  private final PairSplit split;
  private long work;

  private TieBreak(Problem problem, Packing packing, Ties ties) {
    this.problem = problem;
    this.ties = ties;
    start = packing;
    split = new PairSplit(problem, moved, ties);
    int[] used = packing.used(problem.kindCount());
    IntStream free =
        IntStream.range(0, used.length)
            .filter(t -> problem.kind(t).fixed() == 0)
            .flatMap(
                t ->
                    IntStream.range(0, Math.min(problem.kind(t).count() - used[t], problem.jobs()))
                        .map(copy -> t));
    kinds =
        IntStream.concat(IntStream.range(0, packing.machines()).map(packing::kind), free).toArray();
    loads = new Load[kinds.length];
    ledger = Ledger.of(problem);
    Objects.requireNonNull(problem.loaded(Packing.SKIPPED, packing.skipped(), ledger));
    volumes = new long[kinds.length];
    // Every machine must be on the ledger, and only its load knows its setups.
    boolean bySizes = problem.traits().additiveLoads() && problem.budgets().isEmpty();
    Arrays.setAll(volumes, m -> bySizes ? problem.load(jobs(m)) : load(m).volume());
  }

  /** A packing that costs no more, and is as even, or as packed, or more so. */
  public static Packing of(Problem problem, Packing packing, Ties ties) {
    TieBreak pass = new TieBreak(problem, packing, ties);
    // Bringing the loads of machines that are alike closer evens their overtime first, and then the
    // rest.
    Map<List<Long>, List<Integer>> alike = new LinkedHashMap<>();
    for (int m = 0; m < pass.kinds.length; m++) {
      Kind kind = problem.kind(pass.kinds[m]);
      alike
          .computeIfAbsent(
              ties == Ties.EVEN ? List.of(kind.capacity(), kind.rate()) : List.of(),
              key -> new ArrayList<>())
          .add(m);
    }
    long budget =
        Math.min(
            MAX_WORK,
            (ties == Ties.EVEN ? 2 : 20) * Meter.MILLI + Work.PASS.times(10L * problem.jobs()));
    for (List<Integer> machines : alike.values()) {
      pass.improve(machines, pass.work + budget * machines.size() / pass.kinds.length);
    }
    Packing.Builder result = new Packing.Builder();
    IntStream.range(0, pass.kinds.length).forEach(m -> result.add(pass.kinds[m], pass.jobs(m)));
    Arrays.stream(packing.skipped()).forEach(result::skip);
    return result.build();
  }

  private int[] jobs(int machine) {
    Load load = loads[machine];
    return load != null
        ? load.jobs()
        : machine < start.machines() ? start.jobs(machine) : new int[0];
  }

  private Load load(int machine) {
    Load load = loads[machine];
    if (load == null) {
      load = Objects.requireNonNull(problem.loaded(kinds[machine], jobs(machine), ledger));
      loads[machine] = load;
    }
    return load;
  }

  private long room(int machine) {
    return problem.kind(kinds[machine]).capacity() - volumes[machine];
  }

  /** Pairs each machine with a roomier one, at first the fullest with the roomiest. */
  private void improve(List<Integer> machines, long end) {
    int size = machines.size();
    for (int idle = 0; idle < IDLE_ROUNDS && work < end; idle++) {
      machines.sort(Comparator.comparingLong(this::room));
      work += Work.COLUMN.times(size);
      if (!mayGain(machines.get(0), machines.get(size - 1)) && ties == Ties.EVEN) {
        return;
      }
      for (int i = 0; i < size - 1 && work < end; i++) {
        int other =
            idle > 0
                ? random.nextInt(i + 1, size)
                : ties == Ties.PACKED
                    ? size - 1
                    : 2 * i + 1 < size ? size - 1 - i : random.nextInt(i + 1, size);
        if (mayGain(machines.get(i), machines.get(other))
            && resplit(machines.get(i), machines.get(other))) {
          idle = -1;
        }
      }
    }
  }

  private boolean mayGain(int fuller, int roomier) {
    return ties == Ties.EVEN ? room(roomier) - room(fuller) > 1 : room(fuller) > 0;
  }

  private boolean resplit(int a, int b) {
    Load first = load(a);
    Load second = load(b);
    int fromA =
        Assignment.pick(first.jobs(), first.count(), second.jobs(), second.count(), moved, random);
    boolean changed =
        split.improve(
            first,
            second,
            fromA,
            Math.min(MAX_MOVED, first.count() + second.count()),
            random.nextInt());
    work += split.work() + Work.MOVE.times(1) + first.work() * (first.count() + second.count()) / 4;
    volumes[a] = first.volume();
    volumes[b] = second.volume();
    return changed;
  }
}
