package org.overpack.engine.fleet;

import com.google.common.collect.Lists;
import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.overpack.engine.control.Meter;
import org.overpack.engine.control.Work;
import org.overpack.engine.model.SideRow;
import org.overpack.engine.problem.Charge;
import org.overpack.engine.problem.Kind;
import org.overpack.engine.problem.KindTerms;
import org.overpack.engine.problem.Problem;
import org.overpack.engine.problem.SparseVector;
import org.overpack.engine.simplex.Simplex;

/**
 * The LP of a {@link FleetModel}, which keeps its columns and its basis between solves.
 *
 * <p>Classes and kinds are put in a bounded number of blocks. A column of a block of classes sends
 * each of them to one pool, and a column of a block of kinds opens some of them at some loads.
 * Columns are generated at the LP's prices, so the LP stays small however many classes and kinds
 * there are. Nothing here is exact: {@link FleetPrices} turns the prices into a proof.
 */
public final class FleetLp {
  private static final int MAX_CLASS_BLOCKS = 250;
  private static final int MAX_KIND_BLOCKS = 40;
  private static final int MAX_ROUNDS = 300;

  /** What a row that cannot be met costs, in machines. */
  private static final double PENALTY = 1e4;

  /**
   * A solved LP.
   *
   * @param open how many machines of each kind it opens
   * @param unitPrices the price of a unit of each pool's measures
   * @param rowPrices the price of each budget, and then of each count that it was given
   */
  public record Solution(double value, double[] open, double[] unitPrices, double[] rowPrices) {}

  /** A column that opens machines: for each unit of its value, so many of each of these kinds. */
  private record Opening(int column, int[] kinds, double[] shares) {}

  private final FleetModel fleet;
  private final Problem problem;
  private final List<int[]> classBlocks;
  private final List<int[]> kindBlocks;
  private final List<Opening> openings = new ArrayList<>();

  // The rows are the pools' measures, the budgets, the blocks, and two for each counted set.
  private final int firstBudget;
  private final int firstBlock;
  private final int firstCount;

  /** What each row is divided by. */
  private final double[] unit;

  private final double costUnit;
  private final Simplex simplex;
  private final Relay relay = new Relay();
  private final double[] price;
  private final double[] budgetPrice;
  private final double[] column;

  /** A meter for the simplex, whose work is handed on to the meter of each solve. */
  private static final class Relay {
    final Meter meter = new Meter(() -> false);
    long handed;

    void handTo(Meter other) {
      long work = meter.spent() - handed;
      handed = meter.spent();
      other.spend(work);
    }
  }

  /** The LP with no column but those that stand in for rows that cannot be met. */
  public FleetLp(FleetModel fleet) {
    this.fleet = fleet;
    problem = fleet.problem;
    classBlocks = classBlocks();
    int[] kinds = IntStream.range(0, problem.kindCount()).toArray();
    kindBlocks =
        blocks(kinds, kinds.length <= FleetModel.FEW_KINDS ? kinds.length : MAX_KIND_BLOCKS);
    firstBudget = fleet.row(fleet.pools, 0);
    firstBlock = firstBudget + fleet.budgets;
    budgetPrice = new double[problem.budgets().size()];
    firstCount = firstBlock + classBlocks.size() + kindBlocks.size();
    unit = new double[firstCount + 2 * fleet.counted.size()];
    price = new double[unit.length];
    column = new double[unit.length];
    costUnit = chooseUnits();
    simplex = new Simplex(unit.length, relay.meter);
    for (int row = 0; row < unit.length; row++) {
      if (row < firstBlock || (row >= firstCount && (row - firstCount) % 2 == 0)) {
        simplex.addColumn(PENALTY, new int[] {row}, new double[] {1}, 1);
      }
    }
    IntStream.range(0, fleet.budgets)
        .forEach(b -> setRhs(firstBudget + b, (double) -problem.budgets().get(b).limit()));
    for (int b = 0; b < classBlocks.size(); b++) {
      setRhs(firstBlock + b, Arrays.stream(classBlocks.get(b)).map(problem::count).sum());
      addAssignment(b, true);
    }
    for (int b = 0; b < kindBlocks.size(); b++) {
      setRhs(kindRow(b), -machines(b));
    }
  }

