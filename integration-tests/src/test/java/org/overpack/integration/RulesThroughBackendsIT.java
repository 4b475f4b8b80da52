package org.overpack.integration;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.overpack.api.Instance;
import org.overpack.api.Result;
import org.overpack.api.SolveOptions;
import org.overpack.engine.Engine;
import org.overpack.engine.backend.Discovery;
import org.overpack.engine.oracle.Engines;
import org.overpack.engine.oracle.RandomRules;
import org.overpack.engine.oracle.RandomRules.Extra;
import org.overpack.engine.oracle.RuleOracle;

class RulesThroughBackendsIT {
  @ParameterizedTest
  @ValueSource(strings = {"scip", "ojalgo", "nfold", "commons-math"})
  void everyMixOfRulesMatchesBruteForce(String backend) {
    List<Engine> engines =
        List.of(Engine.create(), Engines.leaningOn(Discovery.find(getClass().getClassLoader())));
    SolveOptions options =
        SolveOptions.defaults().withBackend(backend).withTimeLimit(Duration.ofMinutes(1));
    int withIlps = 0;
    for (int seed = 0; seed < 150; seed++) {
      Instance instance =
          RandomRules.of(
              seed,
              7,
              List.of(
                      Set.<Extra>of(),
                      Set.of(Extra.CURRENT_PLAN),
                      Set.of(Extra.CURRENT_PLAN, Extra.SCENARIOS))
                  .get(seed % 3));
      Result result = engines.get(seed % 2).solve(instance, options);
      RuleOracle.assertSolved(instance, result, "seed " + seed);
      withIlps += result.ilps() > 0 ? 1 : 0;
    }
    assertTrue(withIlps >= 60, "only " + withIlps + " instances reached the backend");
  }
}
