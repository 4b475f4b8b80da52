package org.overpack.io.input;

import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.lang.management.MemoryUsage;
import org.overpack.api.InvalidInputException;

/**
 * Ends a reading that is filling the heap. Left alone, the collector would free a little at a time
 * for minutes before it gave up.
 */
public final class HeapWatch {
  private static final int STEP = 1 << 15;
  private static final double FULL = 0.95;

  private final String name;
  private long untilLook = STEP;

  /** A watch over the input of this name. */
  public HeapWatch(String name) {
    this.name = name;
  }

  /** The fault of an input that does not fit. */
  public static InvalidInputException tooSmall(String name) {
    long megabytes = Runtime.getRuntime().maxMemory() >> 20;
    long gigabytes = Math.max(2, Long.highestOneBit(megabytes >> 10) * 4);
    return new InvalidInputException(
        name,
        "needs more than the "
            + megabytes
            + " MB of memory that Java may use; raise that, as in JAVA_OPTS=-Xmx"
            + gigabytes
            + "g");
  }

  /** Counts values that are now held, and throws {@link OutOfMemoryError} if the heap is full. */
  public void held(long values) {
    untilLook -= values;
    if (untilLook <= 0) {
      untilLook = STEP;
      if (isFull()) {
        throw new OutOfMemoryError("the heap is nearly full of " + name);
      }
    }
  }

  private static boolean isFull() {
    Runtime runtime = Runtime.getRuntime();
    if (runtime.totalMemory() - runtime.freeMemory() < runtime.maxMemory() / 2) {
      return false;
    }
    for (MemoryPoolMXBean pool : ManagementFactory.getMemoryPoolMXBeans()) {
      // Only the pool of long-lived objects supports a threshold.
      if (pool.getType() == MemoryType.HEAP && pool.isUsageThresholdSupported()) {
        MemoryUsage left = pool.getCollectionUsage();
        return left != null && left.getMax() > 0 && left.getUsed() > FULL * left.getMax();
      }
    }
    return false;
  }
}
