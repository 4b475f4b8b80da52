package org.overpack.io.table.rule;

import java.math.BigDecimal;
import java.util.List;
import org.overpack.api.Job;
import org.overpack.io.input.Flag;
import org.overpack.io.table.grid.Row;

/**
 * --spread: of a job's n copies, each of the z zones that it may go in gets n / z, rounded down or
 * up. A limit can only say "at most", so "at least k here" becomes "at most n - k elsewhere".
 */
final class Spreading implements JobRule {
  private final WeekRules rules;
  private final Grouping zones;
  private final Eligibility eligibility;

  Spreading(WeekRules rules, String column, Eligibility eligibility) {
    this.rules = rules;
    this.eligibility = eligibility;
    zones = rules.grouping(Flag.SPREAD, column).complete(Flag.SPREAD, rules.slots());
    rules.tag(zones);
  }

  @Override
  public Job apply(Job job, Row row) {
    List<String> open =
        job.count() < 2
            ? List.of()
            : eligibility
                .slotsOf(row)
                .filter(slot -> rules.slots().get(slot).machine().count().orElse(1) > 0)
                .mapToObj(zones::tag)
                .distinct()
                .toList();
    if (open.size() < 2) {
      return job;
    }
    String resource = "copies of " + (job.id().isEmpty() ? "row " + row.number() : job.id());
    long least = job.count() / open.size();
    long most = least + Long.signum(job.count() % open.size());
    for (String zone : open) {
      rules.limit(zone, resource, BigDecimal.valueOf(most));
      if (most * (open.size() - 1) > job.count() - least) {
        rules.limit(
            rules.tag("not " + zone, slot -> !zones.tag(slot).equals(zone)),
            resource,
            BigDecimal.valueOf(job.count() - least));
      }
    }
    return job.uses().containsKey(resource) ? job : job.withUse(resource, BigDecimal.ONE);
  }
}
