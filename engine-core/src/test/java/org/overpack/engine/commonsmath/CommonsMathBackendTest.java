package org.overpack.engine.commonsmath;

import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.overpack.spi.NFoldBackend;
import org.overpack.spi.NFoldProgram;
import org.overpack.testkit.NFoldBackendContract;

class CommonsMathBackendTest extends NFoldBackendContract {
  @Override
  protected NFoldBackend backend() {
    return new CommonsMathBackend();
  }

  @Test
  void statesItsSizeLimit() {
    NFoldProgram tall = NFoldProgram.builder(new long[30_000]).build();
    assertTrue(backend().refusalReason(tall).orElseThrow().endsWith("the limit is 4000000"));
  }
}
