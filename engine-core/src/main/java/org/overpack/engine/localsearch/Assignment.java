package org.overpack.engine.localsearch;

import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.Collections;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.overpack.engine.problem.Kind;
import org.overpack.engine.problem.Load;
import org.overpack.engine.problem.Packing;
import org.overpack.engine.problem.Problem;

/**
 * The machines that a local search rearranges. Without rules, a load may pass its limit, at a steep
 * price, so that a search can shut a machine first and make room afterwards.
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

  /** The place in these arrays of the skipped jobs, or -1. */
  final int skipped;

  private final Problem problem;

  /** With rules, what knows them for each machine, and what the machine costs. */
  private final Load[] loads;

  private final long[] costs;
  private final double penalty;
  private double cost;
  private int violations;
  private int moves;
  private final int[] movesOn;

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
    boolean skips =
        problem.hasRules()
            && IntStream.range(0, problem.classes())
                .anyMatch(k -> problem.job(k).skipCost() < Problem.INFINITE);
    machines = packing.machines() + Arrays.stream(spares).sum() + (skips ? 1 : 0);
    skipped = skips ? machines - 1 : -1;
    loads = new Load[problem.hasRules() ? machines : 0];
    costs = new long[loads.length];
    movesOn = new int[loads.length];
    kind = new int[machines];
    jobs = new int[machines][];
    fill = new int[machines];
    load = new long[machines];
    late = new MachineSet(machines);
    idle = new MachineSet(machines);
    pastLimit = new MachineSet(machines);
    int spareKind = 0;
    for (int m = 0; m < machines; m++) {
      int[] held =
          m < packing.machines() ? packing.jobs(m) : m == skipped ? packing.skipped() : new int[0];
      while (m >= packing.machines() && m != skipped && spares[spareKind]-- == 0) {
        spareKind++;
      }
      kind[m] =
          m < packing.machines() ? packing.kind(m) : m == skipped ? Packing.SKIPPED : spareKind;
      jobs[m] = Arrays.copyOf(held, held.length + 2);
      fill[m] = held.length;
      if (problem.hasRules()) {
        loads[m] = Objects.requireNonNull(problem.loaded(kind[m], held));
      }
      setLoad(m, problem.load(held));
    }
  }

  Kind type(int machine) {
    return machine == skipped ? Load.SKIPPING : problem.kind(kind[machine]);
  }

  /** A machine's jobs as a load. With rules it is kept, and must be changed along with the jobs. */
  Load rules(int machine) {
    return problem.hasRules()
        ? loads[machine]
        : Objects.requireNonNull(
            problem.loaded(kind[machine], Arrays.copyOf(jobs[machine], fill[machine])));
  }

  /** The moves of all machines. */
  int moves() {
    return moves;
  }

  /** Lets two machines trade all their jobs if that keeps the rules and costs less. */
  boolean trade(int a, int b) {
    Load first = problem.loaded(kind[a], Arrays.copyOf(jobs[b], fill[b]));
    Load second = problem.loaded(kind[b], Arrays.copyOf(jobs[a], fill[a]));
    if (first == null
        || second == null
        || first.cost() + second.cost() >= costs[a] + costs[b]
        || first.moves() + second.moves() - movesOn[a] - movesOn[b] > problem.maxMoves() - moves) {
      return false;
    }
    loads[a] = first;
    loads[b] = second;
    Collections.swap(Arrays.asList(jobs), a, b);
    Collections.swap(Ints.asList(fill), a, b);
    return true;
  }

  /**
   * Copies as many random jobs of two machines as fit in {@code moved}, and returns how many are
   * the first's.
   */
  int pick(int a, int b, int[] moved, SplittableRandom random) {
    int fromB = Math.min(fill[b], Math.max(moved.length / 2, moved.length - fill[a]));
    int fromA = Math.min(fill[a], moved.length - fromB);
    pick(a, fromA, moved, 0, random);
    pick(b, fromB, moved, fromA, random);
    return fromA;
  }

  /** The jobs go to the end of the machine's list. */
  private void pick(int machine, int count, int[] moved, int offset, SplittableRandom random) {
    int[] held = jobs[machine];
    for (int j = 0; j < count; j++) {
      int last = fill[machine] - 1 - j;
      int at = count == fill[machine] ? last : MachineSet.below(last + 1, random.nextInt());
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
    if (loads.length > 0) {
      long now = loads[machine].cost();
      cost += (double) (now - costs[machine]);
      costs[machine] = now;
      moves += loads[machine].moves() - movesOn[machine];
      movesOn[machine] = loads[machine].moves();
    } else {
      cost += cost(type, newLoad) - cost(type, load[machine]);
    }
    violations += (newLoad > type.limit() ? 1 : 0) - (load[machine] > type.limit() ? 1 : 0);
    load[machine] = newLoad;
    late.set(machine, newLoad > type.capacity() || machine == skipped);
    idle.set(
        machine,
        machine != skipped && newLoad < type.capacity() && (newLoad > 0 || type.fixed() == 0));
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
      if (m == skipped) {
        Arrays.stream(jobs[m], 0, fill[m]).forEach(packing::skip);
      } else {
        packing.add(kind[m], Arrays.copyOf(jobs[m], fill[m]));
      }
    }
    return packing.build();
  }
}
