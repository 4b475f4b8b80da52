package org.overpack.cli;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.overpack.api.InvalidInputException;
import org.overpack.io.input.Flag;
import org.overpack.io.input.Reading;
import org.overpack.io.input.Settings;
import org.overpack.io.plan.InputProblem;
import org.overpack.io.read.InstanceReader;
import org.overpack.io.table.TableInput;
import org.overpack.io.text.Words;
import picocli.CommandLine.Option;

/** Where the jobs come from, and the rules that need no machines to be described. */
final class JobOptions {
  @Option(
      names = "--jobs",
      paramLabel = "FILE",
      description = "Jobs as CSV, TSV, XLSX, ODS, JSON, a list, or JUnit XML (a file or a folder).")
  private @Nullable File jobs;

  @Option(
      names = "--size-column",
      paramLabel = "COLUMN",
      description = "The column of job sizes: a heading, or a position such as #2.")
  private @Nullable String sizeColumn;

  @Option(names = "--id-column", paramLabel = "COLUMN", description = "The column of job names.")
  private @Nullable String idColumn;

  @Option(
      names = "--count-column",
      paramLabel = "COLUMN",
      description = "The column that says how many of each job there are.")
  private @Nullable String countColumn;

  @Option(
      names = "--start-column",
      paramLabel = "COLUMN",
      description = "With --end-column: a size is what lies between the two.")
  private @Nullable String startColumn;

  @Option(names = "--end-column", paramLabel = "COLUMN", description = "The column of ends.")
  private @Nullable String endColumn;

  @Option(
      names = "--size-unit",
      paramLabel = "UNIT",
      description = "The unit of the sizes, such as s or mm; or h:mm or m:ss, for what 1:30 means.")
  private @Nullable String sizeUnit;

  @Option(
      names = "--group-by",
      paramLabel = "LEVEL",
      description = "For timings of tests, what a job is: test, class or file. Default: test.")
  private @Nullable String groupBy;

  @Option(
      names = "--runner",
      paramLabel = "NAME",
      description =
          "Name jobs as this test runner does: pytest, surefire, jest, rspec, playwright or go.")
  private @Nullable String runner;

  @Option(
      names = "--together",
      paramLabel = "COLUMN",
      description = "Jobs with the same label in this column go on one machine.")
  private @Nullable String together;

  @Option(
      names = "--apart",
      paramLabel = "COLUMN",
      description = "Jobs that share a label in this column go on different machines. May repeat.")
  private List<String> apart = new ArrayList<>();

  @Option(names = "--max-jobs", paramLabel = "N", description = "The most jobs on any machine.")
  private @Nullable String maxJobs;

  @Option(
      names = "--decimal-mark",
      paramLabel = "MARK",
      description = "A point or a comma, for tables in which 1,250 could mean either.")
  private @Nullable String decimalMark;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "The code page of text that is not Unicode or Western, such as windows-1251.")
  private @Nullable String encoding;

  @Option(
      names = "--default-size",
      paramLabel = "S",
      description = "The size of a job that has none.")
  private @Nullable String defaultSize;

  @Option(
      names = "--ignore",
      paramLabel = "COLUMN",
      description = "Read nothing from this column, and raise no doubt about it. May repeat.")
  private List<String> ignore = new ArrayList<>();

  @Option(
      names = "--strict",
      description = "End with an error where there is a doubt about the input.")
  private boolean strict;

  Settings settings() {
    return Settings.NONE
        .with(Flag.DEFAULT_SIZE, defaultSize)
        .withAll(Flag.IGNORE, ignore)
        .with(Flag.STRICT, strict ? "yes" : null)
        .with(Flag.SIZE_COLUMN, sizeColumn)
        .with(Flag.ID_COLUMN, idColumn)
        .with(Flag.COUNT_COLUMN, countColumn)
        .with(Flag.START_COLUMN, startColumn)
        .with(Flag.END_COLUMN, endColumn)
        .with(Flag.SIZE_UNIT, sizeUnit)
        .with(Flag.GROUP_BY, groupBy)
        .with(Flag.RUNNER, runner)
        .with(Flag.TOGETHER, together)
        .withAll(Flag.APART, apart)
        .with(Flag.MAX_JOBS, maxJobs)
        .with(Flag.DECIMAL_MARK, decimalMark)
        .with(Flag.ENCODING, encoding);
  }

  /** The argument of --jobs, or null. */
  @Nullable String argument() {
    return jobs == null ? null : jobs.getPath();
  }

  private String required() {
    if (jobs == null) {
      throw new InvalidInputException("no jobs", "give --jobs FILE");
    }
    return jobs.getPath();
  }

  /** The file that reading the jobs opens. */
  Path path() {
    return pathOf(required());
  }

  /** The file behind a table's argument. Standard input may be redirected from one. */
  static Path pathOf(String argument) {
    return Path.of(argument.equals("-") ? "/dev/stdin" : TableInput.fileOf(argument));
  }

  @Nullable Long maxJobs() {
    return settings().whole(Flag.MAX_JOBS);
  }

  /** The split of these jobs over a number of equal machines, or over those in a table. */
  InputProblem balancing(
      Reading reading, String machines, Terminal terminal, Consumer<String> notes) {
    if (machines.matches("-?\\d{1,18}")) {
      return InputProblem.balancing(reading, Long.parseLong(machines), maxJobs());
    }
    if (!new File(TableInput.fileOf(machines)).exists()) {
      throw new InvalidInputException(
          "--machines",
          "must be a number or the file of a table, but is " + Words.quoted(machines));
    }
    InstanceReader reader = new InstanceReader(settings(), terminal.in(), notes, false);
    return InputProblem.balancing(reading, reader.shards(machines), maxJobs());
  }

  /** The jobs alone, in their own unit, with one machine of capacity 1. */
  Reading reading(Terminal terminal, Consumer<String> notes) {
    Reading reading =
        new InstanceReader(settings(), terminal.in(), notes, false).tables(required(), null);
    terminal.warn(reading.interpretation().warnings());
    return reading;
  }
}
