package org.overpack.engine.reduce;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.overpack.api.Instance;
import org.overpack.api.Job;
import org.overpack.api.Placement;

/**
 * What the solver places as one job, in exact numbers: an entry of the instance, a single copy
 * whose sizes are drawn, or a whole {@code together} group. Each job brings one changeover, and
 * each machine has room for one more.
 *
 * @param members the jobs of one item
 * @param count how many equal items this is
 */
record Item(List<Placement> members, int count) {
  /** The items of an instance, in an order that its own does not decide. */
  static List<Item> of(Totals totals) {
    List<Item> items = new ArrayList<>();
    Map<String, List<Placement>> groups = new LinkedHashMap<>();
    for (Job job :
        totals.jobs().stream()
            .sorted(Comparator.comparing(Job::id, JobClasses.ID_ORDER))
            .toList()) {
      boolean drawn = (job.sd().isPresent() || !job.history().isEmpty()) && job.count() > 1;
      List<Placement> copies =
          drawn
              ? LongStream.range(0, job.count())
                  .mapToObj(copy -> Placement.ofCopy(job, copy))
                  .toList()
              : List.of(Placement.of(job, job.count()));
      if (job.together().isPresent()) {
        groups.computeIfAbsent(job.together().get(), label -> new ArrayList<>()).addAll(copies);
      } else if (drawn) {
        copies.forEach(copy -> items.add(new Item(List.of(copy), 1)));
      } else {
        items.add(new Item(List.of(Placement.of(job, 1)), (int) job.count()));
      }
    }
    groups.values().forEach(members -> items.add(new Item(members, 1)));
    return items;
  }

  /** The sum of an amount over the jobs of one item. */
  BigDecimal total(Function<Job, BigDecimal> amount) {
    BigDecimal sum = BigDecimal.ZERO;
    for (Placement member : members) {
      sum = sum.add(Totals.times(amount.apply(member.job()), member.count()));
    }
    return sum;
  }

  BigDecimal size(Instance instance) {
    return total(job -> job.size().add(instance.changeover()));
  }

  List<BigDecimal> scenarios(Instance instance) {
    Placement first = members.get(0);
    if (members.size() == 1 && first.count() == 1 && instance.changeover().signum() == 0) {
      return instance.sizes(first.job(), first.copy().orElse(0));
    }
    BigDecimal[] sums = new BigDecimal[instance.scenarios()];
    Arrays.fill(sums, total(job -> instance.changeover()));
    for (Placement member : members) {
      List<BigDecimal> sizes = instance.sizes(member.job(), member.copy().orElse(0));
      Arrays.setAll(sums, s -> sums[s].add(Totals.times(sizes.get(s), member.count())));
    }
    return Arrays.asList(sums);
  }

  Stream<Job> jobs() {
    return members.stream().map(Placement::job);
  }

  boolean maySkip() {
    return jobs()
        .allMatch(job -> job.skipCost().isPresent() && !(job.isPinned() && job.on().isPresent()));
  }

  /** A label that two of its own jobs share, so that it fits no machine. */
  Optional<String> splitLabel() {
    Set<String> seen = new HashSet<>();
    return members.stream()
        .flatMap(
            member ->
                member.job().apart().stream()
                    .filter(label -> !seen.add(label) || member.count() > 1))
        .findFirst();
  }

  /** How a message names it. */
  String name() {
    Job first = members.get(0).job();
    return first
        .together()
        .map(label -> "the together group \"" + label + "\"")
        .orElse("job \"" + first.id() + "\"");
  }
}
