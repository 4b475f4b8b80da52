package org.overpack.api;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One or more equal jobs. {@link Instance.Builder#addJob(Job)} checks the values, since it knows
 * the place to name in an error. A job is immutable, so each {@code with} method returns a copy.
 *
 * <pre>{@code
 * Job replicas = Job.of(2).withId("db").withCount(3).withUse("memory", 16).withApart("db");
 * }</pre>
 */
public final class Job {
  static final int UNPLACED = -1;

  private final @Nullable String id;
  private final BigDecimal size;
  private final long count;
  private final int position;
  private final JobTerms terms;
  private final @Nullable Object source;

  private Job(
      @Nullable String id,
      BigDecimal size,
      long count,
      int position,
      JobTerms terms,
      @Nullable Object source) {
    this.source = source;
    this.terms = terms;
    this.id = id;
    this.size = size;
    this.count = count;
    this.position = position;
  }

  /** One job of this size. */
  public static Job of(BigDecimal size) {
    return new Job(null, Numbers.compact(size), 1, UNPLACED, JobTerms.NONE, null);
  }

  /** One job of this size. */
  public static Job of(long size) {
    return of(BigDecimal.valueOf(size));
  }

  /** One job whose size is the decimal that the double prints as, so 0.1 is exactly a tenth. */
  public static Job of(double size) {
    return of(Numbers.decimal("size", size));
  }

  /** A copy with this id, which must be unique among an instance's jobs. */
  public Job withId(String id) {
    return new Job(Objects.requireNonNull(id, "id"), size, count, UNPLACED, terms, source);
  }

  /** A copy of another size, with the same rules. */
  public Job withSize(BigDecimal size) {
    return new Job(id, Objects.requireNonNull(size, "size"), count, UNPLACED, terms, source);
  }

  /** A copy that stands for {@code count} equal jobs. */
  public Job withCount(long count) {
    return new Job(id, size, count, UNPLACED, terms, source);
  }

  /**
   * A copy that carries an object of your own, which {@link #source(Class)} gives back from a plan
   * or in a {@link MachineRule}. Overpack does not read it, and writes it to no file.
   */
  public Job withSource(Object source) {
    return new Job(id, size, count, UNPLACED, terms, Objects.requireNonNull(source, "source"));
  }

  /**
   * A copy that may go only on a machine that has <i>at least one</i> of these names as its id or a
   * tag. A second call replaces the first. To ask for two tags at once, use {@link #withRequires}.
   */
  public Job withOnly(String... names) {
    return with(copy -> copy.only = JobTerms.names(names));
  }

  /**
   * A copy that may go only on a machine that has <i>every one</i> of these names as its id or a
   * tag. A second call adds to the first, and {@link #withOnly} holds as well.
   */
  public Job withRequires(String... names) {
    return with(copy -> copy.requires = JobTerms.union(copy.requires, names));
  }

  /**
   * A copy that also needs these {@link Setup}s on its machine. A second call adds to the first.
   */
  public Job withNeeds(String... setups) {
    return with(copy -> copy.needs = JobTerms.union(copy.needs, setups));
  }

  /**
   * A copy that has this size on the machines with this id or tag, whatever their speed. A size for
   * the id wins, or else the largest among the tags.
   */
  public Job withSizeOn(String idOrTag, BigDecimal size) {
    return with(copy -> copy.sizes = SortedAmounts.with(copy.sizes, idOrTag, size));
  }

  /**
   * A copy that has this size on the machines with this id or tag, whatever their speed. A size for
   * the id wins, or else the largest among the tags.
   */
  public Job withSizeOn(String idOrTag, double size) {
    return withSizeOn(idOrTag, Numbers.decimal("sizes." + idOrTag, size));
  }

  /**
   * A copy that costs this much on the machines with this id or tag. The costs for all of a
   * machine's names are added.
   */
  public Job withCostOn(String idOrTag, BigDecimal cost) {
    return with(copy -> copy.costs = SortedAmounts.with(copy.costs, idOrTag, cost));
  }

  /**
   * A copy that costs this much on the machines with this id or tag. The costs for all of a
   * machine's names are added.
   */
  public Job withCostOn(String idOrTag, double cost) {
    return withCostOn(idOrTag, Numbers.decimal("costs." + idOrTag, cost));
  }

  /** A copy that goes on one machine with every job of this label, or is skipped with them all. */
  public Job withTogether(String label) {
    return with(copy -> copy.together = Objects.requireNonNull(label, "label"));
  }

  /** A copy that shares a machine with no other job or copy that has one of these labels. */
  public Job withApart(String... labels) {
    return with(copy -> copy.apart = JobTerms.names(labels));
  }

  /** A copy that also uses this much of a further resource. */
  public Job withUse(String resource, BigDecimal amount) {
    return with(copy -> copy.uses = SortedAmounts.with(copy.uses, resource, amount));
  }

  /** A copy that also uses this much of a further resource. */
  public Job withUse(String resource, double amount) {
    return withUse(resource, Numbers.decimal("uses." + resource, amount));
  }

  /** A copy that may be left out at this price. */
  public Job withSkipCost(BigDecimal skipCost) {
    return with(copy -> copy.skipCost = Numbers.compact(skipCost));
  }

  /** A copy that may be left out at this price. */
  public Job withSkipCost(double skipCost) {
    return withSkipCost(Numbers.decimal("skipCost", skipCost));
  }

  /** A copy that is now on this machine, named as by {@link LoadedMachine#id()}. */
  public Job withOn(String machine) {
    return with(copy -> copy.on = Objects.requireNonNull(machine, "machine"));
  }

  /** A copy that, if {@code pinned}, must stay on the machine that it is on. */
  public Job withPinned(boolean pinned) {
    return with(copy -> copy.pinned = pinned);
  }

  /** A copy that costs this much if it leaves the machine that it is on. */
  public Job withMoveCost(BigDecimal moveCost) {
    return with(copy -> copy.moveCost = Numbers.compact(moveCost));
  }

  /** A copy that costs this much if it leaves the machine that it is on. */
  public Job withMoveCost(double moveCost) {
    return withMoveCost(Numbers.decimal("moveCost", moveCost));
  }

  /** A copy with these sizes in equally likely scenarios. All jobs that have them have as many. */
  public Job withScenarios(List<BigDecimal> sizes) {
    return with(copy -> copy.scenarios = Numbers.compact(sizes));
  }

  /** A copy with these sizes in equally likely scenarios. All jobs that have them have as many. */
  public Job withScenarios(double... sizes) {
    return withScenarios(
        Arrays.stream(sizes).mapToObj(each -> Numbers.decimal("scenarios", each)).toList());
  }

  /**
   * A copy whose scenarios are drawn from a lognormal with its size as the mean and this standard
   * deviation.
   */
  public Job withSd(BigDecimal sd) {
    return with(copy -> copy.sd = Numbers.compact(sd));
  }

  /**
   * A copy whose scenarios are drawn from a lognormal with its size as the mean and this standard
   * deviation.
   */
  public Job withSd(double sd) {
    return withSd(Numbers.decimal("sd", sd));
  }

  /** A copy whose scenarios are drawn from these past sizes, with replacement. */
  public Job withHistory(List<BigDecimal> sizes) {
    return with(copy -> copy.history = Numbers.compact(sizes));
  }

  private Job with(Consumer<JobTerms> change) {
    return new Job(id, size, count, UNPLACED, terms.changed(change), source);
  }

  /** The id given, or else j1, j2, ... by position in the instance, and empty outside one. */
  public String id() {
    if (id != null) {
      return id;
    }
    return position == UNPLACED ? "" : "j" + (position + 1);
  }

  /** The size of one job. */
  public BigDecimal size() {
    return size;
  }

  /** How many equal jobs this is. */
  public long count() {
    return count;
  }

  /** The ids and tags of the machines that it may go on, or empty if it may go on any. */
  public Optional<List<String>> only() {
    return Optional.ofNullable(terms.only);
  }

  /** The ids and tags that its machine must all have. */
  public List<String> requires() {
    return terms.requires;
  }

  /** The names of the setups that it needs. */
  public List<String> needs() {
    return terms.needs;
  }

  /** Its size on certain machines, by id or tag. */
  public Map<String, BigDecimal> sizes() {
    return terms.sizes;
  }

  /** What one job costs on certain machines, by id or tag. */
  public Map<String, BigDecimal> costs() {
    return terms.costs;
  }

  /** The object given to {@link #withSource}, if there is one and it is of this type. */
  public <T> Optional<T> source(Class<T> type) {
    return Optional.ofNullable(source).filter(type::isInstance).map(type::cast);
  }

  /** The label of the jobs that it goes with. */
  public Optional<String> together() {
    return Optional.ofNullable(terms.together);
  }

  /** The labels of the jobs that it keeps away from. */
  public List<String> apart() {
    return terms.apart;
  }

  /** What one job uses of further resources, by name. */
  public Map<String, BigDecimal> uses() {
    return terms.uses;
  }

  /** The price of leaving one job out, or empty if it must be placed. */
  public Optional<BigDecimal> skipCost() {
    return Optional.ofNullable(terms.skipCost);
  }

  /** The machine that it is on now. */
  public Optional<String> on() {
    return Optional.ofNullable(terms.on);
  }

  /** Whether it must stay on the machine that it is on. */
  public boolean isPinned() {
    return terms.pinned;
  }

  /** The price of one job leaving the machine that it is on. */
  public BigDecimal moveCost() {
    return terms.moveCost;
  }

  /** The scenarios that it was given, if any. */
  public List<BigDecimal> scenarios() {
    return terms.scenarios == null ? List.of() : terms.scenarios;
  }

  /** The standard deviation that its scenarios are drawn with. */
  public Optional<BigDecimal> sd() {
    return Optional.ofNullable(terms.sd);
  }

  /** The past sizes that its scenarios are drawn from, if any. */
  public List<BigDecimal> history() {
    return terms.history == null ? List.of() : terms.history;
  }

  JobTerms terms() {
    return terms;
  }

  @Nullable String givenId() {
    return id;
  }

  int position() {
    return position;
  }

  /** The job at a position of an instance, with an equal size that others may share. */
  Job at(int newPosition, BigDecimal equalSize) {
    return new Job(id, equalSize, count, newPosition, terms, source);
  }

  @Override
  public String toString() {
    return "job " + id() + " of size " + Numbers.show(size) + (count == 1 ? "" : " x" + count);
  }
}
