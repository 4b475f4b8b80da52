package org.overpack.engine.pricing;

import java.util.Arrays;

/**
 * The knapsack's Pareto frontier: the sets of jobs that no lighter set matches in price, by
 * increasing weight. It is built by merging sorted lists, so its cost does not depend on how large
 * the numbers are.
 */
final class Frontier {
  private static final int NO_JOBS = -1;

  long[] weight = new long[64];
  long[] price = new long[64];
  int size;

  private int[] set = new int[64];
  private long[] nextWeight = new long[64];
  private long[] nextPrice = new long[64];
  private int[] nextSet = new int[64];

  // Sets share their tails: each link is a class, a number of copies and the link before it.
  private int[] links = new int[3 * 1024];
  private int linksUsed;

  /** Goes back to the empty set alone. */
  void clear() {
    size = 1;
    weight[0] = 0;
    price[0] = 0;
    set[0] = NO_JOBS;
    linksUsed = 0;
  }

  /** The memory in use, in links. */
  int links() {
    return linksUsed / 3;
  }

  /**
   * Lets sets also take this bundle of jobs, whose class is no smaller than any before it. Returns
   * about how many states that touched.
   */
  int add(int sizeClass, int copies, long addedWeight, long addedPrice, long maxWeight) {
    int extendable = lastWithin(maxWeight - addedWeight) + 1;
    reserve(size + extendable, extendable);
    long[] weights = weight;
    long[] prices = price;
    int from = lastWithin(addedWeight - 1) + 1;
    long best = from == 0 ? -1 : prices[from - 1];
    int old = from;
    int out = 0;
    for (int source = 0; source < extendable; source++) {
      long newWeight = weights[source] + addedWeight;
      long newPrice = prices[source] + addedPrice;
      for (;
          old < size
              && (weights[old] < newWeight
                  || (weights[old] == newWeight && prices[old] >= newPrice));
          old++) {
        if (prices[old] > best) {
          best = prices[old];
          out = emit(out, weights[old], best, set[old]);
        }
      }
      if (newPrice > best) {
        best = newPrice;
        links[linksUsed] = sizeClass;
        links[linksUsed + 1] = copies;
        links[linksUsed + 2] = set[source];
        out = emit(out, newWeight, best, linksUsed);
        linksUsed += 3;
      }
    }
    for (; old < size; old++) {
      if (prices[old] > best) {
        best = prices[old];
        out = emit(out, weights[old], best, set[old]);
      }
    }
    System.arraycopy(nextWeight, 0, weight, from, out);
    System.arraycopy(nextPrice, 0, price, from, out);
    System.arraycopy(nextSet, 0, set, from, out);
    size = from + out;
    return 10 + out + extendable;
  }

  private int emit(int out, long newWeight, long newPrice, int newSet) {
    nextWeight[out] = newWeight;
    nextPrice[out] = newPrice;
    nextSet[out] = newSet;
    return out + 1;
  }

  private void reserve(int states, int newLinks) {
    if (states > weight.length) {
      weight = Arrays.copyOf(weight, 2 * states);
      price = Arrays.copyOf(price, 2 * states);
      set = Arrays.copyOf(set, 2 * states);
      nextWeight = new long[2 * states];
      nextPrice = new long[2 * states];
      nextSet = new int[2 * states];
    }
    if (linksUsed + 3 * newLinks > links.length) {
      links = Arrays.copyOf(links, 2 * (linksUsed + 3 * newLinks));
    }
  }

  /** The dearest state of at most this weight, or -1. */
  int lastWithin(long maxWeight) {
    int found = Arrays.binarySearch(weight, 0, size, maxWeight);
    return found >= 0 ? found : -found - 2;
  }

  /** Writes a state's classes and copies, by increasing class, and returns how many there are. */
  int read(int state, int[] classes, int[] copies) {
    int length = 0;
    for (int link = set[state]; link != NO_JOBS; link = links[link + 2]) {
      if (length == 0 || classes[length - 1] != links[link]) {
        classes[length] = links[link];
        copies[length++] = 0;
      }
      copies[length - 1] += links[link + 1];
    }
    for (int k = 0; k < length / 2; k++) {
      swap(classes, k, length - 1 - k);
      swap(copies, k, length - 1 - k);
    }
    return length;
  }

  private static void swap(int[] values, int a, int b) {
    int value = values[a];
    values[a] = values[b];
    values[b] = value;
  }
}
