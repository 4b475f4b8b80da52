package org.overpack.engine.backend;

import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.overpack.engine.control.Deadline;
import org.overpack.spi.NFoldLimits;
import org.overpack.spi.NFoldProgram;
import org.overpack.spi.NFoldSolution;

/** One call of one backend, on a thread of its own so that it can be left behind if it overruns. */
final class BackendCall {
  private static final long POLL_MILLIS = 5;

  /** How the call went, which decides whether the backend is asked again. */
  enum Outcome {
    ANSWERED,
    REFUSED,
    UNAVAILABLE,
    FAILED
  }

  /** The outcome with the checked answer. */
  record Reply(Outcome outcome, Answer answer) {}

  private final Catalog.Entry entry;
  private final NFoldProgram program;
  private final NFoldLimits limits;
  private volatile long start = System.nanoTime();
  private volatile boolean solving;

  private BackendCall(Catalog.Entry entry, NFoldProgram program, NFoldLimits limits) {
    this.entry = entry;
    this.program = program;
    this.limits = limits;
  }

  /** Makes the call. A start point in the limits must be feasible. */
  static Reply make(
      Catalog.Entry entry, NFoldProgram program, NFoldLimits limits, Deadline deadline) {
    BackendCall call = new BackendCall(entry, program, limits);
    FutureTask<Reply> task = new FutureTask<>(call::ask);
    Thread thread = new Thread(task, "overpack-backend-" + entry.name());
    thread.setDaemon(true);
    thread.start();
    boolean interrupted = false;
    long lastInTime = System.nanoTime();
    try {
      while (System.nanoTime() - lastInTime < deadline.grace().toNanos()) {
        try {
          return task.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
        } catch (TimeoutException stillRunning) {
          lastInTime = deadline.passed() ? lastInTime : System.nanoTime();
        } catch (InterruptedException interrupt) {
          interrupted = true;
          deadline.cancel();
        } catch (ExecutionException thrown) {
          return new Reply(
              Outcome.FAILED,
              Answer.thrown(
                  entry.name(),
                  call.elapsed(),
                  Objects.requireNonNullElse(thrown.getCause(), thrown)));
        }
      }
      thread.interrupt();
      return call.solving
          ? call.reply(Outcome.FAILED, "ignored its deadline and was left behind")
          : new Reply(Outcome.ANSWERED, Answer.none(entry.name(), call.elapsed(), List.of()));
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private Reply ask() {
    Optional<String> unavailable = entry.unavailableReason(true);
    if (unavailable.isPresent()) {
      return reply(Outcome.UNAVAILABLE, "is unavailable: " + unavailable.get());
    }
    Optional<String> refusal = entry.backend().refusalReason(program);
    if (refusal.isPresent()) {
      return reply(Outcome.REFUSED, "refused a program: " + refusal.get());
    }
    start = System.nanoTime();
    solving = true;
    NFoldSolution solution =
        Objects.requireNonNull(entry.backend().solve(program, limits), "it returned null");
    solving = false;
    Answer answer = Answer.check(entry.name(), program, solution, limits.start(), elapsed());
    return new Reply(answer.fault().isPresent() ? Outcome.FAILED : Outcome.ANSWERED, answer);
  }

  private Reply reply(Outcome outcome, String what) {
    return new Reply(
        outcome,
        Answer.none(entry.name(), elapsed(), List.of("backend " + entry.name() + " " + what)));
  }

  private Duration elapsed() {
    return Duration.ofNanos(System.nanoTime() - start);
  }
}
