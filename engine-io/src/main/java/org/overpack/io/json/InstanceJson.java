package org.overpack.io.json;

import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import org.overpack.api.InvalidInputException;
import org.overpack.api.Job;
import org.overpack.api.Machine;
import org.overpack.api.Setup;
import org.overpack.io.input.Entries;
import org.overpack.io.input.MachineFields;
import org.overpack.io.input.Source;
import org.overpack.io.input.Start;
import org.overpack.io.text.Words;

/** Reads an instance, or its jobs or machines alone. */
public final class InstanceJson {
  static final List<String> JOB_KEYS =
      keys(
          "size id count only together apart uses skipCost on pinned moveCost scenarios sd"
              + " requires needs sizes costs");
  static final List<String> MACHINE_KEYS =
      keys(
          "capacity id overtimeRate fixedCost count optional maxOvertime tags limits maxJobs"
              + " maxRisk speed uses");
  private static final List<String> INSTANCE_KEYS =
      keys("jobs machines changeover maxMoves formatVersion setups sharedLimits");
  private static final List<String> SETUP_KEYS = keys("size cost uses");

  private final JsonCursor json;
  private final Entries entries;

  /** Many entries repeat a few labels, which are then held once. */
  private final Map<String, String> labels = new HashMap<>();

  private InstanceJson(JsonCursor json, Entries entries) {
    this.json = json;
    this.entries = entries;
  }

  private static List<String> keys(String words) {
    return List.of(words.split(" "));
  }

  /** Reads a whole instance. */
  public static void read(Source source, Entries entries) {
    JsonCursor.read(source, json -> new InstanceJson(json, entries).instance());
  }

  /** Reads an array of jobs, or an object of name to size. */
  public static void readJobs(Source source, Entries entries) {
    JsonCursor.read(
        source,
        json -> {
          InstanceJson reader = new InstanceJson(json, entries);
          if (json.is(JsonToken.START_OBJECT)) {
            reader.sizesByName();
          } else {
            reader.jobs();
          }
        });
  }

  /** Reads an array of machines. */
  public static void readMachines(Source source, Entries entries) {
    JsonCursor.read(source, json -> new InstanceJson(json, entries).machines());
  }

  private void instance() throws IOException {
    JsonCursor.Keys keys = json.object(INSTANCE_KEYS);
    for (String key = keys.next(); key != null; key = keys.next()) {
      switch (key) {
        case "jobs" -> jobs();
        case "machines" -> machines();
        case "changeover" -> {
          BigDecimal changeover = json.decimal();
          located(() -> entries.changeover(changeover));
        }
        case "maxMoves" -> {
          if (!json.is(JsonToken.VALUE_NULL)) {
            long maxMoves = json.whole();
            located(() -> entries.maxMoves(maxMoves));
          }
        }
        case "setups" -> forEachName("{\"red\": {\"size\": 20}}", this::setup);
        case "sharedLimits" -> forEachName("{\"monday\": {\"beds\": 4}}", this::sharedLimits);
        default -> json.formatVersion();
      }
    }
    keys.require("jobs");
    keys.require("machines");
  }

  private void setup(String name) throws IOException {
    Setup setup = Setup.named(name);
    JsonCursor.Keys keys = json.object(SETUP_KEYS);
    for (String key = keys.next(); key != null; key = keys.next()) {
      if (!json.is(JsonToken.VALUE_NULL)) {
        setup =
            switch (key) {
              case "size" -> setup.withSize(json.decimal());
              case "cost" -> setup.withCost(json.decimal());
              default -> withAll(setup, amounts(), Setup::withUse);
            };
      }
    }
    Setup whole = setup;
    located(() -> entries.add(whole));
  }

  private void sharedLimits(String idOrTag) throws IOException {
    amounts()
        .forEach((resource, most) -> located(() -> entries.sharedLimit(idOrTag, resource, most)));
  }

  private void located(Runnable addition) {
    try {
      addition.run();
    } catch (InvalidInputException e) {
      throw json.located(e);
    }
  }

  private void sizesByName() throws IOException {
    for (String name = json.nextKey(); name != null; name = json.nextKey()) {
      Job job = Job.of(json.decimal()).withId(name);
      try {
        entries.add(job);
      } catch (InvalidInputException e) {
        throw json.fault(e.problem());
      }
    }
  }

  private void jobs() throws IOException {
    json.array();
    while (json.nextElement()) {
      if (json.isNumber()) {
        Job job = Job.of(json.decimal());
        located(() -> entries.add(job));
      } else {
        job();
      }
    }
  }

  private void job() throws IOException {
    json.require(json.is(JsonToken.START_OBJECT), "a number or an object");
    BigDecimal size = null;
    String id = null;
    long count = 1;
    String on = null;
    boolean pinned = false;
    BigDecimal moveCost = null;
    List<UnaryOperator<Job>> rules = new ArrayList<>();
    JsonCursor.Keys keys = json.object(JOB_KEYS);
    for (String key = keys.next(); key != null; key = keys.next()) {
      if (key.equals("size")) {
        size = json.decimal();
      } else if (key.equals("id")) {
        id = json.text();
      } else if (key.equals("count")) {
        count = json.whole();
      } else if (!json.is(JsonToken.VALUE_NULL)) {
        switch (key) {
          case "on" -> on = label();
          case "pinned" -> pinned = json.bool();
          case "moveCost" -> moveCost = json.decimal();
          default -> rules.add(jobRule(key));
        }
      }
    }
    Job job = Job.of(keys.required("size", size)).withCount(count);
    for (UnaryOperator<Job> rule : rules) {
      job = rule.apply(job);
    }
    Job named = id == null ? job : job.withId(id);
    Start start = new Start(on, pinned, moveCost);
    located(() -> entries.add(named, start));
  }

