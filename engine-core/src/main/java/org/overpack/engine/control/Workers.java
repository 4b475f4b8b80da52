package org.overpack.engine.control;

import com.google.common.base.Throwables;
import com.google.common.util.concurrent.ExecutionError;
import com.google.common.util.concurrent.Futures;
import com.google.common.util.concurrent.UncheckedExecutionException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.FutureTask;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The threads of one search. Tasks share nothing that changes, and their results are taken in a
 * fixed order, so the number of threads changes nothing but the time.
 */
public final class Workers implements AutoCloseable {
  private final @Nullable ExecutorService threads;
  private final Deque<FutureTask<?>> waiting = new ArrayDeque<>();
  private final Deadline deadline;
  private volatile boolean closed;

  /** Workers on this many threads, the caller's among them. */
  public Workers(int count, Deadline deadline) {
    this.deadline = deadline;
    threads =
        count == 1
            ? null
            : Executors.newFixedThreadPool(
                count - 1,
                task -> {
                  Thread worker = new Thread(task, "overpack-search");
                  worker.setDaemon(true);
                  return worker;
                });
  }

  /** Whether tasks can run while the caller does something else. */
  public boolean isParallel() {
    return threads != null;
  }

  /** Queues a task, which gets a meter of its own and must return even if that halts. */
  public <T> FutureTask<T> submit(Function<Meter, T> task) {
    FutureTask<T> future =
        new FutureTask<>(() -> task.apply(new Meter(() -> closed || deadline.passed())));
    if (threads != null) {
      waiting.add(future);
      threads.execute(future);
    }
    return future;
  }

  /**
   * A task's result. A task runs once, on the thread that comes to it first, so the caller helps.
   */
  public <T> T join(FutureTask<T> task) {
    task.run();
    while (!task.isDone() && !waiting.isEmpty()) {
      waiting.remove().run();
    }
    waiting.removeIf(FutureTask::isDone);
    return result(task);
  }

  /** Waits for a task, and throws what it threw. */
  public static <T> T result(FutureTask<T> task) {
    try {
      return Objects.requireNonNull(Futures.getUnchecked(task));
    } catch (UncheckedExecutionException | ExecutionError wrapped) {
      Throwables.throwIfUnchecked(Objects.requireNonNull(wrapped.getCause()));
      throw wrapped;
    }
  }

  @Override
  public void close() {
    closed = true;
    if (threads != null) {
      threads.shutdownNow();
    }
  }
}
