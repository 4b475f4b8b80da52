package org.overpack.engine.reduce;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.overpack.engine.problem.Charge;
import org.overpack.engine.problem.KindTerms;
import org.overpack.engine.problem.Primitives;
import org.overpack.engine.problem.ScenarioSizes;
import org.overpack.engine.problem.SparseVector;
import org.overpack.engine.rules.Bill;
import org.overpack.engine.rules.Limit;

/** The units in which a model's sizes, resources and budgets become integers. */
final class Scales {
  /** With no more resources than this, every charge has an array of them all. */
  private static final int FEW_RESOURCES = 16;

  /** Among more, only those that one item in this many uses are in the array. */
  private static final int COMMON_SHARE = 8;

  /** A limit that can bind, with its scale and its number among its sort. */
  private record Scaled(int number, SizeScale scale) {}

  final SizeScale size;

  /** The greatest load that there can be in one scenario. */
  final BigDecimal greatestLoad;

  /** How sizes are rounded: down on a relaxed grid, and up on a restricted one. */
  final RoundingMode rounding;

  private final ExactModel model;
  private final Map<Limit, Scaled> common = new HashMap<>();
  private final Map<Limit, Scaled> rare = new HashMap<>();
  private final Map<Limit, Scaled> budgets = new LinkedHashMap<>();

  /** For each limit, the most that all jobs, setups and machines could use of it together. */
  private final Map<Limit, BigDecimal> demand = new HashMap<>();

  private final Map<Limit, List<BigDecimal>> amounts = new HashMap<>();

  Scales(ExactModel model, boolean relaxed, boolean coarse) {
    this.model = model;
    rounding = relaxed ? RoundingMode.FLOOR : RoundingMode.CEILING;
    int days = model.totals.instance().scenarios();
    List<BigDecimal> sizes = new ArrayList<>();
    BigDecimal[] most = {model.bareSize()};
    model.forEachBills(
        (bills, count) -> {
          note(bills.all(), count);
          if (!bills.equals(model.bareBills)) {
            most[0] = most[0].add(Totals.times(noteSizes(bills, days, sizes), count));
          }
        });
    greatestLoad = most[0];
    Map<Limit, BigDecimal> tightest = new HashMap<>();
    for (MachineGroups.Group group : model.machines.all()) {
      note(List.of(model.opening(group)), group.count());
      Map<Limit, BigDecimal> limits = model.limits(group.type());
      limits.forEach((limit, amount) -> tightest.merge(limit, amount, BigDecimal::min));
      BigDecimal capacity = model.capacity(group.type());
      boolean hasOvertime =
          days > 0 || capacity.compareTo(limits.getOrDefault(Limit.LOAD, greatestLoad)) < 0;
      if (hasOvertime && capacity.compareTo(greatestLoad) < 0) {
        sizes.add(capacity);
      }
    }
    BigDecimal bareExtra = model.bareBills.usual().size();
    size =
        SizeScale.finest(
            () ->
                Stream.concat(
                    sizes.stream(),
                    model.bare.stream()
                        .map(
                            job ->
                                bareExtra.signum() == 0 ? job.size() : job.size().add(bareExtra))),
            Totals.times(greatestLoad, Math.max(1, days)),
            coarse);
    if (days == 0) {
      // The tariff holds the limit on the load, unless that is a sum over scenarios.
      tightest.remove(Limit.LOAD);
    }
    List<Limit> resources = binding(tightest);
    for (Limit limit : resources) {
      boolean isCommon =
          resources.size() <= FEW_RESOURCES
              || limit.equals(Limit.PLACES)
              || limit.equals(Limit.LOAD)
              || amountsOf(limit).size() * COMMON_SHARE
                  >= Math.max(model.items.size(), 8 * COMMON_SHARE);
      register(limit, isCommon ? common : rare);
    }
    binding(model.budgets).forEach(limit -> register(limit, budgets));
  }

  /** Notes what something uses that has one of these bills, up to so many times. */
  private void note(List<Bill> bills, long count) {
    Map<Limit, BigDecimal> most = new HashMap<>(4);
    BiConsumer<Limit, BigDecimal> note =
        (limit, amount) -> {
          most.merge(limit, amount, BigDecimal::max);
          amounts.computeIfAbsent(limit, key -> new ArrayList<>()).add(amount);
        };
    for (Bill bill : bills) {
      bill.uses().forEach(note);
      if (model.totals.instance().scenarios() > 0) {
        note.accept(Limit.LOAD, bill.size());
      }
    }
    most.forEach(
        (limit, amount) -> demand.merge(limit, Totals.times(amount, count), BigDecimal::add));
  }

