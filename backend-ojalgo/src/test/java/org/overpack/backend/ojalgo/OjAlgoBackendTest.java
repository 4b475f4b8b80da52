package org.overpack.backend.ojalgo;

import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.overpack.spi.NFoldBackend;
import org.overpack.spi.NFoldProgram;
import org.overpack.testkit.NFoldBackendContract;

class OjAlgoBackendTest extends NFoldBackendContract {
  @Override
  protected NFoldBackend backend() {
    return new OjAlgoBackend();
  }

  @Test
  void statesItsSizeLimit() {
    NFoldProgram tall = NFoldProgram.builder(new long[30_000]).build();
    assertTrue(backend().refusalReason(tall).orElseThrow().endsWith("the limit is 20000"));
  }
}
