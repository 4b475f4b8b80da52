package org.overpack.engine.configuration;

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
 * also be left out, to be poured as {@link Sand} or to go to the sink. Adding volume to the sink
 * costs at most its rate, so that option leaves the optimum unchanged.
 *
 * @param sinkRate the price of a unit of leftover volume, or {@link #NO_SINK}
 */
public record Model(Problem problem, long sinkRate, Sand sand) {
  /** The sink rate of a model in which nothing may be left over. */
  public static final long NO_SINK = -1;

  /** The model whose optimum is the problem's. */
  public static Model exact(Problem problem) {
    long sinkRate = problem.sink() < 0 ? NO_SINK : problem.kind(problem.sink()).rate();
    return new Model(problem, sinkRate, Sand.none(problem));
  }

  /** Whether volume may be left over. */
  public boolean hasSink() {
    return sinkRate != NO_SINK;
  }

  /** Whether room has a use. */
  public boolean hasSand() {
    return sand.levels() > 0;
  }

  /** Whether a kind has so many machines that no solution needs them all. */
  public boolean isPlentiful(Kind kind) {
    return hasSand() ? !hasSink() : kind.count() >= problem.jobs();
  }

  /** The cost of one machine with this configuration. */
  public long cost(Configuration configuration) {
    return problem.kind(configuration.kind()).cost(configuration.load());
  }

  /** The room that one machine with this configuration has left. */
  public long room(Configuration configuration) {
    return problem.kind(configuration.kind()).room(configuration.load());
  }

  /** The greatest load worth having: past it, some job would cost no more in the sink. */
  public long usefulLoad(Kind kind) {
    if (!hasSink() || kind.rate() < sinkRate || kind.rate() == 0) {
      return kind.limit();
    }
    return Math.min(kind.limit(), kind.capacity() + sinkRate * problem.maxSize() / kind.rate());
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
