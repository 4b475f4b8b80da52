package org.overpack.backend.scip;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

@EnabledIfSystemProperty(named = "jscip.home", matches = ".+")
class JscipContractTest extends ScipContract {
  @Override
  String binding() {
    return "jscip";
  }

  /** The profile turns jscip's assertions off, as they are for users. */
  @Test
  void aParameterThatScipRefusesIsNotPassedOver() throws ReflectiveOperationException {
    try (Binding.Problem problem = new JscipBinding().open()) {
      problem.addVariable(0, 1, 1);
      String message =
          assertThrows(IllegalStateException.class, () -> problem.solve(Map.of("limits/gap", -1.0)))
              .getMessage();
      assertTrue(message.startsWith("SCIP did not set limits/gap"), message);
    }
  }
}