  /** Adds numbers that the unit of size must divide, and returns the greatest size. */
  private static BigDecimal noteSizes(Bills bills, int days, List<BigDecimal> sizes) {
    BigDecimal added = null;
    for (Bill bill : bills.onMachines()) {
      sizes.add(days == 0 ? bill.size() : bills.addedSize(bill).abs());
      added = added == null ? bills.addedSize(bill) : added.max(bills.addedSize(bill));
    }
    if (days > 0) {
      sizes.addAll(Series.divisors(bills.scenarios()));
    }
    return Series.max(bills.scenarios()).add(Objects.requireNonNull(added));
  }

  private List<Limit> binding(Map<Limit, BigDecimal> limits) {
    return limits.entrySet().stream()
        .filter(entry -> entry.getValue().compareTo(demandOf(entry.getKey())) < 0)
        .map(Map.Entry::getKey)
        .sorted(Limit.ORDER)
        .toList();
  }

  private void register(Limit limit, Map<Limit, Scaled> sort) {
    sort.put(
        limit,
        new Scaled(
            sort.size(), SizeScale.finest(amountsOf(limit)::stream, demandOf(limit), false)));
  }

  private BigDecimal demandOf(Limit limit) {
    return demand.getOrDefault(limit, BigDecimal.ZERO);
  }

  private List<BigDecimal> amountsOf(Limit limit) {
    return amounts.getOrDefault(limit, List.of());
  }

  /** Whether sizes, resources and budgets lost nothing. */
  boolean areExact() {
    return size.exact()
        && Stream.of(common, rare, budgets)
            .flatMap(sort -> sort.values().stream())
            .allMatch(each -> each.scale().exact());
  }

  /** A bill as a charge, given the parts that other scales decide. */
  Charge charge(Bill bill, long extraSize, long cost, ScenarioSizes scenarios) {
    long[] uses = new long[common.size()];
    common.forEach(
        (limit, scaled) -> uses[scaled.number()] = scaled.scale().units(bill.of(limit), rounding));
    return new Charge(
        extraSize,
        cost,
        uses,
        sparse(bill.uses(), rare, (scale, amount) -> scale.units(amount, rounding)),
        budgetUses(bill),
        scenarios);
  }

  SparseVector budgetUses(Bill bill) {
    return sparse(bill.uses(), budgets, (scale, amount) -> scale.units(amount, rounding));
  }

  /** A machine's limits on the resources that many jobs use. */
  long[] commonLimits(Map<Limit, BigDecimal> limits) {
    long[] scaled = new long[common.size()];
    common.forEach(
        (limit, each) ->
            scaled[each.number()] =
                Optional.ofNullable(limits.get(limit))
                    .map(each.scale()::limit)
                    .orElse(KindTerms.NO_LIMIT));
    return scaled;
  }

  SparseVector rareLimits(Map<Limit, BigDecimal> limits) {
    return sparse(limits, rare, SizeScale::limit);
  }

  /** The budgets that can bind. */
  List<Primitives.Budget> budgets() {
    return budgets.entrySet().stream()
        .map(
            entry -> {
              SizeScale scale = entry.getValue().scale();
              return new Primitives.Budget(
                  scale.limit(Objects.requireNonNull(model.budgets.get(entry.getKey()))),
                  scale.units(scale.volume(), RoundingMode.CEILING));
            })
        .toList();
  }

  /**
   * What each budget limits, and the amount of it that is one unit, in the order of the budgets.
   */
  Map<Limit, BigDecimal> budgetUnits() {
    Map<Limit, BigDecimal> units = new LinkedHashMap<>();
    budgets.forEach((limit, each) -> units.put(limit, each.scale().unit()));
    return units;
  }

  /**
   * What each resource that many jobs use limits, and the amount of it that is one unit, in their
   * order.
   */
  Map<Limit, BigDecimal> resourceUnits() {
    Map<Limit, BigDecimal> units = new LinkedHashMap<>();
    common.keySet().stream()
        .sorted(Limit.ORDER)
        .forEach(
            limit -> units.put(limit, Objects.requireNonNull(common.get(limit)).scale().unit()));
    return units;
  }

  /** The same for the other resources, in any order that is the same in every run. */
  Map<Limit, BigDecimal> rareResourceUnits() {
    Map<Limit, BigDecimal> units = new TreeMap<>(Limit.ORDER);
    rare.forEach((limit, each) -> units.put(limit, each.scale().unit()));
    return units;
  }

  private static SparseVector sparse(
      Map<Limit, BigDecimal> values,
      Map<Limit, Scaled> sort,
      BiFunction<SizeScale, BigDecimal, Long> round) {
    if (sort.isEmpty()) {
      return SparseVector.NONE;
    }
    NavigableMap<Integer, Long> scaled = new TreeMap<>();
    values.forEach(
        (limit, value) -> {
          Scaled each = sort.get(limit);
          if (each != null) {
            scaled.put(each.number(), round.apply(each.scale(), value));
          }
        });
    return SparseVector.of(scaled);
  }
}
