package org.overpack.engine.pricing;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import org.overpack.engine.control.Meter;
import org.overpack.engine.control.Work;

/**
 * The duals of a continuous knapsack with several limits, by the ellipsoid method. They only choose
 * how the limits are weighed in a bound, so floating point will do.
 */
final class Multipliers {
  private static final int STEPS_PER_LIMIT = 45;

  private Multipliers() {}

  /**
   * The price of the whole of each limit.
   *
   * @param shares for each item, its share of each limit
   * @param spare the share of the first limit that costs {@code sparePrice} for each whole to use
   */
  static double[] of(
      double[][] shares,
      double[] prices,
      int[] copies,
      double spare,
      double sparePrice,
      Meter meter) {
    int size = shares[0].length;
    double radius = 0;
    for (int i = 0; i < prices.length; i++) {
      radius = Math.max(radius, prices[i] / Math.max(1e-3, Doubles.max(shares[i])));
    }
    double[] point = new double[size];
    double[][] shape = new double[size][size];
    for (int r = 0; r < size; r++) {
      point[r] = radius / (2 * size);
      shape[r][r] = radius * radius;
    }
    double[] best = point.clone();
    double least = Double.POSITIVE_INFINITY;
    double[] slope = new double[size];
    for (int step = 0; step < STEPS_PER_LIMIT * size; step++) {
      int negative = Doubles.indexOf(point, Doubles.min(point));
      if (negative < 0) {
        break;
      }
      Arrays.fill(slope, point[negative] < 0 ? 0 : 1);
      if (point[negative] < 0) {
        slope[negative] = -1;
      } else {
        slope[0] -= point[0] < sparePrice ? spare : 0;
        double value =
            value(point, shares, prices, copies, slope) - spare * Math.min(point[0], sparePrice);
        best = value < least ? point.clone() : best;
        least = Math.min(least, value);
      }
      if (!cut(point, shape, slope)) {
        break;
      }
    }
    meter.spend(Work.ELEMENT, (long) STEPS_PER_LIMIT * size * (size + 2) * (prices.length + size));
    return best;
  }

  private static double value(
      double[] point, double[][] shares, double[] prices, int[] copies, double[] slope) {
    double value = 0;
    for (double price : point) {
      value += price;
    }
    for (int i = 0; i < prices.length; i++) {
      double gain = prices[i];
      for (int r = 0; r < point.length; r++) {
        gain -= point[r] * shares[i][r];
      }
      for (int r = 0; r < point.length && gain > 0; r++) {
        slope[r] -= copies[i] * shares[i][r];
      }
      value += gain > 0 ? copies[i] * gain : 0;
    }
    return value;
  }

  /** Shrinks the ellipsoid to the half in which the slope points down. */
  private static boolean cut(double[] point, double[][] shape, double[] slope) {
    int size = point.length;
    double[] axis = new double[size];
    double norm = 0;
    for (int r = 0; r < size; r++) {
      for (int s = 0; s < size; s++) {
        axis[r] += shape[r][s] * slope[s];
      }
      norm += axis[r] * slope[r];
    }
    for (int r = 0; r < size && norm > 0; r++) {
      point[r] -= axis[r] / Math.sqrt(norm) / (size + 1);
      for (int s = 0; s < size; s++) {
        shape[r][s] =
            (shape[r][s] - 2 * axis[r] * axis[s] / norm / (size + 1))
                * size
                * size
                / (size * size - 1);
      }
    }
    return norm > 0;
  }
}
