package org.overpack.engine.reduce;

import com.google.common.primitives.Longs;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;
import org.overpack.api.Instance;
import org.overpack.api.Job;
import org.overpack.api.Machine;
import org.overpack.api.Placement;
import org.overpack.api.Plan;
import org.overpack.engine.problem.Conflicts;
import org.overpack.engine.problem.JobRules;
import org.overpack.engine.problem.Kind;
import org.overpack.engine.problem.KindRules;
import org.overpack.engine.problem.Moves;
import org.overpack.engine.problem.Packing;
import org.overpack.engine.problem.Places;
import org.overpack.engine.problem.Problem;
import org.overpack.engine.problem.Rules;
import org.overpack.engine.problem.ScenarioSizes;
import org.overpack.engine.reduce.CostScale.Tariff;

/**
 * An instance with rules in integers. It merges {@code together} groups, folds the changeover into
 * sizes and capacities, and makes jobs one class only if no rule tells them apart.
 */
final class RuledReduction implements Reduction {
  /** What an item is to the solver. Equal keys make one class. */
  private record Key(
      long size,
      Places places,
      Conflicts conflicts,
      List<Long> uses,
      long skipCost,
      Moves moves,
      List<Long> scenarios,
      int single) {}

  private final Totals totals;
  private final Instance instance;
  private final Grid.Aim aim;
  private final List<Item> items;
  private final MachineGroups machines;
  private final List<Resource> resources;
  private final List<SizeScale> resourceScales;
  private final SizeScale sizeScale;
  private final RoundingMode up;
  private final RoundingMode down;
  private final CostScale costScale;
  private final List<List<Item>> members = new ArrayList<>();
  private final Problem problem;

  /** The greatest load there can be, in one scenario. */
  private final long peak;

  RuledReduction(Totals totals, Grid.Aim aim, boolean relaxed, boolean coarse) {
    this.totals = totals;
    this.aim = aim;
    instance = totals.instance();
    // Sizes go against the plans of a restricted grid, and capacities for those of a relaxed one.
    up = relaxed ? RoundingMode.FLOOR : RoundingMode.CEILING;
    down = relaxed ? RoundingMode.CEILING : RoundingMode.FLOOR;
    items =
        aim.singles()
            ? Item.of(totals).stream()
                .flatMap(
                    item -> Collections.nCopies(item.count(), new Item(item.members(), 1)).stream())
                .toList()
            : Item.of(totals);
    machines = new MachineGroups(totals, aim.fewerMoves() || totals.pricesMoves());
    resources = new ArrayList<>(Resource.further(totals));
    int days = instance.scenarios();
    if (days > 0 && Resource.load(instance).binds(totals)) {
      resources.add(Resource.load(instance));
    }
    resourceScales =
        resources.stream()
            .map(
                resource ->
                    SizeScale.finest(
                        () -> items.stream().map(item -> item.total(resource.use())),
                        resource.total(totals),
                        false))
            .toList();
    List<List<BigDecimal>> sizes =
        items.stream()
            .map(item -> days == 0 ? List.of(item.size(instance)) : item.scenarios(instance))
            .toList();
    BigDecimal most =
        IntStream.range(0, items.size())
            .mapToObj(i -> Totals.times(Collections.max(sizes.get(i)), items.get(i).count()))
            .reduce(BigDecimal.ZERO, BigDecimal::add);
    sizeScale =
        SizeScale.finest(
            () ->
                Stream.concat(
                    sizes.stream().flatMap(List::stream),
                    totals.machines().stream()
                        .map(this::capacity)
                        .filter(capacity -> capacity.compareTo(most) < 0)),
            Totals.times(most, Math.max(1, days)),
            coarse);
    List<long[]> units =
        sizes.stream()
            .map(list -> list.stream().mapToLong(size -> sizeScale.units(size, up)).toArray())
            .toList();
    peak =
        IntStream.range(0, items.size())
            .mapToLong(i -> Longs.max(units.get(i)) * items.get(i).count())
            .sum();
    List<Tariff> tariffs =
        IntStream.range(0, machines.size())
            .mapToObj(group -> tariff(machines.type(group), most))
            .toList();
    costScale = costScale(tariffs);
    problem = build(tariffs, units);
  }

