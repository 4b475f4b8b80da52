package org.overpack.engine.rules;

import java.math.BigDecimal;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.overpack.api.Job;
import org.overpack.api.Machine;
import org.overpack.api.Setup;

/**
 * What jobs, a setup or an open machine bring to a site, in exact numbers. The rules fill it in.
 */
public final class Bill {
  private final Map<Limit, BigDecimal> uses = new HashMap<>(4);
  private BigDecimal size = BigDecimal.ZERO;
  private BigDecimal cost = BigDecimal.ZERO;

  /** The bill for one copy of a job at a site. */
  public static Bill of(Job job, Site site, List<Rule> rules) {
    Bill bill = new Bill();
    bill.addSize(job.size());
    rules.forEach(rule -> rule.bill(job, site, bill));
    return bill;
  }

  /** The bill for leaving one copy of a job out. */
  public static Bill ofSkipping(Job job, List<Rule> rules) {
    Bill bill = new Bill();
    rules.forEach(rule -> rule.billSkipping(job, bill));
    return bill;
  }

  /** The bill for a setup at a site. It takes as long at any speed. */
  public static Bill ofSetup(Setup setup, Site site) {
    Bill bill = new Bill();
    bill.addSize(setup.size().multiply(site.speed()));
    bill.addCost(setup.cost());
    setup.uses().forEach((name, amount) -> bill.use(new Limit(LimitRule.LIMITS, "", name), amount));
    LimitRule.billShares(setup.uses(), site, bill);
    return bill;
  }

  /** The bill for opening a machine, apart from its tariff. */
  public static Bill ofOpening(Machine machine, Site site) {
    Bill bill = new Bill();
    LimitRule.billShares(machine.uses(), site, bill);
    return bill;
  }

  /** Adds another bill so many times, and returns this one. */
  public Bill add(Bill other, long times) {
    BigDecimal factor = BigDecimal.valueOf(times);
    addSize(other.size.multiply(factor));
    addCost(other.cost.multiply(factor));
    other.uses.forEach((limit, amount) -> use(limit, amount.multiply(factor)));
    return this;
  }

  void addSize(BigDecimal more) {
    size = size.add(more);
  }

  void addCost(BigDecimal more) {
    cost = cost.add(more);
  }

  void use(Limit limit, BigDecimal amount) {
    if (amount.signum() > 0) {
      uses.merge(limit, amount, BigDecimal::add);
    }
  }

  /** What it adds to the load, by the jobs' {@code size} and not by their scenarios. */
  public BigDecimal size() {
    return size;
  }

  /** What it costs. */
  public BigDecimal cost() {
    return cost;
  }

  /** What it uses of a limit. */
  public BigDecimal of(Limit limit) {
    return limit.equals(Limit.LOAD) ? size : uses.getOrDefault(limit, BigDecimal.ZERO);
  }

  /** What it uses of every limit but the load. */
  public Map<Limit, BigDecimal> uses() {
    return Collections.unmodifiableMap(uses);
  }
}
