package org.overpack.engine.localsearch;

import java.util.Objects;
import java.util.Optional;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.overpack.engine.control.Meter;
import org.overpack.engine.control.Work;
import org.overpack.engine.fleet.FleetChoice;
import org.overpack.engine.fleet.Guide;
import org.overpack.engine.problem.Packing;
import org.overpack.engine.problem.Problem;

/**
 * Begins the episodes of local search that suit a problem: on the machines in use, or on another
 * fleet.
 */
final class Episodes {
  private static final long WORK_PER_MACHINE = 30_000;
  private static final long WORK_PER_JOB = 20_000;
  private static final double FIRST_SLACK = 0.015;
  private static final int FIRST_NODES = 150;

  /** Choosing a fleet may take this many times the work of filling it. */
  private static final int CHOICE_FACTOR = 3;

  /**
   * One slow cooling beats many quick ones, so an episode of annealing is at least as long as all
   * before it, divided by this.
   */
  private static final int LENGTH_DIVISOR = 4;

  /**
   * An episode, and how to run it.
   *
   * @param heat the temperature at its start, which falls to 0 as its work is used
   * @param onFleet whether it holds another fleet than that of the best packing
   * @param goesOn whether it gets its work again each time that it gains
   */
  record Begun(Episode episode, long work, double heat, boolean onFleet, boolean goesOn) {}

  private final Problem problem;
  private final @Nullable Guide guide;
  private final SplittableRandom random;
  private double @Nullable [] worth;
  private @Nullable FleetChoice choice;
  private int begun;
  private long workSoFar;

  /**
   * The slack to ask of the next fleet. It shrinks while fleets are filled, and grows while they
   * are not.
   */
  private double slack = FIRST_SLACK;

  private boolean lastFleetWasFilled;
  private int fleetChange = Integer.MAX_VALUE / 4;
  private long costAtLastFleet = Problem.INFINITE;

  Episodes(Problem problem, @Nullable Guide guide, SplittableRandom random) {
    this.problem = problem;
    this.guide = guide;
    this.random = random;
  }

  /** Learns from an episode that has ended. */
  void ended(Begun ended) {
    workSoFar += ended.work();
    lastFleetWasFilled = ended.episode().hasSucceeded();
    slack *= !ended.onFleet() ? 1 : lastFleetWasFilled ? 0.4 : 1.5;
  }

  /** An episode from the best packing, which has this cost and this lower bound. */
  Begun begin(Packing best, long cost, long bound, Meter meter) {
    boolean onOtherFleet =
        problem.choosesMachines()
            && (problem.traits().sizesOnly() || guide != null)
            && (begun % 3 > 0
                || lastFleetWasFilled
                || (begun == 0 && !problem.traits().sizesOnly()));
    long growth = 1L + begun++ / 4;
    meter.spend(Work.COPY, (long) problem.jobs() + problem.kindCount());
    return problem.traits().sizesOnly()
        ? resplit(best, cost, bound, onOtherFleet, growth, meter)
        : ruinAndRecreate(best, cost, bound, onOtherFleet, growth, meter);
  }

  private Begun resplit(
      Packing best, long cost, long bound, boolean onOtherFleet, long growth, Meter meter) {
    Resplit search;
    if (onOtherFleet) {
      Fleet fleet = nextFleet(best, cost, bound);
      search = new Resplit(fleet.opened(), fleet.adapt(best), fleet.fixedCost(), random);
      meter.spend(Work.PASS.times(problem.kindCount()) + Work.COLUMN.times(best.machines()));
    } else {
      search = new Resplit(problem, best, 0, random);
    }
    // An annealing search should often accept a rise of the gap's share of a machine.
    double usualRise = Math.max(0.3, (double) (cost - bound) / Math.max(1, best.machines()));
    double heat =
        begun <= 2 || random.nextInt(4) == 0 ? 0 : usualRise * Math.scalb(1.0, -random.nextInt(4));
    return new Begun(
        search,
        (Meter.MILLI + WORK_PER_MACHINE * best.machines()) * growth,
        heat,
        onOtherFleet,
        heat == 0);
  }

  /** First the fleet that the volume asks for, then changes that grow while they pay. */
  private Fleet nextFleet(Packing best, long cost, long bound) {
    if (costAtLastFleet == Problem.INFINITE) {
      costAtLastFleet--;
      Fleet byVolume = Fleet.holding(problem, 1.003 * problem.volume());
      if (byVolume.couldCostLess(cost)) {
        return byVolume;
      }
    }
    int gapInMachines = (int) (best.machines() * (1 - (double) bound / cost));
    fleetChange =
        Math.min(gapInMachines / 2, cost < costAtLastFleet ? 2 * fleetChange + 1 : fleetChange / 2);
    costAtLastFleet = cost;
    return Fleet.near(problem, best, Math.max(1, fleetChange), random);
  }

  private Begun ruinAndRecreate(
      Packing best, long cost, long bound, boolean onOtherFleet, long growth, Meter meter) {
    worth = worth == null ? Guide.worth(problem, guide, cost) : worth;
    long work = (Meter.MILLI + WORK_PER_JOB * problem.jobs()) * growth;
    int[] fleet = onOtherFleet ? cheaperFleet(cost, bound, CHOICE_FACTOR * work, meter) : null;
    double meanWorth = RuinAndRecreate.meanWorth(problem, worth);
    // No one temperature suits all problems, so episodes try a wide range. A fleet is filled best
    // when cool.
    int cooling = fleet != null ? random.nextInt(5, 8) : random.nextInt(3, 9);
    double heat = fleet == null && begun <= 2 ? 0 : Math.scalb(meanWorth, -cooling);
    // Once the gap is far less than one job is worth, a hot search only undoes the fine fit.
    boolean gentle = fleet == null && random.nextInt(4) > 0;
    heat = gentle ? Math.min(heat, (double) (cost - bound) / 4) : heat;
    return new Begun(
        new RuinAndRecreate(problem, best, fleet, worth, guide, random),
        fleet == null ? Math.max(work, workSoFar / LENGTH_DIVISOR) : work,
        heat,
        fleet != null,
        fleet != null || (heat == 0 && !problem.choosesMachines()));
  }

  /**
   * A fleet that could hold a cheaper packing, with as much slack as the gap leaves room for; or
   * null.
   */
  private int @Nullable [] cheaperFleet(long cost, long bound, long work, Meter meter) {
    FleetChoice fleets =
        choice == null
            ? new FleetChoice(Objects.requireNonNull(guide).fleet(), random, meter)
            : choice;
    choice = fleets;
    slack = Math.max(1e-6, Math.min(slack, 0.7 * ((double) cost / Math.max(1, bound) - 1)));
    for (double share : new double[] {1, 0.2 * random.nextDouble()}) {
      Optional<int[]> fleet =
          fleets.propose(
              () -> share * slack * random.nextDouble(0.3, 1.5),
              cost,
              FIRST_NODES * (1 + begun / 2),
              work,
              meter);
      if (fleet.isPresent()) {
        return fleet.get();
      }
    }
    return null;
  }
}
