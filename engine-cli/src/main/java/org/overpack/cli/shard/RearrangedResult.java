package org.overpack.cli.shard;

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

/** A result with another plan of the same cost. */
record RearrangedResult(Result found, Plan plan) implements Result {
  @Override
  public Status status() {
    return found.status();
  }

  @Override
  public boolean hasPlan() {
    return found.hasPlan();
  }

  @Override
  public BigDecimal cost() {
    return found.cost();
  }

  @Override
  public BigDecimal lowerBound() {
    return found.lowerBound();
  }

  @Override
  public Optional<BigDecimal> gap() {
    return found.gap();
  }

  @Override
  public BigDecimal epsilon() {
    return found.epsilon();
  }

  @Override
  public Method method() {
    return found.method();
  }

  @Override
  public String backend() {
    return found.backend();
  }

  @Override
  public int ilps() {
    return found.ilps();
  }

  @Override
  public Duration elapsed() {
    return found.elapsed();
  }

  @Override
  public Optional<StopReason> stopReason() {
    return found.stopReason();
  }

  @Override
  public Optional<String> reason() {
    return found.reason();
  }

  @Override
  public List<String> warnings() {
    return found.warnings();
  }

  @Override
  public Optional<SchemeReport> scheme() {
    return found.scheme();
  }

  @Override
  public String provedBy() {
    return found.provedBy();
  }

  @Override
  public List<String> notes() {
    return found.notes();
  }

  @Override
  public boolean restsOnBackend() {
    return found.restsOnBackend();
  }
}