  /** The classes that have no choice are one block. */
  private List<int[]> classBlocks() {
    IntPredicate present = k -> problem.count(k) > 0 && fleet.options[k].length > 0;
    List<int[]> blocks =
        blocks(
            IntStream.range(0, problem.classes())
                .filter(present)
                .filter(k -> fleet.options[k].length > 1)
                .toArray(),
            MAX_CLASS_BLOCKS);
    blocks.addAll(
        blocks(
            IntStream.range(0, problem.classes())
                .filter(present)
                .filter(k -> fleet.options[k].length == 1)
                .toArray(),
            1));
    return blocks;
  }

  private static List<int[]> blocks(int[] members, int most) {
    long count = Math.min(members.length, most);
    return new ArrayList<>(
        LongStream.range(0, count)
            .mapToObj(
                b ->
                    Arrays.copyOfRange(
                        members,
                        (int) (b * members.length / count),
                        (int) ((b + 1) * members.length / count)))
            .toList());
  }

  /** Sets each row's unit to about one machine's worth, and returns about what a machine costs. */
  private double chooseUnits() {
    Arrays.fill(unit, 1);
    double dearest = 1;
    for (int t = 0; t < problem.kindCount(); t++) {
      Kind kind = problem.kind(t);
      dearest =
          Math.max(
              dearest,
              (double) kind.cost(Math.min(kind.limit(), kind.capacity() + problem.maxSize())));
      for (int m = 0; m < fleet.measures.size(); m++) {
        long capacity = fleet.measures.get(m).capacity().applyAsLong(t);
        int row = fleet.row(fleet.poolOf[t], m);
        unit[row] =
            capacity == KindTerms.NO_LIMIT
                ? Double.POSITIVE_INFINITY
                : Math.max(unit[row], (double) capacity);
      }
    }
    IntStream.range(0, fleet.budgets)
        .forEach(b -> unit[firstBudget + b] = new SideRow.BudgetLimit(b).scale(problem));
    return Math.max(dearest, (double) problem.totalCharges() / Math.max(1, problem.jobs()));
  }

  private int kindRow(int block) {
    return firstBlock + classBlocks.size() + block;
  }

  private double machines(int block) {
    return Arrays.stream(kindBlocks.get(block)).mapToDouble(t -> problem.kind(t).count()).sum();
  }

  private void setRhs(int row, double value) {
    simplex.setRhs(row, value / unit[row]);
  }

  /** Asks the fleet to hold so much more of each pool's measures than the jobs need. */
  void setSlack(double[] slack) {
    IntStream.range(0, firstBudget).forEach(row -> setRhs(row, slack[row]));
  }

  /** Solves the LP under these limits on the model's counted sets. */
  public Solution solve(List<SideRow.MachineCount> counts, Meter meter) {
    for (int set = 0; set < fleet.counted.size(); set++) {
      setRhs(firstCount + 2 * set, -1);
      setRhs(firstCount + 2 * set + 1, -2.0 * problem.jobs());
    }
    int[] rows =
        counts.stream()
            .mapToInt(
                count ->
                    firstCount
                        + 2 * fleet.counted.indexOf(count.kinds())
                        + (count.sign() > 0 ? 0 : 1))
            .toArray();
    IntStream.range(0, rows.length)
        .forEach(c -> setRhs(rows[c], (double) counts.get(c).rhs(problem)));
    boolean added = true;
    for (int round = 0; added; round++) {
      added = simplex.solve() && round < MAX_ROUNDS;
      Arrays.setAll(price, row -> Math.max(0, simplex.duals()[row]) * costUnit / unit[row]);
      System.arraycopy(price, firstBudget, budgetPrice, 0, fleet.budgets);
      relay.handTo(meter);
      added = added && generate();
    }
    double[] open = new double[problem.kindCount()];
    for (Opening opening : openings) {
      double value = simplex.value(opening.column());
      for (int at = 0; at < opening.kinds().length && value > 0; at++) {
        open[opening.kinds()[at]] += value * opening.shares()[at];
      }
    }
    return new Solution(
        simplex.objective() * costUnit,
        open,
        Arrays.copyOf(price, firstBudget),
        Doubles.concat(budgetPrice, Arrays.stream(rows).mapToDouble(row -> price[row]).toArray()));
  }

