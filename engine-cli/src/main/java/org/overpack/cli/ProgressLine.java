package org.overpack.cli;

import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.overpack.api.Progress;
import org.overpack.io.text.Words;

/** One line on a screen that shows a long solve's time, best cost and gap, then vanishes. */
final class ProgressLine implements Consumer<Progress>, AutoCloseable {
  private static final long REFRESH_MILLIS = 500;

  private final PrintWriter screen;
  private final long start = System.nanoTime();
  private volatile @Nullable Progress latest;
  private boolean closed;
  private int shown;

  private ProgressLine(PrintWriter screen) {
    this.screen = screen;
  }

  /** A line that draws itself only if {@code visible}. */
  static ProgressLine start(PrintWriter screen, boolean visible) {
    ProgressLine line = new ProgressLine(screen);
    if (visible) {
      Thread clock = new Thread(line::refreshUntilClosed, "progress");
      clock.setDaemon(true);
      clock.start();
    }
    return line;
  }

  static String describe(Progress progress) {
    BigDecimal bound = progress.lowerBound();
    BigDecimal cost = progress.cost().orElse(null);
    if (cost == null) {
      return "no plan yet, lower bound " + Words.number(bound);
    }
    if (bound.signum() <= 0) {
      return "best cost " + Words.number(cost);
    }
    BigDecimal gap = cost.subtract(bound).divide(bound, MathContext.DECIMAL64);
    return "best cost " + Words.number(cost) + ", gap " + Words.percent(gap, RoundingMode.UP);
  }

  @Override
  public void accept(Progress progress) {
    latest = progress;
  }

  private synchronized void refreshUntilClosed() {
    try {
      while (!closed) {
        wait(REFRESH_MILLIS);
        Progress progress = latest;
        if (!closed) {
          BigDecimal seconds = BigDecimal.valueOf((System.nanoTime() - start) / 100_000_000, 1);
          draw(seconds + " s  " + (progress == null ? "no plan yet" : describe(progress)));
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void draw(String text) {
    screen.print("\r" + text + " ".repeat(Math.max(0, shown - text.length())) + "\r");
    screen.flush();
    shown = text.length();
  }

  @Override
  public synchronized void close() {
    closed = true;
    notifyAll();
    if (shown > 0) {
      draw("");
    }
  }
}
