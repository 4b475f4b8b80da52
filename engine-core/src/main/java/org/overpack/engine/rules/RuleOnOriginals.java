package org.overpack.engine.rules;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import org.overpack.api.Instance;
import org.overpack.api.Job;
import org.overpack.api.Machine;
import org.overpack.api.MachineRule;
import org.overpack.api.Placement;

/**
 * A caller's rule in a copy of an instance that lacks some fields. The rule is shown the jobs and
 * machines of the original, since it may read any of their fields.
 */
record RuleOnOriginals(MachineRule rule, Instance original) implements MachineRule {
  @Override
  public Optional<BigDecimal> cost(Machine machine, List<Placement> jobs) {
    return rule.cost(
        original.machine(machine.id()).orElseThrow(), jobs.stream().map(this::original).toList());
  }

  private Placement original(Placement placement) {
    Job job = original.job(placement.job().id()).orElseThrow();
    return placement.copy().isPresent()
        ? Placement.ofCopy(job, placement.copy().getAsLong())
        : Placement.of(job, placement.count());
  }

  @Override
  public String name() {
    return rule.name();
  }
}
