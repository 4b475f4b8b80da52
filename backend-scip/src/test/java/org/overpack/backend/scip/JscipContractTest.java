package org.overpack.backend.scip;

import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

@EnabledIfSystemProperty(named = "jscip.home", matches = ".+")
class JscipContractTest extends ScipContract {
  @Override
  String binding() {
    return "jscip";
  }
}
