package org.overpack.cli;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.overpack.api.Method;
import org.overpack.api.Plan;
import org.overpack.api.Result;
import org.overpack.api.SchemeReport;
import org.overpack.api.Status;
import org.overpack.api.StopReason;

/** A plan as a result that claims no bound, so that it can be saved as any result is. */
record BarePlan(Plan plan) implements Result {
  @Override
  public Status status() {
    return Status.FEASIBLE;
  }

  @Override
  public boolean hasPlan() {
    return true;
  }

  @Override
  public BigDecimal cost() {
    return plan.cost();
  }

  @Override
  public BigDecimal lowerBound() {
    return BigDecimal.ZERO;
  }

  @Override
  public Optional<BigDecimal> gap() {
    return Optional.empty();
  }

  @Override
  public BigDecimal epsilon() {
    return BigDecimal.ZERO;
  }

  @Override
  public Method method() {
    return Method.AUTO;
  }

  @Override
  public String backend() {
    return "";
  }

  @Override
  public int ilps() {
    return 0;
  }

  @Override
  public Duration elapsed() {
    return Duration.ZERO;
  }

  @Override
  public Optional<StopReason> stopReason() {
    return Optional.of(StopReason.METHOD_FINISHED);
  }

  @Override
  public Optional<String> reason() {
    return Optional.empty();
  }

  @Override
  public List<String> warnings() {
    return List.of();
  }

  @Override
  public Optional<SchemeReport> scheme() {
    return Optional.empty();
  }
}
