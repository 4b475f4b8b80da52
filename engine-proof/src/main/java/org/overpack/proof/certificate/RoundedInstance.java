package org.overpack.proof.certificate;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.overpack.api.Instance;
import org.overpack.api.Machine;
import org.overpack.api.MachineRule;
import org.overpack.api.Placement;
import org.overpack.api.RuleException;
import org.overpack.api.Setup;
import org.overpack.proof.certificate.Quantity.Of;
import org.overpack.proof.exact.Bundle;
import org.overpack.proof.exact.Host;
import org.overpack.proof.exact.Rational;

/**
 * The instance in the header's classes, kinds and units. Every rounding favours the plan, and so
 * does every choice among the members of a class or kind. So whatever the header says, each plan of
 * the instance is a plan here that costs no more.
 *
 * <p>What a job, a setup or an open machine takes is a vector of <em>amounts</em>: its cost, then
 * its use of each budget and of each limit, then its work in each scenario.
 */
final class RoundedInstance {
  /**
   * Equal machines.
   *
   * @param most how many of them can hold a job in a plan that costs less than the target
   * @param maxWork the limit on the work, where there are no scenarios
   * @param limits the most of each budget and each limit, in the positions of the amounts
   */
  record MachineKind(
      Machine type,
      long most,
      long capacity,
      long maxWork,
      long rate,
      long maxLate,
      long[] limits,
      long[] opening,
      List<long[]> setups) {}

  private static final long MAX_AMOUNTS = 100_000_000;

  final int firstLimit;
  final int firstWork;
  final int scenarios;
  final long[] budgets;
  final List<String> setupNames;
  final List<MachineKind> kinds = new ArrayList<>();
  final List<JobClass> classes = new ArrayList<>();

  /** The tree must show that every plan costs at least this many units beyond the base cost. */
  final long target;

  private final Instance instance;
  private final List<Quantity> measures = new ArrayList<>();
  private final Rational base;
  private final Rational workUnit;

  /** Null for a proof that there is no plan, in which nothing costs anything. */
  private final @Nullable Rational costUnit;

  RoundedInstance(Instance instance, JsonFields header, Runnable pulse) {
    this.instance = instance;
    base = Host.baseCost(instance);
    workUnit = header.unit("workUnit");
    costUnit = header.flag("infeasible") ? null : header.unit("costUnit");
    BigInteger units =
        costUnit == null ? BigInteger.ONE : header.rational("bound").minus(base).ceiling(costUnit);
    target = Capped.of(units.max(BigInteger.ZERO));
    Rejection.unless(target <= Capped.LARGE, "the bound is more than 2^60 cost units");
    readMeasures(header, "budgets", Map.of("moves", Of.MOVES, "shared", Of.SHARED));
    budgets =
        measures.stream().mapToLong(each -> limit(each.limit(instance), each.unit())).toArray();
    firstLimit = 1 + measures.size();
    readMeasures(
        header, "limits", Map.of("jobs", Of.JOBS, "work", Of.WORK, "resource", Of.RESOURCE));
    firstWork = 1 + measures.size();
    scenarios = Math.max(1, instance.scenarios());
    setupNames = instance.setups().keySet().stream().sorted().toList();

    List<List<Bundle>> members = Roster.classes(instance, header);
    List<List<Roster.Machines>> fleet = Roster.kinds(instance, header);
    if ((members.size() + setupNames.size() + 1L) * fleet.size()
        > MAX_AMOUNTS / (firstWork + scenarios)) {
      throw new Rejection(false, "there are too many classes, kinds and measures to hold");
    }
    long jobs = members.stream().flatMap(List::stream).mapToLong(Bundle::count).sum();
    fleet.forEach(machines -> kinds.add(kind(machines, jobs)));
    List<BitSet> conflicts = conflicts(members);
    for (List<Bundle> bundles : members) {
      classes.add(jobClass(bundles, fleet, conflicts.get(classes.size()), pulse));
    }
    for (int t = 0; t < kinds.size(); t++) {
      requireNoOverflow(t);
    }
  }

