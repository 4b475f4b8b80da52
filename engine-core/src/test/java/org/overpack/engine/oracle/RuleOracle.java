package org.overpack.engine.oracle;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;
import org.overpack.api.Instance;
import org.overpack.api.Job;
import org.overpack.api.Machine;
import org.overpack.api.Placement;
import org.overpack.api.Result;
import org.overpack.api.Setup;
import org.overpack.api.Status;

/**
 * The optimum under every rule by dynamic programming over subsets of jobs, sharing no code with
 * the solver or the checker.
 */
public final class RuleOracle {
  /** The least cost, and the fewest moves at that cost. */
  public record Optimum(BigFraction cost, int moves) {}

  private record Copy(Job job, List<BigDecimal> sizes) {}

  private record Shared(String group, String resource, BigDecimal most) {}

  /** A set of jobs, with its moves and its use of each shared limit. */
  private record State(int jobs, int moves, List<BigDecimal> shares) {}

  private static final Comparator<Optimum> ORDER =
      Comparator.comparing(Optimum::cost).thenComparingInt(Optimum::moves);

  private final Instance instance;
  private final List<Copy> copies = new ArrayList<>();
  private final List<Shared> shared = new ArrayList<>();

  private RuleOracle(Instance instance) {
    this.instance = instance;
    for (Job job : instance.jobs()) {
      for (int copy = 0; copy < job.count(); copy++) {
        copies.add(
            new Copy(
                job, instance.scenarios() == 0 ? List.of(job.size()) : instance.sizes(job, copy)));
      }
    }
    instance
        .sharedLimits()
        .forEach(
            (group, limits) ->
                limits.forEach((resource, most) -> shared.add(new Shared(group, resource, most))));
  }

  /** Empty if there is no plan. For up to about 8 jobs. */
  public static Optional<Optimum> optimum(Instance instance) {
    return new RuleOracle(instance).solve();
  }

  private Optional<Optimum> solve() {
    Map<State, BigFraction> best =
        Map.of(new State(0, 0, shares(null, List.of())), BigFraction.ZERO);
    for (Machine machine : instance.machines()) {
      for (int number = 1; number <= machine.count().orElse(copies.size() + 2L); number++) {
        best =
            withOneMore(
                best,
                machine,
                machine.count().orElse(0) == 1 ? machine.id() : machine.id() + "#" + number);
      }
    }
    return withOneMore(best, null, null).entrySet().stream()
        .filter(entry -> entry.getKey().jobs() == (1 << copies.size()) - 1)
        .map(entry -> new Optimum(entry.getValue(), entry.getKey().moves()))
        .filter(optimum -> optimum.moves() <= instance.maxMoves().orElse(Long.MAX_VALUE))
        .min(ORDER);
  }

  private Map<State, BigFraction> withOneMore(
      Map<State, BigFraction> best, Machine machine, String name) {
    Map<State, BigFraction> next = new HashMap<>();
    for (int set = 0; set < 1 << copies.size(); set++) {
      Optimum price = price(machine, name, set).orElse(null);
      List<BigDecimal> adds = price == null ? null : shares(machine, members(set));
      for (Map.Entry<State, BigFraction> before :
          price == null ? Set.<Map.Entry<State, BigFraction>>of() : best.entrySet()) {
        State state = before.getKey();
        if ((state.jobs() & set) == 0) {
          List<BigDecimal> shares =
              IntStream.range(0, adds.size())
                  .mapToObj(s -> adds.get(s).add(state.shares().get(s)))
                  .toList();
          if (IntStream.range(0, adds.size())
              .allMatch(s -> shares.get(s).compareTo(shared.get(s).most()) <= 0)) {
            next.merge(
                new State(state.jobs() | set, state.moves() + price.moves(), shares),
                before.getValue().add(price.cost()),
                (a, b) -> a.compareTo(b) <= 0 ? a : b);
          }
        }
      }
    }
    return next;
  }

  private List<Copy> members(int set) {
    return IntStream.range(0, copies.size())
        .filter(k -> (set >> k & 1) == 1)
        .mapToObj(copies::get)
        .toList();
  }

  private static <T> BigDecimal sum(Collection<T> things, Function<T, BigDecimal> amount) {
    return things.stream().map(amount).reduce(BigDecimal.ZERO, BigDecimal::add);
  }

  private static Set<String> labels(Machine machine) {
    return Stream.concat(Stream.of(machine.id()), machine.tags().stream())
        .collect(Collectors.toSet());
  }

  private List<Setup> setups(List<Copy> held) {
    return held.stream()
        .flatMap(copy -> copy.job().needs().stream())
        .distinct()
        .map(instance.setups()::get)
        .toList();
  }

  private BigDecimal used(List<Copy> held, String resource) {
    return sum(held, copy -> copy.job().uses().getOrDefault(resource, BigDecimal.ZERO))
        .add(sum(setups(held), setup -> setup.uses().getOrDefault(resource, BigDecimal.ZERO)));
  }

  private List<BigDecimal> shares(Machine machine, List<Copy> held) {
    return shared.stream()
        .map(
            limit ->
                machine == null || held.isEmpty() || !labels(machine).contains(limit.group())
                    ? BigDecimal.ZERO
                    : used(held, limit.resource())
                        .add(machine.uses().getOrDefault(limit.resource(), BigDecimal.ZERO)))
        .toList();
  }

