package org.overpack.proof.certificate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.overpack.api.Placement;

/**
 * The plans that a node of the tree must rule out: those that keep the branches above it.
 *
 * @param counts the branches on a number of machines, from the root down
 * @param listed below a listing, the only fillings that those plans can have
 */
record Case(
    List<JobClass> classes, List<MachineTally> counts, @Nullable List<Filling> listed, int depth) {
  /**
   * At least (sign 1) or at most (sign -1) so many machines hold a job and are of some kinds, or
   * have a setup. It has one of the two: the setup is -1, or there are no kinds.
   */
  record MachineTally(BitSet kinds, int setup, int sign, long machines) {}

  boolean conflict(int a, int b) {
    return classes.get(Math.max(a, b)).conflicts().get(Math.min(a, b));
  }

  /** The instance's jobs in one job of each of these classes. */
  List<Placement> members(int[] jobs) {
    return Arrays.stream(jobs)
        .mapToObj(classes::get)
        .flatMap(job -> job.members().stream())
        .toList();
  }

  Case with(MachineTally count) {
    return new Case(
        classes, Stream.concat(counts.stream(), Stream.of(count)).toList(), listed, depth + 1);
  }

  Case withOnly(List<Filling> fillings) {
    return new Case(classes, counts, fillings, depth + 1);
  }

  /** No machine holds a job of each of two classes. */
  Case apart(int a, int b) {
    JobClass later = classes.get(Math.max(a, b));
    BitSet conflicts = (BitSet) later.conflicts().clone();
    conflicts.set(Math.min(a, b));
    return with(Math.max(a, b), later.with(later.count(), conflicts));
  }

  /** Every job of a class is restricted in this way. */
  Case with(int jobClass, JobClass restricted) {
    List<JobClass> changed = new ArrayList<>(classes);
    changed.set(jobClass, restricted);
    return child(changed, new int[] {jobClass});
  }

  /** One job is taken from each of these classes, and they become the one job of a new class. */
  Case withNewClass(JobClass made, int... parts) {
    List<JobClass> changed = new ArrayList<>(classes);
    BitSet conflicts = new BitSet();
    for (int part : parts) {
      JobClass rest = changed.get(part);
      Rejection.unless(rest.count() > 0, "class " + part + " has no job left to branch on");
      changed.set(part, rest.with(rest.count() - 1, rest.conflicts()));
      IntStream.range(0, classes.size()).filter(c -> conflict(part, c)).forEach(conflicts::set);
    }
    boolean impossible = parts.length == 2 && conflict(parts[0], parts[1]);
    changed.add(made.onlyOn(place -> !impossible).with(1, conflicts));
    return child(changed, parts);
  }

  /** A listed filling that holds the parts of a new class also stands for one with that class. */
  private Case child(List<JobClass> changed, int[] parts) {
    List<Filling> kept = new ArrayList<>();
    Case child = new Case(changed, counts, listed == null ? null : kept, depth + 1);
    for (Filling filling : listed == null ? List.<Filling>of() : listed) {
      int[] rest = filling.jobs();
      for (int part : parts) {
        rest = without(rest, part);
      }
      if (rest.length == filling.jobs().length || child.allows(filling)) {
        kept.add(filling);
      }
      if (changed.size() > classes.size() && rest.length + parts.length == filling.jobs().length) {
        int[] jobs = Arrays.copyOf(rest, rest.length + 1);
        jobs[rest.length] = classes.size();
        Stream.of(filling.withJobs(jobs)).filter(child::allows).forEach(kept::add);
      }
    }
    return child;
  }

  private static int[] without(int[] jobs, int jobClass) {
    for (int j = 0; j < jobs.length; j++) {
      if (jobs[j] == jobClass) {
        int[] rest = Arrays.copyOf(jobs, jobs.length - 1);
        System.arraycopy(jobs, j + 1, rest, j, rest.length - j);
        return rest;
      }
    }
    return jobs;
  }

  /** Whether a filling that keeps the limits also keeps the counts, conflicts and branches. */
  boolean allows(Filling filling) {
    int[] jobs = filling.jobs();
    for (int j = 0; j < jobs.length; j++) {
      JobClass job = classes.get(jobs[j]);
      int copies = 1;
      for (int earlier = 0; earlier < j; earlier++) {
        copies += jobs[earlier] == jobs[j] ? 1 : 0;
        if (conflict(jobs[earlier], jobs[j])) {
          return false;
        }
      }
      boolean timely = filling.overtime() > 0 ? job.mayBeLate() : job.mayBePunctual();
      if (!timely || copies > job.count() || job.amounts()[filling.kind()] == null) {
        return false;
      }
    }
    return true;
  }
}
