package org.overpack.io.json;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.overpack.api.InvalidInputException;
import org.overpack.io.input.Source;
import org.overpack.io.text.Words;
import org.overpack.spi.Brick;
import org.overpack.spi.NFoldProgram;
import org.overpack.spi.SparseColumn;

/** Reads an n-fold program. */
public final class NFoldReader {
  private static final List<String> KEYS = List.of("rhs", "bricks", "formatVersion");
  private static final List<String> BRICK_KEYS =
      List.of("global", "local", "localRhs", "lower", "upper", "cost");
  private static final long[] NONE = {};

  private final List<Parsed> bricks = new ArrayList<>();
  private long[] rhs = NONE;

  private record Parsed(Brick brick, int globalRows) {}

  private NFoldReader() {}

  /** Reads one program. */
  public static NFoldProgram read(Source source) {
    NFoldReader reader = new NFoldReader();
    JsonCursor.read(source, reader::readFields);
    try {
      return reader.program();
    } catch (InvalidInputException e) {
      throw source.fault(e.place() + ": " + e.problem());
    }
  }

  /** Whether a file begins as a program does, and not as an instance. */
  public static boolean isProgram(Source source) {
    boolean[] program = {false};
    if (source.firstCharacter() == '{') {
      JsonCursor.peek(
          source,
          json -> {
            String key = json.nextKey();
            key = "formatVersion".equals(key) ? json.nextKey() : key;
            program[0] = "rhs".equals(key) || "bricks".equals(key);
          });
    }
    return program[0];
  }

  private void readFields(JsonCursor json) throws IOException {
    JsonCursor.Keys keys = json.object(KEYS);
    for (String key = keys.next(); key != null; key = keys.next()) {
      switch (key) {
        case "rhs" -> rhs = vector(json);
        case "bricks" -> {
          json.array();
          while (json.nextElement()) {
            bricks.add(brick(json));
          }
        }
        default -> json.formatVersion();
      }
    }
    keys.require("rhs");
    keys.require("bricks");
  }

  private NFoldProgram program() {
    NFoldProgram.Builder program = NFoldProgram.builder(rhs);
    for (int b = 0; b < bricks.size(); b++) {
      int rows = bricks.get(b).globalRows();
      if (rows != rhs.length) {
        throw new InvalidInputException(
            "bricks[" + b + "].global",
            "has " + Words.count(rows, "row") + ", but rhs has " + rhs.length);
      }
      program.addBrick(bricks.get(b).brick());
    }
    return program.build();
  }

  private static Parsed brick(JsonCursor json) throws IOException {
    List<long[]> global = List.of();
    List<long[]> local = List.of();
    Map<String, long[]> vectors = new HashMap<>();
    JsonCursor.Keys keys = json.object(BRICK_KEYS);
    for (String key = keys.next(); key != null; key = keys.next()) {
      switch (key) {
        case "global" -> global = matrix(json);
        case "local" -> local = matrix(json);
        default -> vectors.put(key, vector(json));
      }
    }
    keys.require("global");
    long[] cost = keys.required("cost", vectors.get("cost"));
    long[] lower = keys.required("lower", vectors.get("lower"));
    long[] upper = keys.required("upper", vectors.get("upper"));
    long[] localRhs = vectors.getOrDefault("localRhs", NONE);
    requireWidth(json, "lower", lower, cost);
    requireWidth(json, "upper", upper, cost);
    for (int row = 0; row < global.size(); row++) {
      requireWidth(json, "global[" + row + "]", global.get(row), cost);
    }
    for (int row = 0; row < local.size(); row++) {
      requireWidth(json, "local[" + row + "]", local.get(row), cost);
    }
    if (local.size() != localRhs.length) {
      throw json.fault(
          "local has "
              + Words.count(local.size(), "row")
              + ", but localRhs has "
              + localRhs.length);
    }
    Brick.Builder brick = Brick.builder(localRhs);
    for (int j = 0; j < cost.length; j++) {
      brick.addVariable(lower[j], upper[j], cost[j], column(global, j), column(local, j));
    }
    return new Parsed(brick.build(), global.size());
  }

  private static void requireWidth(JsonCursor json, String name, long[] values, long[] cost) {
    if (values.length != cost.length) {
      throw json.fault(
          name + " has " + Words.count(values.length, "number") + ", but cost has " + cost.length);
    }
  }

  private static SparseColumn column(List<long[]> rows, int variable) {
    long[] values = new long[rows.size()];
    for (int row = 0; row < values.length; row++) {
      values[row] = rows.get(row)[variable];
    }
    return SparseColumn.dense(values);
  }

  private static List<long[]> matrix(JsonCursor json) throws IOException {
    List<long[]> rows = new ArrayList<>();
    json.array();
    while (json.nextElement()) {
      rows.add(vector(json));
    }
    return rows;
  }

  private static long[] vector(JsonCursor json) throws IOException {
    LongStream.Builder values = LongStream.builder();
    json.array();
    while (json.nextElement()) {
      values.add(json.whole());
    }
    return values.build().toArray();
  }
}
