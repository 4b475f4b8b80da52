package org.overpack.io.json;

import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.overpack.api.InvalidInputException;
import org.overpack.api.Job;
import org.overpack.api.Machine;
import org.overpack.io.input.Entries;
import org.overpack.io.input.MachineFields;
import org.overpack.io.input.Source;
import org.overpack.io.input.Start;
import org.overpack.io.text.Words;

/** Reads an instance, or its jobs or machines alone. */
public final class InstanceJson {
  static final List<String> JOB_KEYS =
      keys("size id count only together apart uses skipCost on pinned moveCost scenarios sd");
  static final List<String> MACHINE_KEYS =
      keys(
          "capacity id overtimeRate fixedCost count optional maxOvertime tags limits maxJobs"
              + " maxRisk");
  private static final List<String> INSTANCE_KEYS =
      keys("jobs machines changeover maxMoves formatVersion");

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
        default -> json.formatVersion();
      }
    }
    keys.require("jobs");
    keys.require("machines");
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
    switch (key) {
      case "only", "apart" -> {
        String[] names = names();
        return job -> key.equals("only") ? job.withOnly(names) : job.withApart(names);
      }
      case "together" -> {
        String label = label();
        return job -> job.withTogether(label);
      }
      case "uses" -> {
        Map<String, BigDecimal> uses = amounts();
        return job -> {
          Job using = job;
          for (Map.Entry<String, BigDecimal> use : uses.entrySet()) {
            using = using.withUse(use.getKey(), use.getValue());
          }
          return using;
        };
      }
      case "scenarios" -> {
        List<BigDecimal> sizes = new ArrayList<>();
        json.array();
        while (json.nextElement()) {
          sizes.add(json.decimal());
        }
        return job -> job.withScenarios(sizes);
      }
      default -> {
        BigDecimal value = json.decimal();
        return job -> key.equals("sd") ? job.withSd(value) : job.withSkipCost(value);
      }
    }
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
        case "limits" -> fields.limits(none ? Map.of() : amounts());
        default -> {
          boolean unlimited = json.is(JsonToken.VALUE_STRING) && json.text().equals("unlimited");
          json.require(unlimited || json.isNumber(), "a whole number or \"unlimited\"");
          fields.count(unlimited ? null : json.whole());
        }
      }
    }
    return fields.machine(keys.required("capacity", capacity));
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
    json.require(json.is(JsonToken.START_OBJECT), "an object such as {\"memory\": 48}");
    Map<String, BigDecimal> amounts = new LinkedHashMap<>();
    for (String name = json.nextKey(); name != null; name = json.nextKey()) {
      if (amounts.put(shared(name), json.decimal()) != null) {
        throw json.fault("the key " + Words.quoted(name) + " is repeated");
      }
    }
    return amounts;
  }
}
