package org.overpack.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.overpack.api.Instance;
import org.overpack.api.InvalidInputException;
import org.overpack.api.Result;
import org.overpack.io.json.ResultJson;
import org.overpack.io.output.JobRows;
import org.overpack.io.output.OutputFile;
import org.overpack.io.report.HtmlReport;
import org.overpack.io.text.Outcome;
import picocli.CommandLine.Option;

/** The files that a solve writes. All that can be refused is refused before it starts. */
final class ResultFiles {
  @Option(
      names = "--output",
      paramLabel = "FILE",
      description = "Also write the result as .json, or a row for each job as .csv or .xlsx.")
  private @Nullable Path outputPath;

  @Option(
      names = "--report",
      paramLabel = "FILE.html",
      description = "Also write the plan as one self-contained page.")
  private @Nullable Path reportPath;

  private @Nullable OutputFile output;
  private @Nullable OutputFile report;

  void reserve(int instances, List<Path> inputs) {
    if (outputPath != null) {
      check("--output", outputPath, List.of("json", "csv", "xlsx"), instances);
      output = OutputFile.reserve(outputPath, inputs);
    }
    if (reportPath != null) {
      check("--report", reportPath, List.of("html", "htm"), instances);
      report = OutputFile.reserve(reportPath, inputs);
    }
  }

  private static void check(String flag, Path path, List<String> extensions, int instances) {
    if (!extensions.contains(OutputFile.extension(path))) {
      throw new InvalidInputException(
          flag, "must end in ." + String.join(" or .", extensions) + ", but is " + path);
    }
    if (instances > 1) {
      throw new InvalidInputException(
          flag, "holds one result, but there are " + instances + " instances; use --json");
    }
  }

  void checkRoomFor(Instance instance) {
    if (outputPath != null
        && OutputFile.extension(outputPath).equals("xlsx")
        && Outcome.jobs(instance) > JobRows.MOST_XLSX_JOBS) {
      throw new InvalidInputException(
          outputPath.toString(),
          "a worksheet has no room for " + Outcome.jobs(instance) + " jobs; write .csv instead");
    }
  }

  void writeOutput(Result result, Terminal terminal) {
    if (output == null) {
      return;
    }
    String format = OutputFile.extension(output.path());
    if (format.equals("json")) {
      output.writeText(out -> ResultJson.write(out, result));
    } else if (!result.hasPlan()) {
      terminal.warn(List.of(output.path() + " was not written, since there is no plan"));
    } else if (format.equals("csv")) {
      output.writeText(out -> JobRows.writeCsv(out, result.plan()));
    } else {
      output.writeBytes(out -> JobRows.writeXlsx(out, result.plan()));
    }
  }

  void writeReport(String name, Instance instance, Result result, Supplier<Result> greedy) {
    if (report != null) {
      HtmlReport page =
          new HtmlReport(name, instance, result, result.hasPlan() ? greedy.get() : result);
      report.writeText(page::write);
    }
  }
}