  private boolean generate() {
    int before = simplex.columns();
    for (int b = 0; b < classBlocks.size(); b++) {
      if (fleet.options[classBlocks.get(b)[0]].length > 1) {
        addAssignment(b, false);
      }
    }
    double[] pay = new double[problem.kindCount()];
    for (int set = 0; set < fleet.counted.size(); set++) {
      double each = price[firstCount + 2 * set] - price[firstCount + 2 * set + 1];
      if (each != 0) {
        fleet.counted.get(set).stream().forEach(t -> pay[t] += each);
      }
    }
    IntStream.range(0, kindBlocks.size()).forEach(b -> addOpening(b, pay));
    return simplex.columns() > before;
  }

  /** The price of a job at an option. */
  static double price(
      FleetModel fleet, FleetModel.Option option, double[] unitPrices, double[] budgetPrices) {
    double sum = price(option.charge(), budgetPrices);
    for (int m = 0; m < option.weights().length; m++) {
      sum += unitPrices[fleet.row(option.pool(), m)] * option.weights()[m];
    }
    return sum;
  }

  private static double price(Charge charge, double[] budgetPrices) {
    return charge.cost() + price(charge.budgets(), budgetPrices);
  }

  static double price(SparseVector budgets, double[] budgetPrices) {
    double sum = 0;
    for (int entry = 0; entry < budgets.length(); entry++) {
      sum += budgetPrices[budgets.index(entry)] * budgets.amount(entry);
    }
    return sum;
  }

  /**
   * Adds the column that sends each class of a block to its cheapest option, if that gains or is
   * the first.
   */
  private void addAssignment(int block, boolean first) {
    int[] classes = classBlocks.get(block);
    FleetModel.Option[] chosen = new FleetModel.Option[classes.length];
    double jobs = 0;
    double total = 0;
    for (int at = 0; at < classes.length; at++) {
      double least = Double.POSITIVE_INFINITY;
      for (FleetModel.Option option : fleet.options[classes[at]]) {
        double each = price(fleet, option, price, budgetPrice);
        chosen[at] = each < least ? option : chosen[at];
        least = Math.min(least, each);
      }
      jobs += problem.count(classes[at]);
      total += least * problem.count(classes[at]);
      relay.meter.add(
          Work.NONZERO.times((2L + fleet.measures.size()) * fleet.options[classes[at]].length));
    }
    if (first || gains(total / jobs - price[firstBlock + block])) {
      double cost = 0;
      for (int at = 0; at < classes.length; at++) {
        double share = problem.count(classes[at]) / jobs;
        cost += share * chosen[at].charge().cost();
        use(chosen[at].charge().budgets(), share);
        for (int m = 0; m < chosen[at].weights().length; m++) {
          column[fleet.row(chosen[at].pool(), m)] -= share * chosen[at].weights()[m];
        }
      }
      column[firstBlock + block] = 1;
      addColumn(cost);
    }
  }

  private boolean gains(double reducedCost) {
    return reducedCost < -1e-8 * costUnit;
  }

  private void use(SparseVector budgets, double share) {
    for (int entry = 0; entry < budgets.length() && fleet.budgets > 0; entry++) {
      column[firstBudget + budgets.index(entry)] -= share * budgets.amount(entry);
    }
  }

  /**
   * Adds the column that opens those kinds of a block that are worth more than they cost, if that
   * gains.
   */
  private void addOpening(int block, double[] pay) {
    int[] members = kindBlocks.get(block);
    double machines = machines(block);
    double net = 0;
    IntStream.Builder worthOpening = IntStream.builder();
    for (int t : members) {
      double each = netCost(t) - pay[t];
      if (each < 0) {
        net += each * problem.kind(t).count() / machines;
        worthOpening.add(t);
      }
    }
    relay.meter.add(Work.LOOKUP.times((long) members.length * fleet.measures.size()));
    if (gains(net + price[kindRow(block)])) {
      int[] kinds = worthOpening.build().toArray();
      double[] shares =
          Arrays.stream(kinds).mapToDouble(t -> problem.kind(t).count() / machines).toArray();
      double cost =
          IntStream.range(0, kinds.length).mapToDouble(at -> open(kinds[at], shares[at])).sum();
      column[kindRow(block)] = -1;
      openings.add(new Opening(addColumn(cost), kinds, shares));
    }
  }

