package org.overpack.engine.pricing;

import com.google.common.primitives.Longs;
import java.util.function.LongUnaryOperator;
import org.overpack.engine.control.Meter;
import org.overpack.engine.control.Work;

/**
 * For a list of items and a machine's load, the least net cost of finishing the machine with the
 * items from some position on, if no other term stood in the way. Loads are rounded down to
 * buckets, so the table never overstates.
 */
final class CompletionTable {
  /** Stands for a load that no configuration may have. */
  static final long NEVER = 3L << 60;

  private static final int MAX_CELLS = 1 << 21;
  private static final int MAX_BUCKETS = 1 << 14;

  /** A table may be this many times larger if that makes it exact. */
  private static final int EXACT_ALLOWANCE = 5;

  private final Meter meter;
  private long[][] rows = new long[0][];

  /** What the items from each position on gain beyond their overtime. */
  private long[] surplus = new long[0];

  private long[] shifted = new long[0];

  /** The cost of each bucket past the table, as far as it has been needed. */
  private long[] beyond = new long[0];

  private int known;
  private LongUnaryOperator loadCost = load -> 0;
  private long maxLoad;
  private int shift;
  private int buckets;

  CompletionTable(Meter meter) {
    this.meter = meter;
  }

  /**
   * Starts a table whose last row, at position {@code items}, has no item left.
   *
   * @param top the greatest load in the table; from there to {@code greatest} the cost is linear
   */
  void start(
      int items, long least, long top, long greatest, int maxBuckets, LongUnaryOperator cost) {
    loadCost = cost;
    maxLoad = greatest;
    long room =
        Math.min(
            Math.min(maxBuckets, 16L * (1 + items) * (1 + items)),
            Math.min(MAX_BUCKETS, MAX_CELLS / (1 + items)));
    shift =
        top < (least > 0 ? EXACT_ALLOWANCE : 1) * room
            ? 0
            : 64 - Long.numberOfLeadingZeros(top / room);
    // Where the linear part follows, the last bucket must reach into it.
    buckets = (int) (top >> shift) + (top < greatest && shift > 0 ? 2 : 1);
    if (rows.length <= items || shifted.length < buckets) {
      rows = new long[Math.max(rows.length, items + 1)][];
      surplus = new long[rows.length];
      shifted = new long[Math.max(shifted.length, buckets)];
    }
    long[] last = row(items);
    // Rounding understates a load, so only an exact table can tell that one is too light.
    for (int b = 0; b < buckets; b++) {
      last[b] = shift == 0 && b < least ? NEVER : costOf(b);
    }
    surplus[items] = 0;
    known = 0;
    meter.spend(Work.NONZERO, buckets);
  }

  private long costOf(long bucket) {
    return loadCost.applyAsLong(Math.min(maxLoad, bucket << shift));
  }

  private long[] row(int position) {
    if (rows[position] == null) {
      rows[position] = new long[shifted.length];
    }
    return rows[position];
  }

  /**
   * Fills the row of an item from the next row.
   *
   * @param excess by how much its price is above the cost of as much overtime, or 0
   */
  void fill(int position, long size, int copies, long price, long excess) {
    long[] row = row(position);
    long[] from = rows[position + 1];
    surplus[position] = surplus[position + 1];
    for (int bundle = 1, left = copies; left > 0; bundle *= 2) {
      int taken = Math.min(bundle, left);
      left -= taken;
      long weight = (size * taken) >> shift;
      int inside = (int) Math.max(0, buckets - weight);
      System.arraycopy(from, buckets - inside, shifted, 0, inside);
      int end = (int) Math.max(inside, Math.min(buckets, (maxLoad >> shift) - weight + 1));
      shiftInBeyond(weight, inside, end, surplus[position]);
      lesser(row, from, shifted, price * taken, end);
      System.arraycopy(from, end, row, end, buckets - end);
      from = row;
      surplus[position] += excess * taken;
      meter.spend(Work.ELEMENT.times(buckets / 2) + Work.COPY.times(1));
    }
  }

  /**
   * Fills a row with the better of going on from one position, and of taking something and going on
   * from another.
   */
  void choose(int position, int without, int with, long size, long price) {
    long[] row = row(position);
    long weight = size >> shift;
    int inside = (int) Math.max(0, buckets - weight);
    System.arraycopy(rows[with], buckets - inside, shifted, 0, inside);
    int reach = (int) Math.max(inside, Math.min(buckets, (maxLoad >> shift) - weight + 1));
    surplus[position] = Math.max(surplus[without], surplus[with] + price);
    shiftInBeyond(weight, inside, reach, surplus[with]);
    lesser(row, rows[without], shifted, price, reach);
    System.arraycopy(rows[without], reach, row, reach, buckets - reach);
    meter.spend(Work.ELEMENT.times(buckets / 2) + Work.COPY.times(1));
  }

  private void shiftInBeyond(long weight, int from, int to, long gain) {
    if (from < to && weight <= 4L * buckets) {
      int needed = (int) (to + weight - buckets);
      beyond = Longs.ensureCapacity(beyond, needed, needed);
      for (; known < needed; known++) {
        beyond[known] = costOf(buckets + known);
      }
      System.arraycopy(beyond, needed - (to - from), shifted, from, to - from);
    } else {
      for (int b = from; b < to; b++) {
        shifted[b] = costOf(b + weight);
      }
    }
    for (int b = from; b < to && gain != 0; b++) {
      shifted[b] -= gain;
    }
  }

  /** No branch and one index, so that the JIT vectorises it. */
  static void lesser(long[] out, long[] without, long[] with, long price, int length) {
    for (int b = 0; b < length; b++) {
      long gain = with[b] - price - without[b];
      out[b] = without[b] + (gain & (gain >> 63));
    }
  }

  /** The bound at a load, before the prices of the jobs already there. */
  long at(int position, long load) {
    if (load > maxLoad) {
      return NEVER;
    }
    long bucket = load >> shift;
    return bucket < buckets
        ? rows[position][(int) bucket]
        : loadCost.applyAsLong(load) - surplus[position];
  }
}
