package org.overpack.api;

import java.math.BigDecimal;
import java.util.Map;
import java.util.Objects;

/**
 * Something that a machine pays for once if any of its jobs needs it, such as a change of paint or
 * a test fixture. {@link Instance.Builder#addSetup(Setup)} checks the values.
 *
 * <pre>{@code
 * builder.addSetup(Setup.named("red").withSize(20).withCost(50));
 * builder.addJob(Job.of(90).withNeeds("red"));
 * }</pre>
 */
public final class Setup {
  private final String name;
  private final BigDecimal size;
  private final BigDecimal cost;
  private final Map<String, BigDecimal> uses;

  private Setup(String name, BigDecimal size, BigDecimal cost, Map<String, BigDecimal> uses) {
    this.name = name;
    this.size = size;
    this.cost = cost;
    this.uses = uses;
  }

  /** A setup that takes no room and costs nothing. Its name must be unique in an instance. */
  public static Setup named(String name) {
    return new Setup(
        Objects.requireNonNull(name, "name"), BigDecimal.ZERO, BigDecimal.ZERO, Map.of());
  }

  /** A copy that adds this to the machine's load, whatever the machine's speed. */
  public Setup withSize(BigDecimal size) {
    return new Setup(name, Numbers.compact(size), cost, uses);
  }

  /** A copy that adds this to the machine's load, whatever the machine's speed. */
  public Setup withSize(double size) {
    return withSize(Numbers.decimal("size", size));
  }

  /** A copy that adds this to the machine's cost. */
  public Setup withCost(BigDecimal cost) {
    return new Setup(name, size, Numbers.compact(cost), uses);
  }

  /** A copy that adds this to the machine's cost. */
  public Setup withCost(double cost) {
    return withCost(Numbers.decimal("cost", cost));
  }

  /** A copy that also uses this much of a resource. */
  public Setup withUse(String resource, BigDecimal amount) {
    return new Setup(name, size, cost, SortedAmounts.with(uses, resource, amount));
  }

  /** A copy that also uses this much of a resource. */
  public Setup withUse(String resource, double amount) {
    return withUse(resource, Numbers.decimal("uses." + resource, amount));
  }

  /** The name by which jobs need it. */
  public String name() {
    return name;
  }

  /** What it adds to a machine's load. */
  public BigDecimal size() {
    return size;
  }

  /** What it adds to a machine's cost. */
  public BigDecimal cost() {
    return cost;
  }

  /** What it uses of resources, by name. */
  public Map<String, BigDecimal> uses() {
    return uses;
  }

  @Override
  public String toString() {
    return "setup " + name;
  }
}
