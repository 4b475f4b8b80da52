package org.overpack.backend.ojalgo;

import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.overpack.spi.NFoldLimits;

/**
 * Runs a library call that cannot be stopped everywhere on a thread of its own, so that the caller
 * can return on time. ojAlgo sees the interrupt at its next pivot, and the thread then ends.
 */
final class Abandonable {
  private static final long POLL_MILLIS = 2;

  private Abandonable() {}

  /** The call's result, or empty if the limits or an interrupt came first. */
  static <T> Optional<T> call(Callable<T> call, NFoldLimits limits) {
    FutureTask<T> task = new FutureTask<>(call);
    Thread thread = new Thread(task, "overpack-backend-ojalgo-lp");
    thread.setDaemon(true);
    thread.start();
    try {
      while (!limits.shouldStop()) {
        try {
          return Optional.of(task.get(POLL_MILLIS, TimeUnit.MILLISECONDS));
        } catch (TimeoutException stillRunning) {
          // Look at the limits again.
        }
      }
    } catch (InterruptedException interrupt) {
      Thread.currentThread().interrupt();
    } catch (ExecutionException thrown) {
      throw new IllegalStateException("ojAlgo failed: " + thrown.getCause(), thrown.getCause());
    } finally {
      task.cancel(true);
    }
    return Optional.empty();
  }
}
