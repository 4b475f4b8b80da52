package org.overpack.io.output;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.dhatim.fastexcel.Workbook;
import org.overpack.api.InvalidInputException;
import org.overpack.api.Plan;
import org.overpack.io.input.OwnRows;
import org.overpack.io.input.Reading;
import org.overpack.io.plan.InputProblem;
import org.overpack.io.plan.SolvedProblem;
import org.overpack.io.text.ResultWords;
import org.overpack.io.text.Words;

/** Writes a result in the format that a file's extension names. */
public final class PlanFiles {
  public static final List<String> RESULT_FORMATS = List.of("json", "csv", "xlsx");
  public static final List<String> ROW_FORMATS = List.of("csv", "xlsx");
  public static final List<String> REPORT_FORMATS = List.of("html", "htm");

  /** The rows of a worksheet, less the heading. */
  static final int MOST_XLSX_ROWS = 1_048_575;

  private static final int CELLS_NAMED = 5;

  private PlanFiles() {}

  /** Refuses a path that has none of these extensions. */
  public static void requireFormat(String place, Path path, List<String> formats) {
    if (!formats.contains(OutputFile.extension(path))) {
      throw new InvalidInputException(
          place, "must end in ." + String.join(" or .", formats) + ", but is " + path);
    }
  }

  /** Refuses a workbook that could not hold a row for each job. */
  public static void requireRoom(Path path, InputProblem problem) {
    long jobs = ResultWords.jobs(problem.instance());
    if (OutputFile.extension(path).equals("xlsx") && jobs > MOST_XLSX_ROWS) {
      throw new InvalidInputException(
          path.toString(), "a worksheet has no room for " + jobs + " jobs; write .csv instead");
    }
  }

  /** The user's own rows, which there must be. */
  public static OwnRows requireRows(Path path, Reading reading) {
    OwnRows rows = reading.rows();
    if (rows == null) {
      throw new InvalidInputException(
          path.toString(),
          "would hold your own rows, but the jobs in "
              + reading.name()
              + " are not the rows of a table; write a row for each job instead, with --output");
    }
    return rows;
  }

  /** Whether {@link #write} needs a plan for this file. */
  public static boolean needsPlan(Path path) {
    return !OutputFile.extension(path).equals("json");
  }

  /** Writes the result as JSON, or its plan with a row for each job. Returns any warnings. */
  public static List<String> write(OutputFile file, SolvedProblem answer) {
    if (!needsPlan(file.path())) {
      file.writeText(out -> ResultJson.write(out, answer));
      return List.of();
    }
    Plan plan = answer.result().plan();
    InputProblem problem = answer.problem();
    return table(file, answer, new JobRows(problem.instance(), plan, Spot.in(problem, plan)));
  }

  /** Writes the user's own rows with the machine added. Returns any warnings. */
  public static List<String> writeRows(OutputFile file, SolvedProblem answer, boolean byMachine) {
    OwnRows rows = requireRows(file.path(), answer.problem().reading());
    return table(file, answer, new UserRows(answer, rows, byMachine));
  }

  private static List<String> table(OutputFile file, SolvedProblem answer, PlanRows rows) {
    if (OutputFile.extension(file.path()).equals("csv")) {
      file.writeText(out -> rows.writeTo(new CsvSheet(out, rows.separator(), rows.isAscii())));
      return List.of();
    }
    requireRoom(file.path(), answer.problem());
    List<String> cut = new ArrayList<>();
    file.writeBytes(
        out -> {
          Workbook workbook = new Workbook(out, "Overpack", null);
          XlsxSheet sheet = new XlsxSheet(workbook, "Plan");
          rows.writeTo(sheet);
          sheet.finish();
          cut.addAll(sheet.cutCells());
          new DetailSheets(workbook, answer).write();
          workbook.finish();
        });
    return cut.isEmpty()
        ? List.of()
        : List.of(
            file.path()
                + ": a cell holds at most 32,767 characters, so the text is cut short in "
                + Words.some(cut, CELLS_NAMED)
                + "; write .csv to keep it whole");
  }
}
