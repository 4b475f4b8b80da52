package org.overpack.api;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One or more equal machines. With load L, each costs {@code fixedCost + overtimeRate × max(0, L −
 * capacity)}. {@link Instance.Builder#addMachine(Machine)} checks the values. A machine is
 * immutable, so each {@code with} method returns a copy.
 *
 * <pre>{@code
 * Machine rooms = Machine.of(480).withId("main").withCount(2).withOvertimeRate(1.5);
 * Machine nodes = Machine.of(4).withLimit("memory", 16).withHardLimits().withUnlimitedCount();
 * }</pre>
 */
public final class Machine {
  // The fields are written only on a fresh copy, before it is returned.
  private final BigDecimal capacity;
  private @Nullable String id;
  private @Nullable BigDecimal overtimeRate;
  private @Nullable BigDecimal fixedCost;
  private @Nullable BigDecimal maxOvertime;
  private List<String> tags = List.of();
  private Set<String> tagSet = Set.of();
  private BigDecimal speed = BigDecimal.ONE;
  private Map<String, BigDecimal> uses = Map.of();
  private boolean hardLimits;
  private @Nullable Object source;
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

  /**
   * A copy that cannot be overfilled, such as a server or a bar. It allows no overtime, and it has
   * none of a resource that only other machines list: an instance gives it a limit of 0 on those.
   */
  public Machine withHardLimits() {
    Machine copy = withMaxOvertime(BigDecimal.ZERO);
    copy.hardLimits = true;
    return copy;
  }

  /**
   * A copy on which a job takes its size divided by {@code speed}. Setups and changeovers take as
   * long at any speed.
   */
  public Machine withSpeed(BigDecimal speed) {
    Machine copy = at(Job.UNPLACED);
    copy.speed = Numbers.compact(speed);
    return copy;
  }

  /**
   * A copy on which a job takes its size divided by {@code speed}. Setups and changeovers take as
   * long at any speed.
   */
  public Machine withSpeed(double speed) {
    return withSpeed(Numbers.decimal("speed", speed));
  }

  /**
   * A copy that, if it holds any job, also uses this much of a shared limit, such as one node of a
   * quota.
   */
  public Machine withUse(String resource, BigDecimal amount) {
    Machine copy = at(Job.UNPLACED);
    copy.uses = SortedAmounts.with(uses, resource, amount);
    return copy;
  }

  /**
   * A copy that, if it holds any job, also uses this much of a shared limit, such as one node of a
   * quota.
   */
  public Machine withUse(String resource, double amount) {
    return withUse(resource, Numbers.decimal("uses." + resource, amount));
  }

  /**
   * A copy that carries an object of your own, which {@link #source(Class)} gives back from a plan
   * or in a {@link MachineRule}. Overpack does not read it, and writes it to no file.
   */
  public Machine withSource(Object source) {
    Machine copy = at(Job.UNPLACED);
    copy.source = Objects.requireNonNull(source, "source");
    return copy;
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

  /**
   * A copy with these tags, by which jobs and shared limits can name it. A second call replaces the
   * first.
   */
  public Machine withTags(String... tags) {
    Machine copy = at(Job.UNPLACED);
    copy.tags = JobTerms.names(tags);
    copy.tagSet = Set.copyOf(copy.tags);
    return copy;
  }

  /** A copy whose jobs may also use at most this much of a further resource. */
  public Machine withLimit(String resource, BigDecimal amount) {
    Machine copy = at(Job.UNPLACED);
    copy.limits = SortedAmounts.with(limits, resource, amount);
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

  /** How fast it works, where 1 is the speed at which a job takes its size. */
  public BigDecimal speed() {
    return speed;
  }

  /** What it uses of shared limits if it holds any job, by resource. */
  public Map<String, BigDecimal> uses() {
    return uses;
  }

  /** The object given to {@link #withSource}, if there is one and it is of this type. */
  public <T> Optional<T> source(Class<T> type) {
    return Optional.ofNullable(source).filter(type::isInstance).map(type::cast);
  }

  /** Its id and its tags, each once. */
  List<String> labels() {
    return tagSet.contains(id()) ? tags : JobTerms.union(tags, id());
  }

  boolean hasLabel(String idOrTag) {
    return tagSet.contains(idOrTag) || id().equals(idOrTag);
  }

  /**
   * The size that the job's {@code sizes} give it here, or null if they don't name this machine.
   */
  @Nullable BigDecimal ownSize(Job job) {
    if (job.sizes().isEmpty()) {
      return null;
    }
    BigDecimal byId = job.sizes().get(id());
    return byId != null ? byId : forTags(job.sizes()).max(BigDecimal::compareTo).orElse(null);
  }

  /** What the job's {@code costs} charge for one copy here. */
  BigDecimal costOf(Job job) {
    BigDecimal byId = tagSet.contains(id()) ? null : job.costs().get(id());
    return forTags(job.costs()).reduce(byId == null ? BigDecimal.ZERO : byId, BigDecimal::add);
  }

  private Stream<BigDecimal> forTags(Map<String, BigDecimal> amounts) {
    return (amounts.size() < tags.size() ? amounts.keySet() : tags)
        .stream().filter(tagSet::contains).map(amounts::get).filter(Objects::nonNull);
  }

  boolean hasHardLimits() {
    return hardLimits;
  }

  /** A copy at the same position, with a limit of 0 on each of these that it does not list. */
  Machine withNoneOf(Set<String> resources) {
    Machine copy = at(position);
    for (String resource : resources) {
      if (!limits.containsKey(resource)) {
        copy.limits = SortedAmounts.with(copy.limits, resource, BigDecimal.ZERO);
      }
    }
    return copy;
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
    copy.tagSet = tagSet;
    copy.speed = speed;
    copy.uses = uses;
    copy.hardLimits = hardLimits;
    copy.source = source;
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
