package org.overpack.engine.branching;

import com.google.common.math.LongMath;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.overpack.engine.configuration.Configuration;
import org.overpack.engine.problem.Kind;
import org.overpack.engine.problem.Packing;
import org.overpack.engine.problem.Problem;

/**
 * The plans that agree with some decisions, as a problem of the same form and a cost already paid.
 *
 * <p>A machine that has been given a job becomes a kind of its own, with that much less capacity.
 * So pricing and every bound apply to a subproblem as they are. Each plan that agrees with the
 * decisions is a packing of the subproblem, at no more than its cost less what is paid. Classes
 * keep their numbers, and so do kinds; either may be left with a count of 0.
 */
public final class Subproblem {
  /** A kind here, the kind of the whole problem that it stands for, and the jobs already on it. */
  private record Part(Kind kind, int origin, int[] held) {
    Part with(Kind changed) {
      return new Part(changed, origin, held);
    }
  }

  private final Problem whole;
  private final List<Part> parts;
  private final long paid;
  private final Problem problem;

  private Subproblem(Problem whole, List<Part> parts, int[] counts, long paid) {
    this.whole = whole;
    this.parts = parts;
    this.paid = Math.min(paid, Problem.INFINITE);
    problem = whole.withCounts(counts, parts.stream().map(Part::kind).toList());
  }

  /** All plans of a problem. */
  public static Subproblem of(Problem whole) {
    List<Part> parts =
        IntStream.range(0, whole.kindCount())
            .mapToObj(t -> new Part(whole.kind(t), t, new int[0]))
            .toList();
    return new Subproblem(whole, parts, whole.counts(), 0);
  }

  /** What is left to decide. */
  Problem problem() {
    return problem;
  }

  /** The cost of the decisions. */
  long paid() {
    return paid;
  }

  /** The plans that open at most this many machines of a kind. */
  public Subproblem openingAtMost(int kind, int machines) {
    return replacing(kind, problem.kind(kind).withCount(machines), 0);
  }

  /** The plans that open at least this many machines of a kind, whose fixed costs are then paid. */
  public Subproblem openingAtLeast(int kind, int machines) {
    if (machines == 0) {
      return this;
    }
    Kind type = problem.kind(kind);
    Kind open = new Kind(type.capacity(), type.limit(), 0, type.rate(), machines);
    return splittingOff(
        kind,
        parts.get(kind).with(open),
        problem.counts(),
        LongMath.saturatedMultiply(type.fixed(), machines));
  }

  /** The plans with a job of this class on a machine of this kind, whose limit must hold it. */
  Subproblem placing(int sizeClass, int kind) {
    Part part = parts.get(kind);
    Kind type = part.kind();
    long size = problem.size(sizeClass);
    Kind rest = new Kind(type.room(size), type.limit() - size, 0, type.rate(), 1);
    int[] counts = problem.counts();
    counts[sizeClass]--;
    int[] held = Ints.concat(part.held(), new int[] {sizeClass});
    return splittingOff(kind, new Part(rest, part.origin(), held), counts, type.cost(size));
  }

  /** The plans in which a kind's one machine, which is free to open, has no more overtime. */
  Subproblem onTime(int kind) {
    Kind type = problem.kind(kind);
    return replacing(kind, new Kind(type.capacity(), type.capacity(), 0, type.rate(), 1), 0);
  }

  /** The least load at which a kind has overtime, which may be past its limit. */
  long firstLateLoad(int kind) {
    int smallest = problem.classes() - 1;
    while (smallest > 0 && problem.count(smallest) == 0) {
      smallest--;
    }
    return Math.max(problem.kind(kind).capacity() + 1, problem.size(smallest));
  }

  /** The other plans: that machine has at least its {@link #firstLateLoad}, which is then paid. */
  Subproblem late(int kind) {
    Kind type = problem.kind(kind);
    long load = firstLateLoad(kind);
    return replacing(kind, new Kind(load, type.limit(), 0, type.rate(), 1), type.cost(load));
  }

  private Subproblem replacing(int kind, Kind changed, long cost) {
    List<Part> next = new ArrayList<>(parts);
    next.set(kind, parts.get(kind).with(changed));
    return new Subproblem(whole, next, problem.counts(), paid + cost);
  }

  /** Takes a new part's machines from a kind. It takes the kind's place if none are left. */
  private Subproblem splittingOff(int kind, Part part, int[] counts, long cost) {
    List<Part> next = new ArrayList<>(parts);
    int left = problem.kind(kind).count() - part.kind().count();
    if (left == 0) {
      next.set(kind, part);
    } else {
      next.set(kind, parts.get(kind).with(problem.kind(kind).withCount(left)));
      next.add(part);
    }
    return new Subproblem(whole, next, counts, LongMath.saturatedAdd(paid, cost));
  }

  /** A packing of the whole problem, which costs at most this one and what is paid. */
  Packing lift(Packing packing) {
    Packing.Builder lifted = new Packing.Builder();
    for (int m = 0; m < packing.machines(); m++) {
      Part part = parts.get(packing.kind(m));
      lifted.add(part.origin(), Ints.concat(part.held(), packing.jobs(m)));
    }
    int[] used = packing.used(parts.size());
    for (int t = 0; t < used.length; t++) {
      if (used[t] == 0 && parts.get(t).kind().count() > 0) {
        lifted.add(parts.get(t).origin(), parts.get(t).held());
      }
    }
    return lifted.build();
  }

  /** A configuration in terms of the whole problem. */
  Configuration lift(Configuration configuration) {
    Part part = parts.get(configuration.kind());
    return isUnchanged(configuration.kind())
        ? configuration
        : Configuration.ofJobs(
            whole, part.origin(), Ints.concat(part.held(), configuration.jobs()));
  }

  /** What a configuration of the whole problem can be here, the newest kind first. */
  List<Configuration> lower(Configuration configuration) {
    List<Configuration> lowered = new ArrayList<>();
    for (int t = parts.size() - 1; t >= 0; t--) {
      Part part = parts.get(t);
      if (part.origin() == configuration.kind() && part.kind().count() > 0) {
        Configuration rest = isUnchanged(t) ? configuration : withoutHeld(configuration, t);
        if (rest != null && rest.load() <= part.kind().limit()) {
          lowered.add(rest);
        }
      }
    }
    return lowered;
  }

  private @Nullable Configuration withoutHeld(Configuration configuration, int kind) {
    List<Integer> jobs = new ArrayList<>(Ints.asList(configuration.jobs()));
    return Arrays.stream(parts.get(kind).held()).boxed().allMatch(jobs::remove)
        ? Configuration.ofJobs(problem, kind, Ints.toArray(jobs))
        : null;
  }

  /** Whether a kind's configurations are the whole problem's, so that nodes can share them. */
  private boolean isUnchanged(int kind) {
    return parts.get(kind).origin() == kind && parts.get(kind).held().length == 0;
  }
}
