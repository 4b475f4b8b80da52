package org.overpack.engine.localsearch;

import java.util.Arrays;

/** A set of machine numbers with constant-time updates and random draws. */
final class MachineSet {
  private final int[] members;
  private final int[] position;
  private int size;

  MachineSet(int machines) {
    members = new int[machines];
    position = new int[machines];
    Arrays.fill(position, -1);
  }

  void set(int machine, boolean member) {
    int at = position[machine];
    if (member && at < 0) {
      position[machine] = size;
      members[size++] = machine;
    } else if (!member && at >= 0) {
      members[at] = members[--size];
      position[members[at]] = at;
      position[machine] = -1;
    }
  }

  /** A member, chosen by 32 random bits; any machine if the set is empty. */
  int draw(int bits) {
    return size == 0 ? below(members.length, bits) : members[below(size, bits)];
  }

  /** A number from 0 to {@code bound - 1}, chosen by 32 random bits. */
  static int below(int bound, int bits) {
    return (int) ((Integer.toUnsignedLong(bits) * bound) >>> 32);
  }
}
