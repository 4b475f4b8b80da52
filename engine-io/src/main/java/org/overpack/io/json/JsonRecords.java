package org.overpack.io.json;

import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.overpack.io.input.Cell;
import org.overpack.io.input.HeapWatch;
import org.overpack.io.input.Source;
import org.overpack.io.text.Words;
import org.overpack.spelling.Spelling;

/**
 * A list of records in another program's JSON, seen as a table whose columns are their keys.
 *
 * @param path the keys that lead to it, joined by points, or nothing if it is the whole document
 */
public record JsonRecords(String path, List<String> headings, List<List<Cell>> rows) {
  private static final int MOST_COLUMNS = 1000;
  static final int LONGEST_NUMBER = 45;

  private static final Node NOTHING = new Value(Cell.EMPTY);

  /** What lies under these keys says how a program was run. */
  private static final Pattern SETTINGS =
      Pattern.compile("(?i)config|configuration|settings|options");

  private sealed interface Node {}

  private record Value(Cell cell) implements Node {}

  private record Items(List<Node> items) implements Node {}

  private record Members(Map<String, Node> members) implements Node {}

  /** Whether the file is a list of an instance's jobs or machines, or else sizes by name. */
  public static boolean isOwnFormat(Source source, boolean ofJobs) {
    boolean[] own = {true};
    JsonCursor.peek(
        source,
        json -> {
          if (json.is(JsonToken.START_OBJECT)) {
            while (own[0] && json.nextKey() != null) {
              own[0] = json.isNumber();
            }
            own[0] = own[0] && !json.nextDocument();
          } else if (json.nextElement() && json.is(JsonToken.START_OBJECT)) {
            own[0] = hasOwnKeys(json, ofJobs ? InstanceJson.JOB_KEYS : InstanceJson.MACHINE_KEYS);
          }
        });
    return own[0];
  }

  /** A key that looks misspelt counts as one of ours, so that it is refused and not ignored. */
  private static boolean hasOwnKeys(JsonCursor json, List<String> known) throws IOException {
    for (String key = json.nextKey(); key != null; key = json.nextKey()) {
      String nearest = Spelling.nearest(key, known);
      long strange = key.chars().filter(c -> nearest.indexOf(c) < 0).count();
      boolean misspelt =
          key.length() > 3 && strange <= 1 && Math.abs(key.length() - nearest.length()) <= 1;
      if (!known.contains(key) && (!misspelt || key.equalsIgnoreCase(nearest))) {
        return false;
      }
      json.skip();
    }
    return true;
  }

  /** Every list of records that is in no other list. Lines of JSON are one such list. */
  public static List<JsonRecords> in(Source source) {
    HeapWatch heap = new HeapWatch(source.name());
    List<Node> documents = new ArrayList<>();
    JsonCursor.peek(
        source,
        json -> {
          do {
            documents.add(node(json, heap));
          } while (json.nextDocument());
        });
    List<JsonRecords> found = new ArrayList<>();
    find("", documents.size() == 1 ? documents.get(0) : new Items(documents), found);
    return found;
  }

  private static Node node(JsonCursor json, HeapWatch heap) throws IOException {
    heap.held(1);
    if (json.is(JsonToken.START_ARRAY)) {
      List<Node> items = new ArrayList<>();
      while (json.nextElement()) {
        items.add(node(json, heap));
      }
      return new Items(items);
    }
    if (json.is(JsonToken.START_OBJECT)) {
      Map<String, Node> members = new LinkedHashMap<>();
      for (String key = json.nextKey(); key != null; key = json.nextKey()) {
        if (members.put(key, node(json, heap)) != null) {
          throw json.fault("the key " + Words.quoted(key) + " is repeated");
        }
      }
      return new Members(members);
    }
    if (json.isNumber()) {
      BigDecimal number = json.decimal();
      boolean ordinary = Math.abs((long) number.scale()) <= LONGEST_NUMBER;
      return new Value(
          ordinary ? new Cell(Words.exact(number), Cell.Kind.NUMBER) : Cell.typed(json.scalar()));
    }
    return new Value(json.is(JsonToken.VALUE_NULL) ? Cell.EMPTY : Cell.typed(json.scalar()));
  }

  private static void find(String path, Node node, List<JsonRecords> found) {
    List<Map<String, Cell>> records = new ArrayList<>();
    if (node instanceof Items list) {
      if (list.items().stream().anyMatch(item -> item instanceof Members || isNumber(item))) {
        list.items().forEach(item -> records.add(fields(item, new LinkedHashMap<>())));
      }
    } else if (node instanceof Members object) {
      Map<String, Node> members = object.members();
      if (isByName(path, members)) {
        members.forEach(
            (name, item) ->
                records.add(fields(item, new LinkedHashMap<>(Map.of("id", Cell.typed(name))))));
      } else {
        members.keySet().stream()
            .filter(SETTINGS.asMatchPredicate().negate())
            .forEach(
                key ->
                    find(
                        path.isEmpty() ? key : path + "." + key,
                        Objects.requireNonNull(members.get(key)),
                        found));
      }
    }
    if (!records.isEmpty()) {
      found.add(table(path, records));
    }
  }

  /** Whether an object holds a size or a record for each name, and not parts of a report. */
  private static boolean isByName(String path, Map<String, Node> members) {
    if (members.values().stream().allMatch(node -> isNumber(node) || node.equals(NOTHING))) {
      return path.isEmpty() || isList(path);
    }
    Set<String> shared = null;
    for (Node member : members.values()) {
      if (!(member instanceof Members object)
          || object.members().values().stream().noneMatch(Value.class::isInstance)
          || object.members().values().stream().anyMatch(JsonRecords::holdsRecords)) {
        return false;
      }
      shared = shared == null ? new LinkedHashSet<>(object.members().keySet()) : shared;
      shared.retainAll(object.members().keySet());
    }
    boolean wrapper =
        members.size() == 1 && members.keySet().stream().allMatch(JsonRecords::isList);
    return shared != null && !shared.isEmpty() && !wrapper;
  }

  private static boolean isList(String key) {
    return key.matches("(?i).*(durations|timings|times|sizes|tests|files)");
  }

  private static boolean holdsRecords(Node node) {
    return node instanceof Items list && list.items().stream().anyMatch(Members.class::isInstance);
  }

  private static boolean isNumber(Node node) {
    return node instanceof Value value && value.cell().kind() == Cell.Kind.NUMBER;
  }

  /** A bare value is a size. */
  private static Map<String, Cell> fields(Node item, Map<String, Cell> fields) {
    flatten(item instanceof Members ? "" : "size", item, fields);
    return fields;
  }

  private static void flatten(String key, Node node, Map<String, Cell> fields) {
    if (node instanceof Value value) {
      fields.putIfAbsent(key, value.cell());
    } else if (node instanceof Members object) {
      object.members().forEach((k, v) -> flatten(key.isEmpty() ? k : key + "." + k, v, fields));
    } else if (node instanceof Items list) {
      String values =
          list.items().stream()
              .filter(Value.class::isInstance)
              .map(item -> ((Value) item).cell().text())
              .collect(Collectors.joining("; "));
      fields.putIfAbsent(key, Cell.typed(values));
    }
  }

  private static JsonRecords table(String path, List<Map<String, Cell>> records) {
    List<String> headings =
        records.stream().flatMap(r -> r.keySet().stream()).distinct().limit(MOST_COLUMNS).toList();
    List<List<Cell>> rows =
        records.stream()
            .map(fields -> headings.stream().map(k -> fields.getOrDefault(k, Cell.EMPTY)).toList())
            .toList();
    return new JsonRecords(path, headings, rows);
  }
}
