package org.overpack.engine.problem;

import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.NavigableMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Some machines of a packing and some of its skipped jobs, as a problem of their own.
 *
 * @param start the part's share of the packing
 * @param classes the whole problem's number of each class
 * @param kinds the whole problem's number of each kind
 */
public record Part(Problem problem, Packing start, int[] classes, int[] kinds) {
  /**
   * The part that holds {@code share}, a packing of some of the whole problem's jobs.
   *
   * @param machines how many machines it has of each kind, by increasing kind
   */
  public static Part of(
      Problem whole, Packing share, NavigableMap<Integer, Integer> machines, int maxMoves) {
    int[] jobs =
        IntStream.concat(
                IntStream.range(0, share.machines()).flatMap(m -> Arrays.stream(share.jobs(m))),
                Arrays.stream(share.skipped()))
            .sorted()
            .toArray();
    int[] classes = Arrays.stream(jobs).distinct().toArray();
    int[] counts = new int[classes.length];
    Arrays.stream(jobs).forEach(k -> counts[Arrays.binarySearch(classes, k)]++);
    int[] kinds = Ints.toArray(machines.keySet());
    IntUnaryOperator kindNumber = t -> Math.max(-1, Arrays.binarySearch(kinds, t));
    IdentityHashMap<BitSet, BitSet> barred = new IdentityHashMap<>();
    JobRules[] jobRules =
        Arrays.stream(classes)
            .mapToObj(whole::job)
            .map(
                job -> {
                  int pin = job.places().pinnedTo();
                  Places places =
                      new Places(
                          barred.computeIfAbsent(
                              job.places().barred(), old -> renumbered(old, kinds)),
                          pin < 0
                              ? pin
                              : kindNumber.applyAsInt(pin) < 0
                                  ? Places.NOWHERE
                                  : kindNumber.applyAsInt(pin));
                  return job.with(places, job.moves().renumbered(kindNumber), job.skipCost());
                })
            .toArray(JobRules[]::new);
    Problem problem =
        Problem.of(
            Arrays.stream(classes).mapToLong(whole::size).toArray(),
            counts,
            machines.entrySet().stream()
                .map(
                    entry ->
                        whole
                            .kind(entry.getKey())
                            .withCount(Math.min(jobs.length, entry.getValue())))
                .toList(),
            new Rules(
                jobRules,
                Arrays.stream(kinds).mapToObj(whole::rules).toArray(KindRules[]::new),
                maxMoves));
    Packing.Builder start = new Packing.Builder();
    start.addAll(share, kindNumber, k -> Arrays.binarySearch(classes, k));
    return new Part(problem, start.build(), classes, kinds);
  }

  private static BitSet renumbered(BitSet barred, int[] kinds) {
    BitSet kept = new BitSet();
    IntStream.range(0, kinds.length).filter(t -> barred.get(kinds[t])).forEach(kept::set);
    return kept;
  }

  /** Adds a packing of this part to one of the whole problem. */
  public void lift(Packing packing, Packing.Builder whole) {
    whole.addAll(packing, t -> kinds[t], k -> classes[k]);
  }
}