  private void readMeasures(JsonFields header, String key, Map<String, Of> allowed) {
    header.list(key).forEach(each -> measures.add(Quantity.read(each, header.source(), allowed)));
  }

  private MachineKind kind(List<Roster.Machines> machines, long jobs) {
    List<Host> hosts = machines.stream().map(Roster.Machines::host).toList();
    Function<ToLongFunction<Host>, Long> greatest =
        value -> hosts.stream().mapToLong(value).max().orElseThrow();
    long[] opening =
        least(
            hosts.stream()
                .map(
                    host ->
                        amounts(host.openingCost(), m -> m.ofOpening(host), s -> Rational.ZERO)));
    long count = machines.stream().mapToLong(Roster.Machines::count).reduce(0, Capped::plus);
    long affordable = opening[0] == 0 ? jobs : Math.max(0, target - 1) / opening[0];
    long[] limits = new long[firstWork];
    for (int j = 1; j < firstWork; j++) {
      Quantity measure = measures.get(j - 1);
      limits[j] =
          j < firstLimit
              ? budgets[j - 1]
              : greatest.apply(host -> limit(measure.limit(host), measure.unit()));
    }
    return new MachineKind(
        hosts.get(0).type(),
        Math.min(Math.min(count, jobs), affordable),
        greatest.apply(host -> Capped.of(host.capacity().times(host.speed()).ceiling(workUnit))),
        instance.scenarios() > 0
            ? Capped.HUGE
            : greatest.apply(host -> limit(host.maxLoad().map(host.speed()::times), workUnit)),
        hosts.stream()
            .mapToLong(host -> cost(host.rate().times(workUnit).over(host.speed())))
            .min()
            .orElseThrow(),
        greatest.apply(Host::maxLate),
        limits,
        opening,
        instance.setups().values().stream()
            .sorted(Comparator.comparing(Setup::name))
            .map(setup -> least(hosts.stream().map(host -> amounts(setup, host))))
            .toList());
  }

  private JobClass jobClass(
      List<Bundle> bundles, List<List<Roster.Machines>> fleet, BitSet conflicts, Runnable pulse) {
    long[] @Nullable [] amounts = new long[fleet.size() + 1][];
    BitSet setups = new BitSet();
    setups.set(0, setupNames.size());
    for (Bundle bundle : bundles) {
      for (int t = 0; t < fleet.size(); t++) {
        for (Roster.Machines machines : fleet.get(t)) {
          pulse.run();
          if (machines.host().admits(bundle)) {
            amounts[t] = least(amounts[t], amounts(bundle, machines.host()));
          }
        }
      }
      if (bundle.maySkip()) {
        long[] skipping = amounts(bundle.skipCost(), m -> m.ofSkipping(bundle), s -> Rational.ZERO);
        if (IntStream.range(0, budgets.length).allMatch(b -> skipping[1 + b] <= budgets[b])) {
          amounts[fleet.size()] = least(amounts[fleet.size()], skipping);
        }
      }
      BitSet needed = new BitSet();
      bundle.needs().forEach(name -> needed.set(setupNames.indexOf(name)));
      setups.and(needed);
    }
    long count = bundles.stream().mapToLong(Bundle::count).sum();
    return new JobClass(count, bundles.get(0).members(), amounts, setups, conflicts, true, true);
  }

  /** Two classes conflict if all their members share an {@code apart} label. */
  private static List<BitSet> conflicts(List<List<Bundle>> members) {
    Map<String, BitSet> holders = new HashMap<>();
    for (int c = 0; c < members.size(); c++) {
      List<String> labels = new ArrayList<>(members.get(c).get(0).labels());
      members.get(c).stream().skip(1).forEach(bundle -> labels.retainAll(bundle.labels()));
      for (String label : labels) {
        holders.computeIfAbsent(label, unseen -> new BitSet()).set(c);
      }
    }
    List<BitSet> conflicts = Stream.generate(BitSet::new).limit(members.size()).toList();
    holders.values().forEach(set -> set.stream().forEach(c -> conflicts.get(c).or(set)));
    return conflicts;
  }

