package org.overpack.backend.ojalgo;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.overpack.spi.NFoldLimits;

@Timeout(60)
class AbandonableTest {
  private final AtomicBoolean cancelled = new AtomicBoolean();
  private final NFoldLimits limits =
      NFoldLimits.within(Duration.ofHours(1)).withCancellation(cancelled::get);

  @Test
  void returnsWhileACallThatCannotBeStoppedRunsOn() {
    CompletableFuture<String> stuck = new CompletableFuture<>();
    Optional<String> result =
        Abandonable.call(
            () -> {
              cancelled.set(true);
              return stuck.join();
            },
            limits);
    stuck.complete("late");
    assertEquals(Optional.empty(), result);
  }

  @Test
  void givesTheResultOfACallInTime() {
    assertEquals(Optional.of(7), Abandonable.call(() -> 7, limits));
  }
}
