package org.overpack.proof.exact;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongPredicate;
import org.overpack.api.Instance;
import org.overpack.api.Job;
import org.overpack.api.Machine;
import org.overpack.api.Placement;
import org.overpack.internal.Seat;

/**
 * Some machines of one entry, and what a bundle is to them. A job that is now on any of them counts
 * as unmoved on all of them.
 *
 * <p>A machine with n jobs has n − 1 changeovers. Here each job's size includes one, and the
 * capacity includes one more.
 *
 * @param numbers which of the entry's machines these are, counted from 1
 */
public record Host(Instance instance, Machine type, LongPredicate numbers) {
  /** What the machines that are always open cost in every plan. */
  public static Rational baseCost(Instance instance) {
    return instance.machines().stream()
        .filter(type -> !type.isOptional())
        .map(type -> Rational.of(type.fixedCost()).times(type.count().orElseThrow()))
        .reduce(Rational.ZERO, Rational::plus);
  }

  /** What a machine adds to the base cost by holding any job. */
  public Rational openingCost() {
    return type.isOptional() ? Rational.of(type.fixedCost()) : Rational.ZERO;
  }

  /** The number of scenarios, where sizes that are certain make one. */
  public int scenarios() {
    return Math.max(1, instance.scenarios());
  }

  public Rational speed() {
    return Rational.of(type.speed());
  }

  /** What a unit of overtime in one scenario adds to the mean cost. */
  public Rational rate() {
    return type.overtimeRate()
        .map(Rational::of)
        .orElseGet(() -> Rational.of(type.fixedCost()).over(Rational.of(type.capacity())))
        .over(Rational.of(scenarios()));
  }

  /** The load at which overtime begins. */
  public Rational capacity() {
    return Rational.of(type.capacity().add(instance.changeover()));
  }

  /** The most load by {@link #size}, if there is a limit. */
  public Optional<Rational> maxLoad() {
    if (instance.scenarios() == 0 && maxLate() == 0) {
      return Optional.of(capacity());
    }
    return type.maxOvertime().map(overtime -> capacity().plus(Rational.of(overtime)));
  }

  /** In how many scenarios a machine may have overtime. */
  public int maxLate() {
    BigDecimal risk = type.maxRisk().orElse(BigDecimal.ONE);
    return risk.multiply(BigDecimal.valueOf(scenarios())).intValue();
  }

  /** Whether this is the entry's id or one of its tags. */
  public boolean isCalled(String name) {
    return type.id().equals(name) || type.tags().contains(name);
  }

  /** Whether the bundle may go here, as far as no amount decides that. */
  public boolean admits(Bundle bundle) {
    return !bundle.conflictsWithItself() && bundle.jobs().allMatch(this::admits);
  }

  private boolean admits(Job job) {
    return job.only().map(names -> names.stream().anyMatch(this::isCalled)).orElse(true)
        && job.requires().stream().allMatch(this::isCalled)
        && !(job.isPinned() && moves(job));
  }

  private boolean moves(Job job) {
    return job.on().isPresent()
        && Seat.named(instance, job.on().get())
            .filter(seat -> seat.type().equals(type) && numbers.test(seat.number()))
            .isEmpty();
  }

  /** How many moves placing the bundle here makes. */
  public Rational moves(Bundle bundle) {
    return bundle.sum(job -> moves(job) ? Rational.ONE : Rational.ZERO);
  }

  /** What placing the bundle here costs by its {@code costs} and its moves. */
  public Rational cost(Bundle bundle) {
    return bundle.sum(
        job ->
            Rational.of(
                job.costs().entrySet().stream()
                    .filter(cost -> isCalled(cost.getKey()))
                    .map(Map.Entry::getValue)
                    .reduce(moves(job) ? job.moveCost() : BigDecimal.ZERO, BigDecimal::add)));
  }

  /** What the bundle adds to the load that {@code maxOvertime} limits. */
  public Rational size(Bundle bundle) {
    return bundle.sum(job -> size(job, job.size()));
  }

  /** What the bundle adds to the load in each scenario. */
  public Rational[] sizes(Bundle bundle) {
    if (instance.scenarios() == 0) {
      return new Rational[] {size(bundle)};
    }
    Rational[] sums = new Rational[scenarios()];
    Arrays.fill(sums, Rational.ZERO);
    for (Placement member : bundle.members()) {
      List<BigDecimal> given = instance.sizes(member.job(), member.copy().orElse(0));
      Arrays.setAll(
          sums, s -> sums[s].plus(size(member.job(), given.get(s)).times(member.count())));
    }
    return sums;
  }

  private Rational size(Job job, BigDecimal given) {
    Map<String, BigDecimal> sizes = job.sizes();
    return Optional.ofNullable(sizes.get(type.id()))
        .or(
            () ->
                type.tags().stream()
                    .filter(sizes::containsKey)
                    .map(sizes::get)
                    .max(BigDecimal::compareTo))
        .map(Rational::of)
        .orElseGet(() -> Rational.of(given).over(speed()))
        .plus(Rational.of(instance.changeover()));
  }
}
