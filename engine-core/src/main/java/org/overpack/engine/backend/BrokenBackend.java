package org.overpack.engine.backend;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.overpack.spi.NFoldBackend;
import org.overpack.spi.NFoldLimits;
import org.overpack.spi.NFoldProgram;
import org.overpack.spi.NFoldSolution;

/** Stands for a provider that could not be created, so that users can see why. */
record BrokenBackend(String name, String reason) implements NFoldBackend {
  private static final Pattern PROVIDER = Pattern.compile("Provider (\\S+)");

  static BrokenBackend of(Throwable fault) {
    Matcher provider = PROVIDER.matcher(String.valueOf(fault.getMessage()));
    return new BrokenBackend(
        provider.find() ? provider.group(1) : "(broken provider)", describe(fault));
  }

  /** A fault's message, with that of its cause. */
  static String describe(Throwable fault) {
    String message =
        fault.getMessage() == null || fault instanceof LinkageError
            ? fault.toString()
            : fault.getMessage();
    Throwable cause = fault.getCause();
    return cause == null || message.contains(String.valueOf(cause.getMessage()))
        ? message
        : message + ": " + cause;
  }

  @Override
  public int priority() {
    return Integer.MIN_VALUE;
  }

  @Override
  public String version() {
    return "";
  }

  @Override
  public Optional<String> unavailableReason() {
    return Optional.of(reason);
  }

  @Override
  public NFoldSolution solve(NFoldProgram program, NFoldLimits limits) {
    throw new IllegalStateException(reason);
  }
}
