package org.overpack.engine.reduce;

import com.google.common.primitives.Longs;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.overpack.api.Machine;
import org.overpack.engine.problem.Charge;
import org.overpack.engine.problem.Charges;
import org.overpack.engine.problem.ClassTerms;
import org.overpack.engine.problem.Conflicts;
import org.overpack.engine.problem.Kind;
import org.overpack.engine.problem.KindTerms;
import org.overpack.engine.problem.Places;
import org.overpack.engine.problem.Primitives;
import org.overpack.engine.problem.Problem;
import org.overpack.engine.problem.ScenarioSizes;
import org.overpack.engine.problem.SetCost;
import org.overpack.engine.problem.Timing;
import org.overpack.engine.rules.Bill;
import org.overpack.engine.rules.Limit;

/**
 * An {@link ExactModel} in integers, with the way back. Jobs become one class, and machines one
 * kind, if nothing on the grid tells them apart.
 */
final class Reduction {
  private static final Comparator<Kind> KIND_ORDER =
      Comparator.comparingLong(Kind::capacity)
          .reversed()
          .thenComparingLong(Kind::fixed)
          .thenComparingLong(Kind::rate)
          .thenComparingLong(Kind::limit);

  /** Among entries that share a kind, always-open machines are filled first. */
  private static final Comparator<MachineGroups.Slot> SLOT_ORDER =
      Comparator.comparing(
          MachineGroups.Slot::type,
          Comparator.comparing(Machine::isOptional).thenComparing(Machine::id, BareJobs.ID_ORDER));

  /** The caller's own rules may cost this many times all else before their costs are cut down. */
  private static final double OWN_RULE_HEADROOM = 1 << 20;

  /** What an item is to the solver. Equal ones make one class. */
  private record Key(long size, ClassTerms terms, int single) {}

  final Scales scales;
  final CostScale costScale;
  final Problem problem;
  final Plans plans;
  private final ExactModel model;
  private final Grid.Aim aim;
  private final int days;

  /** The greatest load that there can be in one scenario, in units. */
  private final long peak;

  Reduction(ExactModel model, Grid.Aim aim, boolean relaxed, boolean coarse) {
    this.model = model;
    this.aim = aim;
    days = model.totals.instance().scenarios();
    scales = new Scales(model, relaxed, coarse);
    BareJobs bare =
        new BareJobs(model.bare, model.bareBills.usual().size(), scales.size, scales.rounding);
    peak = peak(bare);
    List<CostScale.Tariff> tariffs =
        model.machines.all().stream().map(group -> tariff(group.type(), relaxed)).toList();
    costScale = costScale(tariffs);
    List<Kind> kinds = new ArrayList<>();
    MachineGroups machines = mergedKinds(tariffs, kinds);
    KindTerms[] kindTerms =
        IntStream.range(0, kinds.size())
            .mapToObj(t -> terms(t, machines.all().get(t), kinds.get(t)))
            .toArray(KindTerms[]::new);
    // Without rules, a job of size 0 can join any machine once the others are placed.
    JobClasses classes = new JobClasses(bare, model.totals.rules().isEmpty() && peak > 0);
    Map<Key, List<Item>> alike = new LinkedHashMap<>();
    Conflicts[] conflicts = Labels.of(model.items);
    Map<String, Integer> setupNumbers = new HashMap<>();
    model.setups.keySet().forEach(name -> setupNumbers.put(name, setupNumbers.size()));
    for (int i = 0; i < conflicts.length; i++) {
      alike
          .computeIfAbsent(key(i, conflicts[i], setupNumbers, machines), key -> new ArrayList<>(1))
          .add(model.items.get(i));
    }
    List<Key> keys =
        alike.keySet().stream().sorted(Comparator.comparingLong(key -> -key.size())).toList();
    ClassTerms bareTerms =
        new ClassTerms(
            Places.ALL,
            charges(model.bareBills, -1, machines),
            ClassTerms.NEVER,
            Conflicts.NONE,
            List.of(),
            List.of(),
            Timing.OPEN);
    classes.merge(
        keys.stream().mapToLong(Key::size).toArray(), keys.stream().map(alike::get).toList());
    plans = new Plans(model.totals.instance(), machines, classes);
    if (keys.isEmpty()
        && bareTerms.equals(ClassTerms.NONE)
        && scales.budgets().isEmpty()
        && Longs.indexOf(classes.sizes(), 0) < 0) {
      problem = new Problem(classes.sizes(), classes.counts(), kinds);
      return;
    }
    ClassTerms[] classTerms =
        IntStream.range(0, classes.sizes().length)
            .mapToObj(
                k -> classes.itemClass(k) < 0 ? bareTerms : keys.get(classes.itemClass(k)).terms())
            .toArray(ClassTerms[]::new);
    List<Charges> setups =
        model.setups.values().stream().map(bills -> charges(bills, 0, machines)).toList();
    long totalCharges =
        costScale.units(new BigFraction(dearestCharges()))
            + (aim.fewerMoves() ? model.totals.jobCount() : 0);
    problem =
        Problem.of(
            classes.sizes(),
            classes.counts(),
            kinds,
            new Primitives(
                classTerms, kindTerms, setups, scales.budgets(), totalCharges, setCost(machines)));
  }

