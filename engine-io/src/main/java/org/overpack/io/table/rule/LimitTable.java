package org.overpack.io.table.rule;

import static org.overpack.io.text.Words.quoted;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.overpack.io.input.Dates;
import org.overpack.io.input.Flag;
import org.overpack.io.input.LabelKeys;
import org.overpack.io.table.column.Amounts;
import org.overpack.io.table.column.Column;
import org.overpack.io.table.column.DataRows;
import org.overpack.io.table.column.LabelColumn;
import org.overpack.io.table.column.Table;
import org.overpack.io.table.grid.Row;
import org.overpack.io.table.header.Field;
import org.overpack.io.table.header.Header;
import org.overpack.io.table.header.Vocabulary;
import org.overpack.io.table.quantity.Unit;
import org.overpack.spelling.Spelling;

/**
 * --shared-limits: the first column names a group of machines, such as a date, and each other
 * column limits what that group uses of the jobs' or the machines' column of the same heading.
 */
final class LimitTable {
  private static final Pattern OWNER = Pattern.compile("(?i)(job|machine)s?[ .:_]+(\\S.*)");

  private final WeekRules rules;
  private final Table table;
  private final List<JobRule> uses = new ArrayList<>();

  LimitTable(WeekRules rules, Table table) {
    this.rules = rules;
    this.table = table;
    Header header = table.header();
    if (header.isAbsent()) {
      throw table.source().fault("needs a header, such as Date and Beds");
    }
    LabelColumn keys = new LabelColumn(table, table.column(Field.JOB_ID));
    keys.dropTimes();
    List<Row> rows = new ArrayList<>();
    new DataRows(table).forEach(rows::add);
    rows.forEach(keys::see);
    Grouping grouping =
        keys.texts().stream().allMatch(LimitTable::isAll)
            ? null
            : rules.grouping(Flag.SHARED_LIMITS, header.heading(keys.column().index()).text());
    Map<String, String> tags = new HashMap<>();
    if (grouping != null) {
      LabelColumn.agree(keys, grouping.labels());
      rules.tag(grouping);
      grouping
          .groups()
          .forEach(
              (tag, slots) ->
                  tags.put(grouping.labels().key(grouping.texts().get(slots.get(0))), tag));
    }
    List<List<String>> tagsByRow = rows.stream().map(row -> tags(row, keys, tags)).toList();
    if (tagsByRow.stream().allMatch(List::isEmpty)) {
      throw table
          .source()
          .fault(
              keys.column().name(),
              "no machine has any of its values " + Header.listedNames(List.copyOf(keys.texts())));
    }
    table.assign(Field.SIZE, -1);
    for (int index : table.ignored()) {
      if (header.heading(index).hasAny(Vocabulary.REMARKS)) {
        continue;
      }
      String resource = resourceName(header.heading(index).name());
      Column column = table.use(index, "limits." + resource);
      Amounts amounts = Amounts.of(table, column, null, null);
      findUse(column, resource, amounts.unit());
      for (int k = 0; k < rows.size(); k++) {
        Row row = rows.get(k);
        BigDecimal most =
            table.isOpen(row, column)
                ? null
                : RowAmount.atLeastZero(table, row, column, amounts.read(row));
        if (most != null) {
          tagsByRow.get(k).forEach(tag -> rules.limit(tag, resource, most));
        }
      }
    }
  }

  /** What the jobs use of these limits. */
  List<JobRule> uses() {
    return uses;
  }

  private static boolean isAll(String text) {
    return text.equalsIgnoreCase("all");
  }

