package org.overpack.io.table.rule;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.overpack.api.Job;
import org.overpack.io.input.Flag;
import org.overpack.io.input.HeapWatch;
import org.overpack.io.input.LabelKeys;
import org.overpack.io.input.Source;
import org.overpack.io.table.column.DataRows;
import org.overpack.io.table.column.LabelColumn;
import org.overpack.io.table.column.SizeColumn;
import org.overpack.io.table.column.Table;
import org.overpack.io.table.grid.Row;
import org.overpack.io.table.header.AmountColumns;
import org.overpack.io.table.header.Field;
import org.overpack.io.table.header.Header;
import org.overpack.io.table.quantity.Unit;
import org.overpack.io.text.Words;

/** Past sizes by key, from which each job's scenarios are drawn. */
final class History {
  /** Fewer past cases than this say too little of a key's spread. */
  private static final int ENOUGH = 5;

  /** No estimate is off by this factor throughout, but a unit may be. */
  private static final int OUT_OF_PROPORTION = 5;

  private static final MathContext SPREAD = new MathContext(4);

  private final Source source;
  private final Map<String, List<BigDecimal>> byKey = new TreeMap<>();
  private final BigDecimal variation;
  private final Set<String> rare = new LinkedHashSet<>();
  private long fallbacks;
  private long unfinished;

  /** Over the jobs that draw from their past: their own sizes, and their keys' medians. */
  private double ownTotal;

  private double pastTotal;

  /** Reads a table whose sizes, if it states no unit, are in {@code assumed}. */
  History(Table table, @Nullable Unit assumed) {
    source = table.source();
    SizeColumn sizes = SizeColumn.of(table, assumed, true);
    LabelColumn keys = new LabelColumn(table, table.column(Field.JOB_ID));
    HeapWatch heap = new HeapWatch(source.name());
    new DataRows(table)
        .forEach(
            row -> {
              if (table.layout().columns().stream().filter(c -> row.cell(c).isEmpty()).count()
                  >= (table.layout().shape() == AmountColumns.Shape.PARTS
                      ? table.layout().columns().size()
                      : 1)) {
                unfinished++;
              } else if (!keys.text(row).isEmpty()) {
                byKey
                    .computeIfAbsent(LabelKeys.folded(keys.text(row)), key -> new ArrayList<>())
                    .add(size(table, sizes, row));
                heap.held(1);
              }
            });

    if (unfinished > 0) {
      source.note("left out " + Words.count(unfinished, "past case") + " with no size");
    }
    if (table.options().wanted() == null && sizes.unit() != null) {
      source.note(
          "past sizes are in " + sizes.unit().word() + ", so the jobs' sizes are taken to be too");
    }
    // Sorted, so that the draws do not depend on the order of the rows. Jobs share the compact
    // copy.
    byKey.replaceAll(
        (key, past) -> Job.of(0).withHistory(past.stream().sorted().toList()).history());
    variation = pooledVariation();
  }

  private static BigDecimal size(Table table, SizeColumn sizes, Row row) {
    BigDecimal size = sizes.read(row);
    if (size.signum() < 0) {
      throw table.fault(
          row, table.column(Field.SIZE), "the size must be at least 0, but is " + size);
    }
    return size;
  }

  /** The standard deviation as a share of the mean, pooled over the keys with several cases. */
  private BigDecimal pooledVariation() {
    double squares = 0;
    long freedom = 0;
    for (List<BigDecimal> past : byKey.values()) {
      double mean = past.stream().mapToDouble(BigDecimal::doubleValue).average().orElse(0);
      for (int k = 0; mean > 0 && k < past.size(); k++) {
        double deviation = past.get(k).doubleValue() / mean - 1;
        squares += deviation * deviation;
      }
      freedom += mean > 0 ? past.size() - 1 : 0;
    }
    if (freedom == 0 || !Double.isFinite(squares)) {
      throw source.fault(
          "no two past cases have the same key, so it shows no spread; give a coarser --history-key");
    }
    if (squares == 0) {
      source.note(
          "past cases with the same key all have the same size; if those are plans, name what they took with --history-column");
    }
    return new BigDecimal(Math.sqrt(squares / freedom), SPREAD);
  }

  /** The job with the past sizes of its key, or else with its own size and the pooled spread. */
  Job apply(Job job, String key) {
    List<BigDecimal> past = byKey.getOrDefault(LabelKeys.folded(key), List.of());
    if (past.size() >= ENOUGH) {
      ownTotal += job.size().doubleValue();
      pastTotal += past.get(past.size() / 2).doubleValue();
      return job.withHistory(past);
    }
    fallbacks++;
    rare.add(key);
    return job.withSd(job.size().multiply(variation, SPREAD));
  }

  /** Tells if the past sizes are unlike the jobs', and which jobs had too few past cases. */
  void note() {
    double ratio = Math.max(ownTotal, pastTotal) / Math.min(ownTotal, pastTotal);
    if (Double.isFinite(ratio) && ratio >= OUT_OF_PROPORTION) {
      source.doubt(
          Flag.HISTORY_COLUMN,
          "past sizes are about "
              + Math.round(ratio)
              + " times "
              + (pastTotal > ownTotal ? "larger" : "smaller")
              + " than the jobs' own; if the units differ, put each in its heading, as in \"Duration (h)\", or name another column with "
              + Flag.HISTORY_COLUMN);
    }
    if (fallbacks > 0) {
      source.note(
          "fewer than "
              + ENOUGH
              + " past cases for "
              + Header.listedNames(List.copyOf(rare))
              + ", so the pooled spread of "
              + Words.percent(variation, RoundingMode.HALF_UP)
              + " is put around the own size of "
              + Words.count(fallbacks, "job"));
    }
  }
}
