package org.overpack.engine.oracle;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;
import org.overpack.api.Instance;
import org.overpack.api.Job;
import org.overpack.api.Machine;
import org.overpack.api.Result;
import org.overpack.api.Status;

/**
 * The optimum under every rule by dynamic programming over subsets of jobs, sharing no code with
 * the solver or the checker.
 */
public final class RuleOracle {
  /** The least cost, and the fewest moves at that cost. */
  public record Optimum(BigFraction cost, int moves) {}

  private record Copy(Job job, List<BigDecimal> sizes) {}

  private static final Comparator<Optimum> ORDER =
      Comparator.comparing(Optimum::cost).thenComparingInt(Optimum::moves);

  private final Instance instance;
  private final List<Copy> copies = new ArrayList<>();

  private RuleOracle(Instance instance) {
    this.instance = instance;
    for (Job job : instance.jobs()) {
      for (int copy = 0; copy < job.count(); copy++) {
        copies.add(
            new Copy(
                job, instance.scenarios() == 0 ? List.of(job.size()) : instance.sizes(job, copy)));
      }
    }
  }

  /** Empty if there is no plan. For up to about 8 jobs. */
  public static Optional<Optimum> optimum(Instance instance) {
    return new RuleOracle(instance).solve();
  }

  private Optional<Optimum> solve() {
    int sets = 1 << copies.size();
    Map<List<Integer>, BigFraction> best = Map.of(List.of(0, 0), BigFraction.ZERO);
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
        .filter(entry -> entry.getKey().get(0) == sets - 1)
        .map(entry -> new Optimum(entry.getValue(), entry.getKey().get(1)))
        .filter(optimum -> optimum.moves() <= instance.maxMoves().orElse(Long.MAX_VALUE))
        .min(ORDER);
  }

  private Map<List<Integer>, BigFraction> withOneMore(
      Map<List<Integer>, BigFraction> best, Machine machine, String name) {
    Map<List<Integer>, BigFraction> next = new HashMap<>();
    for (int set = 0; set < 1 << copies.size(); set++) {
      int chosen = set;
      price(machine, name, set)
          .ifPresent(
              price ->
                  best.forEach(
                      (state, cost) -> {
                        if ((state.get(0) & chosen) == 0) {
                          next.merge(
                              List.of(state.get(0) | chosen, state.get(1) + price.moves()),
                              cost.add(price.cost()),
                              (a, b) -> a.compareTo(b) <= 0 ? a : b);
                        }
                      }));
    }
    return next;
  }

  private List<Copy> members(int set) {
    return IntStream.range(0, copies.size())
        .filter(k -> (set >> k & 1) == 1)
        .mapToObj(copies::get)
        .toList();
  }

  private static BigDecimal sum(List<Copy> held, Function<Copy, BigDecimal> amount) {
    return held.stream().map(amount).reduce(BigDecimal.ZERO, BigDecimal::add);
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

  private Optional<BigFraction> machineCost(Machine machine, List<Copy> held) {
    BigFraction fixed = BruteForce.fraction(machine.fixedCost());
    if (held.isEmpty()) {
      return Optional.of(machine.isOptional() ? BigFraction.ZERO : fixed);
    }
    List<String> labels = held.stream().flatMap(copy -> copy.job().apart().stream()).toList();
    BigDecimal room =
        machine
            .capacity()
            .subtract(instance.changeover().multiply(BigDecimal.valueOf(held.size() - 1L)));
    List<BigDecimal> overtime =
        IntStream.range(0, held.get(0).sizes().size())
            .mapToObj(
                s -> sum(held, copy -> copy.sizes().get(s)).subtract(room).max(BigDecimal.ZERO))
            .toList();
    boolean valid =
        held.stream()
                .flatMap(copy -> copy.job().only().stream())
                .allMatch(
                    only ->
                        only.contains(machine.id())
                            || machine.tags().stream().anyMatch(only::contains))
            && Set.copyOf(labels).size() == labels.size()
            && held.size() <= machine.maxJobs().orElse(Long.MAX_VALUE)
            && machine.limits().entrySet().stream()
                .allMatch(
                    limit ->
                        sum(
                                    held,
                                    copy ->
                                        copy.job()
                                            .uses()
                                            .getOrDefault(limit.getKey(), BigDecimal.ZERO))
                                .compareTo(limit.getValue())
                            <= 0)
            && machine.maxOvertime().stream()
                .allMatch(
                    most -> sum(held, copy -> copy.job().size()).compareTo(room.add(most)) <= 0)
            && overtime.stream().filter(late -> late.signum() > 0).count()
                <= machine.maxRisk().orElse(BigDecimal.ONE).doubleValue() * overtime.size();
    BigFraction rate =
        machine
            .overtimeRate()
            .map(BruteForce::fraction)
            .orElse(fixed.divide(BruteForce.fraction(machine.capacity())));
    return Optional.of(
            fixed.add(
                rate.multiply(
                        BruteForce.fraction(
                            overtime.stream().reduce(BigDecimal.ZERO, BigDecimal::add)))
                    .divide(overtime.size())))
        .filter(cost -> valid);
  }

  /**
   * Asserts that a result is the proven optimum with the fewest moves, or proven infeasible if
   * there is no plan.
   */
  public static void assertSolved(Instance instance, Result result, String label) {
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
  }
}
