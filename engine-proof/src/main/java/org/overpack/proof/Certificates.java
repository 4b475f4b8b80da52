package org.overpack.proof;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import org.overpack.api.Instance;
import org.overpack.api.InvalidInputException;
import org.overpack.api.RuleException;
import org.overpack.proof.Finding.Verdict;
import org.overpack.proof.certificate.Rejection;
import org.overpack.proof.certificate.TreeCheck;
import org.overpack.proof.exact.Rational;

/**
 * Checks that a certificate proves a claim. Everything is computed again from the instance, in
 * integers, with no code of the solver.
 *
 * <pre>{@code
 * ByteArrayOutputStream proof = new ByteArrayOutputStream();
 * Result result = engine.solve(instance, SolveOptions.defaults().withCertificate(proof));
 * Finding finding =
 *     Certificates.check(instance, Claim.of(result), new ByteArrayInputStream(proof.toByteArray()));
 * }</pre>
 */
public final class Certificates {
  private Certificates() {}

  /** As {@link #check(Instance, Claim, InputStream, Duration)}, with no time limit. */
  public static Finding check(Instance instance, Claim claim, InputStream certificate)
      throws IOException {
    return check(instance, claim, certificate, ChronoUnit.FOREVER.getDuration());
  }

  /**
   * Reads and checks a certificate, and leaves the stream open. The finding is inconclusive if time
   * runs out or the thread is interrupted.
   *
   * @throws InvalidInputException if the stream is not a certificate, or is damaged or oversized
   * @throws RuleException if a rule of the instance throws, or gives a cost below 0
   */
  public static Finding check(
      Instance instance, Claim claim, InputStream certificate, Duration timeLimit)
      throws IOException {
    long start = System.nanoTime();
    Runnable pulse =
        () -> {
          if (Duration.ofNanos(System.nanoTime() - start).compareTo(timeLimit) >= 0) {
            throw new Rejection(false, "the time limit ended the check");
          } else if (Thread.currentThread().isInterrupted()) {
            throw new Rejection(false, "the check was interrupted");
          }
        };
    try {
      TreeCheck tree = new TreeCheck(instance, new InputStreamReader(certificate, UTF_8), pulse);
      Optional<Rational> bound = tree.bound();
      if (bound.isPresent() && !claim.followsFrom(bound.get())) {
        throw new Rejection(
            true,
            "the certificate is for a bound of "
                + bound.get()
                + ", but the claim is that "
                + claim);
      }
      long nodes = tree.run();
      pulse.run();
      String size = nodes == 1 ? "1 node" : nodes + " nodes";
      return new Finding(
          Verdict.PASSED, "the certificate proves, in " + size + ", that " + claim, null);
    } catch (Rejection rejection) {
      Verdict verdict = rejection.isConclusive() ? Verdict.FAILED : Verdict.INCONCLUSIVE;
      return new Finding(verdict, String.valueOf(rejection.getMessage()), null);
    }
  }
}
