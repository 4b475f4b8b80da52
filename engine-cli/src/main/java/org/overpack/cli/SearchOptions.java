package org.overpack.cli;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.overpack.api.InvalidInputException;
import org.overpack.api.SolveOptions;
import org.overpack.io.input.Flag;
import org.overpack.io.input.Settings;
import org.overpack.io.text.Words;
import picocli.CommandLine.Option;

/** The options of every command that searches. */
final class SearchOptions {
  @Option(
      names = "--epsilon",
      paramLabel = "E",
      description = "Stop at this proven gap: 0.01 is 1%%. Default: 0, or 0.05 for the scheme.")
  private @Nullable String epsilon;

  @Option(
      names = "--time-limit",
      paramLabel = "S",
      description = "Seconds for each input. Default: 10; balance: none.")
  private @Nullable String timeLimit;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Seeds the search and any draws. Default: 0.")
  private @Nullable Long seed;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "The most threads to compute on. Default: 2.")
  private @Nullable Integer threads;

  SolveOptions options() {
    return options(Settings.NONE);
  }

  /** The options as typed, over those that were saved with the input. */
  SolveOptions options(Settings saved) {
    Settings given =
        saved.with(Flag.EPSILON, epsilon).with(Flag.TIME_LIMIT, timeLimit).with(Flag.SEED, seed);
    String gapText = given.text(Flag.EPSILON);
    String limitText = given.text(Flag.TIME_LIMIT);
    Long chosenSeed = given.whole(Flag.SEED);
    SolveOptions options = SolveOptions.defaults();
    if (gapText != null) {
      BigDecimal gap = number("--epsilon", gapText);
      options = set("--epsilon", options, o -> o.withEpsilon(gap));
    }
    if (limitText != null) {
      options = options.withTimeLimit(timeLimit(limitText));
    }
    if (threads != null) {
      int count = threads;
      options = set("--threads", options, o -> o.withThreads(count));
    }
    return chosenSeed == null ? options : options.withSeed(chosenSeed);
  }

  /** The value of --time-limit. */
  static Duration timeLimit(String seconds) {
    // The cast saturates, at about 292 years.
    return Duration.ofNanos((long) (number("--time-limit", seconds).doubleValue() * 1e9));
  }

  private static BigDecimal number(String flag, String text) {
    BigDecimal value;
    try {
      value = new BigDecimal(text);
    } catch (NumberFormatException e) {
      throw new InvalidInputException(
          flag, "must be a number such as 0.5, but is " + Words.quoted(text));
    }
    if (value.signum() < 0) {
      throw new InvalidInputException(flag, "must be at least 0, but is " + text);
    }
    return value;
  }

  private static SolveOptions set(
      String flag, SolveOptions options, UnaryOperator<SolveOptions> change) {
    try {
      return change.apply(options);
    } catch (InvalidInputException e) {
      throw new InvalidInputException(flag, e.problem());
    }
  }
}
