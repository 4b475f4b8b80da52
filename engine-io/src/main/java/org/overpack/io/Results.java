package org.overpack.io;

import java.nio.file.Path;
import java.util.List;
import org.overpack.api.Instance;
import org.overpack.api.InvalidInputException;
import org.overpack.api.Result;
import org.overpack.io.input.Reading;
import org.overpack.io.output.OutputFile;
import org.overpack.io.output.PlanFiles;
import org.overpack.io.plan.InputProblem;
import org.overpack.io.plan.SolvedProblem;
import org.overpack.io.report.HtmlReport;

/**
 * Writes the result of a solve, as the command line does.
 *
 * <pre>{@code
 * Input input = Input.read(Path.of("cases.xlsx"), Path.of("rooms.xlsx"));
 * Result result = Engine.create().solve(input.instance());
 * Results.of(input, result).writeReport(Path.of("plan.html"));
 * }</pre>
 *
 * <p>A file is replaced whole or not at all. Each method throws {@link InvalidInputException} if
 * the file has the wrong extension or cannot be written.
 */
public final class Results {
  private final SolvedProblem answer;

  private Results(Reading reading, Result result) {
    answer = SolvedProblem.of(InputProblem.of(reading), result);
  }

  /** The result of solving {@code input.instance()}, in the names and units of its files. */
  public static Results of(Input input, Result result) {
    return new Results(input.reading(), result);
  }

  /** The result of solving an instance that was built in code. The report shows the name. */
  public static Results of(String name, Instance instance, Result result) {
    return new Results(Reading.of(name, instance), result);
  }

  /**
   * Writes the result as {@code .json}, or a row for each job as {@code .csv} or {@code .xlsx}.
   *
   * @throws java.util.NoSuchElementException if rows are asked for and there is no plan
   */
  public void write(Path file) {
    PlanFiles.write(reserve(file, PlanFiles.RESULT_FORMATS), answer);
  }

  /**
   * Writes the rows and columns of the table of jobs with the machine added, as {@code .csv} or
   * {@code .xlsx}. The table is read again for this, so it must not have changed.
   *
   * @throws InvalidInputException if the jobs came from no table
   * @throws java.util.NoSuchElementException if there is no plan
   */
  public void writeRows(Path file) {
    PlanFiles.writeRows(reserve(file, PlanFiles.ROW_FORMATS), answer, false);
  }

  /** Writes one self-contained {@code .html} page. */
  public void writeReport(Path file) {
    reserve(file, PlanFiles.REPORT_FORMATS).writeText(new HtmlReport(answer)::write);
  }

  private static OutputFile reserve(Path file, List<String> formats) {
    PlanFiles.requireFormat("file", file, formats);
    return OutputFile.reserve(file, List.of());
  }
}
