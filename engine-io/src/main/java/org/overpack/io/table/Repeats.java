package org.overpack.io.table;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.overpack.api.Instance;
import org.overpack.api.Job;
import org.overpack.io.input.Source;

/** Makes one job of the rows that share a name, since a shard runs a test by its name. */
final class Repeats {
  private final List<Job> ofRows;
  private final int[] positions;
  private final List<Job> jobs = new ArrayList<>();
  private final Map<String, Integer> byName = new HashMap<>();
  private final Set<String> added = new LinkedHashSet<>();
  private final Set<String> separate = new LinkedHashSet<>();
  private int seen;

  /** The repeats among jobs that were made one of each row. */
  Repeats(List<Job> ofRows) {
    this.ofRows = ofRows;
    positions = new int[ofRows.size()];
  }

  /** Takes the name in the next row. */
  void see(String name) {
    Job job = ofRows.get(seen);
    Integer first = name.isEmpty() ? null : byName.putIfAbsent(name, jobs.size());
    if (first != null && canAdd(jobs.get(first), job)) {
      jobs.set(first, sum(jobs.get(first), job));
      added.add(name);
      positions[seen++] = first;
      return;
    }
    if (first != null) {
      separate.add(name);
    }
    positions[seen++] = jobs.size();
    jobs.add(job);
  }

  /** Whether one job can stand for both with no count or rule lost. */
  private static boolean canAdd(Job first, Job later) {
    return isPlain(first)
        && isPlain(later)
        && (first.together().isEmpty()
            || later.together().isEmpty()
            || first.together().equals(later.together()));
  }

  private static boolean isPlain(Job job) {
    return job.count() == 1
        && job.only().isEmpty()
        && job.on().isEmpty()
        && job.skipCost().isEmpty()
        && job.uses().isEmpty();
  }

  private static Job sum(Job first, Job later) {
    Job sum = Job.of(first.size().add(later.size())).withId(first.id());
    sum = first.together().or(later::together).map(sum::withTogether).orElse(sum);
    String[] apart =
        Stream.concat(first.apart().stream(), later.apart().stream())
            .distinct()
            .toArray(String[]::new);
    return apart.length == 0 ? sum : sum.withApart(apart);
  }

  boolean any() {
    return !added.isEmpty();
  }

  /** The position of a row's job. */
  int position(int row) {
    return positions[row];
  }

  /** The jobs on the machines of {@code model}. */
  Instance instance(Instance model) {
    Instance.Builder builder = Instance.builder();
    model.machines().forEach(builder::addMachine);
    jobs.forEach(builder::addJob);
    return builder.build();
  }

  void note(Source source) {
    if (any()) {
      source.note(
          "the sizes of rows with the same name are added: "
              + Header.listedNames(List.copyOf(added)));
    }
    if (!separate.isEmpty()) {
      source.note(
          "repeated names with counts or rules of their own are told apart by their rows: "
              + Header.listedNames(List.copyOf(separate)));
    }
  }
}
