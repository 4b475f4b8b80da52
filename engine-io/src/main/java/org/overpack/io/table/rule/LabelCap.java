package org.overpack.io.table.rule;

import static org.overpack.io.text.Words.quoted;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.overpack.api.Job;
import org.overpack.io.input.Flag;
import org.overpack.io.input.Settings;
import org.overpack.io.table.column.LabelColumn;
import org.overpack.io.table.column.SizeColumn;
import org.overpack.io.table.grid.Row;

/**
 * --max-load and --max-machines, as in "480 per Surgeon per Date": what the jobs of one label may
 * use among the machines of one group. A load is a resource that each job uses by its size.
 * Machines are counted by a setup that uses 1.
 */
final class LabelCap implements JobRule {
  private final WeekRules rules;
  private final boolean ofLoad;
  private final RowAmount most;
  private final LabelColumn labels;
  private final Set<String> groups;
  private final Map<String, BigDecimal> caps = new HashMap<>();

  LabelCap(WeekRules rules, SizeColumn sizes, Flag flag, String typed) {
    String[] parts = typed.strip().split("(?i)\\s+per\\s+", -1);
    ofLoad = flag == Flag.MAX_LOAD;
    if (parts.length < 2 || parts.length > 3) {
      throw Settings.fault(
          flag,
          "must be an amount per column of the jobs and perhaps per column of the machines, as in '"
              + (ofLoad ? 480 : 1)
              + " per Surgeon per Date', but is "
              + quoted(typed));
    }
    this.rules = rules;
    most =
        ofLoad
            ? RowAmount.size(rules.jobs(), sizes, flag, parts[0], "maxLoad")
            : RowAmount.number(rules.jobs(), flag, parts[0], "maxMachines");
    labels = rules.labels(flag, parts[1], "group");
    groups =
        parts.length == 2
            ? Set.of(rules.tagAll())
            : rules.tag(rules.grouping(flag, parts[2]).complete(flag, rules.slots()));
  }

  @Override
  public Job apply(Job job, Row row) {
    Job capped = job;
    for (String label : labels.labels(row)) {
      String resource =
          (ofLoad ? "load of " : "machines of ")
              + rules.jobs().header().name(labels.column().index())
              + " "
              + label;
      BigDecimal cap = most.of(row);
      if (cap != null && !caps.containsKey(label)) {
        groups.forEach(group -> rules.limit(group, resource, cap));
      }
      Setups.settle(rules.jobs(), row, caps, label, cap, "cap");
      if (!ofLoad) {
        String setup = rules.setups().name(labels, label);
        capped = rules.setups().need(capped, setup);
        rules.setups().count(setup, resource);
      } else if (!capped.uses().containsKey(resource)) {
        capped = capped.withUse(resource, job.size());
      }
    }
    return capped;
  }
}