  private BigDecimal capacity(Machine type) {
    return type.capacity().add(instance.changeover());
  }

  private Tariff tariff(Machine type, BigDecimal most) {
    int days = Math.max(1, instance.scenarios());
    long limit =
        Resource.load(instance)
            .limit()
            .apply(type)
            .filter(amount -> instance.scenarios() == 0 && amount.compareTo(most) < 0)
            .map(amount -> sizeScale.units(amount, RoundingMode.FLOOR))
            .orElse(peak);
    long capacity =
        capacity(type).compareTo(most) >= 0 ? peak : sizeScale.units(capacity(type), down);
    limit = Math.min(peak, limit);
    capacity = Math.min(limit, capacity);
    BigFraction rate =
        capacity == limit
            ? BigFraction.ZERO
            : Fractions.rate(type).multiply(Fractions.of(sizeScale.unit())).divide(days);
    return new Tariff(
        type.isOptional() ? Fractions.of(type.fixedCost()) : BigFraction.ZERO,
        rate,
        capacity * days,
        limit * days);
  }

  private CostScale costScale(List<Tariff> tariffs) {
    Set<BigFraction> costs = new HashSet<>();
    double fixed = 0;
    double overtime = 0;
    for (int group = 0; group < tariffs.size(); group++) {
      Tariff tariff = tariffs.get(group);
      costs.addAll(List.of(tariff.fixed(), tariff.rate()));
      fixed += tariff.fixed().doubleValue() * Math.min(totals.jobCount(), machines.count(group));
      overtime =
          Math.max(
              overtime, tariff.rate().doubleValue() * peak * Math.max(1, instance.scenarios()));
    }
    totals.jobs().stream()
        .flatMap(job -> Stream.concat(job.skipCost().stream(), Stream.of(job.moveCost())))
        .distinct()
        .map(Fractions::of)
        .forEach(costs::add);
    double ofJobs =
        totals.jobs().stream()
            .mapToDouble(
                job ->
                    job.count()
                        * (job.skipCost().orElse(BigDecimal.ZERO).doubleValue()
                            + job.moveCost().doubleValue()))
            .sum();
    double machineCost = Math.min(fixed + overtime, aim.atMost());
    if (!aim.fewerMoves()) {
      return CostScale.of(costs, machineCost + ofJobs);
    }
    // One unit more for each move, where all moves together weigh less than the least step of the
    // cost.
    BigFraction step = costs.stream().reduce(BigFraction.ZERO, Fractions::gcd);
    step = step.getNumerator().signum() == 0 ? BigFraction.ONE : step;
    costs.add(step.divide(totals.jobCount() + 1));
    return CostScale.of(costs, machineCost + ofJobs + step.doubleValue());
  }

