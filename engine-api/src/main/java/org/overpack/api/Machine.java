package org.overpack.api;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * One or more equal machines. With load L, each costs {@code fixedCost + overtimeRate × max(0, L −
 * capacity)}. {@link Instance.Builder#addMachine(Machine)} checks the values.
 */
public final class Machine {
  /** Far more digits than any result shows, for rates such as 1/3 that no decimal can hold. */
  private static final MathContext QUOTIENTS = new MathContext(120);

  // The fields are written only on a fresh copy, before it is returned.
  private final BigDecimal capacity;
  private @Nullable String id;
  private @Nullable BigDecimal overtimeRate;
  private @Nullable BigDecimal fixedCost;
  private @Nullable BigDecimal maxOvertime;
  private List<String> tags = List.of();
  private Map<String, BigDecimal> limits = Map.of();
  private OptionalLong maxJobs = OptionalLong.empty();
  private @Nullable BigDecimal maxRisk;
  private long count = 1;
  private boolean unlimited;
  private boolean optional;
  private int position = Job.UNPLACED;

  private Machine(BigDecimal capacity) {
    this.capacity = capacity;
  }

  /** One always-open machine with this capacity and the default costs. */
  public static Machine of(BigDecimal capacity) {
    return new Machine(Numbers.compact(capacity));
  }

  /** One always-open machine with this capacity and the default costs. */
  public static Machine of(long capacity) {
    return of(BigDecimal.valueOf(capacity));
  }

  /** As {@link #of(BigDecimal)}. A double stands for the decimal that it prints as. */
  public static Machine of(double capacity) {
    return of(Numbers.decimal("capacity", capacity));
  }

  /** A copy with this id, which must be unique among an instance's machines. */
  public Machine withId(String id) {
    Machine copy = at(Job.UNPLACED);
    copy.id = Objects.requireNonNull(id, "id");
    return copy;
  }

  /** A copy with this cost for each unit of load above the capacity. */
  public Machine withOvertimeRate(BigDecimal overtimeRate) {
    Machine copy = at(Job.UNPLACED);
    copy.overtimeRate = Numbers.compact(overtimeRate);
    return copy;
  }

  /** A copy with this cost for each unit of load above the capacity. */
  public Machine withOvertimeRate(double overtimeRate) {
    return withOvertimeRate(Numbers.decimal("overtimeRate", overtimeRate));
  }

  /** A copy with this cost of being open. */
  public Machine withFixedCost(BigDecimal fixedCost) {
    Machine copy = at(Job.UNPLACED);
    copy.fixedCost = Numbers.compact(fixedCost);
    return copy;
  }

  /** A copy with this cost of being open. */
  public Machine withFixedCost(double fixedCost) {
    return withFixedCost(Numbers.decimal("fixedCost", fixedCost));
  }

  /** A copy whose load may not pass {@code capacity + maxOvertime}. */
  public Machine withMaxOvertime(BigDecimal maxOvertime) {
    Machine copy = at(Job.UNPLACED);
    copy.maxOvertime = Numbers.compact(maxOvertime);
    return copy;
  }

  /** A copy whose load may not pass {@code capacity + maxOvertime}. */
  public Machine withMaxOvertime(double maxOvertime) {
    return withMaxOvertime(Numbers.decimal("maxOvertime", maxOvertime));
  }

  /** A copy that stands for {@code count} equal machines. */
  public Machine withCount(long count) {
    Machine copy = at(Job.UNPLACED);
    copy.count = count;
    copy.unlimited = false;
    return copy;
  }

  /** A copy of which a plan may open any number. Such machines are optional. */
  public Machine withUnlimitedCount() {
    Machine copy = at(Job.UNPLACED);
    copy.unlimited = true;
    return copy;
  }

  /** A copy that, if {@code optional}, costs nothing when it gets no job. */
  public Machine withOptional(boolean optional) {
    Machine copy = at(Job.UNPLACED);
    copy.optional = optional;
    return copy;
  }

  /** A copy with these tags, by which {@link Job#withOnly} can name it. */
  public Machine withTags(String... tags) {
    Machine copy = at(Job.UNPLACED);
    copy.tags = JobTerms.names(tags);
    return copy;
  }

  /** A copy whose jobs may also use at most this much of a further resource. */
  public Machine withLimit(String resource, BigDecimal amount) {
    Machine copy = at(Job.UNPLACED);
    copy.limits = JobTerms.with(limits, resource, amount);
    return copy;
  }

  /** A copy whose jobs may also use at most this much of a further resource. */
  public Machine withLimit(String resource, double amount) {
    return withLimit(resource, Numbers.decimal("limits." + resource, amount));
  }

  /** A copy that holds at most this many jobs, copies counted. */
  public Machine withMaxJobs(long maxJobs) {
    Machine copy = at(Job.UNPLACED);
    copy.maxJobs = OptionalLong.of(maxJobs);
    return copy;
  }

  /** A copy whose load may pass its capacity in at most this share of the scenarios. */
  public Machine withMaxRisk(BigDecimal maxRisk) {
    Machine copy = at(Job.UNPLACED);
    copy.maxRisk = Numbers.compact(maxRisk);
    return copy;
  }

  /** A copy whose load may pass its capacity in at most this share of the scenarios. */
  public Machine withMaxRisk(double maxRisk) {
    return withMaxRisk(Numbers.decimal("maxRisk", maxRisk));
  }

  /** The id given, or else m1, m2, ... by position in the instance, and empty outside one. */
  public String id() {
    if (id != null) {
      return id;
    }
    return position == Job.UNPLACED ? "" : "m" + (position + 1);
  }

  /** The load that the fixed cost pays for. */
  public BigDecimal capacity() {
    return capacity;
  }

  /** The fixed cost given, or else the capacity times the overtime rate. */
  public BigDecimal fixedCost() {
    if (fixedCost != null) {
      return fixedCost;
    }
    return overtimeRate == null ? capacity : capacity.multiply(overtimeRate);
  }

  /**
   * The overtime rate, or empty if it is {@code fixedCost / capacity}, which a decimal may not be
   * able to hold. With neither cost given, that is 1.
   */
  public Optional<BigDecimal> overtimeRate() {
    return Optional.ofNullable(overtimeRate);
  }

  /** The most overtime allowed, or empty if there is no limit. */
  public Optional<BigDecimal> maxOvertime() {
    return Optional.ofNullable(maxOvertime);
  }

  /** How many equal machines this is, or empty if they are unlimited. */
  public OptionalLong count() {
    return unlimited ? OptionalLong.empty() : OptionalLong.of(count);
  }

  /** Whether a machine with no job stays shut and costs nothing. */
  public boolean isOptional() {
    return optional || unlimited;
  }

  /** Its tags. */
  public List<String> tags() {
    return tags;
  }

  /** Its limits on further resources, by name. It has no limit on the others. */
  public Map<String, BigDecimal> limits() {
    return limits;
  }

  /** The most jobs that it holds, or empty if there is no limit. */
  public OptionalLong maxJobs() {
    return maxJobs;
  }

  /**
   * The greatest share of the scenarios in which it may run late, or empty if there is no limit.
   */
  public Optional<BigDecimal> maxRisk() {
    return Optional.ofNullable(maxRisk);
  }

  /**
   * The exact mean cost of this much overtime in all scenarios together, or null if its decimal
   * expansion never ends.
   */
  @Nullable BigDecimal exactOvertimeCost(BigDecimal overtime, int scenarios) {
    if (overtime.signum() == 0) {
      return overtime;
    }
    if (scenarios == 1 && (overtimeRate != null || fixedCost == null)) {
      return overtimeRate == null ? overtime : overtime.multiply(overtimeRate);
    }
    BigDecimal quotient = roundedOvertimeCost(overtime, scenarios);
    return quotient
                .multiply(capacity)
                .multiply(BigDecimal.valueOf(scenarios))
                .compareTo(overtime.multiply(costOfCapacity()))
            == 0
        ? quotient
        : null;
  }

  BigDecimal roundedOvertimeCost(BigDecimal overtime, int scenarios) {
    return overtime
        .multiply(costOfCapacity())
        .divide(capacity.multiply(BigDecimal.valueOf(scenarios)), QUOTIENTS);
  }

  /** What as much overtime as the capacity costs. */
  private BigDecimal costOfCapacity() {
    return overtimeRate == null ? fixedCost() : capacity.multiply(overtimeRate);
  }

  @Nullable String givenId() {
    return id;
  }

  @Nullable BigDecimal givenFixedCost() {
    return fixedCost;
  }

  int position() {
    return position;
  }

  Machine at(int newPosition) {
    Machine copy = new Machine(capacity);
    copy.id = id;
    copy.overtimeRate = overtimeRate;
    copy.fixedCost = fixedCost;
    copy.maxOvertime = maxOvertime;
    copy.tags = tags;
    copy.limits = limits;
    copy.maxJobs = maxJobs;
    copy.maxRisk = maxRisk;
    copy.count = count;
    copy.unlimited = unlimited;
    copy.optional = optional;
    copy.position = newPosition;
    return copy;
  }

  @Override
  public String toString() {
    return "machine " + id() + " of capacity " + Numbers.show(capacity);
  }
}
