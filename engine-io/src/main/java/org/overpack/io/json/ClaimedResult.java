package org.overpack.io.json;

import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.overpack.api.Status;
import org.overpack.io.input.Source;

/**
 * What a result file says, before any of it is believed. Keys that a check does not need are passed
 * over, so that results with more fields still open.
 */
public final class ClaimedResult {
  private static final List<String> KEYS =
      List.of(
          "formatVersion",
          "status",
          "cost",
          "lowerBound",
          "gap",
          "epsilon",
          "machines",
          "skipped",
          "moves",
          "currentCost",
          "assignmentCost",
          "setupCost",
          "holdout");
  private static final List<String> MACHINE_KEYS =
      List.of("id", "type", "load", "overtime", "cost", "risk", "holdoutRisk", "jobs");
  private static final List<String> JOB_KEYS = List.of("id", "count", "copy");
  private static final List<String> HOLDOUT_KEYS = List.of("cost", "draws", "scenarios", "seed");
  private static final int MOST_SCENARIOS = 1_000_000;
  private static final int LARGEST_SCALE = 1000;

  private final Map<String, BigDecimal> figures = new HashMap<>();
  private final List<ClaimedMachine> machines = new ArrayList<>();
  private final List<ClaimedJob> skipped = new ArrayList<>();
  private @Nullable Status status;
  private @Nullable Draws draws;
  private boolean table;

  /** A machine, with the figures that it reports by their keys. */
  public record ClaimedMachine(
      @Nullable String id,
      @Nullable String type,
      Map<String, BigDecimal> figures,
      List<ClaimedJob> jobs) {}

  /** Some copies of a job, or the one copy that has this number. */
  public record ClaimedJob(String id, long count, @Nullable Long copy) {}

  /** How the scenarios in use were drawn. */
  public record Draws(int scenarios, long seed) {}

  private ClaimedResult() {}

  /** Reads one result. */
  public static ClaimedResult read(Source source) {
    ClaimedResult result = new ClaimedResult();
    JsonCursor.read(source, result::readFields);
    return result;
  }

  /** The plan in a table, which reports no figures. */
  public static ClaimedResult ofTable(List<ClaimedMachine> machines, List<ClaimedJob> skipped) {
    ClaimedResult result = new ClaimedResult();
    result.machines.addAll(machines);
    result.skipped.addAll(skipped);
    result.table = true;
    return result;
  }

  /** Whether it came from a table. */
  public boolean isTable() {
    return table;
  }

  /** The draws, if they are reported. */
  public @Nullable Draws draws() {
    return draws;
  }

  /** The jobs that are left out. */
  public List<ClaimedJob> skipped() {
    return skipped;
  }

  /** The status, if one is reported. */
  public @Nullable Status status() {
    return status;
  }

  /** The numbers that are reported, by their keys. The holdout's is its cost. */
  public Map<String, BigDecimal> figures() {
    return figures;
  }

  /** The machines, in the file's order. */
  public List<ClaimedMachine> machines() {
    return machines;
  }

  private void readFields(JsonCursor json) throws IOException {
    JsonCursor.Keys keys = json.object(KEYS);
    for (String key = keys.nextKnown(); key != null; key = keys.nextKnown()) {
      switch (key) {
        case "formatVersion" -> json.formatVersion();
        case "status" -> status = readStatus(json);
        case "skipped" -> jobs(json, skipped);
        case "holdout" -> holdout(json);
        case "machines" -> {
          json.array();
          while (json.nextElement()) {
            machines.add(machine(json));
          }
        }
        default -> figures.put(key, figure(json));
      }
    }
    if (status != Status.INFEASIBLE && status != Status.UNKNOWN) {
      keys.require("machines");
    }
  }

  private static Status readStatus(JsonCursor json) throws IOException {
    List<String> names = Arrays.stream(Status.values()).map(Status::name).toList();
    json.require(names.contains(json.text()), "one of " + String.join(", ", names));
    return Status.valueOf(json.text());
  }

  private static ClaimedMachine machine(JsonCursor json) throws IOException {
    String id = null;
    String type = null;
    Map<String, BigDecimal> figures = new HashMap<>();
    List<ClaimedJob> jobs = new ArrayList<>();
    JsonCursor.Keys keys = json.object(MACHINE_KEYS);
    for (String key = keys.nextKnown(); key != null; key = keys.nextKnown()) {
      switch (key) {
        case "id" -> id = json.text();
        case "type" -> type = json.text();
        case "jobs" -> jobs(json, jobs);
        default -> figures.put(key, figure(json));
      }
    }
    if (id == null) {
      keys.require("type");
    }
    keys.require("jobs");
    return new ClaimedMachine(id, type, figures, jobs);
  }

  private void holdout(JsonCursor json) throws IOException {
    long scenarios = 0;
    long seed = 0;
    JsonCursor.Keys keys = json.object(HOLDOUT_KEYS);
    for (String key = keys.nextKnown(); key != null; key = keys.nextKnown()) {
      switch (key) {
        case "cost" -> figures.put("holdout", figure(json));
        case "draws" -> figures.put("holdoutDraws", figure(json));
        case "seed" -> seed = json.whole();
        default -> {
          scenarios = json.whole();
          json.require(scenarios > 0 && scenarios <= MOST_SCENARIOS, "1 to " + MOST_SCENARIOS);
        }
      }
    }
    draws = scenarios == 0 ? null : new Draws((int) scenarios, seed);
  }

  private static void jobs(JsonCursor json, List<ClaimedJob> jobs) throws IOException {
    json.array();
    while (json.nextElement()) {
      jobs.add(json.is(JsonToken.START_OBJECT) ? job(json) : new ClaimedJob(json.text(), 1, null));
    }
  }

  private static ClaimedJob job(JsonCursor json) throws IOException {
    String id = null;
    long count = 1;
    Long copy = null;
    JsonCursor.Keys keys = json.object(JOB_KEYS);
    for (String key = keys.nextKnown(); key != null; key = keys.nextKnown()) {
      switch (key) {
        case "id" -> id = json.text();
        case "copy" -> copy = json.whole();
        default -> count = json.whole();
      }
    }
    return new ClaimedJob(keys.required("id", id), count, copy);
  }

  private static BigDecimal figure(JsonCursor json) throws IOException {
    BigDecimal value = json.decimal();
    json.require(Math.abs((long) value.scale()) <= LARGEST_SCALE, "a number of ordinary size");
    return value;
  }
}
