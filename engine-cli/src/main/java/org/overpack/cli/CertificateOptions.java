package org.overpack.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.overpack.api.InvalidInputException;
import org.overpack.io.text.Words;
import org.overpack.proof.Certificates;
import org.overpack.proof.Finding;
import picocli.CommandLine.Option;

/** The part of {@code overpack check} that checks a certificate. */
final class CertificateOptions {
  @Option(
      names = "--certificate",
      paramLabel = "FILE",
      description = "Also check that this file proves the result's lowerBound, or INFEASIBLE.")
  private @Nullable Path file;

  @Option(
      names = "--time-limit",
      paramLabel = "S",
      description = "Seconds for the certificate, after which it is inconclusive. Default: none.")
  private @Nullable String seconds;

  boolean isGiven() {
    if (file == null && seconds != null) {
      throw new InvalidInputException("--time-limit", "goes only with --certificate");
    }
    return file != null;
  }

  /** Prints the finding, and returns the exit code. */
  int check(SavedResult saved, Terminal terminal) {
    Path path = Objects.requireNonNull(file);
    Duration limit =
        seconds == null ? ChronoUnit.FOREVER.getDuration() : SearchOptions.timeLimit(seconds);
    terminal.out().flush();
    Finding finding;
    try (InputStream in = Files.newInputStream(path)) {
      finding = Certificates.check(saved.problem().instance(), saved.claim(), in, limit);
    } catch (IOException unreadable) {
      throw new InvalidInputException(
          path.toString(), "cannot be read: " + Words.cause(unreadable));
    } catch (InvalidInputException damaged) {
      throw new InvalidInputException(path.toString(), damaged.problem());
    }
    terminal.print(finding.toString());
    return finding.verdict() == Finding.Verdict.PASSED ? ExitCode.OK : ExitCode.FAILED;
  }
}
