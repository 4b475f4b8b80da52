package org.overpack.engine.model;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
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
 */
public record Model(Problem problem, long sinkRate, SmallJobs smallJobs, List<SideRow> rows) {
  /** The sink rate of a model in which nothing may be left over. */
  public static final long NO_SINK = -1;

  /** A model with no side rows. */
  public Model(Problem problem, long sinkRate, SmallJobs smallJobs) {
    this(problem, sinkRate, smallJobs, List.of());
  }

  /** The same with other side rows. */
  public Model withRows(List<SideRow> others) {
    return new Model(problem, sinkRate, smallJobs, others);
  }

  /** The same exact model of a restricted problem. */
  public Model on(Problem restricted) {
    return new Model(restricted, sinkRate, SmallJobs.none(restricted), rows);
  }

  /**
   * The cost of leaving a job of a class over, or {@link Problem#INFINITE} if that is not allowed.
   */
  public long leftOver(int sizeClass) {
    return hasSink() && !problem.job(sizeClass).mustPlace()
        ? sinkRate * problem.size(sizeClass)
        : Problem.INFINITE;
  }

  /** The model whose optimum is the problem's. */
  public static Model exact(Problem problem) {
    long sinkRate = problem.sink() < 0 ? NO_SINK : problem.kind(problem.sink()).rate();
    return new Model(problem, sinkRate, SmallJobs.none(problem));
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

  /** The greatest load worth having: past it, some job would cost no more in the sink. */
  public long usefulLoad(int index) {
    Kind kind = problem.kind(index);
    if (!hasSink() || kind.rate() < sinkRate || kind.rate() == 0) {
      return kind.limit();
    }
    long staying = 0;
    for (int k = 0; problem.hasRules() && k < problem.classes(); k++) {
      staying +=
          problem.job(k).mustPlace() && problem.allows(k, index)
              ? problem.size(k) * problem.count(k)
              : 0;
    }
    return Math.min(
        kind.limit(),
        Math.max(staying, kind.capacity() + sinkRate * problem.maxSize() / kind.rate()));
  }

  /** The packing of picks in an exact model; null if jobs are left over and there is no sink. */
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
      if (!hasSink()) {
        return null;
      }
      packing.placeRest(problem.sink(), left);
    }
    return packing.build();
  }
}
