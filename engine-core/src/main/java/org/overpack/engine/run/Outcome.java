package org.overpack.engine.run;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.overpack.api.Method;
import org.overpack.api.Plan;
import org.overpack.api.Result;
import org.overpack.api.SchemeReport;
import org.overpack.api.Status;
import org.overpack.api.StopReason;
import org.overpack.engine.reduce.Fractions;

/**
 * The engine's {@link Result}, whose {@code value} is the plan's cost or, when balancing, its
 * longest load.
 */
record Outcome(
    Status status,
    @Nullable Plan best,
    BigDecimal value,
    BigDecimal lowerBound,
    BigDecimal epsilon,
    Method method,
    String backend,
    int ilps,
    Duration elapsed,
    Optional<StopReason> stopReason,
    Optional<String> reason,
    List<String> warnings,
    Optional<SchemeReport> scheme,
    String provedBy,
    boolean restsOnBackend,
    List<String> notes,
    Optional<Plan> planByMeans)
    implements Result {
  private static final MathContext GAP_DIGITS = new MathContext(12, RoundingMode.UP);

  @Override
  public boolean hasPlan() {
    return best != null;
  }

  @Override
  public Plan plan() {
    if (best == null) {
      throw noPlan();
    }
    return best;
  }

  private NoSuchElementException noPlan() {
    return new NoSuchElementException("there is no plan: " + reason.orElse(""));
  }

  @Override
  public BigDecimal cost() {
    if (best == null) {
      throw noPlan();
    }
    return value;
  }

  @Override
  public Optional<BigDecimal> gap() {
    if (status == Status.OPTIMAL) {
      return Optional.of(BigDecimal.ZERO);
    }
    if (best == null || lowerBound.signum() == 0) {
      return Optional.empty();
    }
    BigDecimal gap = Fractions.plain(cost().subtract(lowerBound).divide(lowerBound, GAP_DIGITS));
    return Optional.of(status == Status.WITHIN_EPSILON ? gap.min(epsilon) : gap);
  }

  @Override
  public String toString() {
    return best == null
        ? status + ": " + reason.orElse("")
        : status
            + ": cost "
            + cost().toPlainString()
            + ", lower bound "
            + lowerBound.toPlainString();
  }
}
