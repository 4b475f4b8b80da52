package org.overpack.engine.model;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.overpack.engine.problem.ClassTerms;
import org.overpack.engine.problem.Kind;
import org.overpack.engine.problem.Packing;
import org.overpack.engine.problem.Problem;

/**
 * The configuration model: choose a configuration for each open machine so that every job is
 * covered, at the least cost.
 *
 * <p>A job may be covered more than once, since taking it off a machine never costs more. It may
 * also be left out, to be poured as {@link SmallJobs} or to go to the sink. Adding volume to the
 * sink costs at most its rate, so that option leaves the optimum unchanged.
 *
 * @param sinkRate the price of a unit of leftover volume, or {@link #NO_SINK}
 * @param rows a row for each of the problem's budgets, in order, and then those of branches and
 *     cuts
 * @param loadRanges the least and the greatest load of each kind in turn, or empty if any will do
 * @param partitions whether only solutions that cover each job once need be kept
 */
public record Model(
    Problem problem,
    long sinkRate,
    SmallJobs smallJobs,
    List<SideRow> rows,
    long[] loadRanges,
    boolean partitions) {
  /** The sink rate of a model in which nothing may be left over. */
  public static final long NO_SINK = -1;

  /** A model with no side rows but the budgets. */
  public Model(Problem problem, long sinkRate, SmallJobs smallJobs) {
    this(
        problem,
        sinkRate,
        smallJobs,
        IntStream.range(0, problem.budgets().size())
            .<SideRow>mapToObj(SideRow.BudgetLimit::new)
            .toList(),
        new long[0],
        true);
  }

  /** The same with other side rows. */
  public Model withRows(List<SideRow> others) {
    return new Model(problem, sinkRate, smallJobs, others, loadRanges, partitions);
  }

  /** The same exact model of a restricted problem. */
  public Model on(Problem restricted) {
    return new Model(
        restricted, sinkRate, SmallJobs.none(restricted), rows, loadRanges, partitions);
  }

  /** The same where machines have only loads in these ranges. */
  public Model withLoadRanges(long[] ranges) {
    return new Model(problem, sinkRate, smallJobs, rows, ranges, true);
  }

  /**
   * The same for a pool, which lacks columns that others cover. Every load stays possible, since a
   * job that is covered twice may be taken off.
   */
  public Model covering() {
    return new Model(problem, sinkRate, smallJobs, rows, new long[0], false);
  }

  /** Whether a configuration has a load that its kind and its jobs allow. */
  public boolean isInRange(Configuration configuration) {
    if (partitions && configuration.lacksOvertime()) {
      return false;
    }
    return loadRanges.length == 0
        || configuration.length() == 0
        || (configuration.load() >= minLoad(configuration.kind())
            && configuration.load() <= loadRanges[2 * configuration.kind() + 1]);
  }

  /** The least load that a machine of a kind needs to be considered with, unless it is empty. */
  public long minLoad(int kind) {
    return loadRanges.length == 0 ? 0 : loadRanges[2 * kind];
  }

  /**
   * The cost of leaving a job of a class over, or {@link Problem#INFINITE} if that is not allowed.
   */
  public long leftOver(int sizeClass) {
    ClassTerms job = problem.job(sizeClass);
    return job.places().mustPlace()
        ? Problem.INFINITE
        : hasSink() ? sinkRate * problem.size(sizeClass) : job.skipping().cost();
  }

  /** The model whose optimum is the problem's. */
  public static Model exact(Problem problem) {
    long sinkRate = problem.sink() < 0 ? NO_SINK : problem.kind(problem.sink()).rate();
    return new Model(problem, sinkRate, SmallJobs.none(problem));
  }

  /**
   * The same with no sink. Its LP is slower, and its prices hold for every load of every machine.
   */
  public static Model withoutSink(Problem problem) {
    return new Model(problem, NO_SINK, SmallJobs.none(problem));
  }

  /** Whether volume may be left over. */
  public boolean hasSink() {
    return sinkRate != NO_SINK;
  }

  /** Whether room has a use. */
  public boolean hasSmallJobs() {
    return smallJobs.levels() > 0;
  }

  /** Whether a kind has so many machines that no solution needs them all. */
  public boolean isPlentiful(Kind kind) {
    return hasSmallJobs() ? !hasSink() : kind.count() >= problem.jobs();
  }

  /** The room that one machine with this configuration has left. */
  public long room(Configuration configuration) {
    return problem.kind(configuration.kind()).room(configuration.load());
  }

  /**
   * The greatest load worth having: past it, some job would cost no more in the sink. That move may
   * leave a branch, but some best plan of the root has no such load, and no branch lowers this for
   * it.
   */
  public long usefulLoad(int kind) {
    return Math.min(
        belowSink(kind), loadRanges.length == 0 ? Long.MAX_VALUE : loadRanges[2 * kind + 1]);
  }

  private long belowSink(int index) {
    Kind kind = problem.kind(index);
    if (!hasSink() || kind.rate() < sinkRate || kind.rate() == 0) {
      return kind.limit();
    }
    long staying = 0;
    for (int k = 0; !problem.traits().sizesOnly() && k < problem.classes(); k++) {
      staying +=
          problem.job(k).places().mustPlace() && problem.allows(k, index)
              ? problem.size(k) * problem.count(k)
              : 0;
    }
    return Math.min(
        kind.limit(),
        Math.max(staying, kind.capacity() + sinkRate * problem.maxSize() / kind.rate()));
  }

  /** The packing of picks in an exact model; null if a job is left over that may not be. */
  public @Nullable Packing packing(List<Pick> picks) {
    Packing.Builder packing = new Packing.Builder();
    int[] left = problem.counts();
    for (Pick pick : picks) {
      Configuration configuration = pick.configuration();
      for (int copy = 0; copy < pick.machines(); copy++) {
        int machine = packing.open(configuration.kind());
        for (int entry = 0; entry < configuration.length(); entry++) {
          int sizeClass = configuration.sizeClass(entry);
          for (int n = Math.min(left[sizeClass], configuration.copies(entry)); n > 0; n--) {
            packing.place(machine, sizeClass);
            left[sizeClass]--;
          }
        }
      }
    }
    if (Arrays.stream(left).anyMatch(count -> count > 0)) {
      if (hasSink()) {
        packing.placeRest(problem.sink(), left);
      } else if (IntStream.range(0, left.length)
          .anyMatch(k -> left[k] > 0 && leftOver(k) == Problem.INFINITE)) {
        return null;
      } else {
        IntStream.range(0, left.length)
            .forEach(k -> IntStream.range(0, left[k]).forEach(copy -> packing.skip(k)));
      }
    }
    return packing.build();
  }
}
