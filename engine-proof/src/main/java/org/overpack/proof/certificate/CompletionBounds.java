package org.overpack.proof.certificate;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.overpack.proof.certificate.FillingSearch.Copy;
import org.overpack.proof.certificate.RoundedInstance.MachineKind;

/**
 * Lower bounds on what completing a filling can come to: its overtime cost less the worth of the
 * jobs that are added. They only make the search faster.
 *
 * <p>The table is that of a knapsack, with an axis for the work and one for each limit. Amounts are
 * rounded down to whole cells, and conflicts are left out. The copies of a group are adjacent, and
 * the first to be taken pays for its setup. With scenarios, the overtime is at least that of the
 * summed work against the summed capacity.
 */
final class CompletionBounds {
  private final MachineKind kind;
  private final long rate;
  private final long capacity;
  private final List<Copy> copies;

  /** For each axis after the first, the position of its amount. */
  private final int[] positions;

  /** For each axis, the greatest amount and the amount in one cell. */
  private final long[] tops;

  private final long[] widths;

  /** For each first copy that may still be added, the bound in each cell. */
  private final long[][] table;

  /** The same past the top of the first axis, where all further work is overtime. */
  private final long[] beyond;

  CompletionBounds(
      RoundedInstance instance,
      MachineKind kind,
      long rate,
      List<Copy> copies,
      List<Copy> setups,
      long cells) {
    this.kind = kind;
    this.rate = rate;
    this.copies = copies;
    capacity = Capped.times(kind.capacity(), instance.scenarios);
    positions =
        IntStream.range(0, instance.firstWork)
            .filter(j -> j == 0 || total(copy -> copy.amounts()[j]) > kind.limits()[j])
            .toArray();
    boolean linearPastCapacity = positions.length == 1 && kind.maxWork() > 2 * capacity;
    long setupWork = setups.stream().mapToLong(Copy::work).sum();
    tops = new long[positions.length];
    Arrays.setAll(
        tops,
        axis ->
            axis > 0
                ? kind.limits()[positions[axis]]
                : Math.min(
                    Math.min(kind.maxWork(), total(Copy::work) + setupWork),
                    linearPastCapacity ? capacity : 2 * capacity));
    widths = new long[tops.length];
    Arrays.fill(widths, 1);
    long rows = 1 + setups.size() + copies.stream().filter(copy -> copy.worth() > 0).count();
    while (size() > Math.max(1, cells / rows)) {
      int longest =
          IntStream.range(0, tops.length).reduce(0, (a, b) -> length(b) > length(a) ? b : a);
      widths[longest] *= 2;
    }
    table = new long[copies.size() + 1][];
    beyond = new long[table.length];
    table[copies.size()] = new long[(int) size()];
    Arrays.setAll(table[copies.size()], cell -> overtimeCost(cell % length(0) * widths[0]));
    long[] afterGroup = table[copies.size()];
    for (int i = copies.size() - 1; i >= 0; i--) {
      Copy copy = copies.get(i);
      beyond[i] = beyond[i + 1] + Math.min(0, Capped.times(rate, copy.work()) - copy.worth());
      table[i] = copy.worth() > 0 ? better(table[i + 1], copy, i + 1) : table[i + 1];
      if (copy.group() >= 0 && (i == 0 || copies.get(i - 1).group() != copy.group())) {
        table[i] = better(afterGroup, setups.get(copy.group()), i);
        afterGroup = table[i];
      }
    }
  }

  /** The better of a row, and of taking something and then the copies from {@code rest} on. */
  private long[] better(long[] without, Copy taken, int rest) {
    long[] row = without.clone();
    int length = (int) length(0);
    long step = taken.work() / widths[0];
    for (int start = 0; start < row.length; start += length) {
      int line = line(start, taken.amounts());
      for (int cell = 0; cell < length && line >= 0; cell++) {
        row[start + cell] =
            Math.min(row[start + cell], bound(rest, line, cell + step) - taken.worth());
      }
    }
    return row;
  }

  /** Where a line of cells along the first axis begins once amounts are added; -1 past a limit. */
  private int line(int start, long[] amounts) {
    long line = 0;
    long stride = length(0);
    for (int axis = 1; axis < tops.length && line >= 0; axis++) {
      long cell = start / stride % length(axis) + amounts[positions[axis]] / widths[axis];
      line = cell < length(axis) ? line + cell * stride : -1;
      stride *= length(axis);
    }
    return (int) line;
  }

  private long bound(int rest, int line, long cell) {
    if (cell < length(0)) {
      return table[rest][line + (int) cell];
    }
    long work = cell * widths[0];
    return work > kind.maxWork() ? Capped.HUGE : overtimeCost(work) + beyond[rest];
  }

  /** The bound for a filling with this work and these amounts, if the i-th copy is added next. */
  long taking(int i, long work, long[] amounts) {
    Copy copy = copies.get(i);
    return Math.min(
        Capped.HUGE,
        after(i, work + copy.work(), line(line(0, amounts), copy.amounts())) - copy.worth());
  }

  /** The bound for a filling with this work and these amounts, whose last job is the i-th copy. */
  long after(int i, long work, long[] amounts) {
    return after(i, work, line(0, amounts));
  }

  private long after(int i, long work, int line) {
    return bound(i + 1, line, work / widths[0]);
  }

  /** Whether a larger table would be no better. */
  boolean isFinest() {
    return Arrays.stream(widths).allMatch(width -> width == 1);
  }

  private long overtimeCost(long work) {
    return Capped.times(rate, Math.max(0, work - capacity));
  }

  private long length(int axis) {
    return tops[axis] / widths[axis] + 1;
  }

  private long size() {
    return IntStream.range(0, tops.length).mapToLong(this::length).reduce(1, Capped::times);
  }

  private long total(ToLongFunction<Copy> amount) {
    return copies.stream().mapToLong(amount).sum();
  }

  /**
   * The Lagrangian bound for an empty machine, from a price for a unit of work and one for a unit
   * of each limit: each job gains at most its worth less those prices, and the machine at most the
   * price of all its room. It holds for any prices that are not negative.
   */
  static long linear(
      RoundedInstance instance, MachineKind kind, long rate, List<Copy> classes, long[] hint) {
    long allWork = classes.stream().mapToLong(copy -> copy.work() * copy.most()).sum();
    long maxWork = Math.min(kind.maxWork(), allWork);
    long[] room = new long[hint.length];
    Arrays.setAll(
        room,
        k ->
            k == 0
                ? Capped.times(kind.capacity(), instance.scenarios)
                : kind.limits()[instance.firstLimit + k - 1]);
    // Work that is priced above the rate gains the difference on all the overtime that is allowed.
    long gain = Capped.times(Math.max(0, hint[0] - rate), Math.max(0, maxWork - room[0]));
    room[0] = Math.min(room[0], maxWork);
    for (int k = 0; k < hint.length; k++) {
      gain = Capped.plus(gain, Capped.times(hint[k], room[k]));
    }
    for (Copy copy : classes) {
      long price = Capped.times(hint[0], copy.work());
      for (int k = 1; k < hint.length; k++) {
        price =
            Capped.plus(price, Capped.times(hint[k], copy.amounts()[instance.firstLimit + k - 1]));
      }
      gain = Capped.plus(gain, Math.max(0, copy.worth() - price) * copy.most());
    }
    // No filling gains more than all prices together, so a capped gain is still enough.
    return -gain;
  }
}
