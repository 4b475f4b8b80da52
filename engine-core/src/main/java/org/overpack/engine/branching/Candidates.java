package org.overpack.engine.branching;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.overpack.engine.branching.Branch.Dichotomy;
import org.overpack.engine.master.Relaxation;
import org.overpack.engine.master.Relaxation.Share;
import org.overpack.engine.model.Configuration;
import org.overpack.engine.model.Model;
import org.overpack.engine.model.SideRow;
import org.overpack.engine.problem.Charge;
import org.overpack.engine.problem.Kind;
import org.overpack.engine.problem.Problem;

/** The ways to branch on an LP solution, by sort. */
public final class Candidates {
  /** Of a machine with many jobs, only pairs with one of the first are looked at. */
  private static final int MAX_PAIRED = 16;

  private record Weighed(Dichotomy dichotomy, double weight) {}

  private final Model model;
  private final Problem problem;
  private final Relaxation relaxation;

  /** The candidates of a solved LP. */
  public Candidates(Model model, Relaxation relaxation) {
    this.model = model;
    this.relaxation = relaxation;
    problem = model.problem();
  }

  /**
   * Counts that are not whole: of all machines with a fixed cost, and then by kind and by setup.
   */
  public List<Dichotomy> counts() {
    double[] open = new double[problem.kindCount()];
    double[] made = new double[problem.setups()];
    for (Share share : relaxation.shares()) {
      open[share.configuration().kind()] += share.machines();
      Arrays.stream(share.configuration().setups())
          .forEach(setup -> made[setup] += share.machines());
    }
    // Where the cost is just the count of one kind, rounding the bound does as much as a branch.
    boolean costIsCount =
        problem.kindCount() == 1
            && problem.kind(0).limit() == problem.kind(0).capacity()
            && problem.totalCharges() == 0;
    BitSet priced = new BitSet();
    List<Weighed> found = new ArrayList<>();
    for (int t = 0; t < open.length && !costIsCount; t++) {
      priced.set(t, problem.kind(t).fixed() > 0);
      if (priced.get(t)) {
        addCount(
            found,
            new SideRow.MachineCount(range(t, t + 1), 1, 0),
            open[t],
            problem.kind(t).fixed() * fraction(open[t]));
      }
    }
    if (priced.cardinality() > 1) {
      addCount(
          found,
          new SideRow.MachineCount(priced, 1, 0),
          priced.stream().mapToDouble(t -> open[t]).sum(),
          Double.POSITIVE_INFINITY);
    }
    double sizePrice = made.length == 0 ? 0 : sizePrice();
    for (int s = 0; s < made.length; s++) {
      Charge setup = problem.setup(s).usual();
      double weight = (setup.cost() + sizePrice * setup.extraSize()) * fraction(made[s]);
      if (weight > 0) {
        addCount(found, new SideRow.SetupCount(s, 1, 0), made[s], weight);
      }
    }
    return heaviestFirst(found);
  }

  private void addCount(List<Weighed> found, SideRow.Count sort, double count, double weight) {
    SideRow.Count more = sort.with(1, (int) count + 1);
    SideRow.Count fewer = sort.with(-1, (int) count);
    // An LP that breaks such a row at an artificial price gains nothing from having it again.
    boolean broken =
        model.rows().stream()
            .anyMatch(
                row ->
                    row instanceof SideRow.Count old
                        && (more.limitsLike(old) || fewer.limitsLike(old))
                        && old.sign() * (count - old.machines()) < 0);
    if (fraction(count) > 0 && !broken) {
      found.add(
          new Weighed(new Dichotomy(new Branch.Count(more), new Branch.Count(fewer)), weight));
    }
  }

  /** The mean price of a unit of size. */
  private double sizePrice() {
    double[] prices = relaxation.proof().jobPrices();
    return IntStream.range(0, prices.length).mapToDouble(k -> prices[k] * problem.count(k)).sum()
        / Math.max(1, problem.volume());
  }

  /**
   * The fractions that move more overtime or idle time than {@code least}. Where most machines can
   * be filled exactly, the cost lies in a few that hold a large job and run late or stand idle. The
   * LP does a part of each, and so pays less than any plan.
   */
  public List<Dichotomy> largeJobs(double least) {
    double idlePrice = sizePrice();
    double[] jobWeight = new double[problem.classes()];
    Set<List<Integer>> wasteful = new HashSet<>();
    double[] jobLate = new double[problem.classes()];
    double[] jobOnTime = new double[problem.classes()];
    double[] late = new double[problem.kindCount()];
    double[] waste = new double[problem.kindCount()];
    for (Share share : relaxation.shares()) {
      Configuration column = share.configuration();
      Kind kind = problem.kind(column.kind());
      long overtime = column.load() - kind.capacity();
      double moved =
          fraction(share.machines())
              * (overtime > 0 ? (double) kind.rate() * overtime : idlePrice * -overtime);
      Arrays.stream(column.jobs())
          .boxed()
          .max(Comparator.comparingLong(problem::size))
          .ifPresent(
              largest -> {
                jobWeight[largest] += moved;
                (overtime > 0 ? jobLate : jobOnTime)[largest] += share.machines();
              });
      if (moved > least) {
        pairs(column).forEach(wasteful::add);
      }
      late[column.kind()] += overtime > 0 ? share.machines() : 0;
      waste[column.kind()] += moved;
    }
    boolean byMachine = Branch.Overtime.appliesTo(problem);
    List<Weighed> found = new ArrayList<>();
    for (int t = 0; t < late.length; t++) {
      if (byMachine
          && problem.kind(t).count() == 1
          && !model.rows().contains(new SideRow.MachineCount(range(t, t + 1), 1, 1))
          && fraction(late[t]) > 0
          && waste[t] > least) {
        found.add(
            new Weighed(
                new Dichotomy(
                    new Branch.Overtime(t, late[t] > 0.5), new Branch.Overtime(t, late[t] <= 0.5)),
                waste[t]));
      }
    }
    for (int k = 0; k < jobLate.length; k++) {
      boolean splits =
          fraction(jobLate[k]) > 0
              && fraction(jobOnTime[k]) > 0
              && Branch.Timed.appliesTo(problem, k);
      if (splits && jobWeight[k] > least) {
        boolean rarer = jobLate[k] < jobOnTime[k];
        found.add(
            new Weighed(
                new Dichotomy(new Branch.Timed(k, rarer, true), new Branch.Timed(k, !rarer, false)),
                1.1 * jobWeight[k] * (Math.min(jobLate[k], jobOnTime[k]) < 1 ? 1 : 0.1)));
      }
    }
    sharing()
        .forEach(
            (pair, amount) -> {
              double weight = Math.max(jobWeight[pair.get(0)], jobWeight[pair.get(1)]);
              if (weight > least && amount < 1 && fraction(amount) > 0 && wasteful.contains(pair)) {
                found.add(new Weighed(pair(pair), weight * fraction(amount) / 2));
              }
            });
    places((k, amount) -> fraction(amount) > 0 && jobWeight[k] > least ? jobWeight[k] : 0, found);
    return heaviestFirst(found);
  }

