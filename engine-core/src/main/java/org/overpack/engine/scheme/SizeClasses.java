package org.overpack.engine.scheme;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.overpack.engine.problem.Kind;
import org.overpack.engine.problem.Packing;
import org.overpack.engine.problem.Problem;

/**
 * Sizes rounded down into classes, largest first. Rounding down makes every bound on the rounded
 * problem a bound on the real one.
 */
public final class SizeClasses {
  private final Problem problem;

  /** Class k holds the problem's classes from {@code start[k]} up to {@code start[k + 1]}. */
  private final int[] start;

  private SizeClasses(Problem problem, int[] start) {
    this.problem = problem;
    this.start = start;
  }

  /**
   * Sets aside the jobs up to {@code sand}. Of the rest it takes the smallest size s, makes the
   * sizes up to (1 + width)·s a class of size s, and repeats.
   */
  static SizeClasses round(Problem problem, long sand, double width) {
    Deque<Integer> starts = new ArrayDeque<>();
    int end = problem.firstWithin(sand);
    starts.addFirst(end);
    while (end > 0) {
      long smallest = problem.size(end - 1);
      end =
          problem.firstWithin(
              smallest + (long) Math.min((double) Problem.MAX_COST, width * smallest));
      starts.addFirst(end);
    }
    return new SizeClasses(problem, starts.stream().mapToInt(k -> k).toArray());
  }

  /** Rounds all jobs, about as finely as this many classes allow. */
  public static SizeClasses atMost(Problem problem, int count) {
    SizeClasses classes = round(problem, 0, 0);
    for (double width = 1e-5; classes.count() > count; width *= 1.2) {
      classes = round(problem, 0, width);
    }
    return classes;
  }

  /** The rounded jobs, without those set aside, on these machines. */
  public Problem on(List<Kind> kinds) {
    return new Problem(
        IntStream.range(0, count()).mapToLong(this::size).toArray(),
        IntStream.range(0, count()).map(this::jobs).toArray(),
        kinds);
  }

  /** The jobs rounded up instead, so that any packing of them suits the real ones. */
  public Problem roundedUp() {
    Problem jobs =
        new Problem(
            IntStream.range(0, count()).mapToLong(this::largest).toArray(),
            IntStream.range(0, count()).map(this::jobs).toArray(),
            List.of());
    // A machine that could take every real job has no limit, so it takes every rounded one too.
    return jobs.withKinds(
        problem.kinds().stream()
            .map(
                kind ->
                    kind.limit() < problem.volume()
                        ? kind
                        : Kind.costingAtMost(
                            Problem.MAX_COST,
                            kind.capacity(),
                            jobs.volume(),
                            kind.fixed(),
                            kind.rate(),
                            kind.count()))
            .toList());
  }

  /** A packing of these classes with a real job in each place. */
  public Packing withRealJobs(Packing packing) {
    JobPile pile = new JobPile(problem);
    Packing.Builder real = new Packing.Builder();
    for (int m = 0; m < packing.machines(); m++) {
      int machine = real.open(packing.kind(m));
      for (int sizeClass : packing.jobs(m)) {
        int job = pile.firstFrom(start[sizeClass]);
        pile.take(job);
        real.place(machine, job);
      }
    }
    return real.build();
  }

  int count() {
    return start.length - 1;
  }

  /** The rounded size. */
  long size(int sizeClass) {
    return problem.size(start[sizeClass + 1] - 1);
  }

  /** The largest true size. */
  long largest(int sizeClass) {
    return problem.size(start[sizeClass]);
  }

  int jobs(int sizeClass) {
    return IntStream.range(start[sizeClass], start[sizeClass + 1]).map(problem::count).sum();
  }

  /**
   * The first of the problem's classes in a class; one past the last class, the first set aside.
   */
  int firstMember(int sizeClass) {
    return start[sizeClass];
  }

  /** The volume of the jobs set aside. */
  long sandVolume() {
    return IntStream.range(start[count()], problem.classes())
        .mapToLong(k -> problem.size(k) * problem.count(k))
        .sum();
  }
}
