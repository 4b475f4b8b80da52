package org.overpack.backend.nfold;

import org.overpack.spi.NFoldBackend;
import org.overpack.testkit.NFoldBackendContract;

class GraverBackendContractTest extends NFoldBackendContract {
  @Override
  protected NFoldBackend backend() {
    return new GraverBackend();
  }
}
