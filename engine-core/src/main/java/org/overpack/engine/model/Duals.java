package org.overpack.engine.model;

import java.util.Arrays;

/**
 * Prices in floating point and in units of cost. Any values are allowed.
 *
 * @param job the price of a job of each class
 * @param volume the price of a unit of sand at each level, and last that of leftover
 * @param row the price of each side row, as far as it has one
 */
public record Duals(double[] job, double[] volume, double[] row) {
  /** Prices for the jobs alone. */
  public static Duals ofJobs(double[] job) {
    return new Duals(job, new double[1], new double[0]);
  }

  /** The same with other prices for the jobs. */
  public Duals withJobs(double[] others) {
    return new Duals(others, volume, row);
  }

  /** The same price for each unit of every job's size. */
  public static Duals proportional(Model model, double price) {
    double[] job = new double[model.problem().classes()];
    Arrays.setAll(job, k -> price * model.problem().size(k));
    double[] volume = new double[model.smallJobs().levels() + 1];
    Arrays.fill(volume, price);
    return new Duals(job, volume, new double[0]);
  }

  /**
   * The point that lies this share of the way to {@code other}. A row that it lacks keeps its
   * price.
   */
  public Duals toward(Duals other, double share) {
    return new Duals(
        mix(job, other.job, share), mix(volume, other.volume, share), mix(row, other.row, share));
  }

  private static double[] mix(double[] from, double[] to, double share) {
    double[] mixed = new double[from.length];
    Arrays.setAll(mixed, k -> k < to.length ? from[k] + share * (to[k] - from[k]) : from[k]);
    return mixed;
  }
}
