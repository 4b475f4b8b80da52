package org.overpack.engine.rules;

import java.math.BigDecimal;
import java.util.Collection;
import java.util.stream.Stream;
import org.overpack.api.Instance;
import org.overpack.api.Job;
import org.overpack.api.MachineRule;

/** The rules that add to the cost. */
public enum CostRule implements Rule {
  /** A job may be left out at a price. */
  SKIP_COST("skipCost") {
    @Override
    public boolean isOn(Job job) {
      return job.skipCost().isPresent();
    }

    @Override
    public Job copy(Job from, Job to) {
      return to.withSkipCost(from.skipCost().orElseThrow());
    }

    @Override
    public void billSkipping(Job job, Bill bill) {
      job.skipCost().ifPresent(bill::addCost);
    }
  },

  /** A job that is anywhere but on its present machine has made a move, and pays for it. */
  ON("on") {
    @Override
    public boolean isOn(Job job) {
      return job.on().isPresent();
    }

    @Override
    public Job copy(Job from, Job to) {
      return to.withOn(from.on().orElseThrow()).withMoveCost(from.moveCost());
    }

    @Override
    public void bill(Job job, Site site, Bill bill) {
      if (!site.isHomeOf(job)) {
        billSkipping(job, bill);
      }
    }

    @Override
    public void billSkipping(Job job, Bill bill) {
      if (isOn(job) && !job.isPinned()) {
        bill.addCost(job.moveCost());
        bill.use(Limit.MOVES, BigDecimal.ONE);
      }
    }
  },

  /** A job's price on some machines. */
  COSTS("costs") {
    @Override
    public boolean isOn(Job job) {
      return !job.costs().isEmpty();
    }

    @Override
    public Job copy(Job from, Job to) {
      return Rules.withAll(to, from.costs(), Job::withCostOn);
    }

    @Override
    public Collection<String> singlesOut(Job job, Instance instance) {
      return job.costs().keySet();
    }

    @Override
    public void bill(Job job, Site site, Bill bill) {
      site.labels()
          .forEach(label -> bill.addCost(job.costs().getOrDefault(label, BigDecimal.ZERO)));
    }
  },

  /** The caller's own rules, which become the cost of a whole set of jobs. */
  OWN("a rule of your own") {
    @Override
    public boolean isIn(Instance instance, boolean onSomeJob) {
      return !instance.rules().isEmpty();
    }

    @Override
    public boolean restricts() {
      return true;
    }

    @Override
    public Stream<String> labels(Instance instance) {
      return instance.rules().stream().map(MachineRule::name);
    }

    @Override
    public void copy(Instance from, Instance.Builder to) {
      from.rules().forEach(rule -> to.addRule(new RuleOnOriginals(rule, from)));
    }
  };

  private final String field;

  CostRule(String field) {
    this.field = field;
  }

  @Override
  public String field() {
    return field;
  }

  @Override
  public boolean restricts() {
    return false;
  }
}
