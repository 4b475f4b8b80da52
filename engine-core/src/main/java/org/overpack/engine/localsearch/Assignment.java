package org.overpack.engine.localsearch;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.overpack.engine.problem.Kind;
import org.overpack.engine.problem.Packing;
import org.overpack.engine.problem.Problem;

/**
 * The machines that a {@link Resplit} rearranges. A load may pass its limit, at a steep price, so
 * that a search can shut a machine first and make room afterwards.
 */
final class Assignment {
  final int machines;
  final int[] kind;
  final int[][] jobs;
  final int[] fill;
  final long[] load;
  final MachineSet late;
  final MachineSet idle;
  final MachineSet pastLimit;
  private final Problem problem;
  private final double penalty;
  private double cost;
  private int violations;

  /** The machines of a packing, and some empty ones of each kind. */
  Assignment(Problem problem, Packing packing) {
    this.problem = problem;
    int[] spares = packing.used(problem.kindCount());
    double steepest = 1;
    for (int t = 0; t < spares.length; t++) {
      Kind type = problem.kind(t);
      int offered = type.fixed() == 0 ? Math.max(1, packing.machines()) : 1 + spares[t] / 16;
      spares[t] = Math.min(type.count() - spares[t], offered);
      steepest =
          Math.max(
              steepest,
              (double) type.cost(Math.min(type.limit(), type.capacity() + problem.maxSize())));
    }
    penalty = 2 * steepest;
    machines = packing.machines() + Arrays.stream(spares).sum();
    kind = new int[machines];
    jobs = new int[machines][];
    fill = new int[machines];
    load = new long[machines];
    late = new MachineSet(machines);
    idle = new MachineSet(machines);
    pastLimit = new MachineSet(machines);
    int spareKind = 0;
    for (int m = 0; m < machines; m++) {
      int[] held = m < packing.machines() ? packing.jobs(m) : new int[0];
      while (m >= packing.machines() && spares[spareKind]-- == 0) {
        spareKind++;
      }
      kind[m] = m < packing.machines() ? packing.kind(m) : spareKind;
      jobs[m] = Arrays.copyOf(held, held.length + 2);
      fill[m] = held.length;
      setLoad(m, problem.load(held));
    }
  }

  Kind type(int machine) {
    return problem.kind(kind[machine]);
  }

  /**
   * Copies as many random jobs of two machines as fit in {@code moved}, and returns how many are
   * the first's.
   */
  int pick(int a, int b, int[] moved, SplittableRandom random) {
    return pick(jobs[a], fill[a], jobs[b], fill[b], moved, random);
  }

  /**
   * The same for the first so many jobs of two lists. The jobs that are picked go to the end of
   * those.
   */
  static int pick(int[] a, int onA, int[] b, int onB, int[] moved, SplittableRandom random) {
    int fromB = Math.min(onB, Math.max(moved.length / 2, moved.length - onA));
    int fromA = Math.min(onA, moved.length - fromB);
    pick(a, onA, fromA, moved, 0, random);
    pick(b, onB, fromB, moved, fromA, random);
    return fromA;
  }

  private static void pick(
      int[] held, int length, int count, int[] moved, int offset, SplittableRandom random) {
    for (int j = 0; j < count; j++) {
      int last = length - 1 - j;
      int at = count == length ? last : MachineSet.below(last + 1, random.nextInt());
      int job = held[at];
      held[at] = held[last];
      held[last] = job;
      moved[offset + j] = job;
    }
  }

  /** Gives the first machine this subset of the picked jobs, and the second the rest. */
  void deal(int a, int b, int[] moved, int fromA, int count, int subset) {
    fill[a] -= fromA;
    fill[b] -= count - fromA;
    for (int j = 0; j < count; j++) {
      add((subset >> j & 1) == 1 ? a : b, moved[j]);
    }
  }

  double cost(Kind type, long machineLoad) {
    if (machineLoad <= type.capacity()) {
      return machineLoad == 0 ? 0 : (double) type.fixed();
    }
    double overtime = type.fixed() + (double) type.rate() * (machineLoad - type.capacity());
    return machineLoad <= type.limit()
        ? overtime
        : overtime + penalty * (machineLoad - type.limit());
  }

  /** The total cost, as floating point tracks it. */
  double cost() {
    return cost;
  }

  boolean withinLimits() {
    return violations == 0;
  }

  private void add(int machine, int sizeClass) {
    if (fill[machine] == jobs[machine].length) {
      jobs[machine] = Arrays.copyOf(jobs[machine], 2 * fill[machine]);
    }
    jobs[machine][fill[machine]++] = sizeClass;
  }

  void setLoad(int machine, long newLoad) {
    Kind type = type(machine);
    cost += cost(type, newLoad) - cost(type, load[machine]);
    violations += (newLoad > type.limit() ? 1 : 0) - (load[machine] > type.limit() ? 1 : 0);
    load[machine] = newLoad;
    late.set(machine, newLoad > type.capacity());
    idle.set(machine, newLoad < type.capacity() && (newLoad > 0 || type.fixed() == 0));
    pastLimit.set(machine, newLoad > type.limit());
  }

  /** Sums the cost afresh, since large penalties wash out the low digits of a running total. */
  void recount() {
    cost = 0;
    for (int m = 0; m < machines; m++) {
      cost += cost(type(m), load[m]);
    }
  }

  Packing packing() {
    Packing.Builder packing = new Packing.Builder();
    for (int m = 0; m < machines; m++) {
      packing.add(kind[m], Arrays.copyOf(jobs[m], fill[m]));
    }
    return packing.build();
  }
}
