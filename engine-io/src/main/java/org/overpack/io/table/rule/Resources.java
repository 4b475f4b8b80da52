package org.overpack.io.table.rule;

import static org.overpack.io.text.Words.quoted;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.overpack.io.input.Cell;
import org.overpack.io.input.Flag;
import org.overpack.io.input.LabelKeys;
import org.overpack.io.table.column.Amounts;
import org.overpack.io.table.column.Column;
import org.overpack.io.table.column.Table;
import org.overpack.io.table.grid.Row;
import org.overpack.io.table.header.Header;
import org.overpack.io.table.header.Heading;
import org.overpack.io.table.header.TableOptions;
import org.overpack.io.table.quantity.Numeral;
import org.overpack.io.table.quantity.Unit;

/** What a table's jobs use of further resources, or its machines' limits on them. */
public final class Resources {
  private static final Pattern PAIR = Pattern.compile("([^=:]*[^=:\\s])\\s*[=:]\\s*(\\d.*)");
  private static final Pattern BETWEEN_PAIRS = Pattern.compile("[;|\\n]|,(?!\\d)");

  private final Table table;
  private final String key;
  private final Map<String, Resource> known;
  private final List<Resource> columns = new ArrayList<>();
  private final Column pairs;

  private record Resource(String name, Column column, Amounts amounts) {}

  /** Finds the columns. The jobs' resources take the spelling and the unit of the machines'. */
  private Resources(Table table, String key, Map<String, Resource> known) {
    this.table = table;
    this.key = key;
    this.known = known;
    int index = table.headed(key);
    pairs = index >= 0 && holdsPairs(index) ? table.use(index, key) : Column.absent(key);
  }

  public static Resources ofMachines(Table table) {
    Resources limits = new Resources(table, "limits", new HashMap<>());
    for (String typed : table.options().settings().all(Flag.LIMIT)) {
      String name = TableOptions.Sides.of(typed).other();
      List<Integer> found = table.header().named(name);
      String resource = found.size() == 1 ? nameOf(table.header(), found.get(0)) : name;
      limits.add(resource, table.named(Flag.LIMIT, name, "limits." + resource));
    }
    limits.addHeaded();
    return limits;
  }

  /** With no table of machines, a --limit names the resource as their JSON does. */
  public static Resources ofJobs(Table table, @Nullable Resources limits) {
    Resources uses = new Resources(table, "uses", limits == null ? new HashMap<>() : limits.known);
    List<String> flags = table.options().settings().all(Flag.LIMIT);
    for (int k = 0; k < flags.size(); k++) {
      TableOptions.Sides sides = TableOptions.Sides.of(flags.get(k));
      String resource = limits == null ? sides.other() : limits.columns.get(k).name();
      uses.add(resource, table.named(Flag.LIMIT, sides.jobs(), "uses." + resource));
    }
    uses.addHeaded();
    return uses;
  }

  private static String nameOf(Header header, int column) {
    String name = header.heading(column).name();
    return name.isEmpty() ? header.name(column) : name;
  }

  private boolean holdsPairs(int index) {
    List<String> texts =
        table.header().below().stream()
            .map(row -> row.cell(index).text())
            .filter(t -> !t.isEmpty())
            .toList();
    return texts.isEmpty() || texts.stream().anyMatch(PAIR.asMatchPredicate());
  }

  /** Columns such as "uses.memory", unless they hold words, as "Uses laser" would. */
  private void addHeaded() {
    Pattern prefixed = Pattern.compile("(?i)" + key + "[ .:_]+(\\S.*)");
    Header header = table.header();
    for (int index : header.where(column -> !table.isUsed(column))) {
      Matcher name = prefixed.matcher(header.heading(index).name());
      boolean words =
          header.values(index).areWords()
              && header.below().stream()
                  .anyMatch(
                      row ->
                          !row.cell(index).isEmpty()
                              && !table.isUnlimited(row, new Column(index, key, Heading.NONE)));
      if (name.matches() && !words) {
        add(name.group(1), table.use(index, key + "." + name.group(1)));
      }
    }
  }

  private void add(String name, Column column) {
    Resource other = known.get(LabelKeys.folded(name));
    Unit wanted = other == null ? null : other.amounts().unit();
    Resource resource =
        new Resource(
            other == null ? name : other.name(), column, Amounts.of(table, column, null, wanted));
    known.putIfAbsent(LabelKeys.folded(name), resource);
    columns.add(resource);
  }

  /** The amounts in a row. An empty cell is no use, or no limit. */
  public Map<String, BigDecimal> read(Row row) {
    if (columns.isEmpty() && !pairs.exists()) {
      return Map.of();
    }
    Map<String, BigDecimal> amounts = new LinkedHashMap<>();
    for (Resource resource : columns) {
      boolean none =
          key.equals("limits")
              ? table.isOpen(row, resource.column())
              : table.cell(row, resource.column()).isEmpty();
      if (!none) {
        put(amounts, row, resource, resource.amounts().read(row));
      }
    }
    for (String text : BETWEEN_PAIRS.split(table.cell(row, pairs).text(), -1)) {
      if (!text.isBlank()) {
        readPair(amounts, row, text.strip());
      }
    }
    return amounts;
  }

  private void readPair(Map<String, BigDecimal> amounts, Row row, String text) {
    Matcher pair = PAIR.matcher(text);
    Numeral numeral = pair.matches() ? Numeral.of(Cell.typed(pair.group(2))) : null;
    if (numeral == null || !numeral.suffix().isEmpty()) {
      throw table.fault(
          row, pairs, "must be names and plain numbers such as memory=48, but has " + quoted(text));
    }
    Resource named =
        known.computeIfAbsent(
            LabelKeys.folded(pair.group(1)),
            folded -> new Resource(pair.group(1), pairs, Amounts.of(table, pairs, null, null)));
    put(amounts, row, named, table.numerals().value(row, pairs, numeral));
  }

  private void put(Map<String, BigDecimal> amounts, Row row, Resource resource, BigDecimal amount) {
    if (amounts.put(resource.name(), amount) != null) {
      throw table
          .source()
          .fault(table.grid().place(row.number()), "gives " + quoted(resource.name()) + " twice");
    }
  }
}
