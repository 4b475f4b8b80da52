package org.overpack.engine.localsearch;

import com.google.common.primitives.Ints;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.overpack.engine.problem.ClassTerms;
import org.overpack.engine.problem.Conflicts;
import org.overpack.engine.problem.Load;
import org.overpack.engine.problem.Problem;

/**
 * Takes a few related jobs out of a {@link Draft}: some unplaced or skipped ones, and from two to
 * four machines a few jobs each, or one setup's jobs, or all.
 */
final class Ruin {
  private static final int MAX_UNPLACED = 4;
  private static final int MAX_FROM_ONE = 5;

  /** The classes of the jobs that are out. */
  int[] jobs = new int[32];

  int count;

  /** A shut machine that the jobs may fill as if it were open, or -1. */
  int offered;

  /** A machine that was emptied in the hope that it stays shut, or -1. */
  int closed;

  private final Problem problem;
  private final Draft draft;
  private final Destinations destinations;
  private final double[] room;
  private final SplittableRandom random;

  /** The machines that may be opened and closed. */
  private final int[] priced;

  private int fromUnplaced;

  /** Ruins that prefer machines with overtime, and those with much of this room. */
  Ruin(
      Problem problem,
      Draft draft,
      Destinations destinations,
      double[] room,
      SplittableRandom random) {
    this.problem = problem;
    this.draft = draft;
    this.destinations = destinations;
    this.room = room;
    this.random = random;
    priced = IntStream.range(0, draft.skipped).filter(draft::mayShut).toArray();
  }

  /** Takes the jobs out, and brings the costs of their places up to date. */
  void run() {
    count = 0;
    offered = -1;
    closed = -1;
    takeAtRandom(Draft.UNPLACED, random.nextInt(MAX_UNPLACED + 1));
    fromUnplaced = count;
    if (random.nextInt(3) == 0) {
      takeAtRandom(draft.skipped, 1 + random.nextInt(MAX_UNPLACED));
    }
    int waiting = count == 0 ? -1 : jobs[0];
    if (priced.length > 0 && random.nextInt(16) == 0) {
      changeFleet();
    }
    int setup = problem.setups() > 0 && random.nextBoolean() ? anySetup(waiting) : -1;
    for (int machines = 2 + random.nextInt(3); machines > 0; machines--) {
      int machine = related(setup);
      if (machine >= 0) {
        takeFrom(machine, waiting, setup);
        waiting = -1;
      }
    }
    for (int at = 0; at < draft.touchedCount(); at++) {
      draft.reprice(draft.touched(at));
    }
  }

  /** The worth of the jobs that were unplaced. It must be asked for before the jobs are sorted. */
  double unplacedWorth(double[] worth) {
    double sum = 0;
    for (int at = 0; at < fromUnplaced; at++) {
      sum += worth[jobs[at]];
    }
    return sum;
  }

  /** Closes a machine, opens one, or exchanges one for another. */
  private void changeFleet() {
    int change = random.nextInt(4);
    if (change > 0) {
      closed = pick(priced, -1, random.nextInt(3));
      takeAtRandom(closed, draft.loads[closed].count());
    }
    for (int tries = 0; change != 1 && offered < 0 && tries < 32; tries++) {
      int machine = priced[random.nextInt(priced.length)];
      if (draft.isShut(machine) && machine != closed) {
        offered = machine;
        draft.touch(machine);
      }
    }
  }

  /** A setup of the job that waits, or else of a random job; or -1. */
  private int anySetup(int waiting) {
    int k = waiting;
    if (k < 0) {
      Load load = draft.loads[pick(null, -1, 0)];
      k = load.count() == 0 ? -1 : load.job(random.nextInt(load.count()));
    }
    List<Integer> setups = k < 0 ? List.of() : problem.job(k).setups();
    return setups.isEmpty() ? -1 : setups.get(random.nextInt(setups.size()));
  }

  /** A machine that is the home of a job that is out, or that may take it; or -1. */
  private int related(int setup) {
    int k = count == 0 ? -1 : jobs[random.nextInt(count)];
    int home = k < 0 ? -1 : destinations.home(k);
    if (home >= 0 && !draft.isTouched(home) && random.nextInt(3) == 0) {
      return home;
    }
    int[] allowed = k < 0 ? null : destinations.of(k);
    return allowed != null && allowed.length == 0
        ? -1
        : pick(allowed, random.nextInt(4) > 0 ? setup : -1, random.nextInt(3));
  }

  /**
   * The best of a few open machines, drawn from a list or from all. One with the setup is best. The
   * aim is none (0), much room (1), or a high cost beyond the fixed one (2).
   */
  private int pick(int @Nullable [] among, int setup, int aim) {
    int best = -1;
    double most = Double.NEGATIVE_INFINITY;
    for (int draws = setup >= 0 ? 12 : aim == 0 ? 1 : 4, spare = 6; draws > 0; draws--) {
      int m = among == null ? random.nextInt(draft.skipped) : among[random.nextInt(among.length)];
      boolean useless = draft.isShut(m) || draft.isTouched(m);
      draws += useless && spare-- > 0 ? 1 : 0;
      double score =
          useless
              ? -1
              : setup >= 0
                  ? (draft.loads[m].hasSetup(setup) ? 1 : 0)
                  : aim == 1 ? room[m] : aim == 2 ? (double) (draft.cost(m) - draft.fixed(m)) : 0;
      if (score > most) {
        most = score;
        best = m;
      }
    }
    return best;
  }

  private void takeFrom(int machine, int waiting, int setup) {
    Load load = draft.loads[machine];
    draft.touch(machine);
    Conflicts conflicts = waiting < 0 ? Conflicts.NONE : problem.job(waiting).conflicts();
    int before = count;
    boolean ofSetup = setup >= 0 && load.hasSetup(setup);
    for (int at = load.count() - 1; at >= 0 && (ofSetup || conflicts.any()); at--) {
      ClassTerms job = problem.job(load.job(Math.min(at, load.count() - 1)));
      if (conflicts.with(job.conflicts()) || (ofSetup && job.setups().contains(setup))) {
        take(machine, Math.min(at, load.count() - 1));
      }
      at = Math.min(at, load.count());
    }
    if (count == before || random.nextBoolean()) {
      takeAtRandom(machine, 1 + random.nextInt(Math.min(MAX_FROM_ONE, 1 + load.count())));
    }
  }

  private void takeAtRandom(int place, int wanted) {
    int there = place == Draft.UNPLACED ? draft.unplacedCount() : draft.loads[place].count();
    for (int taken = 0; taken < Math.min(wanted, there); taken++) {
      take(place, random.nextInt(there - taken));
    }
  }

  private void take(int place, int position) {
    jobs = Ints.ensureCapacity(jobs, count + 1, count);
    jobs[count++] = draft.take(place, position);
  }
}
