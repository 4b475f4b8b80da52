package org.overpack.engine.control;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import org.junit.jupiter.api.Test;

class DeadlineTest {
  @Test
  void aStepThatWouldOverrunEndsTheSolveAsTheTimeLimitDoes() {
    Deadline deadline = new Deadline(Duration.ofHours(2), () -> false);
    assertFalse(deadline.endsBefore(Duration.ofHours(1)));
    assertTrue(deadline.endsBefore(Duration.ofHours(3)));
    assertTrue(deadline.passed());
    assertFalse(deadline.cancelled());
  }
}
