package org.overpack.backend.nfold.graver;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import org.overpack.backend.nfold.work.WorkCosts;
import org.overpack.backend.nfold.work.WorkMeter;

/**
 * Computes a Graver basis by completion: the non-zero members of a lattice that are not a sum of
 * two others with agreeing signs.
 *
 * <p>Starting from a lattice basis, it reduces each sum of two known elements by the elements that
 * fit inside it, and keeps what is left. Once every sum reduces to zero, every member of the
 * lattice is a sign-agreeing sum of known elements. The basis can be exponentially large, so the
 * work is capped.
 */
final class GraverCompletion {
  /** The signs of a vector fit in one word. */
  static final int MAX_WIDTH = Long.SIZE;

  /** Keeps the reduced cost of an element within a long; see {@code LagrangianBound}. */
  private static final long MAX_NORM = 1 << 10;

  private final WorkMeter meter;

  /** One of each pair of opposite elements. */
  private final List<Element> known = new ArrayList<>();

  private final PriorityQueue<Element> pending =
      new PriorityQueue<>(Comparator.comparingLong(Element::norm));

  private record Element(long[] values, long positive, long negative, long norm) {
    static Element of(long[] values) {
      long positive = 0;
      long negative = 0;
      long norm = 0;
      for (int j = 0; j < values.length; j++) {
        positive |= values[j] > 0 ? 1L << j : 0;
        negative |= values[j] < 0 ? 1L << j : 0;
        norm = Math.addExact(norm, Math.absExact(values[j]));
      }
      return new Element(values, positive, negative, norm);
    }

    Element plus(long times, Element other) {
      long[] sum = values.clone();
      for (int j = 0; j < sum.length; j++) {
        sum[j] += times * other.values[j];
      }
      return of(sum);
    }

    /** The multiple of largest size, of either sign, that fits inside {@code outer}. */
    long timesInside(Element outer) {
      boolean same = (positive & ~outer.positive) == 0 && (negative & ~outer.negative) == 0;
      if (!same && ((positive & ~outer.negative) != 0 || (negative & ~outer.positive) != 0)) {
        return 0;
      }
      long times = Long.MAX_VALUE;
      for (long rest = positive | negative; rest != 0; rest &= rest - 1) {
        int j = Long.numberOfTrailingZeros(rest);
        if (Math.abs(values[j]) > Math.abs(outer.values[j])) {
          return 0;
        }
        times = Math.min(times, Math.abs(outer.values[j] / values[j]));
      }
      return same ? times : -times;
    }
  }

  private GraverCompletion(WorkMeter meter) {
    this.meter = meter;
  }

  /** The Graver basis, with both signs of each element, or empty if it needs more work. */
  static Optional<List<Step>> of(List<long[]> latticeBasis, long work, WorkMeter meter) {
    GraverCompletion completion = new GraverCompletion(meter);
    latticeBasis.forEach(vector -> completion.pending.add(Element.of(vector)));
    return completion.complete(work) ? Optional.of(completion.minimalElements()) : Optional.empty();
  }

  private boolean complete(long work) {
    long end = meter.spent() + work;
    while (!pending.isEmpty()) {
      Element element = reduced(pending.remove());
      if (element.norm() > MAX_NORM || meter.spent() > end) {
        return false;
      }
      if (element.norm() > 0) {
        queueSums(element);
        known.add(element);
      }
    }
    return true;
  }

  /** Queues only sums in which something cancels: the others reduce to zero at once. */
  private void queueSums(Element element) {
    meter.spend(WorkCosts.criticalPairs(known.size(), element.values().length));
    for (Element other : known) {
      if ((element.positive() & other.negative()) != 0
          || (element.negative() & other.positive()) != 0) {
        pending.add(element.plus(1, other));
      }
      if ((element.positive() & other.positive()) != 0
          || (element.negative() & other.negative()) != 0) {
        pending.add(element.plus(-1, other));
      }
    }
  }

  /** One pass is enough, because what does not fit never fits into a remainder. */
  private Element reduced(Element element) {
    Element rest = element;
    int tried = 0;
    while (tried < known.size() && rest.norm() > 0) {
      Element other = known.get(tried++);
      long times = other.timesInside(rest);
      rest = times == 0 ? rest : rest.plus(-times, other);
    }
    meter.spend(WorkCosts.scan(tried));
    return rest;
  }

  private List<Step> minimalElements() {
    List<Step> basis = new ArrayList<>();
    for (Element element : known) {
      if (known.stream()
          .noneMatch(other -> other.norm() < element.norm() && other.timesInside(element) != 0)) {
        Step step = Step.dense(element.values());
        basis.add(step);
        basis.add(step.times(-1));
      }
    }
    return basis;
  }
}
