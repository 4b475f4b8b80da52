package org.overpack.engine.localsearch;

import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.overpack.engine.problem.Ledger;
import org.overpack.engine.problem.Load;
import org.overpack.engine.problem.Packing;
import org.overpack.engine.problem.Problem;

/**
 * A packing that is being rearranged. Every machine keeps its terms and the budgets hold, but jobs
 * may be unplaced for a while. All changes since the last {@link #commit} can be undone.
 *
 * <p>A machine may be <em>held</em>: it is then paid for even while it is empty.
 */
final class Draft {
  /** Stands for the place of a job that has none. */
  static final int UNPLACED = -1;

  /** The machines, and last the skipped jobs. */
  final Load[] loads;

  /** The position of the skipped jobs, which is also the number of machines. */
  final int skipped;

  private final Problem problem;
  private final boolean[] held;
  private final long[] costs;
  private int[] unplaced = new int[16];
  private int unplacedCount;
  private long cost;

  /** Each change as its class, its place, and 1 if the job came or -1 if it left. */
  private int[] journal = new int[96];

  private int journalLength;

  // The places that have changed, and what they cost before.
  private final int[] touched;
  private final long[] costsBefore;
  private final boolean[] isTouched;
  private int touchedCount;

  /** Empty machines of these kinds, of which the first so many are held. */
  Draft(Problem problem, int[] kinds, int heldCount) {
    this.problem = problem;
    Ledger ledger = Ledger.of(problem);
    skipped = kinds.length;
    loads = new Load[skipped + 1];
    Arrays.setAll(loads, m -> new Load(problem, m == skipped ? Packing.SKIPPED : kinds[m], ledger));
    held = new boolean[loads.length];
    Arrays.fill(held, 0, heldCount, true);
    costs = new long[loads.length];
    touched = new int[loads.length];
    costsBefore = new long[loads.length];
    isTouched = new boolean[loads.length];
    IntStream.range(0, heldCount).forEach(this::reprice);
  }

  /** The fixed cost of a machine, or 0 for the skipped jobs. */
  long fixed(int place) {
    return place == skipped ? 0 : problem.kind(loads[place].kind()).fixed();
  }

  /** Whether emptying a machine saves anything. */
  boolean mayShut(int place) {
    return !held[place] && fixed(place) > 0;
  }

  /** Whether a job would have to pay for opening a machine. */
  boolean isShut(int place) {
    return loads[place].count() == 0 && mayShut(place);
  }

  /** What all places cost, as of their last {@link #reprice}. */
  long cost() {
    return cost;
  }

  long cost(int place) {
    return costs[place];
  }

  int unplacedCount() {
    return unplacedCount;
  }

  /** The class of an unplaced job. */
  int unplaced(int position) {
    return unplaced[position];
  }

  /**
   * Takes up the job at a position of a place, and returns its class. It must then be put
   * somewhere.
   */
  int take(int place, int position) {
    int k = place == UNPLACED ? unplaced[position] : loads[place].job(position);
    if (place == UNPLACED) {
      unplaced[position] = unplaced[--unplacedCount];
    } else {
      touch(place);
      loads[place].remove(k);
    }
    record(k, place, -1);
    return k;
  }

  /** Puts a job in a place that admits it. */
  void put(int k, int place) {
    if (place != UNPLACED) {
      touch(place);
    }
    add(k, place);
    record(k, place, 1);
  }

  private void add(int k, int place) {
    if (place == UNPLACED) {
      unplaced = Ints.ensureCapacity(unplaced, unplacedCount + 1, unplacedCount);
      unplaced[unplacedCount++] = k;
    } else {
      loads[place].add(k);
    }
  }

  private void record(int k, int place, int sign) {
    journal = Ints.ensureCapacity(journal, journalLength + 3, journalLength);
    journal[journalLength++] = k;
    journal[journalLength++] = place;
    journal[journalLength++] = sign;
  }

  void touch(int place) {
    if (!isTouched[place]) {
      isTouched[place] = true;
      costsBefore[place] = costs[place];
      touched[touchedCount++] = place;
    }
  }

  boolean isTouched(int place) {
    return isTouched[place];
  }

  int touchedCount() {
    return touchedCount;
  }

  int touched(int position) {
    return touched[position];
  }

  /** Brings the cost of a place up to date. */
  void reprice(int place) {
    setCost(place, loads[place].count() == 0 && held[place] ? fixed(place) : loads[place].cost());
  }

  /** The same, where its cost is known. */
  void setCost(int place, long now) {
    cost += now - costs[place];
    costs[place] = now;
  }

  /** Keeps the changes. */
  void commit() {
    while (touchedCount > 0) {
      isTouched[touched[--touchedCount]] = false;
    }
    journalLength = 0;
  }

  /** Takes the changes back. */
  void undo() {
    for (int at = journalLength - 3; at >= 0; at -= 3) {
      if (journal[at + 2] < 0) {
        add(journal[at], journal[at + 1]);
      } else if (journal[at + 1] == UNPLACED) {
        // A step takes up all its jobs before it puts any down, so this is the last one.
        unplacedCount--;
      } else {
        loads[journal[at + 1]].remove(journal[at]);
      }
    }
    for (int at = 0; at < touchedCount; at++) {
      setCost(touched[at], costsBefore[touched[at]]);
    }
    commit();
  }

  /** The packing of the jobs that have a place. */
  Packing packing() {
    Packing.Builder packing = new Packing.Builder();
    for (int m = 0; m < skipped; m++) {
      packing.add(loads[m].kind(), loads[m].jobs());
    }
    Arrays.stream(loads[skipped].jobs()).forEach(packing::skip);
    return packing.build();
  }
}
