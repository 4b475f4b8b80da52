package org.overpack.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.overpack.api.InvalidInputException;
import org.overpack.io.output.OutputFile;
import org.overpack.io.output.PlanFiles;
import org.overpack.io.plan.InputProblem;
import org.overpack.io.plan.SolvedProblem;
import org.overpack.io.report.HtmlReport;
import picocli.CommandLine.Option;

/** The files that a solve writes. All that can be refused is refused before it starts. */
final class ResultFiles {
  @Option(
      names = "--output",
      paramLabel = "FILE",
      description = "Also write the result as .json, or a row for each job as .csv or .xlsx.")
  private @Nullable Path outputPath;

  @Option(
      names = "--output-rows",
      paramLabel = "FILE",
      description = "Also write your own rows and columns with the machine added (CSV, XLSX).")
  private @Nullable Path rowsPath;

  @Option(
      names = "--sort-by-machine",
      description = "With --output-rows: list each machine's rows together, and the skipped last.")
  private boolean byMachine;

  @Option(
      names = "--report",
      paramLabel = "FILE.html",
      description = "Also write the plan as one self-contained page.")
  private @Nullable Path reportPath;

  private @Nullable OutputFile output;
  private @Nullable OutputFile rows;
  private @Nullable OutputFile report;

  void reserve(int instances, List<Path> inputs) {
    if (byMachine && rowsPath == null) {
      throw new InvalidInputException("--sort-by-machine", "needs --output-rows FILE");
    }
    output = reserve("--output", outputPath, PlanFiles.RESULT_FORMATS, instances, inputs);
    rows = reserve("--output-rows", rowsPath, PlanFiles.ROW_FORMATS, instances, inputs);
    report = reserve("--report", reportPath, PlanFiles.REPORT_FORMATS, instances, inputs);
    if (output != null && rows != null && output.isSameAs(rows)) {
      throw new InvalidInputException(
          "--output-rows", "must be another file than --output, but is " + rowsPath);
    }
  }

  private static @Nullable OutputFile reserve(
      String flag, @Nullable Path path, List<String> formats, int instances, List<Path> inputs) {
    if (path == null) {
      return null;
    }
    PlanFiles.requireFormat(flag, path, formats);
    if (instances > 1) {
      throw new InvalidInputException(
          flag, "holds one result, but there are " + instances + " instances; use --json");
    }
    return OutputFile.reserve(path, inputs);
  }

  /** Whether one of them would be written to the same place. */
  boolean includes(OutputFile file) {
    return Stream.of(output, rows, report).filter(Objects::nonNull).anyMatch(file::isSameAs);
  }

  /** Refuses a file that could not hold this problem's plan. */
  void checkFit(InputProblem problem) {
    if (outputPath != null) {
      PlanFiles.requireRoom(outputPath, problem);
    }
    if (rowsPath != null) {
      PlanFiles.requireRoom(rowsPath, problem);
      PlanFiles.requireRows(rowsPath, problem.reading());
    }
  }

  /** Writes them all. */
  void write(SolvedProblem answer, Terminal terminal) {
    if (output != null && canWrite(output, answer, terminal)) {
      terminal.warn(PlanFiles.write(output, answer));
    }
    if (rows != null && canWrite(rows, answer, terminal)) {
      terminal.warn(PlanFiles.writeRows(rows, answer, byMachine));
    }
    if (report != null) {
      report.writeText(new HtmlReport(answer)::write);
    }
  }

  private static boolean canWrite(OutputFile file, SolvedProblem answer, Terminal terminal) {
    boolean lacking = !answer.result().hasPlan() && PlanFiles.needsPlan(file.path());
    if (lacking) {
      terminal.warn(List.of(file.path() + " was not written, since there is no plan"));
    }
    return !lacking;
  }
}
