package org.overpack.engine.configuration;

import java.util.Arrays;

/**
 * Prices in floating point and in units of cost. Any values are allowed.
 *
 * @param job the price of a job of each class
 * @param volume the price of a unit of sand at each level, and last that of leftover
 */
public record Duals(double[] job, double[] volume) {
  /** The same price for each unit of every job's size. */
  public static Duals proportional(Model model, double price) {
    double[] job = new double[model.problem().classes()];
    Arrays.setAll(job, k -> price * model.problem().size(k));
    double[] volume = new double[model.sand().levels() + 1];
    Arrays.fill(volume, price);
    return new Duals(job, volume);
  }

  /** The point that lies this share of the way to {@code other}. */
  Duals toward(Duals other, double share) {
    return new Duals(mix(job, other.job, share), mix(volume, other.volume, share));
  }

  private static double[] mix(double[] from, double[] to, double share) {
    double[] mixed = new double[from.length];
    Arrays.setAll(mixed, k -> from[k] + share * (to[k] - from[k]));
    return mixed;
  }
}
