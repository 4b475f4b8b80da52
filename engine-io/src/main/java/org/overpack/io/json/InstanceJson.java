package org.overpack.io.json;

import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.List;
import org.overpack.api.InvalidInputException;
import org.overpack.api.Job;
import org.overpack.api.Machine;
import org.overpack.io.input.Entries;
import org.overpack.io.input.MachineFields;
import org.overpack.io.input.Source;

/** Reads an instance, or its jobs or machines alone. */
public final class InstanceJson {
  private static final List<String> INSTANCE_KEYS = List.of("jobs", "machines", "formatVersion");
  private static final List<String> JOB_KEYS = List.of("size", "id", "count");
  private static final List<String> MACHINE_KEYS =
      List.of("capacity", "id", "overtimeRate", "fixedCost", "count", "optional", "maxOvertime");

  private InstanceJson() {}

  /** Reads a whole instance. */
  public static void read(Source source, Entries entries) {
    JsonCursor.read(
        source,
        json -> {
          JsonCursor.Keys keys = json.object(INSTANCE_KEYS);
          for (String key = keys.next(); key != null; key = keys.next()) {
            switch (key) {
              case "jobs" -> jobs(json, entries);
              case "machines" -> machines(json, entries);
              default -> json.formatVersion();
            }
          }
          keys.require("jobs");
          keys.require("machines");
        });
  }

  /** Reads an array of jobs, or an object of name to size. */
  public static void readJobs(Source source, Entries entries) {
    JsonCursor.read(
        source,
        json -> {
          if (!json.is(JsonToken.START_OBJECT)) {
            jobs(json, entries);
            return;
          }
          for (String name = json.nextKey(); name != null; name = json.nextKey()) {
            Job job = Job.of(json.decimal()).withId(name);
            try {
              entries.add(job);
            } catch (InvalidInputException e) {
              throw json.fault(e.problem());
            }
          }
        });
  }

  /** Reads an array of machines. */
  public static void readMachines(Source source, Entries entries) {
    JsonCursor.read(source, json -> machines(json, entries));
  }

  private static void jobs(JsonCursor json, Entries entries) throws IOException {
    json.array();
    while (json.nextElement()) {
      Job job = json.isNumber() ? Job.of(json.decimal()) : job(json);
      try {
        entries.add(job);
      } catch (InvalidInputException e) {
        throw json.located(e);
      }
    }
  }

  private static Job job(JsonCursor json) throws IOException {
    json.require(json.is(JsonToken.START_OBJECT), "a number or an object");
    BigDecimal size = null;
    String id = null;
    long count = 1;
    JsonCursor.Keys keys = json.object(JOB_KEYS);
    for (String key = keys.next(); key != null; key = keys.next()) {
      switch (key) {
        case "size" -> size = json.decimal();
        case "id" -> id = json.text();
        default -> count = json.whole();
      }
    }
    Job job = Job.of(keys.required("size", size)).withCount(count);
    return id == null ? job : job.withId(id);
  }

  private static void machines(JsonCursor json, Entries entries) throws IOException {
    json.array();
    while (json.nextElement()) {
      Machine machine = machine(json);
      try {
        entries.add(machine);
      } catch (InvalidInputException e) {
        throw json.located(e);
      }
    }
  }

  private static Machine machine(JsonCursor json) throws IOException {
    BigDecimal capacity = null;
    MachineFields fields = new MachineFields();
    JsonCursor.Keys keys = json.object(MACHINE_KEYS);
    for (String key = keys.next(); key != null; key = keys.next()) {
      switch (key) {
        case "capacity" -> capacity = json.decimal();
        case "id" -> fields.id(json.text());
        case "overtimeRate" -> fields.overtimeRate(json.decimal());
        case "fixedCost" -> fields.fixedCost(json.decimal());
        case "optional" -> fields.optional(json.bool());
        case "maxOvertime" ->
            fields.maxOvertime(json.is(JsonToken.VALUE_NULL) ? null : json.decimal());
        default -> {
          boolean unlimited = json.is(JsonToken.VALUE_STRING) && json.text().equals("unlimited");
          json.require(unlimited || json.isNumber(), "a whole number or \"unlimited\"");
          fields.count(unlimited ? null : json.whole());
        }
      }
    }
    return fields.machine(keys.required("capacity", capacity));
  }
}
