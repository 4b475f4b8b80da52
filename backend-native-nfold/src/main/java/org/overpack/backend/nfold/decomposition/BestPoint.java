package org.overpack.backend.nfold.decomposition;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.overpack.backend.nfold.arithmetic.ExactSum;

/** The best point and the best bound so far. */
public final class BestPoint {
  private final BlockModel model;
  private final BigDecimal gap;

  /** Every point costs a multiple of this. */
  private final BigInteger costUnit;

  private long @Nullable [] point;

  /** The cost of the point, or while there is none, more than any point can cost. */
  private BigInteger cost;

  private BigInteger bound;

  public BestPoint(BlockModel model, double gap) {
    this.model = model;
    this.gap = new BigDecimal(gap);
    long unit = 0;
    ExactSum least = new ExactSum();
    ExactSum most = new ExactSum();
    for (int j = 0; j < model.variables(); j++) {
      long price = model.costs()[j];
      least.add(price, price > 0 ? model.box().lower()[j] : model.box().upper()[j]);
      most.add(price, price > 0 ? model.box().upper()[j] : model.box().lower()[j]);
      for (long rest = Math.abs(price); rest != 0; ) {
        long next = unit % rest;
        unit = rest;
        rest = next;
      }
    }
    costUnit = BigInteger.valueOf(Math.max(1, unit));
    cost = most.value().add(costUnit);
    bound = least.value();
  }

  /** Keeps a point that meets the local rows and bounds, if it meets the rest and is better. */
  public boolean offer(long[] candidate) {
    BigInteger objective = model.objective(candidate);
    if (objective.compareTo(cost) >= 0
        || Arrays.stream(model.residual(candidate)).anyMatch(left -> left != 0)) {
      return false;
    }
    point = candidate.clone();
    cost = objective;
    return true;
  }

  /** Records that no point better than the best costs less than {@code proved}. */
  public void raiseBound(BigInteger proved) {
    bound = bound.max(proved.add(proved.negate().mod(costUnit)).min(cost));
  }

  /** Records that there is no better point. */
  public void close() {
    bound = cost;
  }

  /** The greatest cost that would be an improvement. */
  public BigInteger wanted() {
    return cost.subtract(costUnit);
  }

  /** Whether nothing that costs at least {@code least} is an improvement. */
  public boolean rulesOut(BigInteger least) {
    return least.compareTo(wanted()) > 0;
  }

  public boolean isClosed() {
    return rulesOut(bound);
  }

  /** Whether the search may stop: all is proved, or the point is within the gap. */
  public boolean isSettled() {
    BigDecimal allowed = gap.multiply(new BigDecimal(bound.abs()));
    return isClosed()
        || (point != null && new BigDecimal(cost.subtract(bound)).compareTo(allowed) <= 0);
  }

  public boolean hasPoint() {
    return point != null;
  }

  public Optional<long[]> point() {
    return Optional.ofNullable(point).map(long[]::clone);
  }

  public BigInteger bound() {
    return bound;
  }
}
