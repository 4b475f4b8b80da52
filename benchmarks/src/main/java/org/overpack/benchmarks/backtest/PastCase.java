package org.overpack.benchmarks.backtest;

import java.math.BigDecimal;

/**
 * A case that took place.
 *
 * @param key what was known of it in advance, such as its procedure
 */
public record PastCase(String day, String key, BigDecimal minutes) {}