  private Problem build(List<Tariff> tariffs, List<long[]> units) {
    int days = instance.scenarios();
    Conflicts[] conflicts = Labels.of(items);
    Map<Key, List<Item>> classes = new LinkedHashMap<>();
    for (int i = 0; i < items.size(); i++) {
      classes
          .computeIfAbsent(
              key(items.get(i), conflicts[i], units.get(i), aim.singles() ? i : 0),
              key -> new ArrayList<>(1))
          .add(items.get(i));
    }
    List<Key> keys =
        classes.keySet().stream().sorted(Comparator.comparingLong(key -> -key.size())).toList();
    keys.forEach(key -> members.add(Objects.requireNonNull(classes.get(key))));
    List<Kind> kinds = new ArrayList<>();
    KindRules[] kindRules = new KindRules[tariffs.size()];
    for (int group = 0; group < tariffs.size(); group++) {
      Kind kind = costScale.kind(tariffs.get(group));
      kind =
          kind == null
              ? new Kind(0, 0, 0, 0, 0)
              : kind.withCount((int) Math.min(totals.jobCount(), machines.count(group)));
      kinds.add(kind);
      Machine type = machines.type(group);
      int maxLate = type.maxRisk().map(risk -> Totals.times(risk, days).intValue()).orElse(days);
      kindRules[group] =
          new KindRules(
              limits(type),
              days == 0 ? 0 : kind.capacity() / days,
              maxLate,
              days == 0 || kind.rate() == 0
                  ? Problem.INFINITE
                  : (costScale.ceiling() - kind.fixed()) / kind.rate());
    }
    JobRules[] jobs =
        keys.stream()
            .map(
                key ->
                    new JobRules(
                        key.places(),
                        key.conflicts(),
                        Longs.toArray(key.uses()),
                        key.skipCost(),
                        key.moves(),
                        ScenarioSizes.of(Longs.toArray(key.scenarios()), peak)))
            .toArray(JobRules[]::new);
    return Problem.of(
        keys.stream().mapToLong(Key::size).toArray(),
        members.stream().mapToInt(list -> list.stream().mapToInt(Item::count).sum()).toArray(),
        kinds,
        new Rules(
            jobs,
            kindRules,
            totals.capsMoves() ? (int) instance.maxMoves().orElseThrow() : Rules.ANY_MOVES));
  }

  private long[] limits(Machine type) {
    return IntStream.range(0, resources.size())
        .mapToLong(
            r ->
                resources
                    .get(r)
                    .limit()
                    .apply(type)
                    .map(limit -> resourceScales.get(r).limit(limit))
                    .orElse(KindRules.NO_LIMIT))
        .toArray();
  }

  private Key key(Item item, Conflicts conflicts, long[] sizes, int single) {
    Places places =
        item.splitLabel().isPresent()
            ? new Places(Places.ALL.barred(), Places.NOWHERE)
            : machines.places(item);
    Moves moves = moves(item);
    long skipCost =
        item.maySkip()
            ? costScale.units(Fractions.of(item.total(job -> job.skipCost().orElseThrow())))
                + moves.cost()
            : Problem.INFINITE;
    long[] uses =
        IntStream.range(0, resources.size())
            .mapToLong(r -> resourceScales.get(r).units(item.total(resources.get(r).use()), up))
            .toArray();
    return new Key(
        Arrays.stream(sizes).sum(),
        places,
        conflicts,
        Longs.asList(uses),
        skipCost,
        moves,
        instance.scenarios() == 0 ? List.of() : Longs.asList(sizes),
        single);
  }

  private Moves moves(Item item) {
    Moves moves = Moves.NONE;
    for (Placement member : item.members()) {
      Job job = member.job();
      if (job.on().isPresent() && !job.isPinned() && (aim.fewerMoves() || totals.pricesMoves())) {
        int count = (int) member.count();
        long cost =
            count * (costScale.units(Fractions.of(job.moveCost())) + (aim.fewerMoves() ? 1 : 0));
        int home = machines.home(job);
        moves =
            moves.plus(
                new Moves(
                    cost,
                    count,
                    count,
                    home < 0 ? List.of() : List.of(new Moves.Home(home, cost, count))));
      }
    }
    return moves;
  }

  /** An item of a class. */
  Item item(int sizeClass) {
    return members.get(sizeClass).get(0);
  }

  MachineGroups machines() {
    return machines;
  }

  @Override
  public BigDecimal sizeUnit() {
    return sizeScale.unit();
  }

  @Override
  public Problem problem() {
    return problem;
  }

  @Override
  public CostScale costScale() {
    return costScale;
  }

  @Override
  public boolean hasExactSizes() {
    return sizeScale.exact() && resourceScales.stream().allMatch(SizeScale::exact);
  }

  @Override
  public Plan plan(Packing packing) {
    return plans().plan(packing);
  }

  RuledPlans plans() {
    return new RuledPlans(instance, machines, members);
  }
}
