package org.overpack.engine.pricing;

import static org.overpack.engine.problem.ScenarioGroups.COUNT;

import com.google.common.math.LongMath;
import java.util.Arrays;
import org.overpack.engine.control.Work;
import org.overpack.engine.model.Prices;
import org.overpack.engine.problem.Load;
import org.overpack.engine.problem.Problem;
import org.overpack.engine.problem.ScenarioGroups;

/**
 * Bounds on what items can add to one partly filled machine with scenarios.
 *
 * <p>Overtime is at least the excess over the capacity summed in any set of scenarios, and that sum
 * is linear in the jobs: a tangent. The sets here are the scenarios in which the machine is fullest
 * so far. The subsets of the items are put in buckets by their size, and the table holds each
 * bucket's least net cost on each tangent. A bucket costs no less than the greatest of those.
 */
final class TangentTable {
  private static final int BUCKETS = 20;

  private final Problem problem;
  private final Items items;
  private final ScenarioGroups groups;
  private final long[] least = new long[BUCKETS * COUNT];
  private final boolean[] reached = new boolean[BUCKETS];

  /** The machine's net cost on each tangent, and with the item at hand too. */
  private final long[] base = new long[COUNT];

  private final long[] with = new long[COUNT];

  /** The size of the item at hand on each tangent, and what some copies of it add to the cost. */
  private final long[] sizes = new long[COUNT];

  private final long[] added = new long[COUNT];
  private int atHand;

  /** The items from this position on are in the table, or -1 before its first use. */
  private int filled;

  private int kind;
  private Prices prices;
  private Load load;
  private long cost;
  private long[] gains;
  private long width;
  private long work;

  @SuppressWarnings("NullAway.Init") // Every use begins with a call of start.
  TangentTable(Problem problem, Items items) {
    this.problem = problem;
    this.items = items;
    groups = new ScenarioGroups(problem.scenarios());
  }

  /**
   * Takes up a machine, which must hold the same jobs at each later call.
   *
   * @param givenCost its net cost, before the prices of its jobs
   * @param givenGains the most that each item gains on it, which the table lowers
   */
  void start(int givenKind, Prices givenPrices, Load givenLoad, long givenCost, long[] givenGains) {
    kind = givenKind;
    prices = givenPrices;
    load = givenLoad;
    cost = givenCost;
    gains = givenGains;
    filled = -1;
  }

  /**
   * Whether an item, with some of those after it, could bring that net cost below {@code enough}.
   * Items must be asked for last first, each once its gain is set.
   */
  boolean mayImprove(int position, long enough) {
    // So few sets follow an item that fills the machine that they are quicker priced one by one.
    if (load.volume() + items.size[position] > problem.kind(kind).capacity()) {
      return true;
    }
    if (filled < 0) {
      begin();
    }
    // Further copies may follow the item itself.
    while (filled > position + (items.copies[position] > 1 ? 0 : 1)) {
      fill(--filled);
    }
    measure(position);
    long room = (items.maxLoad - load.volume() - items.size[position]) / width;
    for (int bucket = 0; bucket < BUCKETS && bucket <= room; bucket++) {
      int t = 0;
      while (reached[bucket] && t < COUNT && with[t] + least[bucket * COUNT + t] < enough) {
        t++;
      }
      if (t == COUNT) {
        return true;
      }
    }
    return false;
  }

  /** The work since the last call. */
  long work() {
    long done = work;
    work = 0;
    return done;
  }

  private void begin() {
    long reach = groups.form(load, sizes);
    long empty = prices.loadCost(kind, 0);
    for (int t = 0; t < COUNT; t++) {
      long amount = overtimeCost(Math.abs(sizes[t]));
      // A credit that was cut down would overstate the cost, so its tangent is left out.
      boolean cutDown = amount == prices.scaled(Problem.INFINITE);
      base[t] = sizes[t] >= 0 ? empty + amount : cutDown ? -CompletionTable.NEVER : empty - amount;
    }
    width = 1 + Math.max(0, Math.min(reach, items.maxLoad - load.volume())) / BUCKETS;
    Arrays.fill(reached, false);
    Arrays.fill(least, 0, COUNT, 0);
    reached[0] = true;
    filled = items.end;
    atHand = -1;
    work += Work.NONZERO.times(problem.scenarios());
  }

  private long overtimeCost(long amount) {
    return prices.scaled(LongMath.saturatedMultiply(problem.kind(kind).rate(), amount));
  }

  /** Makes an item the one at hand. */
  private void measure(int position) {
    if (atHand == position) {
      return;
    }
    atHand = position;
    groups.sum(items.charge[position].scenarios(), sizes);
    long most = Long.MIN_VALUE;
    for (int t = 0; t < COUNT; t++) {
      added[t] = overtimeCost(sizes[t]) - items.bestPrice[position];
      with[t] = base[t] + added[t];
      most = Math.max(most, with[t]);
    }
    // The machine's cost may have been cut down, so the cost with the item must be too.
    most =
        Math.min(most, prices.machineCost(kind, 0, Problem.INFINITE) - items.bestPrice[position]);
    gains[position] = Math.min(gains[position], cost - most);
    work += Work.ELEMENT.times(problem.scenarios() / 2) + Work.COPY.times(1);
  }

  /** An item that gains nothing now gains nothing on a fuller machine, and is left out. */
  private void fill(int position) {
    long volume = load.volume() + items.size[position];
    if (gains[position] <= 0 || volume > items.maxLoad) {
      return;
    }
    measure(position);
    for (int bundle = 1, left = items.copies[position];
        left > 0 && gains[position] > 0;
        bundle *= 2) {
      int taken = Math.min(bundle, left);
      left -= taken;
      for (int t = 0; t < COUNT && bundle > 1; t++) {
        added[t] = overtimeCost(sizes[t] * taken) - items.bestPrice[position] * taken;
      }
      add((int) Math.min(BUCKETS, items.size[position] * taken / width));
    }
  }

  /** The last bucket also takes all that is larger. */
  private void add(int weight) {
    long ceiling = prices.scaled(Problem.INFINITE);
    for (int from = BUCKETS - 1; from >= 0; from--) {
      if (reached[from]) {
        int to = Math.min(BUCKETS - 1, from + weight);
        if (!reached[to]) {
          reached[to] = true;
          Arrays.fill(least, to * COUNT, (to + 1) * COUNT, ceiling);
        }
        for (int t = 0; t < COUNT; t++) {
          long change = least[from * COUNT + t] + added[t] - least[to * COUNT + t];
          least[to * COUNT + t] += change & (change >> 63);
        }
        work += Work.ELEMENT.times(COUNT);
      }
    }
  }
}
