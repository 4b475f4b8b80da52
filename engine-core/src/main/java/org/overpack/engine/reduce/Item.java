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
import org.overpack.engine.rules.Bill;
import org.overpack.engine.rules.PlacementRule;

/**
 * What the solver places as one job: an entry of the instance, a single copy whose sizes are drawn,
 * or a whole {@code together} group.
 *
 * @param members the jobs of one item
 * @param count how many equal items this is
 */
public record Item(List<Placement> members, int count) {
  /** The items of some jobs, in an order that theirs does not decide. */
  static List<Item> of(List<Job> jobs) {
    List<Item> items = new ArrayList<>();
    Map<String, List<Placement>> groups = new LinkedHashMap<>();
    for (Job job :
        jobs.stream().sorted(Comparator.comparing(Job::id, BareJobs.ID_ORDER)).toList()) {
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

  /** The sum of its jobs' bills. */
  Bill bill(Function<Job, Bill> ofCopy) {
    if (members.size() == 1 && members.get(0).count() == 1) {
      return ofCopy.apply(members.get(0).job());
    }
    Bill sum = new Bill();
    members.forEach(member -> sum.add(ofCopy.apply(member.job()), member.count()));
    return sum;
  }

  /** The sum of its jobs' {@code size}. */
  BigDecimal size() {
    return members.stream()
        .map(member -> Totals.times(member.job().size(), member.count()))
        .reduce(BigDecimal.ZERO, BigDecimal::add);
  }

  /** The sum of its jobs' sizes in each scenario; without scenarios, its one size. */
  List<BigDecimal> scenarios(Instance instance) {
    Placement first = members.get(0);
    if (instance.scenarios() == 0) {
      return List.of(size());
    }
    if (members.size() == 1 && first.count() == 1) {
      return instance.sizes(first.job(), first.copy().orElse(0));
    }
    BigDecimal[] sums = new BigDecimal[instance.scenarios()];
    Arrays.fill(sums, BigDecimal.ZERO);
    for (Placement member : members) {
      List<BigDecimal> sizes = instance.sizes(member.job(), member.copy().orElse(0));
      Arrays.setAll(sums, s -> sums[s].add(Totals.times(sizes.get(s), member.count())));
    }
    return Arrays.asList(sums);
  }

  /** The placements of so many equal items. */
  List<Placement> placements(int copies) {
    return copies == 1 ? members : List.of(Placement.of(members.get(0).job(), copies));
  }

  Stream<Job> jobs() {
    return members.stream().map(Placement::job);
  }

  /** The names of the setups that it needs. */
  List<String> needs() {
    return jobs().flatMap(job -> job.needs().stream()).distinct().toList();
  }

  boolean maySkip() {
    return jobs().allMatch(job -> job.skipCost().isPresent() && !PlacementRule.PINNED.isOn(job));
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
