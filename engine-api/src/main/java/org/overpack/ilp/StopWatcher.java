package org.overpack.ilp;

import java.util.concurrent.locks.LockSupport;
import org.overpack.spi.NFoldLimits;

/** Relays the deadline and cancellation to a solver that cannot poll for them. */
public final class StopWatcher implements AutoCloseable {
  private static final long POLL_NANOS = 5_000_000;

  private final Thread thread;
  private boolean closed;

  /**
   * Calls {@code stop} from another thread while the limits say to stop. It does so again and
   * again, because a solver that is only starting may forget the first call.
   */
  public StopWatcher(NFoldLimits limits, Runnable stop) {
    thread =
        new Thread(
            () -> {
              do {
                LockSupport.parkNanos(POLL_NANOS);
              } while (relay(limits, stop));
            },
            "overpack-stop-watcher");
    thread.setDaemon(true);
    thread.start();
  }

  /** Ends the calls. None is running once this returns, so the solver may be freed. */
  @Override
  public synchronized void close() {
    closed = true;
    LockSupport.unpark(thread);
  }

  private synchronized boolean relay(NFoldLimits limits, Runnable stop) {
    if (!closed && limits.shouldStop()) {
      stop.run();
    }
    return !closed;
  }
}
