package org.overpack.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.overpack.api.Instance;
import org.overpack.api.Result;
import org.overpack.api.SolveOptions;
import org.overpack.backend.ojalgo.OjAlgoBackend;
import org.overpack.engine.Engine;
import org.overpack.engine.oracle.BruteForce;
import org.overpack.engine.oracle.Engines;
import org.overpack.engine.oracle.RandomInstances;

class AutoThroughOjAlgoIT {
  @Test
  void matchesBruteForce() {
    Engine engine = Engines.leaningOn(List.of(new OjAlgoBackend()));
    int withIlps = 0;
    for (int seed = 0; seed < 1_200; seed++) {
      Instance instance =
          seed < 1_000 ? RandomInstances.alwaysOpen(seed) : RandomInstances.anyMix(seed);
      Result result = engine.solve(instance, SolveOptions.defaults().withBackend("ojalgo"));
      String label = "seed " + seed + ": " + RandomInstances.describe(instance);
      BruteForce.assertSolved(instance, result, label);
      assertEquals(List.of(), result.warnings(), label);
      withIlps += result.ilps() > 0 ? 1 : 0;
    }
    assertTrue(withIlps >= 20, "only " + withIlps + " instances reached the backend");
  }
}
