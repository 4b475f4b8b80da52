package org.overpack.proof.certificate;

import java.io.IOException;
import java.io.Reader;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.overpack.api.Instance;
import org.overpack.api.Job;
import org.overpack.proof.certificate.Case.MachineTally;
import org.overpack.proof.exact.Rational;

/**
 * Checks a certificate as it is read. The nodes come in preorder: each one takes the next open
 * {@link Case}, and either closes it or puts its children in its place.
 */
public final class TreeCheck {
  private static final int FORMAT_VERSION = 1;
  private static final int MAX_DEPTH = 10_000;

  /** The characters that the header or a node may have, beside those that ids need. */
  private static final long ALLOWANCE = 16_000_000;

  private final Instance instance;
  private final Runnable pulse;
  private final JsonStream json;
  private final JsonFields header;
  private final Deque<Supplier<Case>> open = new ArrayDeque<>();

  /**
   * Reads the header.
   *
   * @param pulse is called often, and throws to end the check
   */
  public TreeCheck(Instance instance, Reader certificate, Runnable pulse) throws IOException {
    this.instance = instance;
    this.pulse = pulse;
    long ids = instance.machines().stream().mapToLong(type -> type.id().length() + 8).sum();
    for (Job job : instance.jobs()) {
      long names = instance.scenarios() > 0 ? job.count() : 1;
      ids += names * (job.id().length() + job.on().orElse("").length() + 8);
    }
    json = new JsonStream(certificate, ALLOWANCE + 6 * ids);
    json.expect('{');
    Map<String, Object> fields = new HashMap<>();
    for (String key = json.key(); !key.equals("tree"); key = json.key()) {
      json.addField(fields, key, 0);
      if (!json.continues('}')) {
        throw json.fault("ends with no \"tree\", so this is no certificate");
      }
    }
    long version = new JsonFields(fields, json).whole("formatVersion");
    if (version != FORMAT_VERSION) {
      throw json.fault("follows formatVersion " + version + ", but only version 1 is known");
    }
    header =
        JsonFields.of(
            fields,
            json,
            "formatVersion",
            "bound",
            "infeasible",
            "costUnit",
            "workUnit",
            "limits",
            "budgets",
            "classes",
            "kinds");
  }

  /** The bound that the certificate sets out to prove, or empty if it is that there is no plan. */
  public Optional<Rational> bound() {
    return header.flag("infeasible") ? Optional.empty() : Optional.of(header.rational("bound"));
  }

  /** Checks the tree and returns its number of nodes, or throws a {@link Rejection}. */
  public long run() throws IOException {
    long nodes = 0;
    try {
      RoundedInstance rounded = new RoundedInstance(instance, header, pulse);
      open.push(() -> new Case(rounded.classes, List.of(), null, 0));
      json.expect('[');
      for (boolean more = !json.accept(']'); more; more = json.continues(']')) {
        pulse.run();
        json.beginPart();
        Object node = json.value(0);
        nodes++;
        Rejection.unless(!open.isEmpty(), "the tree is already whole without it");
        apply(rounded, open.pop().get(), node);
      }
    } catch (Rejection rejection) {
      String place = nodes == 0 ? "in the header, " : "at node " + nodes + ", ";
      throw new Rejection(rejection.isConclusive(), place + rejection.getMessage());
    }
    json.expect('}');
    if (!json.isAtEnd()) {
      throw json.fault("has more after the end of the certificate");
    }
    Rejection.unless(
        open.isEmpty(), "the tree ends after node " + nodes + ", with a case still open");
    return nodes;
  }

