package org.overpack.engine.reduce;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.commons.math3.fraction.BigFraction;
import org.overpack.api.Machine;
import org.overpack.api.MachineRule;
import org.overpack.api.Placement;
import org.overpack.api.RuleException;
import org.overpack.internal.RuleCalls;

/**
 * The caller's own rules, asked about sets of items. Each set is asked about once, one call at a
 * time, and the answer is held against those for the sets with one item fewer.
 */
final class OwnRules {
  private static final int MAX_REMEMBERED = 200_000;

  /** A machine's entry and the positions of its items, increasing. */
  private record Question(Machine machine, List<Integer> items) {}

  private final List<MachineRule> rules;
  private final List<Item> items;

  /** For each question the cost by each rule, or empty where it forbids the set. */
  private final Map<Question, List<Optional<BigDecimal>>> answers = new HashMap<>();

  private BigFraction divisor = BigFraction.ZERO;

  OwnRules(List<MachineRule> rules, List<Item> items) {
    this.rules = rules;
    this.items = items;
  }

  /**
   * What all rules add to the cost of these items on a machine, or empty if one forbids them.
   *
   * @throws RuleException if a rule throws, or is caught breaking its contract
   */
  synchronized Optional<BigDecimal> cost(Machine machine, List<Integer> held) {
    Question question = new Question(machine, held);
    List<Optional<BigDecimal>> costs = answers.get(question);
    if (costs == null) {
      List<Placement> jobs = placements(held);
      costs = rules.stream().map(rule -> RuleCalls.cost(rule, machine, jobs)).toList();
      requireNoFall(question, costs);
      if (answers.size() == MAX_REMEMBERED) {
        answers.clear();
      }
      answers.put(question, costs);
      costs.stream()
          .flatMap(Optional::stream)
          .forEach(cost -> divisor = Fractions.gcd(divisor, Fractions.of(cost)));
    }
    return costs.contains(Optional.<BigDecimal>empty())
        ? Optional.empty()
        : costs.stream().map(Optional::orElseThrow).reduce(BigDecimal::add);
  }

  /** The greatest common divisor of the costs that the rules have given so far, or 0. */
  synchronized BigFraction divisor() {
    return divisor;
  }

  private void requireNoFall(Question question, List<Optional<BigDecimal>> costs) {
    for (int at = 0; at < question.items().size(); at++) {
      List<Integer> fewer = new ArrayList<>(question.items());
      fewer.remove(at);
      List<Optional<BigDecimal>> before = answers.get(new Question(question.machine(), fewer));
      for (int r = 0; before != null && r < rules.size(); r++) {
        Optional<BigDecimal> now = costs.get(r);
        if (now.isPresent()
            && before.get(r).map(cost -> cost.compareTo(now.get()) > 0).orElse(true)) {
          throw new RuleException(
              "the rule \""
                  + rules.get(r).name()
                  + "\" breaks its contract on machine \""
                  + question.machine().id()
                  + "\": it "
                  + before
                      .get(r)
                      .map(cost -> "charges " + cost.toPlainString() + " for")
                      .orElse("forbids")
                  + " the jobs "
                  + names(fewer)
                  + ", but charges only "
                  + now.get().toPlainString()
                  + " for "
                  + names(question.items())
                  + ". Adding a job must never allow a forbidden set or lower its cost",
              null);
        }
      }
    }
  }

  private List<Placement> placements(List<Integer> held) {
    return held.stream()
        .distinct()
        .flatMap(i -> items.get(i).placements(Collections.frequency(held, i)).stream())
        .toList();
  }

  private String names(List<Integer> held) {
    return placements(held).stream()
        .map(
            each ->
                "\""
                    + each.job().id()
                    + "\""
                    + (each.count() > 1 ? " (x" + each.count() + ")" : ""))
        .collect(Collectors.joining(", ", "[", "]"));
  }
}