  /** Pairs that share a machine in part (Ryan and Foster). */
  public List<Dichotomy> pairs() {
    List<Weighed> found = new ArrayList<>();
    sharing()
        .forEach(
            (pair, amount) ->
                found.add(
                    new Weighed(
                        pair(pair),
                        promise(amount)
                            * Math.sqrt(
                                (1.0 + problem.size(pair.get(0)))
                                    * (1.0 + problem.size(pair.get(1)))))));
    return heaviestFirst(found);
  }

  /** How many machines of the LP's fractional columns hold each pair of classes. */
  private Map<List<Integer>, Double> sharing() {
    Map<List<Integer>, Double> together = new LinkedHashMap<>();
    for (Share share : relaxation.shares()) {
      if (fraction(share.machines()) > 0) {
        pairs(share.configuration())
            .forEach(pair -> together.merge(pair, share.machines(), Double::sum));
      }
    }
    return together;
  }

  private static List<List<Integer>> pairs(Configuration column) {
    List<List<Integer>> pairs = new ArrayList<>();
    for (int a = 0; a < Math.min(column.length(), MAX_PAIRED); a++) {
      for (int b = column.copies(a) > 1 ? a : a + 1; b < column.length(); b++) {
        pairs.add(List.of(column.sizeClass(a), column.sizeClass(b)));
      }
    }
    return pairs;
  }

  private static Dichotomy pair(List<Integer> pair) {
    return new Dichotomy(
        new Branch.Together(pair.get(0), pair.get(1)), new Branch.Apart(pair.get(0), pair.get(1)));
  }

  /** Jobs that are on some kinds in part. */
  public List<Dichotomy> places() {
    List<Weighed> found = new ArrayList<>();
    places((k, amount) -> promise(amount) * (1 + 2.0 * problem.size(k)), found);
    return heaviestFirst(found);
  }

  /** An amount between 0 and 1 is cut off by both branches, and any other by one. */
  private static double promise(double amount) {
    return 1e-6 + fraction(amount) * (amount < 1 ? 1 : 0.01);
  }

  /** For each class that the LP spreads, the cut through the list of kinds that parts it best. */
  private void places(BiFunction<Integer, Double, Double> weight, List<Weighed> found) {
    Map<Integer, NavigableMap<Integer, Double>> spread = new TreeMap<>();
    for (Share share : relaxation.shares()) {
      for (int k : share.configuration().jobs()) {
        spread
            .computeIfAbsent(k, key -> new TreeMap<>())
            .merge(share.configuration().kind(), share.machines(), Double::sum);
      }
    }
    spread.forEach(
        (k, amounts) -> {
          if (fraction(relaxation.leftOver()[k]) > 0 && model.leftOver(k) < Problem.INFINITE) {
            amounts.put(problem.kindCount(), relaxation.leftOver()[k]);
          }
          double total = amounts.values().stream().mapToDouble(amount -> amount).sum();
          Weighed best = null;
          double below = 0;
          for (Map.Entry<Integer, Double> entry : amounts.headMap(amounts.lastKey()).entrySet()) {
            below += entry.getValue();
            int cut =
                (entry.getKey() + Objects.requireNonNull(amounts.higherKey(entry.getKey())) + 1)
                    / 2;
            boolean low = total < 1.5 ? 2 * below > total : 2 * below < total;
            double score = weight.apply(k, low ? below : total - below);
            if (score > (best == null ? 0 : best.weight())) {
              BitSet kinds = low ? range(0, cut) : range(cut, problem.kindCount() + 1);
              best =
                  new Weighed(
                      new Dichotomy(new Branch.On(k, kinds), new Branch.Off(k, kinds)), score);
            }
          }
          if (best != null) {
            found.add(best);
          }
        });
  }

  private static BitSet range(int from, int to) {
    BitSet kinds = new BitSet();
    kinds.set(from, to);
    return kinds;
  }

  /** How far an amount is from whole, or 0 if too near to branch on. */
  private static double fraction(double amount) {
    double distance = Math.abs(amount - Math.rint(amount));
    return distance > 1e-4 ? distance : 0;
  }

  private static List<Dichotomy> heaviestFirst(List<Weighed> found) {
    return found.stream()
        .sorted(Comparator.comparingDouble(each -> -each.weight()))
        .map(Weighed::dichotomy)
        .toList();
  }
}
