package org.overpack.io.table;

import org.jspecify.annotations.Nullable;
import org.overpack.api.InvalidInputException;
import org.overpack.api.Job;
import org.overpack.io.input.Entries;

/** Makes a job of each row. */
final class JobTable {
  private final Table table;
  private final DataRows rows;
  private final Entries entries;
  private final @Nullable Unit capacityUnit;
  private @Nullable Amounts sizes;

  private JobTable(Table table, Entries entries, @Nullable Unit capacityUnit) {
    this.table = table;
    this.entries = entries;
    this.capacityUnit = capacityUnit;
    rows = new DataRows(table);
  }

  static void read(Table table, Entries entries, @Nullable Unit capacityUnit) {
    JobTable jobs = new JobTable(table, entries, capacityUnit);
    if (entries.onlyCounts()) {
      jobs.rows.requireAtMost(Entries.MAX_JOBS);
    }
    jobs.rows.forEach(jobs::add);
    Unit unit = jobs.sizes == null ? null : jobs.sizes.unit();
    if (capacityUnit == null && unit != null && unit != Unit.MINUTES) {
      table.source().note("sizes are in " + unit.word() + ", so capacities are taken to be too");
    }
  }

  private void add(Row row) {
    if (sizes == null) {
      // A row of units has been seen by now, if there is one.
      sizes = new Amounts(table, Field.SIZE, rows.unit(Field.SIZE), capacityUnit);
    }
    Job job = Job.of(sizes.read(row)).withCount(table.count(row));
    String id = entries.onlyCounts() ? null : rows.id(row);
    try {
      entries.add(id == null ? job : job.withId(id));
    } catch (InvalidInputException e) {
      throw table.refused(row, e);
    }
  }
}
