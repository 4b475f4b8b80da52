package org.overpack.engine.scheme;

import com.google.common.math.LongMath;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.overpack.engine.model.Configuration;
import org.overpack.engine.model.Pick;
import org.overpack.engine.problem.Kind;
import org.overpack.engine.problem.Packing;
import org.overpack.engine.problem.Problem;

/**
 * Turns the groups' configurations into a packing of the real jobs, which costs at most (1 + ρ)
 * times the path, plus β·LB0.
 */
final class Rebuild {
  private final Problem problem;
  private final SizeClasses classes;
  private final long leastRate;
  private final JobPile pile;
  private final Packing.Builder packing = new Packing.Builder();
  private final int[] firstMachine;
  private final long[] load;

  private Rebuild(Problem problem, SizeClasses classes, int[] kept) {
    this.problem = problem;
    this.classes = classes;
    leastRate = problem.kind(problem.sink()).rate();
    pile = new JobPile(problem);
    firstMachine = new int[problem.kindCount()];
    int machines = 0;
    for (int kind : kept) {
      firstMachine[kind] = machines;
      for (int copy = 0; copy < problem.kind(kind).count(); copy++) {
        machines = packing.open(kind) + 1;
      }
    }
    load = new long[machines];
  }

  /** Fills configurations, pours sand by increasing threshold, and gives the rest to the sink. */
  static Packing of(
      Problem problem,
      SizeClasses classes,
      int[] kept,
      long[] thresholds,
      List<Group> groups,
      List<List<Pick>> picks) {
    Rebuild rebuild = new Rebuild(problem, classes, kept);
    for (int g = 0; g < groups.size(); g++) {
      rebuild.fill(groups.get(g), picks.get(g));
    }
    Arrays.stream(kept)
        .boxed()
        .sorted(Comparator.comparingLong(t -> thresholds[t]))
        .forEach(kind -> rebuild.machines(kind).forEach(m -> rebuild.pour(m, thresholds[kind])));
    rebuild.packing.placeRest(problem.sink(), rebuild.pile.left());
    return rebuild.packing.build();
  }

  private IntStream machines(int kind) {
    return IntStream.range(firstMachine[kind], firstMachine[kind] + problem.kind(kind).count());
  }

  private void fill(Group group, List<Pick> picks) {
    int[][] machines =
        Arrays.stream(group.members())
            .map(members -> Arrays.stream(members).flatMap(this::machines).toArray())
            .toArray(int[][]::new);
    int[] used = new int[machines.length];
    for (Pick pick : picks) {
      Configuration configuration = pick.configuration();
      for (int copy = 0; copy < pick.machines(); copy++) {
        int machine = machines[configuration.kind()][used[configuration.kind()]++];
        for (int entry = 0; entry < configuration.length(); entry++) {
          int sizeClass = group.firstClass() + configuration.sizeClass(entry);
          for (int slot = 0; slot < configuration.copies(entry); slot++) {
            int job = pile.firstFrom(classes.firstMember(sizeClass));
            if (job < classes.firstMember(sizeClass + 1) && isWorthPlacing(machine, job)) {
              place(machine, job);
            }
          }
        }
      }
    }
  }

  /** Adds sand while it fits, and the first job that does not if its overtime is worth its room. */
  private void pour(int machine, long threshold) {
    Kind kind = problem.kind(packing.kind(machine));
    while (load[machine] < kind.capacity()) {
      int job = pile.largestWithin(threshold);
      if (job < 0) {
        return;
      }
      long room = kind.room(load[machine]);
      long overtime = Math.max(0, problem.size(job) - room);
      if (LongMath.saturatedMultiply(kind.rate(), overtime) > leastRate * room
          || !isWorthPlacing(machine, job)) {
        return;
      }
      place(machine, job);
    }
  }

  /** Whether a job costs no more here than in the sink. */
  private boolean isWorthPlacing(int machine, int job) {
    Kind kind = problem.kind(packing.kind(machine));
    long after = load[machine] + problem.size(job);
    return after <= kind.limit()
        && kind.cost(after) - kind.cost(load[machine]) <= leastRate * problem.size(job);
  }

  private void place(int machine, int job) {
    packing.place(machine, job);
    load[machine] += problem.size(job);
    pile.take(job);
  }
}