  /** The groups that a row limits. A calendar may list more days than are planned. */
  private List<String> tags(Row row, LabelColumn keys, Map<String, String> known) {
    String text = keys.text(row);
    if (isAll(text) && !known.containsKey("all")) {
      return List.of(rules.tagAll());
    }
    if (text.isEmpty()) {
      throw table.fault(row, keys.column(), "is empty; name a group of machines, or write \"all\"");
    }
    List<String> tags = new ArrayList<>();
    for (String part :
        known.containsKey(keys.key(text)) ? List.of(text) : LabelColumn.split(text, true)) {
      String key = keys.key(part);
      List<String> found =
          known.keySet().stream()
              .filter(own -> own.equals(key) || key.equals(LabelKeys.weekdayOf(own)))
              .sorted()
              .map(known::get)
              .toList();
      if (found.isEmpty() && (Dates.of(part) != null || LabelKeys.isWeekday(part))) {
        table.source().note("no machine has " + quoted(part) + ", so its limits are left out");
      } else if (found.isEmpty()) {
        throw table.fault(
            row,
            keys.column(),
            "no machine has "
                + quoted(part)
                + "; the nearest is "
                + quoted(Spelling.nearest(key, List.copyOf(known.keySet()))));
      }
      tags.addAll(found);
    }
    return tags;
  }

  /** A limit on each machine may have the same heading, and another unit. */
  private String resourceName(String heading) {
    boolean taken =
        rules.jobs().used().stream()
            .anyMatch(
                column ->
                    column.role().startsWith("uses")
                        && LabelKeys.folded(column.role()).endsWith(LabelKeys.folded(heading)));
    return taken ? heading + " in all" : heading;
  }

  /** Finds who uses what a column limits: the jobs, or the machines that hold any. */
  private void findUse(Column limit, String resource, @Nullable Unit unit) {
    Table jobs = rules.jobs();
    Table machines = rules.fleet().table();
    Matcher owner = OWNER.matcher(limit.heading().name());
    boolean owned = owner.matches() && jobs.header().named(limit.heading().name()).isEmpty();
    String name = owned ? owner.group(2) : limit.heading().name();
    boolean ofJobs =
        !jobs.header().named(name).isEmpty() && (!owned || owner.group(1).equalsIgnoreCase("job"));
    boolean ofMachines =
        machines != null
            && !machines.header().named(name).isEmpty()
            && (!owned || owner.group(1).equalsIgnoreCase("machine"));
    if (ofJobs && ofMachines) {
      throw table
          .source()
          .fault(
              limit.name(),
              "could limit the jobs' column or the machines'; head it "
                  + quoted("Job " + name)
                  + " or "
                  + quoted("Machine " + name));
    } else if (ofJobs) {
      Function<Row, BigDecimal> use = reader(jobs, name, resource, unit);
      uses.add(
          (job, row) -> use.apply(row).signum() == 0 ? job : job.withUse(resource, use.apply(row)));
    } else if (machines != null && ofMachines) {
      Function<Row, BigDecimal> use = reader(machines, name, resource, unit);
      rules.useOnMachines(
          resource, slot -> use.apply(rules.fleet().rows().get(rules.slots().get(slot).origin())));
    } else if (Vocabulary.MACHINE_LISTS.contains(limit.heading().key())) {
      rules.useOnMachines(resource, slot -> BigDecimal.ONE);
    } else if (Vocabulary.JOB_LISTS.contains(limit.heading().key())) {
      uses.add((job, row) -> job.withUse(resource, BigDecimal.ONE));
    } else {
      throw table
          .source()
          .fault(
              limit.name(),
              "is no column of the jobs or the machines; the nearest is "
                  + quoted(Spelling.nearest(name, jobs.header().row().texts()))
                  + ". To count them, head it \"Jobs\" or \"Machines\"");
    }
  }

  /** Reads a column of uses, in which yes is 1 and an empty cell is 0. */
  private static Function<Row, BigDecimal> reader(
      Table owner, String name, String resource, @Nullable Unit unit) {
    Column column = owner.named(Flag.SHARED_LIMITS, name, "uses." + resource);
    Amounts amounts = Amounts.of(owner, column, null, unit);
    return row -> {
      String text = owner.cell(row, column).text();
      if (text.isEmpty() || (Table.isYesOrNo(text) && !text.equals("1"))) {
        return Table.saysYes(text) ? BigDecimal.ONE : BigDecimal.ZERO;
      }
      return amounts.read(row);
    };
  }
}
