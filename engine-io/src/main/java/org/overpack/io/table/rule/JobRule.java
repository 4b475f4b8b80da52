package org.overpack.io.table.rule;

import org.overpack.api.Job;
import org.overpack.io.table.grid.Row;

/** A rule that adds to each job what its row says. */
interface JobRule {
  Job apply(Job job, Row row);
}
