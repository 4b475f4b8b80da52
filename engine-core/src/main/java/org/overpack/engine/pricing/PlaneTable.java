package org.overpack.engine.pricing;

import java.util.Arrays;
import java.util.function.LongUnaryOperator;
import org.overpack.engine.control.Meter;
import org.overpack.engine.control.Work;

/**
 * A {@link CompletionTable} in two dimensions, the load and one resource. It is dear to fill, and
 * tight where both bind.
 */
final class PlaneTable {
  private static final int MAX_CELLS = 1 << 22;

  private final Meter meter;
  private long[][] planes = new long[0][];
  private long[] shifted = new long[0];
  private long maxLoad;
  private long maxUse;
  private int loadShift;
  private int useShift;
  private int height;
  private int width;

  PlaneTable(Meter meter) {
    this.meter = meter;
  }

  void start(int items, long greatestLoad, long greatestUse, LongUnaryOperator cost) {
    maxLoad = greatestLoad;
    maxUse = greatestUse;
    loadShift = 0;
    useShift = 0;
    while ((double) ((maxLoad >> loadShift) + 1) * ((maxUse >> useShift) + 1) * (items + 1)
        > MAX_CELLS) {
      if ((maxLoad >> loadShift) > (maxUse >> useShift)) {
        loadShift++;
      } else {
        useShift++;
      }
    }
    height = (int) (maxLoad >> loadShift) + 1;
    width = (int) (maxUse >> useShift) + 1;
    if (planes.length <= items || shifted.length < height * width) {
      planes = new long[Math.max(planes.length, items + 1)][];
      shifted = new long[Math.max(shifted.length, height * width)];
    }
    for (int row = 0; row < height; row++) {
      Arrays.fill(
          plane(items), row * width, (row + 1) * width, cost.applyAsLong((long) row << loadShift));
    }
  }

  private long[] plane(int position) {
    if (planes[position] == null) {
      planes[position] = new long[shifted.length];
    }
    return planes[position];
  }

  void fill(int position, long size, long use, int copies, long price) {
    long[] from = planes[position + 1];
    int fitting = use == 0 ? copies : (int) Math.min(copies, maxUse / use);
    for (int bundle = 1, left = fitting; left > 0; bundle *= 2) {
      int taken = Math.min(bundle, left);
      left -= taken;
      choose(plane(position), from, from, size * taken, use * taken, price * taken);
      from = plane(position);
    }
  }

  /** Fills the row of a setup, whose items follow it up to {@code end}. */
  void fillSetup(int position, int end, long size, long use, long price) {
    choose(plane(position), planes[end], planes[position + 1], size, use, price);
  }

  /**
   * Writes the better of going on {@code without} something, and of taking it and going on {@code
   * with} it.
   */
  private void choose(long[] plane, long[] without, long[] with, long size, long use, long price) {
    int down = (int) (size >> loadShift);
    int across = (int) (use >> useShift);
    int end = (height - down) * width;
    System.arraycopy(with, down * width + across, shifted, 0, end - across);
    for (int rowEnd = width; rowEnd <= end && across > 0; rowEnd += width) {
      Arrays.fill(shifted, rowEnd - across, rowEnd, CompletionTable.NEVER);
    }
    CompletionTable.lesser(plane, without, shifted, price, end);
    System.arraycopy(without, end, plane, end, height * width - end);
    meter.spend(Work.ELEMENT.times(height * width / 2) + Work.LOOKUP.times(height));
  }

  long at(int position, long load, long used) {
    return load > maxLoad || used > maxUse
        ? CompletionTable.NEVER
        : planes[position][(int) (load >> loadShift) * width + (int) (used >> useShift)];
  }
}