  private Optional<Optimum> price(Machine machine, String name, int set) {
    List<Copy> held = members(set);
    List<Copy> moved =
        held.stream()
            .filter(copy -> copy.job().on().filter(on -> !on.equals(name)).isPresent())
            .toList();
    boolean split =
        held.stream()
            .anyMatch(
                copy ->
                    copy.job().together().isPresent()
                        && members(~set).stream()
                            .anyMatch(
                                other -> other.job().together().equals(copy.job().together())));
    if (split || moved.stream().anyMatch(copy -> copy.job().isPinned())) {
      return Optional.empty();
    }
    BigFraction moveCost = BruteForce.fraction(sum(moved, copy -> copy.job().moveCost()));
    Optional<BigFraction> cost =
        machine != null
            ? machineCost(machine, held)
            : held.stream().allMatch(copy -> copy.job().skipCost().isPresent())
                ? Optional.of(
                    BruteForce.fraction(sum(held, copy -> copy.job().skipCost().orElseThrow())))
                : Optional.empty();
    return cost.map(amount -> new Optimum(amount.add(moveCost), moved.size()));
  }

  /** How long a job of this size takes on a machine. */
  private static BigFraction time(Machine machine, Job job, BigDecimal size) {
    Stream<String> names =
        job.sizes().containsKey(machine.id()) ? Stream.of(machine.id()) : machine.tags().stream();
    return names
        .map(job.sizes()::get)
        .filter(Objects::nonNull)
        .max(Comparator.naturalOrder())
        .map(BruteForce::fraction)
        .orElseGet(() -> BruteForce.fraction(size).divide(BruteForce.fraction(machine.speed())));
  }

  private BigFraction excess(Machine machine, List<Copy> held, Function<Copy, BigDecimal> size) {
    BigDecimal room =
        machine
            .capacity()
            .subtract(instance.changeover().multiply(BigDecimal.valueOf(held.size() - 1L)))
            .subtract(sum(setups(held), Setup::size));
    return held.stream()
        .map(copy -> time(machine, copy.job(), size.apply(copy)))
        .reduce(BruteForce.fraction(room).negate(), BigFraction::add);
  }

  private boolean mayHold(Machine machine, List<Copy> held) {
    List<String> apart = held.stream().flatMap(copy -> copy.job().apart().stream()).toList();
    Set<String> labels = labels(machine);
    return held.stream()
            .flatMap(copy -> copy.job().only().stream())
            .allMatch(only -> only.stream().anyMatch(labels::contains))
        && held.stream().allMatch(copy -> labels.containsAll(copy.job().requires()))
        && Set.copyOf(apart).size() == apart.size()
        && held.size() <= machine.maxJobs().orElse(Long.MAX_VALUE)
        && machine.limits().entrySet().stream()
            .allMatch(limit -> used(held, limit.getKey()).compareTo(limit.getValue()) <= 0)
        && machine.maxOvertime().stream()
            .allMatch(
                most ->
                    excess(machine, held, copy -> copy.job().size())
                            .compareTo(BruteForce.fraction(most))
                        <= 0);
  }

  private Optional<BigFraction> machineCost(Machine machine, List<Copy> held) {
    BigFraction fixed = BruteForce.fraction(machine.fixedCost());
    if (held.isEmpty()) {
      return Optional.of(machine.isOptional() ? BigFraction.ZERO : fixed);
    }
    if (!mayHold(machine, held)) {
      return Optional.empty();
    }
    int days = held.get(0).sizes().size();
    List<BigFraction> overtime =
        IntStream.range(0, days)
            .mapToObj(s -> excess(machine, held, copy -> copy.sizes().get(s)))
            .filter(late -> late.compareTo(BigFraction.ZERO) > 0)
            .toList();
    List<Placement> placements = held.stream().map(copy -> Placement.of(copy.job(), 1)).toList();
    List<Optional<BigDecimal>> own =
        instance.rules().stream().map(rule -> rule.cost(machine, placements)).toList();
    if (overtime.size() > machine.maxRisk().orElse(BigDecimal.ONE).doubleValue() * days
        || own.stream().anyMatch(Optional::isEmpty)) {
      return Optional.empty();
    }
    BigDecimal charges =
        sum(own, Optional::orElseThrow)
            .add(sum(setups(held), Setup::cost))
            .add(
                sum(
                    held,
                    copy ->
                        sum(
                            labels(machine),
                            label -> copy.job().costs().getOrDefault(label, BigDecimal.ZERO))));
    BigFraction rate =
        machine
            .overtimeRate()
            .map(BruteForce::fraction)
            .orElse(fixed.divide(BruteForce.fraction(machine.capacity())));
    return Optional.of(
        fixed
            .add(BruteForce.fraction(charges))
            .add(
                rate.multiply(overtime.stream().reduce(BigFraction.ZERO, BigFraction::add))
                    .divide(days)));
  }

  /**
   * Asserts that a result is the proven optimum, or proven infeasible if there is no plan, and
   * returns the optimum.
   */
  public static Optional<Optimum> assertSolved(Instance instance, Result result, String label) {
    Optional<Optimum> optimum = optimum(instance);
    String message = label + ": " + result + ", optimum " + optimum;
    assertEquals(
        optimum.isPresent() ? Status.OPTIMAL : Status.INFEASIBLE, result.status(), message);
    assertEquals(instance.warnings(), result.warnings(), message);
    if (optimum.isPresent()) {
      assertTrue(
          BruteForce.atMost(BruteForce.fraction(result.cost()), optimum.get().cost()), message);
      assertTrue(
          BruteForce.atMost(optimum.get().cost(), BruteForce.fraction(result.cost())), message);
    }
    return optimum;
  }
}
