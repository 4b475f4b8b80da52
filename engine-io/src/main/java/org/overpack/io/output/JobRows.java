package org.overpack.io.output;

import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.overpack.api.LoadedMachine;
import org.overpack.api.Placement;
import org.overpack.api.Plan;
import org.overpack.io.text.Words;

/** A plan as a table with one row for each job. A job with a count has that many rows. */
public final class JobRows {
  /** The rows of a worksheet, less the heading. */
  public static final int MOST_XLSX_JOBS = 1_048_575;

  private static final List<String> HEADINGS = List.of("job", "size", "machine", "type");
  private static final int ROWS_PER_FLUSH = 4096;

  private JobRows() {}

  /** Writes CSV. */
  public static void writeCsv(Writer out, Plan plan) throws IOException {
    if (!isAscii(plan)) {
      // Without the mark, Excel reads the file in the local code page.
      out.write('\ufeff');
    }
    CSVFormat.RFC4180.printRecord(out, HEADINGS.toArray());
    for (LoadedMachine machine : plan.machines()) {
      for (Placement placement : machine.jobs()) {
        for (long copy = 0; copy < placement.count(); copy++) {
          CSVFormat.RFC4180.printRecord(
              out,
              inert(placement.job().id()),
              Words.exact(placement.job().size()),
              inert(machine.id()),
              inert(machine.type().id()));
        }
      }
    }
  }

  /** Writes a workbook. Names are text cells, which are never evaluated. */
  public static void writeXlsx(OutputStream out, Plan plan) throws IOException {
    Workbook workbook = new Workbook(out, "Overpack", null);
    Worksheet sheet = workbook.newWorksheet("Plan");
    for (int column = 0; column < HEADINGS.size(); column++) {
      sheet.value(0, column, HEADINGS.get(column));
      sheet.style(0, column).bold().set();
      sheet.width(column, column == 0 ? 36 : 16);
    }
    sheet.freezePane(0, 1);
    int row = 0;
    for (LoadedMachine machine : plan.machines()) {
      for (Placement placement : machine.jobs()) {
        for (long copy = 0; copy < placement.count(); copy++) {
          sheet.value(++row, 0, Words.visible(placement.job().id()));
          sheet.value(row, 1, placement.job().size());
          sheet.value(row, 2, Words.visible(machine.id()));
          sheet.value(row, 3, Words.visible(machine.type().id()));
          if (row % ROWS_PER_FLUSH == 0) {
            sheet.flush();
          }
        }
      }
    }
    workbook.finish();
  }

  /** A leading apostrophe keeps a spreadsheet from running a name as a formula. */
  private static String inert(String name) {
    String start = name.stripLeading();
    boolean formula = !start.isEmpty() && "=+-@".indexOf(start.charAt(0)) >= 0;
    return Words.visible(formula ? "'" + name : name);
  }

  private static boolean isAscii(Plan plan) {
    return plan.machines().stream()
        .allMatch(m -> isAscii(m.id()) && m.jobs().stream().allMatch(p -> isAscii(p.job().id())));
  }

  private static boolean isAscii(String name) {
    return name.chars().allMatch(c -> c < 0x80);
  }
}
