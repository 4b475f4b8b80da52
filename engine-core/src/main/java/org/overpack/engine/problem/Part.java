package org.overpack.engine.problem;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Some jobs and machines of a problem, as a problem of their own.
 *
 * @param start the part's share of the packing that it was cut from
 * @param members the whole problem's classes of the jobs that each class stands for
 * @param kinds the whole problem's number of each kind
 * @param staying for each kind, the whole problem's classes of the jobs that its tariff makes room
 *     for
 */
public record Part(
    Problem problem, Packing start, List<int[]> members, int[] kinds, List<int[]> staying) {
  private static final int[] NO_JOBS = {};

  /** Adds a packing of this part to one of the whole problem. */
  public void lift(Packing packing, Packing.Builder whole) {
    int[] begun =
        IntStream.range(0, kinds.length)
            .map(t -> staying.get(t).length == 0 ? -1 : whole.add(kinds[t], staying.get(t)))
            .toArray();
    for (int m = 0; m < packing.machines(); m++) {
      int t = packing.kind(m);
      int machine = begun[t] >= 0 ? begun[t] : whole.open(kinds[t]);
      Arrays.stream(packing.jobs(m))
          .flatMap(k -> Arrays.stream(members.get(k)))
          .forEach(k -> whole.place(machine, k));
    }
    Arrays.stream(packing.skipped())
        .flatMap(k -> Arrays.stream(members.get(k)))
        .forEach(whole::skip);
  }

  /** Collects the machines and the skipped jobs of a part. */
  public static final class Builder {
    private final Problem whole;
    private final List<Integer> kindNumbers = new ArrayList<>();
    private final List<Kind> tariffs = new ArrayList<>();
    private final List<int[]> staying = new ArrayList<>();

    /** The part's kind for the whole problem's machines that keep no job. */
    private final Map<Integer, Integer> sharedKinds = new HashMap<>();

    /** The jobs that may move, by the part's kinds and the whole problem's classes. */
    private final Packing.Builder share = new Packing.Builder();

    /** Starts with nothing of this problem. */
    public Builder(Problem whole) {
      this.whole = whole;
    }

    /** Adds empty machines, and returns their kind in the part. */
    public int addEmpty(int kind, int count) {
      int t =
          sharedKinds.computeIfAbsent(
              kind, key -> newKind(kind, whole.kind(kind).withCount(0), NO_JOBS));
      tariffs.set(t, tariffs.get(t).withCount(tariffs.get(t).count() + count));
      return t;
    }

    /** Adds a machine whose jobs may all move. */
    public void add(int kind, int[] jobs) {
      share.add(addEmpty(kind, 1), jobs);
    }

    /**
     * Adds a machine on which some jobs stay.
     *
     * @param keepRoom whether its free capacity is not to be given away, where jobs are only sizes
     */
    public void add(int kind, int[] moving, int[] stay, boolean keepRoom) {
      Kind type = whole.kind(kind);
      long load = whole.load(stay);
      Kind tariff =
          whole.traits().sizesOnly()
              ? new Kind(keepRoom ? 0 : type.room(load), type.limit() - load, 0, type.rate(), 1)
              : type.withCount(1);
      share.add(newKind(kind, tariff, stay), moving);
    }

    /** Adds a job that is skipped. */
    public void skip(int sizeClass) {
      share.skip(sizeClass);
    }

    private int newKind(int kind, Kind tariff, int[] stay) {
      kindNumbers.add(kind);
      tariffs.add(tariff);
      staying.add(stay);
      return tariffs.size() - 1;
    }

    /** The part, which may use what this ledger has left of the budgets. */
    public Part build(Ledger ledger) {
      Packing moving = share.build();
      int[] jobs =
          IntStream.concat(
                  IntStream.range(0, moving.machines()).flatMap(m -> Arrays.stream(moving.jobs(m))),
                  Arrays.stream(moving.skipped()))
              .sorted()
              .toArray();
      int[] classes = Arrays.stream(jobs).distinct().toArray();
      List<int[]> members =
          new ArrayList<>(Arrays.stream(classes).mapToObj(k -> new int[] {k}).toList());
      int[] counts = new int[classes.length];
      Arrays.stream(jobs).forEach(k -> counts[Arrays.binarySearch(classes, k)]++);
      Packing.Builder start = new Packing.Builder();
      start.addAll(moving, t -> t, k -> Arrays.binarySearch(classes, k));
      int[] kinds = Ints.toArray(kindNumbers);
      if (whole.traits().sizesOnly()) {
        long volume = whole.load(jobs);
        List<Kind> cut =
            tariffs.stream()
                .map(
                    kind ->
                        new Kind(
                            Math.min(kind.capacity(), volume),
                            Math.min(kind.limit(), volume),
                            kind.fixed(),
                            kind.rate(),
                            Math.min(kind.count(), jobs.length)))
                .toList();
        return new Part(
            new Problem(sizes(members), counts, cut), start.build(), members, kinds, staying);
      }
      List<ClassTerms> terms = renumbered(classes, kinds);
      // The jobs that stay on a machine become one job that is pinned to it, so every term sees
      // them.
      for (int m = 0; m < moving.machines(); m++) {
        int[] stay = staying.get(moving.kind(m));
        if (stay.length > 0) {
          start.place(m, members.size());
          members.add(stay);
          ClassTerms glued = whole.glued(stay);
          terms.add(
              glued.in(Places.only(moving.kind(m))).charged(glued.charges(), ClassTerms.NEVER));
        }
      }
      int[] allCounts =
          IntStream.range(0, members.size()).map(k -> k < counts.length ? counts[k] : 1).toArray();
      int jobCount = Arrays.stream(allCounts).sum();
      Problem problem =
          Problem.of(
              sizes(members),
              allCounts,
              tariffs.stream()
                  .map(kind -> kind.withCount(Math.min(kind.count(), jobCount)))
                  .toList(),
              primitives(terms, kinds, ledger));
      return new Part(
          problem, start.build(), members, kinds, Collections.nCopies(kinds.length, NO_JOBS));
    }

    private long[] sizes(List<int[]> members) {
      return members.stream().mapToLong(whole::load).toArray();
    }

    private Primitives primitives(List<ClassTerms> terms, int[] kinds, Ledger ledger) {
      Primitives all = whole.primitives();
      return new Primitives(
          terms.toArray(ClassTerms[]::new),
          Arrays.stream(kinds).mapToObj(whole::terms).toArray(KindTerms[]::new),
          all.setups(),
          IntStream.range(0, all.budgets().size())
              .mapToObj(b -> new Primitives.Budget(ledger.left(b), all.budgets().get(b).demand()))
              .toList(),
          all.totalCharges(),
          all.setCost());
    }

    private List<ClassTerms> renumbered(int[] classes, int[] kinds) {
      Map<Places, Places> known = new HashMap<>();
      List<ClassTerms> terms = new ArrayList<>();
      for (int k : classes) {
        terms.add(
            whole
                .job(k)
                .in(
                    known.computeIfAbsent(
                        whole.job(k).places(), places -> renumbered(places, kinds))));
      }
      return terms;
    }

    private static Places renumbered(Places places, int[] kinds) {
      int[] allowed =
          IntStream.range(0, kinds.length).filter(t -> places.allows(kinds[t])).toArray();
      if (places.pinnedTo() != Places.ANY && allowed.length < 2 && allowed.length < kinds.length) {
        return Places.only(allowed.length == 0 ? Places.NOWHERE : allowed[0]);
      }
      BitSet barred = new BitSet();
      barred.set(0, kinds.length);
      Arrays.stream(allowed).forEach(barred::clear);
      return new Places(barred, Places.ANY);
    }
  }
}
