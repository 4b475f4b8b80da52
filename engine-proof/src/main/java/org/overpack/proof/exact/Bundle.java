package org.overpack.proof.exact;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.overpack.api.Instance;
import org.overpack.api.Job;
import org.overpack.api.Placement;

/**
 * What a plan places as one: a copy of a job, or a whole {@code together} group.
 *
 * @param members the jobs in one bundle
 * @param count how many equal bundles the instance has
 */
public record Bundle(List<Placement> members, long count) {
  /** The bundles of an instance. Copies whose sizes are drawn differ, so each is named. */
  public static List<Bundle> of(Instance instance) {
    List<Bundle> bundles = new ArrayList<>();
    Map<String, List<Placement>> groups = new HashMap<>();
    for (Job job : instance.jobs()) {
      boolean drawn = job.count() > 1 && (job.sd().isPresent() || !job.history().isEmpty());
      long equal = drawn ? 1 : job.count();
      for (long copy = 0; copy < job.count(); copy += equal) {
        String label = job.together().orElse(null);
        Placement member =
            drawn ? Placement.ofCopy(job, copy) : Placement.of(job, label == null ? 1 : equal);
        if (label == null) {
          bundles.add(new Bundle(List.of(member), equal));
          continue;
        }
        List<Placement> group = groups.computeIfAbsent(label, unseen -> new ArrayList<>());
        if (group.isEmpty()) {
          bundles.add(new Bundle(group, 1));
        }
        group.add(member);
      }
    }
    return bundles;
  }

  /** The sum of an amount over the jobs of one bundle. */
  public Rational sum(Function<Job, Rational> amount) {
    Rational sum = Rational.ZERO;
    for (Placement member : members) {
      sum = sum.plus(amount.apply(member.job()).times(member.count()));
    }
    return sum;
  }

  /** How many jobs it has, copies counted. */
  public Rational jobCount() {
    return sum(job -> Rational.ONE);
  }

  /** What it uses of a resource. */
  public Rational use(String resource) {
    return sum(job -> Rational.of(job.uses().getOrDefault(resource, BigDecimal.ZERO)));
  }

  /** Its {@code apart} labels. */
  public List<String> labels() {
    return jobs().flatMap(job -> job.apart().stream()).distinct().toList();
  }

  /** The names of the setups that it needs. */
  public List<String> needs() {
    return jobs().flatMap(job -> job.needs().stream()).distinct().toList();
  }

  /** Whether two of its own jobs must be apart, so that no machine can hold it. */
  public boolean conflictsWithItself() {
    return members.stream()
            .mapToLong(member -> member.count() * member.job().apart().stream().distinct().count())
            .sum()
        > labels().size();
  }

  /** Whether a plan may leave it out. */
  public boolean maySkip() {
    return jobs()
        .allMatch(job -> job.skipCost().isPresent() && !(job.isPinned() && job.on().isPresent()));
  }

  /** What leaving it out costs, with the moves that this makes. */
  public Rational skipCost() {
    return sum(
        job ->
            Rational.of(job.skipCost().orElseThrow())
                .plus(job.on().isPresent() ? Rational.of(job.moveCost()) : Rational.ZERO));
  }

  /** How many moves leaving it out makes. */
  public Rational skipMoves() {
    return sum(job -> job.on().isPresent() ? Rational.ONE : Rational.ZERO);
  }

  /** The placements of so many of these bundles. */
  public Stream<Placement> placements(long bundles) {
    return members.stream()
        .map(each -> bundles == 1 ? each : Placement.of(each.job(), each.count() * bundles));
  }

  Stream<Job> jobs() {
    return members.stream().map(Placement::job);
  }
}
