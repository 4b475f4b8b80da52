package org.overpack.backend.scip;

import org.junit.jupiter.api.condition.DisabledIfSystemProperty;

@DisabledIfSystemProperty(named = "jscip.home", matches = ".+")
class OrToolsContractTest extends ScipContract {
  @Override
  String binding() {
    return "OR-Tools";
  }
}