  private long peak(BareJobs bare) {
    long[] sum = {bare.volume()};
    model.forEachBills(
        (bills, count) -> {
          if (!bills.equals(model.bareBills)) {
            BigDecimal added =
                bills.onMachines().stream()
                    .map(bills::addedSize)
                    .max(Comparator.naturalOrder())
                    .orElseThrow();
            sum[0] +=
                count
                    * scales.size.units(Series.max(bills.scenarios()).add(added), scales.rounding);
          }
        });
    return sum[0];
  }

  private CostScale.Tariff tariff(Machine type, boolean relaxed) {
    BigDecimal most = scales.greatestLoad;
    BigDecimal exactLimit =
        days > 0 ? most : model.limits(type).getOrDefault(Limit.LOAD, most).min(most);
    long limit =
        exactLimit.compareTo(most) == 0
            ? peak
            : Math.min(peak, scales.size.units(exactLimit, RoundingMode.FLOOR));
    long capacity =
        model.capacity(type).compareTo(exactLimit) >= 0
            ? limit
            : Math.min(
                limit,
                scales.size.units(
                    model.capacity(type), relaxed ? RoundingMode.CEILING : RoundingMode.FLOOR));
    return new CostScale.Tariff(
        type.isOptional() ? Fractions.of(type.fixedCost()) : BigFraction.ZERO,
        capacity == limit
            ? BigFraction.ZERO
            : model.rate(type).multiply(Fractions.of(scales.size.unit())),
        capacity * Math.max(1, days),
        limit * Math.max(1, days));
  }

  /** About the most that all bills of a plan can cost together. */
  private double dearestCharges() {
    double[] sum = {0};
    model.forEachBills(
        (bills, count) ->
            sum[0] +=
                count
                    * bills.all().stream()
                        .mapToDouble(bill -> bill.cost().doubleValue())
                        .max()
                        .orElseThrow());
    return sum[0];
  }

  private CostScale costScale(List<CostScale.Tariff> tariffs) {
    Set<BigDecimal> billed = new HashSet<>();
    model.forEachBills((bills, count) -> bills.all().forEach(bill -> billed.add(bill.cost())));
    Set<BigFraction> costs = new HashSet<>();
    billed.forEach(cost -> costs.add(Fractions.of(cost)));
    tariffs.forEach(tariff -> costs.addAll(List.of(tariff.fixed(), tariff.rate())));
    long[] counts =
        model.machines.all().stream()
            .mapToLong(group -> Math.min(model.totals.jobCount(), group.count()))
            .toArray();
    double most =
        Math.min(
                aim.atMost(),
                CostScale.dearestMachines(
                    tariffs, counts, peak * Math.max(1, days), model.totals.rules().isEmpty()))
            + dearestCharges();
    OwnRules own = model.ownRules;
    if (own != null) {
      costs.add(own.divisor());
      most = Double.isFinite(aim.atMost()) ? most + aim.atMost() : OWN_RULE_HEADROOM * (most + 1);
    }
    if (aim.fewerMoves()) {
      // A move costs one unit more, and all moves together weigh less than the least step of the
      // cost.
      BigFraction step = costs.stream().reduce(BigFraction.ZERO, Fractions::gcd);
      step = step.getNumerator().signum() == 0 ? BigFraction.ONE : step;
      costs.add(step.divide(model.totals.jobCount() + 1));
      most += step.doubleValue();
    }
    return CostScale.of(costs, most);
  }

  /**
   * Merges the groups that are alike on the grid, leaves out those that no plan can afford, and
   * lists their kinds.
   */
  private MachineGroups mergedKinds(List<CostScale.Tariff> tariffs, List<Kind> kinds) {
    Map<List<Object>, Map.Entry<Kind, MachineGroups.Group>> alike = new LinkedHashMap<>();
    for (int g = 0; g < tariffs.size(); g++) {
      MachineGroups.Group group = model.machines.all().get(g);
      Kind kind = costScale.kind(tariffs.get(g));
      if (kind != null) {
        KindTerms terms = terms(0, group, kind);
        List<Object> key =
            List.of(
                kind,
                terms.likeness(),
                terms.opening(),
                group.demanded(),
                group.seat(),
                aim.singles() ? g : 0);
        alike
            .computeIfAbsent(
                key,
                unseen ->
                    Map.entry(
                        kind,
                        new MachineGroups.Group(
                            new ArrayList<>(1), group.profile(), group.demanded(), group.seat())))
            .getValue()
            .slots()
            .addAll(group.slots());
      }
    }
    List<MachineGroups.Group> groups = new ArrayList<>();
    alike.values().stream()
        .sorted(Map.Entry.comparingByKey(KIND_ORDER))
        .forEach(
            entry -> {
              entry.getValue().slots().sort(SLOT_ORDER);
              groups.add(entry.getValue());
              kinds.add(
                  entry
                      .getKey()
                      .withCount(
                          (int) Math.min(model.totals.jobCount(), entry.getValue().count())));
            });
    return new MachineGroups(model.totals, groups);
  }

