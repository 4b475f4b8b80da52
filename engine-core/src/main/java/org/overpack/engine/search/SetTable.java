package org.overpack.engine.search;

import org.jspecify.annotations.Nullable;

/** A map from sets of jobs, as bits, that boxes no key. */
final class SetTable<T> {
  private long[] keys = new long[16];
  private @Nullable Object[] values = new Object[16];
  private int size;

  @SuppressWarnings("unchecked") // Only put writes the values.
  @Nullable T get(long key) {
    return (T) values[slot(key)];
  }

  void put(long key, T value) {
    if (2 * size >= keys.length) {
      grow();
    }
    int slot = slot(key);
    size += values[slot] == null ? 1 : 0;
    keys[slot] = key;
    values[slot] = value;
  }

  private int slot(long key) {
    int slot = (int) ((key * 0x9E3779B97F4A7C15L) >>> 33) & (keys.length - 1);
    while (values[slot] != null && keys[slot] != key) {
      slot = (slot + 1) & (keys.length - 1);
    }
    return slot;
  }

  private void grow() {
    long[] oldKeys = keys;
    @Nullable Object[] oldValues = values;
    keys = new long[4 * oldKeys.length];
    values = new Object[keys.length];
    for (int old = 0; old < oldKeys.length; old++) {
      if (oldValues[old] != null) {
        int slot = slot(oldKeys[old]);
        keys[slot] = oldKeys[old];
        values[slot] = oldValues[old];
      }
    }
  }
}