  /** A rule may come before the size, without which there is no job yet. */
  private UnaryOperator<Job> jobRule(String key) throws IOException {
    return switch (key) {
      case "only" -> later(Job::withOnly, names());
      case "requires" -> later(Job::withRequires, names());
      case "apart" -> later(Job::withApart, names());
      case "needs" -> later(Job::withNeeds, names());
      case "together" -> later(Job::withTogether, label());
      case "uses" -> later((job, uses) -> withAll(job, uses, Job::withUse), amounts());
      case "sizes" -> later((job, sizes) -> withAll(job, sizes, Job::withSizeOn), amounts());
      case "costs" -> later((job, costs) -> withAll(job, costs, Job::withCostOn), amounts());
      case "scenarios" -> later((job, sizes) -> job.withScenarios(sizes), decimals());
      case "sd" -> later((job, sd) -> job.withSd(sd), json.decimal());
      default -> later((job, cost) -> job.withSkipCost(cost), json.decimal());
    };
  }

  private static <T> UnaryOperator<Job> later(BiFunction<Job, T, Job> with, T value) {
    return job -> with.apply(job, value);
  }

  private static <T> T withAll(T entry, Map<String, BigDecimal> amounts, WithAmount<T> with) {
    T changed = entry;
    for (Map.Entry<String, BigDecimal> amount : amounts.entrySet()) {
      changed = with.apply(changed, amount.getKey(), amount.getValue());
    }
    return changed;
  }

  private List<BigDecimal> decimals() throws IOException {
    List<BigDecimal> values = new ArrayList<>();
    json.array();
    while (json.nextElement()) {
      values.add(json.decimal());
    }
    return values;
  }

  private void machines() throws IOException {
    json.array();
    while (json.nextElement()) {
      Machine machine = machine();
      located(() -> entries.add(machine));
    }
  }

  private Machine machine() throws IOException {
    BigDecimal capacity = null;
    BigDecimal speed = null;
    Map<String, BigDecimal> uses = Map.of();
    MachineFields fields = new MachineFields();
    JsonCursor.Keys keys = json.object(MACHINE_KEYS);
    for (String key = keys.next(); key != null; key = keys.next()) {
      boolean none = json.is(JsonToken.VALUE_NULL);
      switch (key) {
        case "capacity" -> capacity = json.decimal();
        case "id" -> fields.id(json.text());
        case "overtimeRate" -> fields.overtimeRate(json.decimal());
        case "fixedCost" -> fields.fixedCost(json.decimal());
        case "optional" -> fields.optional(json.bool());
        case "maxOvertime" -> fields.maxOvertime(none ? null : json.decimal());
        case "maxJobs" -> fields.maxJobs(none ? null : json.whole());
        case "maxRisk" -> fields.maxRisk(none ? null : json.decimal());
        case "tags" -> fields.tags(none ? List.of() : List.of(names()));
        case "speed" -> speed = none ? null : json.decimal();
        case "uses" -> uses = none ? Map.of() : amounts();
        case "limits" -> fields.limits(none ? Map.of() : amounts());
        default -> {
          boolean unlimited = json.is(JsonToken.VALUE_STRING) && json.text().equals("unlimited");
          json.require(unlimited || json.isNumber(), "a whole number or \"unlimited\"");
          fields.count(unlimited ? null : json.whole());
        }
      }
    }
    Machine machine = fields.machine(keys.required("capacity", capacity));
    return withAll(speed == null ? machine : machine.withSpeed(speed), uses, Machine::withUse);
  }

  private String label() throws IOException {
    return shared(json.text());
  }

  private String shared(String label) {
    return entries.onlyCounts() ? label : labels.computeIfAbsent(label, same -> same);
  }

  private String[] names() throws IOException {
    if (!json.is(JsonToken.START_ARRAY)) {
      json.require(json.is(JsonToken.VALUE_STRING) || json.isNumber(), "a name or a list of names");
      return new String[] {label()};
    }
    List<String> names = new ArrayList<>();
    while (json.nextElement()) {
      names.add(label());
    }
    return names.toArray(String[]::new);
  }

  private Map<String, BigDecimal> amounts() throws IOException {
    Map<String, BigDecimal> amounts = new LinkedHashMap<>();
    forEachName("{\"memory\": 48}", name -> amounts.put(shared(name), json.decimal()));
    return amounts;
  }

  /** Reads an object whose keys are the user's own names, each at most once. Null is empty. */
  private void forEachName(String example, NamedValue value) throws IOException {
    if (json.is(JsonToken.VALUE_NULL)) {
      return;
    }
    json.require(json.is(JsonToken.START_OBJECT), "an object such as " + example);
    Set<String> seen = new HashSet<>();
    for (String name = json.nextKey(); name != null; name = json.nextKey()) {
      if (!seen.add(name)) {
        throw json.fault("the key " + Words.quoted(name) + " is repeated");
      }
      value.read(name);
    }
  }

  private interface NamedValue {
    void read(String name) throws IOException;
  }

  private interface WithAmount<T> {
    T apply(T entry, String name, BigDecimal amount);
  }
}
