package org.overpack.benchmarks.peers;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.overpack.api.Instance;
import org.overpack.api.Job;
import org.overpack.api.Machine;
import org.overpack.benchmarks.peers.WholePacking.BinType;

/**
 * A packing's rules as a careful modeller would state them. Jobs that go together are one item, and
 * labels to keep apart and the cap on jobs are resources. A place is a bin, or {@link
 * WholePacking#skipped()}.
 */
final class PackingItems {
  /** The limit on a resource that a bin does not limit. */
  static final long NO_LIMIT = Long.MAX_VALUE;

  private static final String JOBS = "jobs";
  private static final String APART = "apart ";
  private static final String USES = "uses ";

  final WholePacking packing;
  final List<Item> all = new ArrayList<>();

  /** The number of scenarios, which is 1 where sizes are certain. */
  final int scenarios;

  final long maxMoves;

  private final Map<String, Integer> resources = new LinkedHashMap<>();
  private final Map<Machine, long[]> limits = new HashMap<>();
  private final int useDigits;

  /**
   * Jobs of the packing that go to one place.
   *
   * @param size their sizes, each with one changeover
   * @param sizes the same in each scenario
   * @param amounts how much they use of each of {@code resources}
   */
  record Item(
      List<Integer> jobs,
      long size,
      long[] sizes,
      int[] resources,
      long[] amounts,
      List<Integer> places) {}

  PackingItems(WholePacking packing) {
    this.packing = packing;
    Instance instance = packing.instance;
    scenarios = Math.max(1, instance.scenarios());
    maxMoves = instance.maxMoves().orElse(NO_LIMIT);
    useDigits =
        WholePacking.digits(
            Stream.concat(
                instance.jobs().stream().flatMap(job -> job.uses().values().stream()),
                instance.machines().stream().flatMap(m -> m.limits().values().stream())));
    Map<Object, List<Integer>> groups = new LinkedHashMap<>();
    for (int j = 0; j < packing.sizes.length; j++) {
      Object group = packing.job(j).together().map(Object.class::cast).orElse(j);
      groups.computeIfAbsent(group, unused -> new ArrayList<>()).add(j);
    }
    Map<List<Integer>, List<Integer>> sharedPlaces = new HashMap<>();
    for (List<Integer> jobs : groups.values()) {
      all.add(item(jobs, sharedPlaces.computeIfAbsent(places(jobs), places -> places)));
    }
    for (BinType type : packing.types) {
      limits.put(
          type.machine(),
          resources.keySet().stream().mapToLong(name -> limit(type.machine(), name)).toArray());
    }
  }

  /** A bin's limit on each resource. */
  long[] limits(int bin) {
    return limits.getOrDefault(packing.bins.get(bin).machine(), new long[0]);
  }

  /** The most scenarios in which a bin may have overtime. */
  long mostLate(int bin) {
    BigDecimal share = packing.bins.get(bin).machine().maxRisk().orElse(BigDecimal.ONE);
    return share.multiply(new BigDecimal(scenarios)).setScale(0, RoundingMode.FLOOR).longValue();
  }

  /** What an item costs at a place for being moved or skipped. */
  double cost(Item item, int place) {
    double cost = 0;
    for (int j : item.jobs()) {
      Job job = packing.job(j);
      cost += leaves(job, place) ? job.moveCost().doubleValue() : 0;
      cost += place == packing.skipped() ? job.skipCost().orElse(BigDecimal.ZERO).doubleValue() : 0;
    }
    return cost;
  }

  /** How many of an item's jobs have moved if it is at a place. */
  long moves(Item item, int place) {
    long moves = 0;
    for (int j : item.jobs()) {
      moves += leaves(packing.job(j), place) ? 1 : 0;
    }
    return moves;
  }

  /** An item's place in an assignment, or else one that it may have. */
  int placeIn(int[] assignment, Item item) {
    int place = assignment[item.jobs().get(0)];
    return item.places().contains(place) ? place : item.places().get(0);
  }

  /** The assignment that gives each item this place. */
  int[] assignment(int[] places) {
    int[] assignment = new int[packing.sizes.length];
    for (int i = 0; i < places.length; i++) {
      for (int j : all.get(i).jobs()) {
        assignment[j] = places[i];
      }
    }
    return assignment;
  }

  private Item item(List<Integer> jobs, List<Integer> places) {
    long size = 0;
    long[] sizes = new long[scenarios];
    Map<Integer, Long> uses = new TreeMap<>();
    for (int j : jobs) {
      size += packing.sizes[j];
      long[] own = packing.scenarioSizes(j);
      for (int s = 0; s < scenarios; s++) {
        sizes[s] += own[s];
      }
      Job job = packing.job(j);
      use(uses, JOBS, 1);
      job.apart().forEach(label -> use(uses, APART + label, 1));
      job.uses()
          .forEach((name, amount) -> use(uses, USES + name, WholePacking.whole(amount, useDigits)));
    }
    return new Item(
        jobs,
        size,
        sizes,
        uses.keySet().stream().mapToInt(Integer::intValue).toArray(),
        uses.values().stream().mapToLong(Long::longValue).toArray(),
        places);
  }

  private void use(Map<Integer, Long> uses, String name, long amount) {
    uses.merge(resources.computeIfAbsent(name, unused -> resources.size()), amount, Long::sum);
  }

  private long limit(Machine machine, String resource) {
    if (resource.equals(JOBS)) {
      return machine.maxJobs().orElse(NO_LIMIT);
    }
    if (resource.startsWith(APART)) {
      return 1;
    }
    BigDecimal limit = machine.limits().get(resource.substring(USES.length()));
    return limit == null ? NO_LIMIT : WholePacking.whole(limit, useDigits);
  }

  /** An item that may go nowhere is skipped, which the checker then refuses. */
  private List<Integer> places(List<Integer> jobs) {
    List<Integer> places =
        IntStream.rangeClosed(0, packing.skipped())
            .filter(place -> jobs.stream().allMatch(j -> mayGo(packing.job(j), place)))
            .boxed()
            .toList();
    return places.isEmpty() ? List.of(packing.skipped()) : places;
  }

  private boolean mayGo(Job job, int place) {
    if (job.isPinned() && leaves(job, place)) {
      return false;
    }
    if (place == packing.skipped()) {
      return job.skipCost().isPresent();
    }
    Machine machine = packing.bins.get(place).machine();
    return job.only()
        .map(only -> only.contains(machine.id()) || !Collections.disjoint(only, machine.tags()))
        .orElse(true);
  }

  private boolean leaves(Job job, int place) {
    return job.on().isPresent()
        && (place == packing.skipped() || !job.on().get().equals(packing.name(place)));
  }
}
