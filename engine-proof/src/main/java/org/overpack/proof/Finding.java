package org.overpack.proof;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.overpack.api.Plan;

/**
 * The outcome of checking a {@link Claim}.
 *
 * <pre>{@code
 * if (finding.verdict() != Finding.Verdict.PASSED) {
 *   throw new IllegalStateException(finding.reason());
 * }
 * }</pre>
 */
public final class Finding {
  /** How a check ended. */
  public enum Verdict {
    /** The claim is confirmed. */
    PASSED,
    /** The claim, its certificate or a backend is wrong. */
    FAILED,
    /** The check ended before it could tell. */
    INCONCLUSIVE
  }

  private final Verdict verdict;
  private final String reason;
  private final @Nullable Plan counterexample;

  Finding(Verdict verdict, String reason, @Nullable Plan counterexample) {
    this.verdict = verdict;
    this.reason = reason;
    this.counterexample = counterexample;
  }

  /** How the check ended. */
  public Verdict verdict() {
    return verdict;
  }

  /** Why, in words meant for people. */
  public String reason() {
    return reason;
  }

  /** A valid plan that the claim rules out, if the check found one. */
  public Optional<Plan> counterexample() {
    return Optional.ofNullable(counterexample);
  }

  @Override
  public String toString() {
    return switch (verdict) {
      case PASSED -> "Passed: " + reason + ".";
      case FAILED -> "Failed: " + reason + ".";
      case INCONCLUSIVE -> "Inconclusive: " + reason + ".";
    };
  }
}