  /**
   * What a machine holds of a measure: its limit where that is priced above overtime, and else its
   * capacity.
   */
  private long held(int t, int m) {
    Measure measure = fleet.measures.get(m);
    return (price[fleet.row(fleet.poolOf[t], m)] > problem.kind(t).rate()
            ? measure.limit()
            : measure.capacity())
        .applyAsLong(t);
  }

  private double overtimeCost(int t, int m, long held) {
    return (double) problem.kind(t).rate()
        * (held - fleet.measures.get(m).capacity().applyAsLong(t));
  }

  private double netCost(int t) {
    double net = problem.kind(t).fixed() + price(problem.terms(t).opening(), budgetPrice);
    for (int m = 0; m < fleet.measures.size(); m++) {
      long held = held(t, m);
      net += overtimeCost(t, m, held) - price[fleet.row(fleet.poolOf[t], m)] * held;
    }
    for (int k : fleet.residents.get(t)) {
      net -=
          problem.count(k)
              * (price(problem.chargeAway(k, t), budgetPrice)
                  - price(problem.charge(k, t), budgetPrice));
    }
    return net;
  }

  /** Writes a share of a machine into the column, and returns its cost. */
  private double open(int t, double share) {
    double cost = (double) problem.kind(t).fixed();
    use(problem.terms(t).opening(), share);
    for (int m = 0; m < fleet.measures.size(); m++) {
      long held = held(t, m);
      cost += overtimeCost(t, m, held);
      column[fleet.row(fleet.poolOf[t], m)] += share * held;
    }
    for (int k : fleet.residents.get(t)) {
      cost -=
          (double) problem.count(k)
              * (problem.chargeAway(k, t).cost() - problem.charge(k, t).cost());
      use(problem.chargeAway(k, t).budgets(), -share * problem.count(k));
      use(problem.charge(k, t).budgets(), share * problem.count(k));
    }
    for (int set = 0; set < fleet.counted.size(); set++) {
      double counted = fleet.counted.get(set).get(t) ? share : 0;
      column[firstCount + 2 * set] += counted;
      column[firstCount + 2 * set + 1] -= counted;
    }
    return share * cost;
  }

  /** Adds the column that has been written, and clears it. */
  private int addColumn(double cost) {
    int[] rows = new int[column.length];
    double[] entries = new double[column.length];
    int length = 0;
    for (int row = 0; row < column.length; row++) {
      rows[length] = row;
      entries[length] = column[row] / unit[row];
      length += entries[length] == 0 ? 0 : 1;
    }
    Arrays.fill(column, 0);
    relay.meter.add(Work.NONZERO.times(column.length));
    return simplex.addColumn(cost / costUnit, rows, entries, length);
  }

  /**
   * The two limits that cut off a solution's most telling fractional count, the nearer first; none
   * if all are whole.
   */
  public List<SideRow.MachineCount> branches(Solution solution) {
    List<SideRow.MachineCount> best = List.of();
    double most = 0;
    for (BitSet kinds : fleet.counted) {
      double open = 0;
      double cost = 0;
      for (int t = kinds.nextSetBit(0); t >= 0; t = kinds.nextSetBit(t + 1)) {
        open += solution.open()[t];
        cost += solution.open()[t] * problem.kind(t).fixed();
      }
      double fraction = open - Math.floor(open);
      // Dear machines move the bound most, and a set moves it more than one of its members.
      double weight =
          fraction < 1e-4 || fraction > 1 - 1e-4
              ? 0
              : cost / open * (kinds.cardinality() > 1 ? 1.5 : 1);
      if (weight > most) {
        most = weight;
        List<SideRow.MachineCount> both =
            List.of(
                new SideRow.MachineCount(kinds, -1, (int) open),
                new SideRow.MachineCount(kinds, 1, (int) open + 1));
        best = fraction < 0.5 ? both : Lists.reverse(both);
      }
    }
    return best;
  }
}
