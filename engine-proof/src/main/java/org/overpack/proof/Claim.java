package org.overpack.proof;

import java.math.BigDecimal;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.overpack.api.Result;
import org.overpack.api.Status;
import org.overpack.proof.exact.Rational;

/**
 * What a result asks to be believed: that no plan costs less than a bound, or that there is no
 * plan. A plan needs no such belief, since it is always checked.
 *
 * <pre>{@code
 * Claim fresh = Claim.of(engine.solve(instance));
 * Claim saved = Claim.lowerBound(new BigDecimal("2940"));
 * }</pre>
 */
public final class Claim {
  /** Results show a cost that has no decimal form to 34 digits, so it is off by less than this. */
  private static final Rational ROUNDING = Rational.of(BigDecimal.ONE.movePointLeft(32));

  private final @Nullable BigDecimal bound;

  private Claim(@Nullable BigDecimal bound) {
    this.bound = bound;
  }

  /** The result's {@code INFEASIBLE}, or else its lower bound. */
  public static Claim of(Result result) {
    return result.status() == Status.INFEASIBLE ? infeasible() : lowerBound(result.lowerBound());
  }

  /** No plan costs less than this. */
  public static Claim lowerBound(BigDecimal bound) {
    return new Claim(Objects.requireNonNull(bound, "bound"));
  }

  /** There is no plan. */
  public static Claim infeasible() {
    return new Claim(null);
  }

  /** The bound, or empty if the claim is that there is no plan. */
  public Optional<BigDecimal> bound() {
    return Optional.ofNullable(bound);
  }

  /** Whether the claim holds if no plan costs less than {@code least}. */
  boolean followsFrom(Rational least) {
    boolean rounded = !Rational.of(least.decimal()).equals(least);
    return bound != null
        && Rational.of(bound).compareTo(rounded ? least.plus(least.times(ROUNDING)) : least) <= 0;
  }

  @Override
  public String toString() {
    return bound == null ? "there is no plan" : "no plan costs less than " + bound.toPlainString();
  }
}
