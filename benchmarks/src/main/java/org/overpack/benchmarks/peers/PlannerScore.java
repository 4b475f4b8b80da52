package org.overpack.benchmarks.peers;

import org.optaplanner.core.api.score.buildin.hardsoftlong.HardSoftLongScore;
import org.optaplanner.core.api.score.calculator.IncrementalScoreCalculator;
import org.overpack.benchmarks.peers.PackingItems.Item;
import org.overpack.benchmarks.peers.PlannerModel.Choice;
import org.overpack.benchmarks.peers.PlannerModel.Schedule;
import org.overpack.benchmarks.peers.WholePacking.BinType;

/** Broken rules are hard, and cost is soft. A move updates only the places that it touches. */
@SuppressWarnings("NullAway.Init") // OptaPlanner creates it, then gives it a schedule.
public final class PlannerScore implements IncrementalScoreCalculator<Schedule, HardSoftLongScore> {
  private PackingItems items;
  private Bin[] bins;
  private double scale;
  private long moves;
  private long hard;
  private long soft;

  private static final class Bin {
    BinType type;
    long[] limits;
    long mostLate;
    int items;
    long load;
    long[] loads;
    long[] used;
  }

  @Override
  public void resetWorkingSolution(Schedule schedule) {
    items = schedule.items;
    bins = new Bin[items.packing.skipped()];
    double most = 1;
    for (int b = 0; b < bins.length; b++) {
      Bin bin = new Bin();
      bin.type = items.packing.bins.get(b);
      bin.limits = items.limits(b);
      bin.mostLate = items.mostLate(b);
      bin.loads = new long[items.scenarios];
      bin.used = new long[bin.limits.length];
      bins[b] = bin;
      most = Math.max(most, bin.type.fixed() + bin.type.overtimeCost(bin.type.limit()));
    }
    most *= bins.length;
    for (Item item : items.all) {
      most += items.cost(item, items.packing.skipped());
    }
    scale = 1e16 / most;
    moves = 0;
    hard = 0;
    soft = 0;
    schedule.choices.forEach(choice -> move(choice, 1));
  }

  @Override
  public void beforeVariableChanged(Object choice, String variable) {
    move((Choice) choice, -1);
  }

  @Override
  public void afterVariableChanged(Object choice, String variable) {
    move((Choice) choice, 1);
  }

  @Override
  public void beforeEntityAdded(Object choice) {}

  @Override
  public void afterEntityAdded(Object choice) {
    move((Choice) choice, 1);
  }

  @Override
  public void beforeEntityRemoved(Object choice) {
    move((Choice) choice, -1);
  }

  @Override
  public void afterEntityRemoved(Object choice) {}

  @Override
  public HardSoftLongScore calculateScore() {
    return HardSoftLongScore.of(-hard - Math.max(0, moves - items.maxMoves), -soft);
  }

  private void move(Choice choice, int sign) {
    Item item = choice.item;
    int place = choice.place;
    if (choice.isPriced) {
      moves += sign * items.moves(item, place);
      soft += sign * Math.round(scale * items.cost(item, place));
    }
    if (place == bins.length) {
      return;
    }
    Bin bin = bins[place];
    count(bin, -1);
    bin.items += sign;
    bin.load += sign * item.size();
    for (int s = 0; s < bin.loads.length; s++) {
      bin.loads[s] += sign * item.sizes()[s];
    }
    count(bin, 1);
    for (int k = 0; k < item.resources().length; k++) {
      int resource = item.resources()[k];
      hard -= Math.max(0, bin.used[resource] - bin.limits[resource]);
      bin.used[resource] += sign * item.amounts()[k];
      hard += Math.max(0, bin.used[resource] - bin.limits[resource]);
    }
  }

  private void count(Bin bin, int sign) {
    BinType type = bin.type;
    // Load past the limit is hard already, and leaving it out keeps the soft score in range.
    long excess = Math.max(0, bin.load - type.limit());
    double overtime = 0;
    long late = 0;
    for (long load : bin.loads) {
      overtime += type.overtimeCost(load - excess);
      late += load > type.capacity() ? 1 : 0;
    }
    double opening = type.optional() && bin.items > 0 ? type.fixed() : 0;
    hard += sign * (excess + Math.max(0, late - bin.mostLate));
    soft += sign * Math.round(scale * (opening + overtime / bin.loads.length));
  }
}