  private KindTerms terms(int id, MachineGroups.Group group, Kind kind) {
    Map<Limit, BigDecimal> limits = model.limits(group.type());
    KindTerms.Lateness lateness =
        days == 0
            ? KindTerms.NONE.lateness()
            : new KindTerms.Lateness(
                kind.capacity() / days,
                group
                    .type()
                    .maxRisk()
                    .map(risk -> Totals.times(risk, days).intValue())
                    .orElse(days),
                kind.rate() == 0
                    ? Problem.INFINITE
                    : (costScale.ceiling() - kind.fixed()) / kind.rate());
    return new KindTerms(
        id,
        group.profile(),
        scales.commonLimits(limits),
        scales.rareLimits(limits),
        scales.budgetUses(model.opening(group)),
        lateness);
  }

  private Key key(
      int position,
      Conflicts conflicts,
      Map<String, Integer> setupNumbers,
      MachineGroups machines) {
    Item item = model.items.get(position);
    Bills bills = model.bills.get(position);
    BigDecimal least =
        bills.onMachines().stream()
            .map(bills::addedSize)
            .min(Comparator.naturalOrder())
            .orElseThrow();
    long size =
        Arrays.stream(Series.units(bills.scenarios(), least, scales.size, scales.rounding)).sum();
    Bill skipping = bills.skipping();
    ClassTerms terms =
        new ClassTerms(
            item.splitLabel().isPresent() ? Places.only(Places.NOWHERE) : machines.places(item),
            charges(bills, size, machines),
            skipping == null
                ? ClassTerms.NEVER
                : Charge.NONE.costing(cost(skipping), scales.budgetUses(skipping)),
            conflicts,
            item.needs().stream().map(setupNumbers::get).sorted().toList(),
            model.ownRules == null ? List.of() : List.of(position),
            Timing.OPEN);
    return new Key(size, terms, aim.singles() ? position : 0);
  }

  /**
   * The charges of bills, for a class of this size; with a size of -1, their sizes are all the
   * class's.
   */
  private Charges charges(Bills bills, long classSize, MachineGroups machines) {
    Map<BigDecimal, long[]> sizes = new HashMap<>(2);
    IdentityHashMap<long[], ScenarioSizes> laidOut = new IdentityHashMap<>(2);
    Function<Bill, Charge> charge =
        bill -> {
          long[] units =
              sizes.computeIfAbsent(
                  bills.addedSize(bill),
                  added -> Series.units(bills.scenarios(), added, scales.size, scales.rounding));
          return scales.charge(
              bill,
              classSize < 0 ? 0 : Arrays.stream(units).sum() - classSize,
              cost(bill),
              days == 0
                  ? ScenarioSizes.NONE
                  : laidOut.computeIfAbsent(units, each -> ScenarioSizes.of(each, peak)));
        };
    Charge usual = charge.apply(bills.usual());
    NavigableMap<Integer, Charge> byProfile = new TreeMap<>();
    bills.byProfile().forEach((profile, bill) -> byProfile.put(profile, charge.apply(bill)));
    byProfile.values().removeIf(usual::equals);
    NavigableMap<Integer, Charge> byHome = new TreeMap<>();
    bills
        .atHome()
        .forEach(
            (seat, bill) -> {
              int t = machines.of(seat);
              Charge atHome = charge.apply(bill);
              if (t >= 0
                  && !atHome.equals(
                      byProfile.getOrDefault(machines.all().get(t).profile(), usual))) {
                byHome.put(t, atHome);
              }
            });
    return new Charges(usual, byProfile, byHome);
  }

  private long cost(Bill bill) {
    return (bill.cost().signum() == 0 ? 0 : costScale.units(Fractions.of(bill.cost())))
        + (aim.fewerMoves() ? bill.of(Limit.MOVES).longValue() : 0);
  }

  /** The own rules' costs, rounded down like every other cost. */
  private @Nullable SetCost setCost(MachineGroups machines) {
    OwnRules own = model.ownRules;
    Map<BigDecimal, Long> units = new ConcurrentHashMap<>();
    return own == null
        ? null
        : (kind, names) ->
            own.cost(machines.all().get(kind).type(), names)
                .map(
                    cost -> units.computeIfAbsent(cost, key -> costScale.units(Fractions.of(cost))))
                .orElse(Problem.INFINITE);
  }
}
