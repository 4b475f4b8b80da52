package org.overpack.example.backend;

import org.overpack.spi.NFoldBackend;
import org.overpack.testkit.NFoldBackendContract;

class ExhaustiveBackendTest extends NFoldBackendContract {
  @Override
  protected NFoldBackend backend() {
    return new ExhaustiveBackend();
  }
}
