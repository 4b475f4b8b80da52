package org.overpack.benchmarks.peers;

import static org.overpack.benchmarks.peers.PeerModel.UNBOUNDED;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToLongFunction;
import org.overpack.benchmarks.peers.PackingItems.Item;
import org.overpack.benchmarks.peers.PeerModel.Row;
import org.overpack.benchmarks.peers.WholePacking.BinType;

/** Whether each item is at each place, with a row for each rule and each bin's scenarios. */
final class RuleModel implements PeerFormulation {
  private static final long MAX_TERMS = 3_000_000;

  private final PeerModel model = new PeerModel();
  private final PackingItems items;

  /** For each item, the variable of each of its places. */
  private final int[][] choices;

  /** An item that a bin may hold, and whether it does in the start. */
  private record Candidate(Item item, int variable, boolean atStart) {}

  private RuleModel(PackingItems items, int[] start) {
    this.items = items;
    choices = new int[items.all.size()][];
    List<List<Candidate>> candidates = new ArrayList<>();
    for (int place = 0; place <= items.packing.skipped(); place++) {
      candidates.add(new ArrayList<>());
    }
    Row moves = model.row(-UNBOUNDED, Math.min(UNBOUNDED, items.maxMoves));
    for (int i = 0; i < choices.length; i++) {
      Item item = items.all.get(i);
      Row once = model.row(1, 1);
      int first = items.placeIn(start, item);
      choices[i] = new int[item.places().size()];
      for (int k = 0; k < choices[i].length; k++) {
        int place = item.places().get(k);
        int variable = model.variable(0, 1, items.cost(item, place));
        choices[i][k] = variable;
        once.add(variable, 1);
        moves.add(variable, items.moves(item, place));
        model.addToStart(variable, place == first ? 1 : 0);
        candidates.get(place).add(new Candidate(item, variable, place == first));
      }
    }
    for (int bin = 0; bin < items.packing.skipped(); bin++) {
      int open = addOpening(items.packing.bins.get(bin), candidates.get(bin));
      addOvertime(bin, open, candidates.get(bin));
      addResources(items.limits(bin), open, candidates.get(bin));
    }
  }

  /** Empty if the model would be too large to build. */
  static Optional<RuleModel> of(PackingItems items, int[] start) {
    long terms =
        items.all.stream()
            .mapToLong(i -> (long) i.places().size() * (items.scenarios + i.resources().length))
            .sum();
    return terms > MAX_TERMS ? Optional.empty() : Optional.of(new RuleModel(items, start));
  }

  @Override
  public PeerModel model() {
    return model;
  }

  @Override
  public int[] assignment(long[] values) {
    int[] places = new int[choices.length];
    for (int i = 0; i < places.length; i++) {
      for (int k = 0; k < choices[i].length; k++) {
        places[i] += (int) values[choices[i][k]] * items.all.get(i).places().get(k);
      }
    }
    return items.assignment(places);
  }

  /** Returns the variable for whether the bin is open. */
  private int addOpening(BinType type, List<Candidate> candidates) {
    int open = model.variable(type.optional() ? 0 : 1, 1, type.fixed());
    boolean used = candidates.stream().anyMatch(Candidate::atStart);
    model.addToStart(open, used || !type.optional() ? 1 : 0);
    if (type.optional()) {
      candidates.forEach(candidate -> atMost(List.of(candidate), item -> 1, 1, open));
    }
    if (type.machine().maxOvertime().isPresent()) {
      atMost(candidates, Item::size, type.limit(), open);
    }
    return open;
  }

  private void addOvertime(int bin, int open, List<Candidate> candidates) {
    BinType type = items.packing.bins.get(bin);
    boolean riskLimited = items.mostLate(bin) < items.scenarios;
    Row lateDays = model.row(0, items.mostLate(bin));
    long[] most = new long[items.scenarios];
    long[] atStart = new long[items.scenarios];
    for (Candidate candidate : candidates) {
      for (int s = 0; s < most.length; s++) {
        most[s] += candidate.item().sizes()[s];
        atStart[s] += candidate.atStart() ? candidate.item().sizes()[s] : 0;
      }
    }
    if (items.packing.instance.scenarios() == 0) {
      most[0] = Math.min(most[0], type.limit());
    }
    for (int s = 0; s < most.length; s++) {
      int scenario = s;
      long mostOvertime = Math.max(0, most[s] - type.capacity());
      int overtime = model.slack(mostOvertime, type.rate() / items.scenarios);
      atMost(candidates, item -> item.sizes()[scenario], type.capacity(), open).add(overtime, -1);
      model.addToStart(overtime, Math.max(0, atStart[s] - type.capacity()));
      if (riskLimited) {
        int late = model.variable(0, 1, 0);
        Row onlyIfLate = model.row(-UNBOUNDED, 0);
        onlyIfLate.add(overtime, 1);
        onlyIfLate.add(late, -mostOvertime);
        lateDays.add(late, 1);
        model.addToStart(late, atStart[s] > type.capacity() ? 1 : 0);
      }
    }
  }

  private void addResources(long[] limits, int open, List<Candidate> candidates) {
    Map<Integer, List<Candidate>> users = new TreeMap<>();
    for (Candidate candidate : candidates) {
      for (int resource : candidate.item().resources()) {
        if (limits[resource] != PackingItems.NO_LIMIT) {
          users.computeIfAbsent(resource, unused -> new ArrayList<>()).add(candidate);
        }
      }
    }
    users.forEach(
        (resource, those) ->
            atMost(
                those,
                item -> item.amounts()[Arrays.binarySearch(item.resources(), resource)],
                limits[resource],
                open));
  }

  /** The items in a bin weigh at most {@code limit} if it is open, and nothing if not. */
  private Row atMost(
      List<Candidate> candidates, ToLongFunction<Item> weight, long limit, int open) {
    Row row = model.row(-UNBOUNDED, 0);
    candidates.forEach(one -> row.add(one.variable(), weight.applyAsLong(one.item())));
    row.add(open, -limit);
    return row;
  }
}
