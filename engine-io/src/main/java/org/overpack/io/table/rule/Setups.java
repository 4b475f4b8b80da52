package org.overpack.io.table.rule;

import static org.overpack.io.text.Words.quoted;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.overpack.api.Job;
import org.overpack.api.Setup;
import org.overpack.io.input.Flag;
import org.overpack.io.input.Settings;
import org.overpack.io.table.column.LabelColumn;
import org.overpack.io.table.column.SizeColumn;
import org.overpack.io.table.column.Table;
import org.overpack.io.table.grid.Row;
import org.overpack.io.text.Words;

/** --setup: a machine pays once for each value that its jobs have in a column. */
final class Setups implements JobRule {
  private final Table table;
  private final List<LabelColumn> columns;
  private final RowAmount size;
  private final RowAmount cost;
  private final Map<String, BigDecimal> sizes = new HashMap<>();
  private final Map<String, BigDecimal> costs = new HashMap<>();
  private final Map<String, Setup> byName = new LinkedHashMap<>();

  Setups(WeekRules rules, SizeColumn measure) {
    table = rules.jobs();
    Settings settings = table.options().settings();
    columns =
        settings.all(Flag.SETUP).stream()
            .map(name -> rules.labels(Flag.SETUP, name, "setup"))
            .toList();
    size =
        RowAmount.size(
            table, measure, Flag.SETUP_SIZE, settings.text(Flag.SETUP_SIZE), "setupSize");
    cost = RowAmount.number(table, Flag.SETUP_COST, settings.text(Flag.SETUP_COST), "setupCost");
  }

  @Override
  public Job apply(Job job, Row row) {
    Job needy = job;
    for (LabelColumn column : columns) {
      for (String label : column.labels(row)) {
        String name = name(column, label);
        settle(table, row, sizes, name, size.of(row), "setup size");
        settle(table, row, costs, name, cost.of(row), "setup cost");
        needy = need(needy, name);
      }
    }
    return needy;
  }

  /** Keeps the one amount that the rows of a label may give. */
  static void settle(
      Table table,
      Row row,
      Map<String, BigDecimal> known,
      String label,
      @Nullable BigDecimal amount,
      String noun) {
    BigDecimal earlier = amount == null ? null : known.putIfAbsent(label, amount);
    if (amount != null && earlier != null && earlier.compareTo(amount) != 0) {
      throw table
          .source()
          .fault(
              table.grid().place(row.number()),
              "gives "
                  + quoted(label)
                  + " the "
                  + noun
                  + " "
                  + Words.exact(amount)
                  + ", but an earlier row gives "
                  + Words.exact(earlier));
    }
  }

  /** A label's setup. The same word in two columns is two setups. */
  String name(LabelColumn column, String label) {
    boolean sole =
        columns.size() == 1 && columns.get(0).column().index() == column.column().index();
    return sole ? label : table.header().name(column.column().index()) + "=" + label;
  }

  /** The job with one more setup that it needs. */
  Job need(Job job, String name) {
    byName.computeIfAbsent(name, Setup::named);
    return job.withNeeds(
        Stream.concat(job.needs().stream(), Stream.of(name)).distinct().toArray(String[]::new));
  }

  /** Makes each machine with a setup that is needed use 1 of a resource. */
  void count(String name, String resource) {
    byName.computeIfPresent(
        name,
        (same, setup) ->
            setup.uses().containsKey(resource) ? setup : setup.withUse(resource, BigDecimal.ONE));
  }

  List<Setup> all() {
    return byName.values().stream()
        .map(
            setup ->
                setup
                    .withSize(sizes.getOrDefault(setup.name(), BigDecimal.ZERO))
                    .withCost(costs.getOrDefault(setup.name(), BigDecimal.ZERO)))
        .toList();
  }
}
