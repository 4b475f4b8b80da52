package org.overpack.backend.scip;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.overpack.spi.NFoldLimits;

@Timeout(60)
class OverdueCallsTest {
  private final OverdueCalls calls = new OverdueCalls(1, 0);

  @Test
  void refusesOnlyWhileACancelledCallRunsOn() {
    NFoldLimits limits = NFoldLimits.within(Duration.ofHours(1));
    assertEquals(Optional.empty(), calls.run(calls::refusalReason, () -> {}, limits));
    CompletableFuture<Optional<String>> whenTold = new CompletableFuture<>();
    assertEquals(
        Optional.of("SCIP has not yet returned from a cancelled call"),
        calls.run(
            whenTold::join,
            () -> whenTold.complete(calls.refusalReason()),
            limits.withCancellation(() -> true)));
    assertEquals(Optional.empty(), calls.refusalReason());
  }
}
