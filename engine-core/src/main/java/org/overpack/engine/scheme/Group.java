package org.overpack.engine.scheme;

import com.google.common.math.LongMath;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.overpack.engine.model.Model;
import org.overpack.engine.model.SmallJobs;
import org.overpack.engine.problem.Kind;
import org.overpack.engine.problem.Problem;

/**
 * One group's configuration model, in a unit of its own that keeps the ILP's coefficients small.
 * Sizes are rounded down to that unit and capacities up, so its bounds stay valid.
 *
 * @param unit the size, on the problem's grid, of one unit of the model; costs scale alike
 * @param members for each kind of the model, the problem's kinds that it stands for
 * @param firstClass the size class that is the model's class 0
 * @param volume the rounded volume of the classes that it owns, on the problem's grid
 * @param fixed its machines' capacity × rate, in the model's units
 */
record Group(Model model, long unit, int[][] members, int firstClass, long volume, double fixed) {
  static Group of(
      Problem problem,
      int[] kinds,
      long[] thresholds,
      SizeClasses classes,
      int from,
      int to,
      ErrorBudget budget) {
    long leastThreshold = Arrays.stream(kinds).mapToLong(t -> thresholds[t]).min().orElseThrow();
    long smallest = from < to ? Math.min(leastThreshold, classes.size(to - 1)) : leastThreshold;
    long unit = Math.max(1, (long) (budget.unitShare() * smallest));
    long[] sizes = IntStream.range(from, to).mapToLong(k -> classes.size(k) / unit).toArray();
    int[] counts = IntStream.range(from, to).map(classes::jobs).toArray();
    long largest = from < to ? sizes[0] : 0;

    MachineKinds merged =
        MachineKinds.merge(
            Arrays.stream(kinds).mapToObj(problem::kind).toList(), MachineKinds.MAX_KINDS);
    List<Kind> scaled = new ArrayList<>();
    for (Kind kind : merged.relaxed()) {
      long capacity = LongMath.divide(kind.capacity(), unit, RoundingMode.CEILING);
      scaled.add(
          Kind.costingAtMost(
              Problem.MAX_COST / unit, capacity, capacity + largest, 0, kind.rate(), kind.count()));
    }
    int[][] members = new int[scaled.size()][];
    Arrays.setAll(members, t -> Arrays.stream(merged.members(t)).map(k -> kinds[k]).toArray());
    long[] mergedThresholds =
        Arrays.stream(members)
            .mapToLong(
                member -> Arrays.stream(member).mapToLong(t -> thresholds[t]).min().orElseThrow())
            .toArray();

    SmallJobs sand =
        SmallJobs.of(
            IntStream.range(from, to).mapToLong(classes::largest).toArray(), mergedThresholds);
    Model model =
        new Model(new Problem(sizes, counts, scaled), problem.kind(problem.sink()).rate(), sand);
    long volume = IntStream.range(from, to).mapToLong(k -> classes.size(k) * classes.jobs(k)).sum();
    double fixed =
        scaled.stream()
            .mapToDouble(kind -> (double) kind.count() * kind.capacity() * kind.rate())
            .sum();
    return new Group(model, unit, members, from, volume, fixed);
  }

  /** A volume that arrives, in the model's units. */
  long unitsIn(long volumeIn) {
    return volumeIn / unit;
  }

  /** A volume that may leave, in the model's units. */
  long unitsOut(long volumeOut) {
    return LongMath.divide(volumeOut, unit, RoundingMode.CEILING);
  }

  /** A cost of the model, on the problem's grid. */
  long cost(long modelCost) {
    return Math.max(
        -Problem.INFINITE, Math.min(Problem.INFINITE, LongMath.saturatedMultiply(modelCost, unit)));
  }
}
