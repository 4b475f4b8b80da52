package org.overpack.engine.rules;

import java.math.BigDecimal;
import java.util.Collection;
import java.util.Comparator;
import java.util.Objects;
import java.util.stream.Stream;
import org.overpack.api.Instance;
import org.overpack.api.Job;
import org.overpack.api.Machine;

/**
 * The rules that change a machine's load. Loads are counted in work, which is time multiplied by
 * the machine's speed. A job's size is then the same at every speed, and no number needs a
 * fraction.
 */
public enum SizeRule implements Rule {
  /** Every job brings one changeover, and {@link Site#capacity} has room for one more. */
  CHANGEOVER("changeover") {
    @Override
    public boolean isIn(Instance instance, boolean onSomeJob) {
      return instance.changeover().signum() > 0;
    }

    @Override
    public void copy(Instance from, Instance.Builder to) {
      to.changeover(from.changeover());
    }

    @Override
    public void bill(Job job, Site site, Bill bill) {
      bill.addSize(site.instance().changeover().multiply(site.speed()));
    }
  },

  /** It multiplies the capacity and divides the rate. */
  SPEED("speed") {
    @Override
    public boolean isIn(Instance instance, boolean onSomeJob) {
      return instance.machines().stream()
          .anyMatch(machine -> machine.speed().compareTo(BigDecimal.ONE) != 0);
    }

    @Override
    public boolean restricts() {
      return false;
    }

    @Override
    public Machine copy(Machine from, Machine to) {
      return to.withSpeed(from.speed());
    }
  },

  /** A job's time on some machines, in place of its size. */
  SIZES("sizes") {
    @Override
    public boolean isOn(Job job) {
      return !job.sizes().isEmpty();
    }

    @Override
    public boolean restricts() {
      return false;
    }

    @Override
    public Job copy(Job from, Job to) {
      return Rules.withAll(to, from.sizes(), Job::withSizeOn);
    }

    @Override
    public Collection<String> singlesOut(Job job, Instance instance) {
      return job.sizes().keySet();
    }

    @Override
    public void bill(Job job, Site site, Bill bill) {
      site.id()
          .map(job.sizes()::get)
          .or(
              () ->
                  site.labels().stream()
                      .map(job.sizes()::get)
                      .filter(Objects::nonNull)
                      .max(Comparator.naturalOrder()))
          .ifPresent(time -> bill.addSize(time.multiply(site.speed()).subtract(job.size())));
    }
  },

  /** Each setup that a job needs has charges of its own; see {@link Bill#ofSetup}. */
  SETUPS("setups") {
    @Override
    public boolean isOn(Job job) {
      return !job.needs().isEmpty();
    }

    @Override
    public Stream<String> labels(Instance instance) {
      return instance.jobs().stream().flatMap(job -> job.needs().stream());
    }

    @Override
    public Job copy(Job from, Job to) {
      return to.withNeeds(Rules.array(from.needs()));
    }

    @Override
    public void copy(Instance from, Instance.Builder to) {
      from.setups().values().forEach(to::addSetup);
    }
  },

  /** Every charge has a size in each scenario. */
  SCENARIOS("scenarios") {
    @Override
    public boolean isOn(Job job) {
      return !job.scenarios().isEmpty() || job.sd().isPresent() || !job.history().isEmpty();
    }

    @Override
    public boolean isIn(Instance instance, boolean onSomeJob) {
      return instance.scenarios() > 0;
    }

    @Override
    public boolean restricts() {
      return false;
    }

    @Override
    public Job copy(Job from, Job to) {
      Job copy = from.sd().map(to::withSd).orElse(to);
      copy = from.scenarios().isEmpty() ? copy : copy.withScenarios(from.scenarios());
      return from.history().isEmpty() ? copy : copy.withHistory(from.history());
    }

    @Override
    public void copy(Instance from, Instance.Builder to) {
      to.draws(Math.max(1, from.scenarios()), from.seed());
    }
  };

  private final String field;

  SizeRule(String field) {
    this.field = field;
  }

  @Override
  public String field() {
    return field;
  }
}
