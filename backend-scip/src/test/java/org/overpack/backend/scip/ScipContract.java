package org.overpack.backend.scip;

import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.overpack.spi.NFoldBackend;
import org.overpack.testkit.NFoldBackendContract;

/** The contract, on whichever binding the process has. */
abstract class ScipContract extends NFoldBackendContract {
  abstract String binding();

  @Override
  protected NFoldBackend backend() {
    return new ScipBackend();
  }

  @Test
  void namesItsBinding() {
    String version = backend().version();
    assertTrue(version.matches("SCIP .+ through " + binding()), version);
  }
}
