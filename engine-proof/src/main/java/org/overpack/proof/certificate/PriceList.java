package org.overpack.proof.certificate;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;

/**
 * The prices of one node, in cost units times the node's scale. If no filling has a net cost below
 * its kind's floor, then no plan of the case costs less than {@link #total}.
 */
final class PriceList {
  final long scale;
  final long[] floors;

  private final RoundedInstance instance;
  private final List<JobClass> classes;
  private final long[] jobs;
  private final long[] budgets;

  /** What the counts pay a machine of each kind, and one that has each setup. */
  private final long[] kindPay;

  private final long[] setupPay;
  private final long[] cuts;

  /** The cuts that each class is in, followed by those that each kind is in. */
  private final List<BitSet> cutsOf;

  /** The sum of the prices of those cuts. */
  private final long[] cutSums;

  private BigInteger total = BigInteger.ZERO;

  PriceList(RoundedInstance instance, Case at, JsonFields node) {
    this.instance = instance;
    classes = at.classes();
    int kinds = instance.kinds.size();
    scale = node.has("scale") ? node.whole("scale") : 1;
    jobs = prices(node, "jobs", classes.size());
    budgets = prices(node, "budgets", instance.budgets.length);
    long[] counts = prices(node, "counts", at.counts().size());
    floors = node.wholes("floors", node.list("floors"), kinds);
    Rejection.unless(scale > 0, "the scale is not above 0");
    Rejection.unless(
        Arrays.stream(floors).allMatch(floor -> floor <= 0 && floor >= -Capped.LARGE),
        "a floor is above 0, or below -2^60");
    cuts = new long[node.list("cuts").size()];
    cutsOf = Stream.generate(BitSet::new).limit(classes.size() + kinds).toList();
    cutSums = new long[cutsOf.size()];
    for (int cut = 0; cut < cuts.length; cut++) {
      addCut(
          cut,
          JsonFields.of(node.list("cuts").get(cut), node.source(), "classes", "kinds", "price"));
    }
    long allPay = Stream.of(counts, cuts).flatMapToLong(Arrays::stream).reduce(0, Capped::plus);
    for (int c = 0; c < jobs.length; c++) {
      allPay = Capped.plus(allPay, Capped.times(jobs[c] + cutSums[c], classes.get(c).count()));
    }
    long jobCount = classes.stream().mapToLong(JobClass::count).sum();
    for (int r = 0; r < counts.length; r++) {
      // The search credits a setup's pay to every job that needs it.
      allPay =
          Capped.plus(
              allPay, at.counts().get(r).setup() < 0 ? 0 : Capped.times(counts[r], jobCount));
    }
    Rejection.unless(allPay <= Capped.LARGE, "the prices sum to more than 2^60");
    kindPay = new long[kinds];
    setupPay = new long[instance.setupNames.size()];
    for (int r = 0; r < counts.length; r++) {
      addCount(at.counts().get(r), counts[r]);
    }
    for (int c = 0; c < jobs.length; c++) {
      long[] skipping = classes.get(c).skipping();
      long skipped = skipping == null ? jobs[c] : charge(skipping[0], skipping) - cutSums[c];
      add(Math.min(jobs[c], skipped), classes.get(c).count());
    }
    for (int b = 0; b < budgets.length; b++) {
      Rejection.unless(
          budgets[b] == 0 || instance.budgets[b] < Capped.HUGE,
          "budget " + b + " has a price, but the instance sets it no limit below 2^61 units");
      add(-budgets[b], instance.budgets[b]);
    }
    for (int t = 0; t < kinds; t++) {
      add(floors[t], instance.kinds.get(t).most());
    }
  }

  private static long[] prices(JsonFields node, String key, int length) {
    long[] prices = node.wholes(key, node.list(key), length);
    Rejection.unless(
        Arrays.stream(prices).allMatch(price -> price >= 0 && price <= Capped.LARGE),
        "a price in \"" + key + "\" is below 0, or above 2^60");
    return prices;
  }

  private void addCut(int cut, JsonFields fields) {
    cuts[cut] = fields.whole("price");
    Rejection.unless(
        cuts[cut] >= 0 && cuts[cut] <= Capped.LARGE, "a cut's price is below 0, or above 2^60");
    BitSet rows = fields.indices("classes", jobs.length);
    fields.indices("kinds", floors.length).stream().forEach(t -> rows.set(jobs.length + t));
    long sum = 0;
    for (int row : rows.stream().toArray()) {
      cutsOf.get(row).set(cut);
      cutSums[row] = Capped.plus(cutSums[row], cuts[cut]);
      sum +=
          row < jobs.length
              ? classes.get(row).count()
              : -instance.kinds.get(row - jobs.length).most();
    }
    add(cuts[cut], Math.floorDiv(sum + 1, 2));
  }

  private void addCount(Case.MachineTally count, long price) {
    long pay = count.sign() * price;
    count.kinds().stream().forEach(t -> kindPay[t] += pay);
    if (count.setup() >= 0) {
      setupPay[count.setup()] += pay;
    }
    add(pay, count.machines());
  }

  private void add(long price, long times) {
    total = total.add(BigInteger.valueOf(price).multiply(BigInteger.valueOf(times)));
  }

  /** The bound, in the units of the prices. */
  BigInteger total() {
    return total;
  }

  /** A cost, with the price of the budgets in some amounts. */
  private long charge(long cost, long[] amounts) {
    long charge = Capped.times(cost, scale);
    for (int b = 0; b < budgets.length; b++) {
      charge = Capped.plus(charge, Capped.times(budgets[b], amounts[1 + b]));
    }
    return charge;
  }

  /** A filling's cost and use of budgets, less what the jobs, the counts and the cuts pay it. */
  long netCost(Filling filling) {
    long net = charge(filling.cost(), filling.amounts()) - kindPay[filling.kind()];
    for (int job : filling.jobs()) {
      net -= jobs[job];
    }
    BitSet setups = filling.setups();
    for (int setup = setups.nextSetBit(0); setup >= 0; setup = setups.nextSetBit(setup + 1)) {
      net -= setupPay[setup];
    }
    return cuts.length == 0 ? net : net - cutPay(filling);
  }

  /** A cut's coefficient is half of its jobs less its kind, and a half more if that is odd. */
  private long cutPay(Filling filling) {
    BitSet odd = (BitSet) cutsOf.get(jobs.length + filling.kind()).clone();
    long twice = -cutSums[jobs.length + filling.kind()];
    for (int job : filling.jobs()) {
      odd.xor(cutsOf.get(job));
      twice += cutSums[job];
    }
    for (int cut = odd.nextSetBit(0); cut >= 0; cut = odd.nextSetBit(cut + 1)) {
      twice += cuts[cut];
    }
    return twice / 2;
  }

  /** The most that one more job of a class, with these amounts, can lower any net cost by. */
  long worth(int jobClass, long[] amounts) {
    long worth = jobs[jobClass] + cutSums[jobClass] - charge(amounts[0], amounts);
    BitSet setups = classes.get(jobClass).setups();
    for (int setup = setups.nextSetBit(0); setup >= 0; setup = setups.nextSetBit(setup + 1)) {
      worth += Math.max(0, setupPay[setup]);
    }
    return worth;
  }

  /** The same for a setup. What a count pays for it is already in the worth of its jobs. */
  long setupWorth(int setup, long[] amounts) {
    return -Capped.plus(charge(amounts[0], amounts), Math.max(0, -setupPay[setup]));
  }
}