  private void apply(RoundedInstance rounded, Case at, Object value) {
    if (at.depth() > MAX_DEPTH) {
      throw json.fault("is more than " + MAX_DEPTH + " nodes deep in the tree");
    }
    String rule =
        new JsonFields(header.typed("tree", value, Map.class, "objects"), json).text("rule");
    int kinds = rounded.kinds.size();
    switch (rule) {
      case "prices", "list" ->
          applyPrices(
              rounded,
              at,
              JsonFields.of(
                  value, json, "rule", "scale", "jobs", "floors", "budgets", "counts", "cuts",
                  "hints"));
      case "count" -> {
        JsonFields node = JsonFields.of(value, json, "rule", "kinds", "atMost");
        splitByCount(at, node.indices("kinds", kinds), -1, node.whole("atMost"));
      }
      case "setup" -> {
        JsonFields node = JsonFields.of(value, json, "rule", "name", "atMost");
        int setup = rounded.setupNames.indexOf(node.text("name"));
        Rejection.unless(
            setup >= 0, "the instance has no setup " + JsonStream.quoted(node.text("name")));
        splitByCount(at, new BitSet(), setup, node.whole("atMost"));
      }
      case "pair" -> {
        JsonFields node = JsonFields.of(value, json, "rule", "class", "with");
        int a = jobClass(at, node, "class");
        int b = jobClass(at, node, "with");
        split(
            () -> at.withNewClass(at.classes().get(a).gluedTo(at.classes().get(b)), a, b),
            () -> at.apart(a, b));
      }
      case "place" -> {
        JsonFields node = JsonFields.of(value, json, "rule", "class", "kinds", "skipped");
        int c = jobClass(at, node, "class");
        BitSet places = node.indices("kinds", kinds);
        places.set(kinds, node.flag("skipped"));
        JobClass jobs = at.classes().get(c);
        split(
            () -> at.withNewClass(jobs.onlyOn(places::get), c),
            () -> at.with(c, jobs.onlyOn(place -> !places.get(place))));
      }
      case "late", "punctual" -> {
        int c = jobClass(at, JsonFields.of(value, json, "rule", "class"), "class");
        boolean late = rule.equals("late");
        JobClass jobs = at.classes().get(c);
        split(
            () -> at.withNewClass(jobs.onlyIfLate(late), c),
            () -> at.with(c, jobs.onlyIfLate(!late)));
      }
      default -> throw json.fault("has the unknown rule " + JsonStream.quoted(rule));
    }
  }

  private static int jobClass(Case at, JsonFields node, String key) {
    return node.index(key, node.values().get(key), at.classes().size());
  }

  private void splitByCount(Case at, BitSet kinds, int setup, long atMost) {
    Rejection.unless(atMost >= 0 && atMost < Capped.LARGE, "\"atMost\" is below 0, or too large");
    split(
        () -> at.with(new MachineTally(kinds, setup, -1, atMost)),
        () -> at.with(new MachineTally(kinds, setup, 1, atMost + 1)));
  }

  /** The second child is made only when its turn comes, which saves the memory of its list. */
  private void split(Supplier<Case> first, Supplier<Case> second) {
    Case next = first.get();
    open.push(second);
    open.push(() -> next);
  }

  private void applyPrices(RoundedInstance rounded, Case at, JsonFields node) {
    PriceList prices = new PriceList(rounded, at, node);
    BigInteger scale = BigInteger.valueOf(prices.scale);
    // What the net costs of a plan below the target can have above their floors, all together.
    BigInteger slack =
        BigInteger.valueOf(rounded.target - 1).multiply(scale).subtract(prices.total());
    boolean lists = node.text("rule").equals("list");
    if (!lists && slack.signum() >= 0) {
      Rational proved = rounded.show(new Rational(prices.total(), scale));
      throw new Rejection(true, "the prices prove only " + proved + ", which is too little");
    }
    long margin = Capped.of(slack.add(BigInteger.ONE).max(BigInteger.ZERO));
    long[] thresholds =
        Arrays.stream(prices.floors)
            .map(floor -> margin > Capped.LARGE ? Long.MAX_VALUE : floor + margin)
            .toArray();
    List<Filling> listed = at.listed();
    List<Filling> kept = new ArrayList<>();
    for (Filling filling :
        listed != null ? listed : search(rounded, at, prices, thresholds, node)) {
      long net = prices.netCost(filling);
      long floor = prices.floors[filling.kind()];
      if (net < floor) {
        throw new Rejection(
            true,
            "a machine of kind "
                + filling.kind()
                + " ("
                + rounded.kinds.get(filling.kind()).type().id()
                + ") with the jobs "
                + at.members(filling.jobs())
                + " has the net cost "
                + net
                + ", which is below the floor "
                + floor);
      } else if (net < thresholds[filling.kind()]) {
        kept.add(filling);
      }
    }
    if (lists) {
      open.push(() -> at.withOnly(kept));
    }
  }

  private List<Filling> search(
      RoundedInstance rounded, Case at, PriceList prices, long[] thresholds, JsonFields node) {
    List<?> hints = node.list("hints");
    List<Filling> found = new ArrayList<>();
    for (int t = 0; t < thresholds.length; t++) {
      List<?> given =
          t < hints.size() ? node.typed("hints", hints.get(t), List.class, "lists") : List.of();
      long[] hint = node.wholes("hints", given, 1 + rounded.firstWork - rounded.firstLimit);
      Rejection.unless(Arrays.stream(hint).allMatch(price -> price >= 0), "a hint is below 0");
      if (rounded.kinds.get(t).most() > 0) {
        found.addAll(new FillingSearch(rounded, at, prices, t, pulse).below(thresholds[t], hint));
      }
    }
    return found;
  }
}
