package org.overpack.backend.nfold.arithmetic;

/** A lower and an upper bound for each variable. */
public record VariableBounds(long[] lower, long[] upper) {
  public VariableBounds copy() {
    return new VariableBounds(lower.clone(), upper.clone());
  }

  public long range(int variable) {
    return Math.subtractExact(upper[variable], lower[variable]);
  }

  public long clamp(int variable, long value) {
    return Math.max(lower[variable], Math.min(upper[variable], value));
  }

  public boolean isEmpty() {
    for (int j = 0; j < lower.length; j++) {
      if (lower[j] > upper[j]) {
        return true;
      }
    }
    return false;
  }

  public long distance(int variable, long value) {
    return Math.absExact(Math.subtractExact(value, clamp(variable, value)));
  }

  public boolean contains(int[] variables, long[] values) {
    for (int k = 0; k < values.length; k++) {
      if (clamp(variables[k], values[k]) != values[k]) {
        return false;
      }
    }
    return true;
  }

  /** Cuts off the values at which {@code rate × (value − from)} is above {@code slack ≥ 0}. */
  public void keepNear(int variable, long from, long rate, long slack) {
    if (rate > 0 && from <= Long.MAX_VALUE - slack / rate) {
      upper[variable] = Math.min(upper[variable], from + slack / rate);
    } else if (rate < 0 && from >= Long.MIN_VALUE - slack / rate) {
      lower[variable] = Math.max(lower[variable], from + slack / rate);
    }
  }
}
