package org.overpack.backend.scip;

import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.overpack.ilp.StopWatcher;
import org.overpack.spi.NFoldLimits;

/**
 * Keeps cancelled calls from piling up. Neither binding can interrupt an LP, so a cancelled call
 * may hold its core until that LP ends or its time limit is reached.
 */
final class OverdueCalls {
  /** Cores belong to the process, so every instance of the backend shares this. */
  static final OverdueCalls IN_PROCESS =
      new OverdueCalls(Math.max(1, Runtime.getRuntime().availableProcessors() / 2), 1_000);

  private final Set<Call> running = ConcurrentHashMap.newKeySet();
  private final int most;
  private final long patienceMillis;

  /** A call is overdue once it has been told to stop for {@code patienceMillis}. */
  OverdueCalls(int most, long patienceMillis) {
    this.most = most;
    this.patienceMillis = patienceMillis;
  }

  private final class Call {
    private boolean told;
    private long toldAtNanos;

    synchronized void tell() {
      toldAtNanos = told ? toldAtNanos : System.nanoTime();
      told = true;
    }

    synchronized boolean isOverdue() {
      return told && (System.nanoTime() - toldAtNanos) / 1_000_000 >= patienceMillis;
    }
  }

  /** Runs {@code solve}, and calls {@code interrupt} from another thread once it should stop. */
  <T> T run(Supplier<T> solve, Runnable interrupt, NFoldLimits limits) {
    Call call = new Call();
    running.add(call);
    Runnable stop =
        () -> {
          call.tell();
          interrupt.run();
        };
    try (StopWatcher unused = new StopWatcher(limits, stop)) {
      return solve.get();
    } finally {
      running.remove(call);
    }
  }

  /** Why no further call may start now, if none may. */
  Optional<String> refusalReason() {
    long overdue = running.stream().filter(Call::isOverdue).count();
    return overdue < most
        ? Optional.empty()
        : Optional.of(
            "SCIP has not yet returned from "
                + (overdue == 1 ? "a cancelled call" : overdue + " cancelled calls"));
  }
}
