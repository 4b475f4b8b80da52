package org.overpack.engine.fleet;

import com.google.common.primitives.Longs;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.overpack.engine.problem.Charge;
import org.overpack.engine.problem.KindIndex;
import org.overpack.engine.problem.Packing;
import org.overpack.engine.problem.Places;
import org.overpack.engine.problem.Problem;

/**
 * A problem in which jobs may be split among machines. Kinds that bar the same jobs and charge
 * alike form a <em>pool</em>. Each job goes to a pool or is skipped, and the open machines of a
 * pool must hold the total of every {@link Measure}. The costs of setups, conflicts of pairs and
 * set costs are left out, which can only lower the cost. It is immutable.
 */
public final class FleetModel {
  /** Past this many rows for measures and budgets, the LP would be no quicker than the master's. */
  private static final int MAX_ROWS = 4000;

  private static final long MAX_OPTIONS = 2_000_000;

  /** With more pools than this, the counts of places are left out. */
  private static final int FEW_POOLS = 8;

  /** With more kinds than this, single kinds are not branched on. */
  static final int FEW_KINDS = 200;

  /**
   * A place for the jobs of a class.
   *
   * @param pool a pool, or {@link Packing#SKIPPED}
   * @param weights the job's weight in each measure there
   */
  record Option(int pool, Charge charge, long[] weights) {}

  final Problem problem;
  final List<Measure> measures;
  final int[] poolOf;
  final int pools;

  /** How many of the budgets have a row. Where they are too many, all are left out. */
  final int budgets;

  /** The options of each class. */
  final Option[][] options;

  /** For each kind, the classes whose home it is. A machine that is shut makes them all move. */
  final List<List<Integer>> residents = new ArrayList<>();

  /** The sets of kinds whose open machines are counted by branches, the widest first. */
  final List<BitSet> counted;

  private FleetModel(Problem problem, List<Measure> measures, int[] poolOf, int pools) {
    this.problem = problem;
    this.measures = measures;
    this.poolOf = poolOf;
    this.pools = pools;
    budgets =
        pools * measures.size() + problem.budgets().size() <= MAX_ROWS
            ? problem.budgets().size()
            : 0;
    int[] sample = new int[pools];
    IntStream.range(0, poolOf.length).forEach(t -> sample[poolOf[t]] = t);
    Map<Places, int[]> poolsOf = new HashMap<>();
    options = new Option[problem.classes()][];
    problem.kinds().forEach(kind -> residents.add(new ArrayList<>(0)));
    for (int k = 0; k < options.length; k++) {
      options[k] =
          options(
              k,
              poolsOf.computeIfAbsent(
                  problem.job(k).places(),
                  places -> places.kinds(poolOf.length).map(t -> poolOf[t]).distinct().toArray()),
              sample);
      for (int t : problem.homes(k)) {
        if (problem.allows(k, t)) {
          residents.get(t).add(k);
        }
      }
    }
    counted = countedSets();
  }

  /**
   * The fleet model of a problem, unless it would be too large.
   *
   * @param dimensionsOnly whether to measure only the whole load and the resources, whose prices
   *     anyone can check
   */
  public static Optional<FleetModel> of(Problem problem, boolean dimensionsOnly) {
    int[] poolOf = KindIndex.groups(problem);
    int pools = Arrays.stream(poolOf).max().orElse(-1) + 1;
    List<Measure> dimensions = Measure.dimensions(problem);
    List<Measure> measures = new ArrayList<>(dimensions);
    if (!dimensionsOnly && problem.setups() > 0) {
      measures.set(0, measures.get(0).withSharesOfSetups(problem));
    }
    if (!dimensionsOnly && pools <= FEW_POOLS) {
      if (problem.scenarios() > 0) {
        dimensions.remove(0);
        measures.remove(0);
        measures.addAll(0, Measure.scenarioGroups(problem));
      }
      dimensions.forEach(dimension -> measures.addAll(dimension.places(problem)));
      measures.addAll(Measure.labels(problem));
    }
    boolean fits =
        pools > 0
            && (long) pools * measures.size() <= MAX_ROWS
            && (long) pools * problem.classes() <= MAX_OPTIONS;
    return fits ? Optional.of(new FleetModel(problem, measures, poolOf, pools)) : Optional.empty();
  }

  private Option[] options(int k, int[] allowed, int[] sample) {
    List<Option> found = new ArrayList<>(allowed.length + 1);
    IdentityHashMap<Charge, long[]> weights = new IdentityHashMap<>(2);
    for (int pool : allowed) {
      Charge charge = problem.chargeAway(k, sample[pool]);
      found.add(
          new Option(pool, charge, weights.computeIfAbsent(charge, key -> weights(k, charge))));
    }
    if (problem.job(k).maySkip()) {
      found.add(new Option(Packing.SKIPPED, problem.job(k).skipping(), new long[0]));
    }
    return found.toArray(Option[]::new);
  }

  private long[] weights(int k, Charge charge) {
    long[] weights = new long[measures.size()];
    Arrays.setAll(weights, m -> measures.get(m).weight().of(k, charge));
    return weights;
  }

  /** All kinds with a fixed cost, those with one tariff and the same limits, and each alone. */
  private List<BitSet> countedSets() {
    BitSet priced = new BitSet();
    Map<List<Object>, BitSet> alike = new LinkedHashMap<>();
    List<BitSet> singles = new ArrayList<>();
    for (int t = 0; t < poolOf.length; t++) {
      if (problem.kind(t).fixed() > 0) {
        priced.set(t);
        if (poolOf.length <= FEW_KINDS) {
          alike
              .computeIfAbsent(
                  List.of(problem.kind(t).capacity(), Longs.asList(problem.terms(t).limits())),
                  key -> new BitSet())
              .set(t);
          singles.add(new BitSet());
          singles.get(singles.size() - 1).set(t);
        }
      }
    }
    return Stream.of(List.of(priced), alike.values(), singles)
        .flatMap(Collection::stream)
        .filter(set -> !set.isEmpty())
        .distinct()
        .toList();
  }

  /** The problem. */
  public Problem problem() {
    return problem;
  }

  /** The position of a pool's measure among all pools' measures. */
  int row(int pool, int measure) {
    return pool * measures.size() + measure;
  }
}