  /** With this, amounts can be added with no further care. Only costs are capped. */
  private void requireNoOverflow(int kind) {
    long[] totals = kinds.get(kind).opening().clone();
    for (int j = 1; j < totals.length; j++) {
      int total = Math.min(j, firstWork);
      for (long[] setup : kinds.get(kind).setups()) {
        totals[total] = Capped.plus(totals[total], setup[j]);
      }
      for (JobClass jobs : classes) {
        long[] amounts = jobs.amounts()[kind];
        totals[total] =
            Capped.plus(
                totals[total], amounts == null ? 0 : Capped.times(amounts[j], jobs.count()));
      }
      Rejection.unless(totals[total] <= Capped.LARGE, "the amounts pass 2^60 units");
    }
  }

  private long[] amounts(Bundle bundle, Host host) {
    Rational[] sizes = host.sizes(bundle);
    Rational speed = host.speed();
    return amounts(host.cost(bundle), m -> m.amount(bundle, host), s -> sizes[s].times(speed));
  }

  private long[] amounts(Setup setup, Host host) {
    Rational work = Rational.of(setup.size()).times(host.speed());
    return amounts(Rational.of(setup.cost()), m -> m.amount(setup, host), s -> work);
  }

  private long[] amounts(
      Rational cost, Function<Quantity, Rational> use, Function<Integer, Rational> work) {
    long[] amounts = new long[firstWork + scenarios];
    amounts[0] = cost(cost);
    for (int j = 1; j < amounts.length; j++) {
      amounts[j] =
          Capped.of(
              j < firstWork
                  ? use.apply(measures.get(j - 1)).floor(measures.get(j - 1).unit())
                  : work.apply(j - firstWork).floor(workUnit));
    }
    return amounts;
  }

  private static long[] least(Stream<long[]> vectors) {
    return vectors.reduce(RoundedInstance::least).orElseThrow();
  }

  private static long[] least(long @Nullable [] soFar, long[] fresh) {
    if (soFar != null) {
      Arrays.setAll(fresh, j -> Math.min(fresh[j], soFar[j]));
    }
    return fresh;
  }

  private static long limit(Optional<Rational> limit, Rational unit) {
    return limit.map(amount -> Capped.of(amount.floor(unit))).orElse(Capped.HUGE);
  }

  private long cost(Rational cost) {
    return costUnit == null ? 0 : Capped.of(cost.floor(costUnit));
  }

  boolean hasRulesInJava() {
    return !instance.rules().isEmpty();
  }

  /**
   * What the rules in Java charge for some jobs on a kind; {@link Capped#HUGE} if they forbid it.
   */
  long ruleCost(int kind, List<Placement> jobs) {
    BigDecimal sum = BigDecimal.ZERO;
    for (MachineRule rule : instance.rules()) {
      Optional<BigDecimal> cost;
      try {
        cost = Objects.requireNonNull(rule.cost(kinds.get(kind).type(), jobs));
      } catch (RuntimeException thrown) {
        throw new RuleException("the rule " + rule.name() + " failed on " + jobs, thrown);
      }
      if (cost.isEmpty()) {
        return Capped.HUGE;
      } else if (cost.get().signum() < 0) {
        throw new RuleException("the rule " + rule.name() + " costs below 0 for " + jobs, null);
      }
      sum = sum.add(cost.get());
    }
    return sum.signum() == 0 ? 0 : cost(Rational.of(sum));
  }

  /** Some cost units beyond the base cost, in the instance's own terms. */
  Rational show(Rational units) {
    return costUnit == null ? units : base.plus(units.times(costUnit));
  }
}
