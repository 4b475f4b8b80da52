package org.overpack.engine.rules;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.math3.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.overpack.api.Instance;
import org.overpack.engine.oracle.RandomRules;
import org.overpack.engine.oracle.RuleOracle;

class RuleCopiesTest {
  @Test
  void aCopyHasEveryRuleButTheOneThatIsDropped() {
    Set<Rule> seen = new HashSet<>();
    for (int seed = 0; seed < 200; seed++) {
      Instance instance = RandomRules.of(seed, 8, RandomRules.mix(seed));
      List<Rule> rules = Rules.in(instance);
      seen.addAll(rules);
      assertEquals(
          rules, Rules.in(Rules.without(instance, instance.jobs(), Set.of())), "seed " + seed);
      for (Rule rule : rules.stream().filter(Rule::restricts).toList()) {
        assertEquals(
            rules.stream().filter(other -> !other.equals(rule)).toList(),
            Rules.in(Rules.without(instance, instance.jobs(), Set.of(rule))),
            "seed " + seed);
      }
    }
    assertEquals(Set.copyOf(Rules.ALL), seen, "the random instances must have every rule");
  }

  @Test
  void aCopyHasTheSameOptimumAndDroppingARestrictionNeverRaisesIt() {
    for (int seed = 0; seed < 96; seed++) {
      Instance instance = RandomRules.of(seed, 4, RandomRules.mix(seed));
      Optional<RuleOracle.Optimum> optimum = RuleOracle.optimum(instance);
      assertEquals(
          optimum,
          RuleOracle.optimum(Rules.without(instance, instance.jobs(), Set.of())),
          "seed " + seed);
      for (Rule rule :
          optimum.isEmpty()
              ? List.<Rule>of()
              : Rules.in(instance).stream().filter(Rule::restricts).toList()) {
        BigFraction looser =
            RuleOracle.optimum(Rules.without(instance, instance.jobs(), Set.of(rule)))
                .orElseThrow()
                .cost();
        assertTrue(
            looser.compareTo(optimum.get().cost()) <= 0, "seed " + seed + " without " + rule);
      }
    }
  }
}
