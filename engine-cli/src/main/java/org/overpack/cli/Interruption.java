package org.overpack.cli;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;

/** Turns Ctrl-C into a cancellation, and holds the process open until the result is printed. */
final class Interruption {
  private static final int PATIENCE_SECONDS = 60;

  private final CompletableFuture<Integer> exitCode = new CompletableFuture<>();
  private volatile boolean requested;
  private volatile boolean solving;

  static Interruption install() {
    Interruption interruption = new Interruption();
    Runtime.getRuntime().addShutdownHook(new Thread(interruption::onShutdown, "interruption"));
    return interruption;
  }

  /** The signal for a solve that is about to start. Before the first, Ctrl-C exits at once. */
  BooleanSupplier watch() {
    solving = true;
    return () -> requested;
  }

  /** Says that all output is written. */
  void finish(int code) {
    exitCode.complete(code);
  }

  private void onShutdown() {
    if (solving && !exitCode.isDone()) {
      requested = true;
      int code =
          exitCode.completeOnTimeout(ExitCode.FAILED, PATIENCE_SECONDS, TimeUnit.SECONDS).join();
      Runtime.getRuntime().halt(code);
    }
  }
}
